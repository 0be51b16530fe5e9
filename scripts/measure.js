// Brings the stored runs in results/, and their packed copy cases/measured.json, up to date. For Linux with Wine.
// The runs from Windows, which scripts/import.js stores, are only judged again.
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { loadCases } from "../harness/core/cases/load.ts";
import { skipOf } from "../harness/core/model/judge.ts";
import { seenKey } from "../harness/core/results/diff.ts";
import { mergeResults } from "../harness/core/results/merge.ts";
import { readResults } from "../harness/core/results/read.ts";
import { rejudge } from "../harness/core/results/rejudge.ts";
import { changesByRelease } from "../harness/core/results/releases.ts";
import { writeResults } from "../harness/core/results/write.ts";
import { run } from "../harness/index.ts";
import { root } from "./shared.js";
import { LEAN_CASES as current, isSpoilt, publish, RESULTS, withCells } from "./stored-runs.js";

const USAGE = `Usage: npm run measure -- [--again GLOB]... [--judge] [--ucrt-mingw PATH] [NAME...]
  NAME               only these runs, such as clang-cl-19-wine
  --again GLOB       also run these cases, though the stored run has them; "**" is all
  --judge            run nothing, and only judge the stored runs by the current rules
  --ucrt-mingw PATH  the g++ of a MinGW 15 for the UCRT, if discovery does not find one`;

const options = {
  again: { type: "string", multiple: true },
  judge: { type: "boolean" },
  "ucrt-mingw": { type: "string" },
};
const { values, positionals: wanted } = parseArgs({ options, allowPositionals: true });

const clangCl = (version, arch) => ({ compiler: "clang-cl", version, arch, flags: ["/EHs", "/EHsc", "/EHa"] });
const mingw = (version, arch) => ({ compiler: "mingw", version, arch, flags: ["", "-fnon-call-exceptions"] });
const onBothRuntimes = (toolchain) => [toolchain, { ...toolchain, runtime: "microsoft" }];
const ucrtMingw = values["ucrt-mingw"] && path.resolve(values["ucrt-mingw"]);

const CLANG_CL = ["16", "17", "18", "19", "20", "21", "22", "23"];
const [ENDS, BETWEEN] = [[CLANG_CL[0], CLANG_CL.at(-1)], CLANG_CL.slice(1, -1)];
const onX86 = (version) => `clang-cl-${version}-x86-wine`;
const RUNS = {
  ...Object.fromEntries(
    CLANG_CL.map((version) => [`clang-cl-${version}-wine`, onBothRuntimes(clangCl(version, "x64"))]),
  ),
  // Microsoft's runtime is not installed for x86.
  ...Object.fromEntries([...ENDS, ...BETWEEN].map((version) => [onX86(version), [clangCl(version, "x86")]])),
  "mingw-12-x86-wine": [mingw("12", "x86")],
  "mingw-12-wine": [mingw("12", "x64")],
  "mingw-15-ucrt-wine": onBothRuntimes({ ...mingw("15", "x64"), path: ucrtMingw }),
  "gcc-12-linux": [{ compiler: "gcc", version: "12" }],
};

const unknown = wanted.find((name) => !Object.hasOwn(RUNS, name));
if (unknown !== undefined) {
  console.error(`No run is named ${JSON.stringify(unknown)}. Use one of: ${Object.keys(RUNS).join(", ")}.\n${USAGE}`);
  process.exit(2);
}

const folder = path.join(root, "cases");
const cases = loadCases(folder);
const again = new Set(values.again ? loadCases(folder, values.again).map(({ id }) => id) : []);

const filesOf = (name) => [name, `${name}-ms-runtime`].map((stem) => path.join(RESULTS, `${stem}.json`));
const readRuns = (name) => filesOf(name).filter(existsSync).map(readResults);

/** What is stored and still holds: the probe is the same, and no cell that was skipped is now due. */
function stillValid(runs) {
  const stale = new Set(again);
  for (const results of runs) {
    const variants = new Map(results.variants.map((variant) => [variant.id, variant]));
    for (const { id, hash } of results.cases) if (current.get(id)?.hash !== hash) stale.add(id);
    for (const cell of results.cells) {
      if (!stale.has(cell.case) && !cell.observed && !skipOf(current.get(cell.case), variants.get(cell.variant)))
        stale.add(cell.case);
    }
  }
  return runs.map((results) => withCells(results, (cell) => !stale.has(cell.case)));
}

