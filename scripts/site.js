// Writes the HTML report of the stored runs, which .github/workflows/pages.yml publishes. It needs no compiler.
import { writeAtomically } from "../harness/core/host/files.ts";
import { expectedWhereUnmeasured } from "../harness/core/results/expected.ts";
import { mergeResults } from "../harness/core/results/merge.ts";
import { readResults } from "../harness/core/results/read.ts";
import { ofCases, rejudge } from "../harness/core/results/rejudge.ts";
import { renderHtml } from "../harness/report/html/html.ts";
import { CASES, isCurrent, storedFiles } from "./stored-runs.js";

const [out, extra] = process.argv.slice(2);
if (out === undefined || extra !== undefined || !out.endsWith(".html")) {
  console.error("Usage: npm run site -- FILE.html");
  process.exit(2);
}

const current = new Map(CASES.map((one) => [one.id, one]));

/** A run of a probe that has since been edited says nothing about today's probe. */
function storedRun(file) {
  const results = readResults(file);
  const unedited = results.cases.filter(isCurrent).map(({ id }) => id);
  return { file, results: rejudge(ofCases(results, new Set(unedited)), current) };
}

// A case that only MSVC can build may have no stored run, and still has an expected answer.
const results = { ...mergeResults(storedFiles().map(storedRun)), run: undefined, cases: CASES };
const notes = [
  "Under Wine, results on Microsoft's runtime are kept only for the cases where it differs from Wine's.",
  "On x86, some versions of clang-cl ran only the cases in which the oldest and the newest differ.",
];
await writeAtomically(out, renderHtml(results, { notes, expected: expectedWhereUnmeasured(results) }));
