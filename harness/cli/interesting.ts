// What the test script of `repro --reduce` starts, with the source and the plan. It runs thousands of times, so while
// ehmatrix itself is waiting for C-Vise, it loads nothing more and only asks that process.
import fs from "node:fs";
import net from "node:net";

const [file = "", plan = ""] = process.argv.slice(2);
const pipe = process.env.EHMATRIX_REDUCE_PIPE;

async function ask(path: string, text: string): Promise<string> {
  const connection = net.connect(path).setEncoding("utf8");
  // ehmatrix was killed, and C-Vise would go on for hours. ehmatrix gave it a process group of its own, and this is in it.
  connection.on("error", (error: NodeJS.ErrnoException) => {
    if (process.platform !== "win32" && ["ECONNREFUSED", "ENOENT"].includes(error.code ?? ""))
      process.kill(0, "SIGKILL");
  });
  connection.write(`${JSON.stringify(text)}\n`);
  let answer = "";
  for await (const chunk of connection) answer += chunk;
  return answer.endsWith("\n") ? answer.trim() : "ehmatrix gave no answer";
}

async function testAlone(text: string): Promise<string> {
  const [{ STOP_SIGNALS }, { testCandidate }] = await Promise.all([
    import("../report/console/interruptible.js"),
    import("../features/repro/index.js"),
  ]);
  const interruption = new AbortController();
  for (const name of STOP_SIGNALS) process.on(name, () => interruption.abort());
  return (await testCandidate(plan, text, interruption.signal)) ?? "";
}

try {
  const text = fs.readFileSync(file, "utf8");
  const why = await (pipe ? ask(pipe, text) : testAlone(text));
  console.log(why ? `${file} will not do: ${why}.` : `${file} still has the bug.`);
  process.exitCode = why ? 1 : 0;
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