/** A case with a cell that the host may have spoilt is left out, so the next call runs it again. */
async function measure(toolchains, select) {
  const scratch = mkdtempSync(path.join(tmpdir(), "ehmatrix-measure-"));
  try {
    const matrix = path.join(scratch, "matrix.yaml");
    const entries = toolchains.map((toolchain) => ({ ...toolchain, opt: ["O0", "O2"], required: true }));
    writeFileSync(matrix, JSON.stringify({ toolchains: entries }));
    const results = await run({ matrix, cases: folder, select });
    const spoilt = results.cells.filter(isSpoilt);
    for (const cell of spoilt) {
      console.error(`  not stored: ${cell.case} on ${cell.variant}: ${cell.reason ?? cell.observed?.kind}`);
      process.exitCode = 1;
    }
    return withCells(results, (cell) => !spoilt.some((other) => other.case === cell.case));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** The run on Wine's runtime, and of the run on Microsoft's only the cases in which the two differ. */
function byRuntime(results) {
  const variants = new Map(results.variants.map((variant) => [variant.id, variant]));
  const onMicrosoft = (cell) => variants.get(cell.variant).runtime !== undefined;
  const gist = (cell) => {
    const { flags, opt } = variants.get(cell.variant);
    return JSON.stringify([cell.case, flags, opt, seenKey(cell), cell.verdict, cell.outcome]);
  };
  const usual = withCells(results, (cell) => !onMicrosoft(cell));
  const seen = new Set(usual.cells.map(gist));
  const differing = new Set(
    results.cells.filter((cell) => onMicrosoft(cell) && !seen.has(gist(cell))).map((cell) => cell.case),
  );
  return [usual, withCells(results, (cell) => onMicrosoft(cell) && differing.has(cell.case))];
}

/** On x86, the versions between the oldest and the newest run only the cases in which those two differ. */
function casesOf(name) {
  if (!BETWEEN.map(onX86).includes(name)) return cases;
  const changed = new Set(changesByRelease(...ENDS.map(onX86).flatMap(readRuns)).map((change) => change.case));
  return cases.filter(({ id }) => changed.has(id) || again.has(id));
}

async function update(name) {
  const stored = readRuns(name);
  const parts = values.judge ? stored : stillValid(stored);
  const has = new Set(parts[0]?.cases.map(({ id }) => id));
  const [{ compiler }] = RUNS[name];
  const due = casesOf(name).filter(
    ({ id, variants }) => !has.has(id) && (variants?.some((own) => own.compiler.includes(compiler)) ?? true),
  );
  if (due.length > 0 && !values.judge) {
    console.error(`${name}: running ${due.length} cases`);
    parts.push(
      await measure(
        RUNS[name],
        due.map(({ id }) => id),
      ),
    );
  }
  if (parts.length === 0) return;

  const merged = mergeResults(parts.map((results) => ({ file: name, results: rejudge(results, current) })));
  const cells = merged.cells.map((cell) => ({ ...cell, commands: undefined }));
  // The matrix's path is this machine's, and the times would change the file on every run.
  const lean = { ...merged, cells, commands: undefined, run: { ehmatrix: parts.at(-1).run?.ehmatrix } };
  for (const [index, results] of byRuntime(lean).entries()) {
    const file = filesOf(name)[index];
    if (results.cells.length > 0) await writeResults(file, results);
    else rmSync(file, { force: true });
  }
  const wrong = cells.filter(({ verdict }) => verdict === "fail" || verdict === "fixed");
  if (wrong.length > 0) {
    console.error(`${name}: the rules do not hold for ${[...new Set(wrong.map((cell) => cell.case))].join(", ")}`);
    process.exitCode = 1;
  }
}

for (const name of wanted.length > 0 ? wanted : Object.keys(RUNS)) await update(name);
await publish();
