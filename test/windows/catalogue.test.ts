import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { casesOf, cellsOf, matrixOf, project, ROOT, run } from "../helpers/project.js";
import { need } from "../helpers/toolchains.js";
import { download, UCRT_MINGW } from "./machine.js";

// These use the Linux CLI and real compilers. They are here because they need what micromamba installs.

const RUNTIME = download("runtime");
const opt = ["O0", "O2"];

test.each(["vcruntime140.dll", "ucrtbase.dll"])(
  "the canary notices when Microsoft's %s was not loaded",
  async (dll) => {
    const cwd = project({
      "matrix.yaml": matrixOf({ compiler: "clang-cl", version: "19", flags: "/EHsc", runtime: RUNTIME }),
      ...casesOf({ empty: "int main() {}" }),
    });
    // A Wine that keeps to its own build of that DLL, whatever lies beside the program.
    const { loader } = (await need("clang-cl", "19")).wine;
    const bin = path.join(cwd, "bin");
    const script = `#!/bin/sh\nWINEDLLOVERRIDES="$WINEDLLOVERRIDES;${path.parse(dll).name}=b" exec '${loader}' "$@"\n`;
    fs.mkdirSync(bin);
    fs.writeFileSync(path.join(bin, "wine64"), script, { mode: 0o755 });
    for (const part of ["include", "lib"]) fs.symlinkSync(path.join(loader, "..", "..", part), path.join(cwd, part));

    const { exitCode, results } = await run(cwd, [], { PATH: `${bin}:${process.env.PATH}` });
    expect(results.cells).toMatchObject([
      { verdict: "error", reason: `the canary did not get Microsoft's ${dll}, though \`runtime\` names it` },
    ]);
    expect(exitCode).toBe(1);
  },
);

test("on Microsoft's DLLs an abort is told from a fast fail, though the probe has a handler of SIGABRT", async () => {
  const probe = (body) => `#define PROBE_INSTRUCTIONS
    #include <signal.h>
    #include <stdlib.h>
    #include "probe.h"
    int main() { signal(SIGABRT, [](int) { event("handler"); }); ${body} }`;
  const crashes = { aborts: "abort", throws: "abort", fails: "fast-fail" };
  const cwd = project({
    "matrix.yaml": matrixOf(
      { compiler: "clang-cl", version: "19", flags: "/EHsc", runtime: RUNTIME },
      { compiler: "mingw", path: UCRT_MINGW, runtime: RUNTIME },
    ),
    ...casesOf({
      aborts: probe("abort();"),
      throws: probe("throw 1;"),
      fails: probe("raise(SIGABRT); probe_fastfail(2);"),
    }),
  });
  const { results } = await run(cwd);
  for (const [name, crash] of Object.entries(crashes)) {
    const observed = { crash, status: "0xC0000409", events: ["handler"] };
    expect(cellsOf(results, name), name).toMatchObject([{ observed }, { observed }]);
  }
});

test("a sample of the catalogue holds on Microsoft's DLLs and on a UCRT MinGW", async () => {
  const matrix = matrixOf(
    {
      compiler: "clang-cl",
      version: ["16", "19", "22"],
      flags: ["/EHs", "/EHsc", "/EHa"],
      opt,
      runtime: RUNTIME,
      required: true,
    },
    {
      compiler: "mingw",
      path: UCRT_MINGW,
      flags: ["", "-fnon-call-exceptions"],
      opt,
      runtime: RUNTIME,
      required: true,
    },
  );
  const cwd = project({ "matrix.yaml": matrix });
  const { exitCode, stdout, stderr, results } = await run(cwd, [
    "--cases",
    path.join(ROOT, "cases"),
    "--shard",
    "3/16",
  ]);
  expect(exitCode, stdout + stderr).toBe(0);
  const passing = new Set(results.cells.filter(({ verdict }) => verdict === "pass").map(({ variant }) => variant));
  const toolchains = results.variants
    .filter(({ id }) => passing.has(id))
    .map(({ compiler, version, crt }) => `${compiler} ${Number.parseInt(version, 10)} ${crt}`);
  expect(new Set(toolchains)).toEqual(
    new Set(["clang-cl 16 ucrt", "clang-cl 19 ucrt", "clang-cl 22 ucrt", "mingw 15 ucrt"]),
  );
});
