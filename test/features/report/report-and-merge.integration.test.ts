import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { casesOf, ehmatrix, matrixOf, project, readJson, run, startEhmatrix } from "../../helpers/project.js";
import { NATIVE } from "../../helpers/toolchains.js";

const STARTS = { "r.html": "<!doctype html>", "r.MD": "## ehmatrix", "r.xml": "<?xml", "r.csv": "case,title" };

function realProject(): string {
  const probes = Object.fromEntries(["a", "b", "c"].map((name, i) => [`${name}.c`, `int main(void) { return ${i}; }`]));
  return project({ "matrix.yaml": matrixOf(NATIVE.entry), ...casesOf(probes) });
}

test.skipIf(NATIVE.missing)(
  "run writes each report by its extension, and refuses an unknown one before it starts",
  async () => {
    const cwd = realProject();
    expect(await run(cwd, ["--report", "r.pdf"])).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("r.pdf: its extension"),
    });
    expect(fs.existsSync(path.join(cwd, "results"))).toBe(false);
    expect(
      (
        await run(
          cwd,
          Object.keys(STARTS).flatMap((file) => ["--report", file]),
        )
      ).exitCode,
    ).toBe(0);
    for (const [file, start] of Object.entries(STARTS)) {
      expect(fs.readFileSync(path.join(cwd, file), "utf8").slice(0, start.length)).toBe(start);
    }
  },
);

test.skipIf(NATIVE.missing)(
  "real shards, of which some are empty, merge to the unsharded run, and not without the last",
  async () => {
    const cwd = realProject();
    const merge = () => ehmatrix(["merge", "shards/*.json", "--out", "merged.json"], { cwd });
    const shard = (index: number) =>
      ehmatrix(["run", "--shard", `${index}/4`, "--out", `shards/${index}.json`], { cwd });
    for (const index of [1, 2, 3]) expect((await shard(index)).exitCode).toBe(0);
    expect(await merge()).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("shard 4/4") });
    expect(fs.existsSync(path.join(cwd, "merged.json"))).toBe(false);
    await shard(4);
    expect((await merge()).exitCode).toBe(0);
    const { results } = await run(cwd);
    expect({ ...readJson(cwd, "merged.json"), run: undefined }).toEqual({ ...results, run: undefined });
  },
);

test.skipIf(NATIVE.missing)("the command that a failure shows reruns that one cell", async () => {
  const probe = ["int main(void) { return 1; }", "outcomes: { fine: { exit: 0 } }\nexpect: [{ then: fine }]"];
  const matrix = matrixOf({ ...NATIVE.entry, opt: ["O0", "O2"] });
  const cwd = project({ "other.yaml": matrix, ...casesOf({ "a.c": probe, "ab.c": probe }) });
  const [, command = ""] = /rerun +ehmatrix run (.*)/.exec((await run(cwd, ["--matrix", "other.yaml"])).stdout) ?? [];
  expect((await run(cwd, command.split(" "))).results.cells).toMatchObject([{ case: "t/a", verdict: "fail" }]);
});

test.skipIf(process.platform === "win32")("Ctrl-C ends a report even in the middle of reading", async () => {
  const cwd = project();
  execFileSync("mkfifo", ["slow.json"], { cwd });
  const { child, finished } = startEhmatrix(["report", "slow.json", "--out", "r.html"], { cwd });
  // Opening a FIFO to write waits until the other end has opened it to read.
  const writer = await fs.promises.open(path.join(cwd, "slow.json"), "w");
  child.kill("SIGINT");
  await finished.finally(() => writer.close());
  expect(child.signalCode).toBe("SIGINT");
  expect(fs.readdirSync(cwd)).toEqual(["slow.json"]);
});
