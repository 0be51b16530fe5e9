import fs from "node:fs";
import path from "node:path";
import { buildCacheFolder } from "../../harness/core/build/cache.ts";
import { loadCases } from "../../harness/core/cases/load.ts";
import { behaviourKey } from "../../harness/core/model/observation.ts";
import { BUNDLED, planOf, timeBare } from "./by-hand.js";
import { timeLit } from "./lit-suite.js";
import { ehmatrix, JOBS, medianOf, readJson, row, s } from "./timing.js";

/** Runs a project in several ways, and refuses any that gives other cells than the first. */
function runnerOf(project, patterns, folder) {
  const out = path.join(folder, "results.json");
  let first;
  return async (...flags) => {
    const args = ["run", ...patterns, "--jobs", JOBS, "--out", out, ...flags];
    const { seconds, ownSeconds } = await ehmatrix(args, { cwd: project, allowed: [0, 1] });
    const { cells } = readJson(out);
    const failed = cells.find(({ verdict }) => verdict === "error");
    if (failed) throw new Error(`${failed.case} on ${failed.variant}: ${failed.reason}`);
    // Where a compiler crashes, and the addresses in a sanitizer's report, may differ from run to run.
    const lines = cells.map(({ reused: _, observed, ...cell }) =>
      JSON.stringify([cell, observed && behaviourKey(observed)]),
    );
    first ??= lines;
    const at = lines.findIndex((line, index) => line !== first[index]);
    if (at >= 0) complain(`\`run ${flags.join(" ")}\` disagrees with the first run:\n${first[at]}\n${lines[at]}`);
    return { seconds, ownSeconds, cells };
  };
}

/** The figures are still printed, since they took long to get. */
function complain(text) {
  console.error(text);
  process.exitCode = 1;
}

function againstLit(measure, seconds, lit, target) {
  const ratio = lit.seconds / seconds;
  row(measure, `${s(seconds)}, lit ${s(lit.seconds)}`, `${ratio.toFixed(2)} times as fast`, target, ratio >= target);
}

/** The catalogue on the bundled matrix: with an empty build cache, with its builds cached, and with `--reuse`. */
export async function catalogue(folder, { cases, every, rounds, bare }) {
  const all = loadCases(path.join(BUNDLED, "cases"));
  const ids = loadCases(path.join(BUNDLED, "cases"), cases).flatMap(({ id }, index) => (index % every ? [] : id));
  const patterns = ids.length === all.length ? [] : ids;
  const run = runnerOf(BUNDLED, patterns, folder);

  fs.rmSync(buildCacheFolder(), { recursive: true, force: true });
  const cold = await run();
  const cached = await run();
  const reusing = await medianOf(rounds, () => run("--reuse"));
  const lit = await timeLit(await planOf(BUNDLED, patterns), cold.cells, folder);

  const name = patterns.length === 0 ? "The whole catalogue" : `${ids.length} of the catalogue's ${all.length} cases`;
  againstLit(`${name}, cold (${cold.cells.length} cells, ${lit.laidOut.length} built)`, cold.seconds, lit, 2.1);
  againstLit(`${name}, builds cached`, cached.seconds, lit, 14);
  againstLit(`${name}, \`--reuse\` with nothing changed`, reusing, lit, 150);
  const share = (100 * cold.ownSeconds) / cold.seconds;
  const own = `${s(cold.ownSeconds)} of ${s(cold.seconds)}`;
  row("ehmatrix's own processor time in the cold run", own, `${share.toFixed(1)}%`, "6%", share <= 6);
  if (lit.mismatch) complain(lit.mismatch);
  if (!bare) return;
  const { seconds } = await timeBare(lit.laidOut, ({ compiles }) => [`{ ${compiles.join("; ")}; true; }`], folder);
  const figures = `${s(cold.seconds)}, bare ${s(seconds)}`;
  row(`${name}, cold, against its bare compiles`, figures, `${(cold.seconds / seconds).toFixed(2)} times`, "");
}

const MATRIX_OF_18 = JSON.stringify({
  toolchains: [
    {
      compiler: "clang-cl",
      version: [16, 19, 22],
      required: true,
      flags: ["/EHs", "/EHsc", "/EHa"],
      opt: ["O0", "O2"],
    },
  ],
});

/** Copies cases that have one source and are never skipped, taken at even steps through the catalogue, and gives their ids. */
export function writeSmallProject(project, count) {
  const plain = loadCases(path.join(BUNDLED, "cases")).filter(
    ({ variants, only, expect, probe }) =>
      !variants && !only && !expect?.some(({ skip }) => skip) && probe.files.length + probe.headers.length === 0,
  );
  const chosen = Array.from({ length: count }, (_, index) => plain[Math.floor((index * plain.length) / count)]);
  for (const { file, probe } of chosen) {
    for (const name of [file, path.join(path.dirname(file), probe.main.path)])
      fs.cpSync(path.join(BUNDLED, "cases", name), path.join(project, "cases", name));
  }
  fs.writeFileSync(path.join(project, "matrix.yaml"), MATRIX_OF_18);
  return chosen.map(({ id }) => id);
}

/** A project as large as a user's own, where the fixed costs of a command count. */
export async function smallProject(folder, { rounds, smallCases }) {
  const project = path.join(folder, "project");
  const { length } = writeSmallProject(project, smallCases);
  const run = runnerOf(project, [], folder);
  const { cells } = await run();
  const uncached = await medianOf(rounds, () => run("--no-cache"));
  const cached = await medianOf(rounds, () => run());
  const lit = await timeLit(await planOf(project), cells, folder);

  againstLit(`${length} cases on 18 variants, \`--no-cache\` (${lit.laidOut.length} cells built)`, uncached, lit, 2);
  againstLit(`${length} cases on 18 variants, builds cached`, cached, lit, 8);
  if (lit.mismatch) complain(lit.mismatch);
}
