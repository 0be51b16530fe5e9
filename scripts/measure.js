// Runs the catalogue on each toolchain that results/ holds a run for, and rewrites those files. For Linux with Wine.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { ehmatrix, node, orExit, root } from "./shared.js";

const [dlls, ucrtCompiler, ...wanted] = process.argv.slice(2);
if (!dlls || !ucrtCompiler) {
  console.error(`Usage: node scripts/measure.js DLLS COMPILER [NAME...]
  DLLS      a folder with Microsoft's vcruntime140.dll and ucrtbase.dll
  COMPILER  the g++ of a MinGW 15 for the UCRT
  NAME      only these runs, such as clang-cl-19-wine`);
  process.exit(2);
}

const runtime = path.resolve(dlls);
const clangCl = (version) => ({ compiler: "clang-cl", version, flags: ["/EHs", "/EHsc", "/EHa"] });
const mingw = (version) => ({ compiler: "mingw", version, flags: ["", "-fnon-call-exceptions"] });
const onBothRuntimes = (name, toolchain) => ({
  [`${name}-wine`]: toolchain,
  [`${name}-wine-ms-runtime`]: { ...toolchain, runtime },
});

const runs = {
  ...onBothRuntimes("clang-cl-16", clangCl("16")),
  ...onBothRuntimes("clang-cl-19", clangCl("19")),
  ...onBothRuntimes("clang-cl-22", clangCl("22")),
  "mingw-12-wine": mingw("12"),
  ...onBothRuntimes("mingw-15-ucrt", { ...mingw("15"), path: path.resolve(ucrtCompiler) }),
  "gcc-12-linux": { compiler: "gcc", version: "12" },
};

const unknown = wanted.find((name) => !Object.hasOwn(runs, name));
if (unknown !== undefined) {
  console.error(`No run is named ${JSON.stringify(unknown)}. Use one of: ${Object.keys(runs).join(", ")}.`);
  process.exit(2);
}

orExit(node("scripts/build.js"));
const { readResults } = await import("../dist/results/read.js");
const { writeResults } = await import("../dist/results/write.js");

const scratch = mkdtempSync(path.join(tmpdir(), "ehmatrix-measure-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const matrix = path.join(scratch, "matrix.yaml");
const out = path.join(scratch, "results.json");

for (const name of wanted.length > 0 ? wanted : Object.keys(runs)) {
  console.log(`\n${name}`);
  writeFileSync(matrix, JSON.stringify({ toolchains: [{ ...runs[name], opt: ["O0", "O2"], required: true }] }));
  // A run with a failing cell ends the script here, so it never replaces a stored one.
  orExit(ehmatrix("run", "--matrix", matrix, "--out", out));
  const results = readResults(out);
  // The matrix's path is this machine's, and the times would change the file on every run.
  const run = { ehmatrix: results.run?.ehmatrix };
  await writeResults(path.join(root, "results", `${name}.json`), { ...results, run });
}
