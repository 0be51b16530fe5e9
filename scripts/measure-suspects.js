// Measures how well known bugs are recognised, for the figures in docs/known-bugs.md.
import { parseArgs } from "node:util";
import { loadCases } from "../harness/core/cases/load.ts";
import { withSession } from "../harness/core/cells/session.ts";
import { packagePath } from "../harness/core/host/files.ts";
import { variantName } from "../harness/core/model/variant.ts";
import { sessionOptions } from "../harness/core/options/build-options.ts";
import { knownBugOf } from "../harness/core/results/known-bugs.ts";
import { generated } from "../harness/features/hunt/cases.ts";
import { DIALECTS } from "../harness/features/hunt/tree.ts";
import "../harness/wine/index.ts";

const USAGE = `Usage: npm run measure:suspects -- generated [--seed N] [--count N] [OPTIONS]
       npm run measure:suspects -- catalogue [GLOB...] [OPTIONS]
OPTIONS are --only, --matrix and --jobs, as for ehmatrix run. It prints each cell that is of interest, then the totals.`;

const BATCH = 20;

const text = { type: "string" };
const options = { seed: text, count: text, matrix: text, jobs: text, only: { ...text, multiple: true } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const [kind, ...globs] = positionals;
if (kind !== "generated" && kind !== "catalogue") {
  console.error(USAGE);
  process.exit(2);
}

const series = { seed: Number(values.seed ?? 1), dialects: DIALECTS };
const cases =
  kind === "catalogue"
    ? loadCases(packagePath("cases"), globs)
    : Array.from({ length: Number(values.count ?? 500) }, (_, position) => generated(series, position).case);

function sortOf(one, cell, variant) {
  if (knownBugOf(one, cell)?.in === "wine") return "not judged";
  if (cell.verdict === "known" || cell.verdict === "fail") return "wrong";
  if (cell.verdict !== "pass") return "not judged";
  return variant.eh === "a" && variant.version.startsWith("16.") ? "right, on 16 with /EHa" : "right";
}

function answerFor(one, cell) {
  const { suspects = [] } = cell;
  const recorded = knownBugOf(one, cell)?.id;
  const own = suspects.filter(({ bug }) => !recorded || bug === recorded);
  if (own.length === 0) return suspects.length > 0 ? "another bug" : "no suspect";
  return own.some(({ confirmed }) => confirmed) ? "confirmed" : "may be";
}

const totals = {};
const only = ["compiler=clang-cl", ...(values.only ?? [])];
await withSession(sessionOptions({ ...values, only }), async (session) => {
  for (let done = 0; done < cases.length; done += BATCH) {
    const results = await session.run(cases.slice(done, done + BATCH), { suspects: "all" });
    for (const cell of results.cells.filter(({ verdict }) => verdict !== "skipped")) {
      const one = results.cases.find(({ id }) => id === cell.case);
      const variant = results.variants.find(({ id }) => id === cell.variant);
      const [sort, answer] = [sortOf(one, cell, variant), answerFor(one, cell)];
      totals[sort] ??= { cells: 0, confirmed: 0, "may be": 0, "another bug": 0, "no suspect": 0 };
      totals[sort].cells++;
      totals[sort][answer]++;
      if (sort === "wrong" || cell.verdict === "error" || (sort === "right" && cell.suspects)) {
        const named = (cell.suspects ?? []).map(({ bug, line }) => `${bug}:${line}`).join(" ");
        console.log([sort, answer, one.id, variantName(variant), cell.observed?.kind ?? cell.reason, named].join("\t"));
      }
    }
    console.error(`${Math.min(done + BATCH, cases.length)} of ${cases.length} programs: ${JSON.stringify(totals)}`);
  }
});
console.table(totals);
