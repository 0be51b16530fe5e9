import { execFileSync } from "node:child_process";
import path from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { ForkServers } from "../../../harness/core/build/fork-servers.js";
import { enabledOptimisations } from "../../../harness/core/build/optimisations.js";
import { execute } from "../../../harness/core/host/process.js";
import { Scratch } from "../../../harness/core/host/scratch.js";
import { runningUnder } from "../../helpers/processes.js";
import { casesOf, matrixOf, project, ROOT, run } from "../../helpers/project.js";
import { CLANG_CL, MINGW } from "../../helpers/toolchains.js";

const { missing, toolchain, entry } = CLANG_CL;
const stable = ({ variants, cases, commands, cells }) => ({ variants, cases, commands, cells });

test.skipIf(missing)(
  "a sample of the catalogue gives the same results with no optimisation, for any --jobs",
  async () => {
    const entries = [{ ...entry, flags: ["/EHsc", "/EHa"], opt: "O2" }, ...(MINGW.missing ? [] : [MINGW.entry])];
    const folder = project({ "matrix.yaml": matrixOf(...entries) });
    const sample = ["handlers/top-filter-*", "seh/*-from-finally", "mixing/seh-in-catch", "flags/throw-across-dll"];
    const args = [...sample, "--cases", path.join(ROOT, "cases"), "--no-cache"];
    const plain = await run(folder, [...args, "--jobs", "1"], { EHMATRIX_DISABLE: "all" });
    const quick = await run(folder, [...args, "--jobs", "3"]);
    const kinds = new Set(plain.results.cells.map(({ observed }) => observed?.kind));
    expect([...kinds]).toEqual(expect.arrayContaining(["exit", "crash", "compile-error"]));
    expect(stable(quick.results)).toEqual(stable(plain.results));
  },
);

test("a misspelt optimisation is refused", async () => {
  const { exitCode, stderr } = await run(project(casesOf({ a: "" })), [], { EHMATRIX_DISABLE: "forks" });
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining('EHMATRIX_DISABLE names "forks"')]);
});

test("the names of optimisations that were removed are still taken", () => {
  vi.stubEnv("EHMATRIX_DISABLE", "precompiled-headers,shared-compiles,overlap");
  onTestFinished(vi.unstubAllEnvs);
  expect([...enabledOptimisations()]).toEqual(["fork-server"]);
});

describe.skipIf(missing || process.platform !== "linux")("a fork server", () => {
  function served() {
    const scratch = new Scratch();
    const servers = new ForkServers(scratch, undefined);
    onTestFinished(() => servers.stop().finally(() => scratch.close()));
    const cwd = project({ "good.c": "int a;", "bad.c": "int a = ;", "crash.c": "#pragma clang __debug crash" });
    const launch = (...args) => ({
      argv: [toolchain.paths.compiler, "/c", "-fno-crash-diagnostics", ...args],
      cwd,
      env: { PATH: process.env.PATH, LLVM_DISABLE_SYMBOLIZATION: "1" },
    });
    const compile = (args, timeoutMs = 60_000) => servers.execute(toolchain, launch(...args), { timeoutMs });
    return { cwd, launch, compile };
  }

  test("answers as a new process does", async () => {
    const { launch, compile } = served();
    for (const args of [["good.c"], ["bad.c"], ["/E", "/DA=two words", "good.c"], ["crash.c"], ["good.c"]]) {
      const [forked, fresh] = [await compile(args), await execute(launch(...args), { timeoutMs: 60_000 })];
      expect(forked.ending).toEqual(fresh.ending);
      expect(forked.stdout.bytes).toEqual(fresh.stdout.bytes);
      // A crash prints addresses.
      if (args[0] !== "crash.c") expect(forked.stderr.bytes).toEqual(fresh.stderr.bytes);
    }
  });

  test("is really used, and is replaced after a timeout", async () => {
    const { cwd, compile } = served();
    const servers = () => runningUnder(cwd).map(({ pid }) => pid);
    await compile(["good.c"]);
    const [first] = servers();
    expect(first).toBeDefined();
    await compile(["good.c"]);
    expect(servers()).toEqual([first]);

    execFileSync("mkfifo", [path.join(cwd, "never.c")]);
    expect((await compile(["never.c"], 200)).ending).toEqual({ kind: "timeout" });
    expect((await compile(["good.c"])).ending).toEqual({ kind: "exit", code: 0 });
    expect(servers()).not.toContain(first);
  });
});

test.skipIf(MINGW.missing)("a leading header that leaves pragma state does so in every compile", async () => {
  const source = (n) => `#include <windows.h>
#include <pshpack2.h>
struct Record { char kind; double value; };
#include <poppack.h>
int main() { return sizeof(Record) + ${n} * 100; }`;
  const probes = Object.fromEntries([0, 1, 2, 3, 4, 5].map((n) => [`p${n}`, source(n)]));
  const folder = project({ "matrix.yaml": matrixOf(MINGW.entry), ...casesOf(probes) });
  const { results } = await run(folder);
  expect(results.cells.map(({ observed }) => observed.code)).toEqual([10, 110, 210, 310, 410, 510]);
});
