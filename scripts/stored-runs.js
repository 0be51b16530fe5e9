// The stored runs in results/, and what is made from them: their packed copy, and a part of docs/findings.md.
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import glob from "fast-glob";
import { loadCases } from "../harness/core/cases/load.ts";
import { readResults } from "../harness/core/results/read.ts";
import { ofCases, rejudge } from "../harness/core/results/rejudge.ts";
import { storedCase } from "../harness/core/results/stored-case.ts";
import { PACKED_RUNS_FILE, packRuns, storedRunsOf } from "../harness/core/results/stored-runs.ts";
import { writeResults } from "../harness/core/results/write.ts";
import { root } from "./shared.js";
import { withWindowsFindings } from "./windows-findings.js";

export const RESULTS = path.join(root, "results");
export const CASES = loadCases(path.join(root, "cases")).map(storedCase);

/** The cases as the files hold them. The sources and descriptions are in cases/ already. */
export const LEAN_CASES = new Map(CASES.map((one) => [one.id, { ...one, sources: undefined, description: undefined }]));

export const isCurrent = ({ id, hash }) => LEAN_CASES.get(id)?.hash === hash;

const filesLike = (...patterns) => glob.sync(patterns, { cwd: RESULTS, absolute: true }).sort();
const FROM_WINDOWS = "windows/*.json";

/** Other files in the folder, such as baselines and a user's own runs, are not stored runs. */
export const storedFiles = () => filesLike("*-{wine,linux}.json", "*-wine-ms-runtime.json", FROM_WINDOWS);

/** Some of the cells, with only the cases and variants that they name. */
export function withCells(results, keep) {
  const cells = results.cells.filter(keep);
  const [ids, variants] = [new Set(cells.map((cell) => cell.case)), new Set(cells.map((cell) => cell.variant))];
  return ofCases({ ...results, cells, variants: results.variants.filter(({ id }) => variants.has(id)) }, ids);
}

/** Whether the host, and not the compiler, may have decided a cell. */
export function isSpoilt({ verdict, untested, observed, outcome }) {
  const isUnexpectedTimeout = observed?.kind.endsWith("timeout") && outcome === undefined;
  return Boolean(["error", "flaky"].includes(verdict) || untested || isUnexpectedTimeout);
}

/** Judges by today's rules. The cells of a probe that was edited since stay as they are, and nothing shows them. */
export function judged(results) {
  return rejudge(results, new Map(results.cases.filter(isCurrent).map(({ id }) => [id, LEAN_CASES.get(id)])));
}

/** Judges the runs from Windows again, and writes all that is made from the stored runs. */
export async function publish() {
  for (const file of filesLike(FROM_WINDOWS)) await writeResults(file, judged(readResults(file)));
  writeFileSync(PACKED_RUNS_FILE, packRuns(storedFiles().map(readResults)));
  const findings = path.join(root, "docs", "findings.md");
  writeFileSync(findings, withWindowsFindings(readFileSync(findings, "utf8"), storedRunsOf(CASES)));
}
