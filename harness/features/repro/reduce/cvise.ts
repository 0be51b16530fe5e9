import { randomUUID } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import { HostError } from "../../../core/host/errors.js";
import { describeEnding, execute } from "../../../core/host/process.js";
import { Scratch } from "../../../core/host/scratch.js";
import { findPrograms, ON_WINDOWS, passOn } from "../../../core/host/system.js";
import type { Reduction } from "./reduction.js";
import { TEST_SCRIPT, writeTestFolder } from "./scripts.js";

export const findCvise = (): string | undefined => findPrograms(ON_WINDOWS ? /^cvise\.exe$/i : /^cvise$/)[0];

export interface CviseOptions {
  program: string;
  jobs: number;
  seconds: number;
  signal?: AbortSignal;
  /** Why a source will not do, or undefined if it will. */
  test: (text: string) => Promise<string | undefined>;
}

export interface CviseResult {
  text: string;
  stoppedBy?: "time" | "signal";
}

const TIDYING_MS = 20_000;
const FORMATTING = { last: [{ pass: "indent", arg: "final" }] };

// C-Vise's own order suits a source that is only compiled. It takes out lines at eight depths before it looks again
// for functions that nothing calls, and it starts by taking away definitions, which a program needs in order to link.
const DEAD_CODE_FIRST = {
  first: [{ pass: "comments" }, { pass: "blank" }],
  main: [
    { pass: "lines", arg: "1" },
    { pass: "clangbinarysearch", arg: "remove-unused-function" },
    { pass: "lines", arg: "0" },
  ],
};
const BREAKS_THE_LINK = "ClangBinarySearchPass::replace-function-def-with-decl";

/**
 * Answers the test script over a pipe. On its own the script would find the toolchains and start Wine for each of
 * thousands of sources. A request is the source in JSON on one line, and an empty answer means that it will do.
 */
async function serve(pipe: string, answer: (text: string) => Promise<string>): Promise<net.Server> {
  const server = net.createServer((client) => {
    let request = "";
    client.on("error", () => {});
    client.setEncoding("utf8").on("data", async (chunk) => {
      request += chunk;
      if (request.endsWith("\n")) client.end(`${await answer(JSON.parse(request))}\n`);
    });
  });
  await once(server.listen(pipe), "listening");
  return server;
}

/** Runs C-Vise until it ends, the time is up or the signal comes, and gives the smallest source that passed the test. */
export async function runCvise(reduction: Reduction, options: CviseOptions): Promise<CviseResult> {
  const { program, jobs, seconds, signal } = options;
  const failing = new AbortController();
  const answers = new Map<string, Promise<string>>();
  let smallest = reduction.probe.main.text;
  const test = async (text: string) => {
    const why = await options.test(text);
    if (why === undefined && text.length < smallest.length) smallest = text;
    return why ?? "";
  };
  const answer = (text: string) => {
    const known =
      answers.get(text) ??
      test(text).catch((error: unknown) => {
        failing.abort(error);
        return "the test failed";
      });
    answers.set(text, known);
    return known;
  };

  // C-Vise hands the script's path to a shell unquoted, so it works in a folder whose name we choose.
  const scratch = new Scratch();
  const pipe = ON_WINDOWS ? `\\\\.\\pipe\\ehmatrix-${randomUUID()}` : path.join(scratch.root, "pipe");
  let server: net.Server | undefined;
  try {
    server = await serve(pipe, answer);
    const cwd = scratch.newFolder();
    const file = writeTestFolder(cwd, reduction);
    const temporary = scratch.newFolder();
    const env = { ...passOn(...Object.keys(process.env)), TMPDIR: temporary, EHMATRIX_REDUCE_PIPE: pipe };
    const cvise = (flags: string[], timeoutMs: number, stop?: AbortSignal) => {
      const argv = [program, "--tidy", "--skip-key-off", "--shaddap", ...flags, TEST_SCRIPT, path.basename(file)];
      return execute(
        { argv, cwd, env },
        { timeoutMs, signal: AbortSignal.any([failing.signal, ...(stop ? [stop] : [])]) },
      );
    };
    const whatIsLeft = async () => {
      const text = fs.readFileSync(file, "utf8");
      return (await answer(text)) === "" ? text : smallest;
    };

    const only = (passes: object) => {
      const name = `${randomUUID()}.json`;
      fs.writeFileSync(path.join(cwd, name), JSON.stringify({ first: [], main: [], last: [], ...passes }));
      return ["--pass-group-file", name];
    };

    const deadline = Date.now() + seconds * 1000;
    const rounds = reduction.probe.compileOnly ? [[]] : [only(DEAD_CODE_FIRST), ["--remove-pass", BREAKS_THE_LINK]];
    for (const round of rounds) {
      const flags = ["--n", String(jobs), ...round];
      const finished = await cvise(flags, deadline - Date.now(), signal).catch((error: unknown) => {
        if (!signal?.aborted) throw error;
      });
      if (!finished || finished.ending.kind === "timeout") {
        // In the middle of its work C-Vise leaves a source that is hard to read.
        fs.writeFileSync(file, smallest);
        await cvise(["--n", "1", ...only(FORMATTING)], TIDYING_MS);
        return { text: await whatIsLeft(), stoppedBy: finished ? "time" : "signal" };
      }
      // C-Vise exits with 0 even if it could not run the script.
      if (finished.ending.kind !== "exit" || finished.ending.code !== 0 || answers.size < 2) {
        const said = `${finished.stderr.bytes}\n${finished.stdout.bytes}`.trim().split("\n").slice(-15).join("\n");
        throw new HostError(`C-Vise ${describeEnding(finished.ending)} before it had finished:\n${said}`);
      }
    }
    return { text: await whatIsLeft() };
  } finally {
    server?.close();
    await Promise.all(answers.values());
    scratch.close();
  }
}
