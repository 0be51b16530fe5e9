// What the runs from Windows say of the rules, for the terminal and for docs/findings.md.
import { behaviourKey } from "../harness/core/model/observation.ts";
import { expectedWhereUnmeasured } from "../harness/core/results/expected.ts";
import { groupBy, unique } from "../harness/core/util/collections.ts";
import { escapeMarkdown } from "../harness/report/markdown/text.ts";
import { describeVariants } from "../harness/report/variant-names.ts";
import { describeWindowsRuns } from "../harness/report/windows-runs.ts";
import { describeObservation } from "../harness/report/words.ts";

/** Each behaviour that got one of these verdicts, once for each rule. */
function behavioursWith(verdicts, { cases, variants, cells }) {
  const byId = new Map(variants.filter(({ date }) => date).map((variant) => [variant.id, variant]));
  const rows = groupBy(
    cells.filter((cell) => cell.observed && byId.has(cell.variant)),
    (cell) => cell.case,
  );
  const variantsOf = (some) => some.map((cell) => byId.get(cell.variant));
  return cases.flatMap((stored) => {
    const row = rows.get(stored.id) ?? [];
    const alike = groupBy(
      row.filter(({ verdict }) => verdicts.includes(verdict)),
      ({ variant, rule, observed }) => JSON.stringify([byId.get(variant).compiler, rule, behaviourKey(observed)]),
    );
    return [...alike.values()].map((like) => {
      const [{ variant, rule, observed }] = like;
      const { compiler } = byId.get(variant);
      const peers = variantsOf(row).filter((other) => other.compiler === compiler);
      const who = describeVariants(variantsOf(like), peers, compiler).join("; ");
      return { stored, rule: stored.expect?.[rule], compiler, seen: `${who}: ${describeObservation(observed)}` };
    });
  });
}

export const contradictions = (results) => behavioursWith(["fail", "fixed"], results);
export const answers = (results) => behavioursWith(["new"], results);

const linkTo = ({ id, file }) => `[${id}](../cases/${file})`;
const list = (lead, items) => (items.length > 0 ? [lead, items.map((item) => `- ${item}`).join("\n")] : []);

function paragraphsOn(results) {
  const runs = describeWindowsRuns(results.variants);
  if (runs.length === 0) {
    return [
      `**Nothing here was measured with MSVC or on Windows.** What this page says about them comes from Microsoft's documents,
from the source of its runtime and from public reports. The rest was [measured under Wine](#the-stored-runs).`,
    ];
  }
  const item = ({ stored, seen }) => `${linkTo(stored)} on ${escapeMarkdown(seen)}`;
  const gaps = expectedWhereUnmeasured(results).cells.filter(({ state }) => state !== "skipped");
  const unmeasured = [...groupBy(gaps, ({ variant }) => variant.arch)].map(([arch, cells]) => {
    const ids = unique(cells.map((cell) => cell.case));
    const links = results.cases.filter(({ id }) => ids.includes(id)).map(linkTo);
    return `On ${arch}: ${links.length > 20 ? `${links.length} cases` : links.join(", ")}`;
  });
  return [
    ...list("These toolchains were **measured on Windows**:", runs.map(escapeMarkdown)),
    "The text below was written from the rules of the cases and from [runs under Wine](#the-stored-runs).",
    ...list("**Windows contradicts these rules**, so that text may be wrong too:", contradictions(results).map(item)),
    ...list(
      "MSVC was measured in these cells, which have no rule:",
      answers(results)
        .filter(({ compiler }) => compiler === "msvc")
        .map(item),
    ),
    ...list("In some or all cells of these cases, MSVC's answer is **expected, not measured**:", unmeasured),
  ];
}

const WRITTEN_PART = /(<!-- scripts\/windows-findings\.js writes from here -->).*(<!-- to here -->)/s;

export function withWindowsFindings(page, results) {
  if (!WRITTEN_PART.test(page)) throw new Error(`docs/findings.md has lost its marks: ${WRITTEN_PART.source}`);
  return page.replace(WRITTEN_PART, (_, start, end) => [start, ...paragraphsOn(results), end].join("\n\n"));
}
