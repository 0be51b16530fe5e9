// Writes the HTML report of the stored runs, which .github/workflows/pages.yml publishes. It needs no compiler.
import { readdirSync } from "node:fs";
import path from "node:path";
import { loadCases } from "../harness/core/cases/load.ts";
import { storedCase } from "../harness/core/cells/session.ts";
import { writeAtomically } from "../harness/core/host/files.ts";
import { mergeResults } from "../harness/core/results/merge.ts";
import { readResults } from "../harness/core/results/read.ts";
import { ofCases, rejudge } from "../harness/core/results/rejudge.ts";
import { renderHtml } from "../harness/report/html/html.ts";
import { root } from "./shared.js";

const [out, extra] = process.argv.slice(2);
if (out === undefined || extra !== undefined || !out.endsWith(".html")) {
  console.error("Usage: npm run site -- FILE.html");
  process.exit(2);
}

const cases = loadCases(path.join(root, "cases")).map(storedCase);
const current = new Map(cases.map((one) => [one.id, one]));

/** A run of a probe that has since been edited says nothing about today's probe. */
function storedRun(file) {
  const results = readResults(path.join(root, "results", file));
  const unedited = results.cases.filter(({ id, hash }) => current.get(id)?.hash === hash).map(({ id }) => id);
  return { file, results: rejudge(ofCases(results, new Set(unedited)), current) };
}

const files = readdirSync(path.join(root, "results")).filter((file) => /^(?!latest\.).*\.json$/.test(file));
const merged = mergeResults(files.sort().map(storedRun));
const notes = [
  "Under Wine, results on Microsoft's runtime are kept only for the cases where it differs from Wine's.",
  "On x86, some versions of clang-cl ran only the cases in which the oldest and the newest differ.",
];
// A case that only MSVC can build has no stored run, and still has an expected answer.
await writeAtomically(out, renderHtml({ ...merged, cases }, { notes }));
