import { behaviourKey } from "../../core/model/observation.js";
import type { ExpectedCell } from "../../core/results/expected.js";
import type { StoredCase } from "../../core/results/format.js";
import { knownBugOf, knownBugOfRule } from "../../core/results/known-bugs.js";
import { groupBy, unique } from "../../core/util/collections.js";
import { listWords } from "../../core/util/text.js";
import type { Detail } from "../../report/details.js";
import { describeMatrix, gridOf, variantsOf } from "../../report/grid.js";
import { outcomeLabel } from "../../report/labels.js";
import { describeReleases } from "../../report/releases.js";
import { describeSelector, skipReason } from "../../report/rule-words.js";
import type { Section } from "../../report/sections.js";
import { nameByCompiler } from "../../report/variant-names.js";
import { describeWindowsRuns } from "../../report/windows-runs.js";
import { describeDiagnostic, describeObservation, describeOutcome, shorten } from "../../report/words.js";
import type { CaseReference } from "./reference.js";

const present = (...lines: (string | false | undefined)[]) => lines.filter((line): line is string => Boolean(line));

/** "destructor skipped: exit 0, events [try]". A label that only repeats the ending is left out. */
function labelled(stored: StoredCase, outcome: string | undefined, text: string): string {
  const label = outcome === undefined ? "" : outcomeLabel(stored, outcome);
  return text.startsWith(label) ? text : `${label}: ${text}`;
}

function expectationDetails(stored: StoredCase, cell: ExpectedCell): Detail[] {
  if (cell.state === "unknown") return [["expected", ["unknown: no rule says"]]];
  if (cell.state === "skipped") return [["not run", [skipReason({ ...cell, untested: false }, stored, cell.variant)]]];
  const rule = stored.expect?.[cell.rule ?? -1];
  const bug = rule && knownBugOfRule(stored, rule);
  const outcomeLines = (names: readonly string[] = []) =>
    names.map(
      (name, i) => `${i > 0 ? "or " : ""}${labelled(stored, name, describeOutcome(stored.outcomes?.[name] ?? {}))}`,
    );
  return [
    ["expected", outcomeLines(cell.outcomes)],
    ["but does", [...outcomeLines(cell.known?.is), ...present(bug && `because of a known bug: ${bug.title}`)]],
    [
      "evidence",
      cell.evidence.length > 0 ? cell.evidence.map(({ kind, text }) => `${kind}: ${text}`) : ["none is given"],
      "links",
    ],
    ["note", present(rule?.note), "links"],
  ];
}

function expectedSection({ stored, expected }: CaseReference): Section {
  const all = variantsOf(expected);
  const worded = expected.map((cell) => ({ ...cell, details: expectationDetails(stored, cell) }));
  const order = ["expected", "unknown", "skipped"];
  const groups = [...groupBy(worded, ({ details }) => JSON.stringify(details)).values()];
  return {
    heading: "Expected, from the rules",
    lead: ["These are not measurements. They are for the newest version of each compiler."],
    items: groups
      .sort(([a], [b]) => order.indexOf(a.state) - order.indexOf(b.state))
      .map((like) => ({
        text: nameByCompiler(variantsOf(like), all, like[0].state === "expected" || Boolean(stored.ownVariants)),
        details: like[0].details,
      })),
  };
}

function measuredSection({ stored, measured }: CaseReference): Section {
  const heading = "Measured, in the runs that come with ehmatrix";
  const grid = gridOf(measured);
  const entries = [...grid.rows, ...grid.apart].flatMap((row) => [...row.entries.values()]);
  if (entries.length === 0)
    return { heading, lead: [`None has this probe. To measure it: ehmatrix run ${stored.id}`], items: [] };
  const seen = entries.flatMap(({ cell, ...entry }) =>
    cell.observed ? { ...entry, cell, observed: cell.observed } : [],
  );
  const groups = groupBy(seen, ({ observed, status, cell }) =>
    JSON.stringify([behaviourKey(observed), status, knownBugOf(stored, cell)?.id]),
  );
  const items = [...groups.values()].map((like) => {
    const [{ cell, observed, status }] = like;
    const bug = cell.verdict === "known" ? knownBugOf(stored, cell) : undefined;
    // A crash has another status on each system, and no one of them is true of all.
    const statuses = unique(like.flatMap((one) => (one.observed.kind === "crash" ? one.observed.status : [])));
    const shown = observed.kind === "crash" ? { ...observed, status: listWords(statuses, "or") } : observed;
    const rejected = observed.kind === "compile-error" || observed.kind === "link-error";
    const errors = rejected ? observed.diagnostics.slice(0, 1).map((one) => shorten(describeDiagnostic(one), 300)) : [];
    const details: Detail[] = [
      ["observed", [labelled(stored, cell.outcome, describeObservation(shown))]],
      ["error", errors],
      [status === "wine" ? "Wine" : "known bug", present(bug?.title)],
      ["verdict", present(status === "fail" && "not as expected", status === "new" && "no rule says what is right")],
    ];
    return { text: nameByCompiler(variantsOf(like), measured.variants, Boolean(stored.ownVariants)), details };
  });
  const undated = measured.variants.filter(({ date }) => !date);
  return { heading, lead: [...describeWindowsRuns(measured.variants), ...describeMatrix(undated)], items };
}

function releaseSection({ releases }: CaseReference): Section {
  const items = describeReleases(releases).map(({ text, details }) => ({
    text,
    details: details.filter(([heading]) => heading !== "case"),
  }));
  return { heading: "In which release it changed", items };
}

function bugSection({ bugs }: CaseReference): Section {
  const items = bugs.map(({ title, link, note, when, in: culprit }) => ({
    text: title,
    details: [
      ["in", [culprit === "wine" ? `Wine, not Windows: ${describeSelector(when)}` : describeSelector(when)]],
      ["note", present(note), "links"],
      ["link", present(link), "links"],
    ] satisfies Detail[],
  }));
  return { heading: "Known bugs", items };
}

/** What follows the probe. */
export function caseSections(reference: CaseReference): Section[] {
  const [expected, measured] = [expectedSection(reference), measuredSection(reference)];
  const hasMsvc = reference.measured.variants.some(({ compiler }) => compiler === "msvc");
  const sections = [
    ...(hasMsvc ? [measured, expected] : [expected, measured]),
    releaseSection(reference),
    bugSection(reference),
  ];
  return sections.filter(({ lead, items }) => items.length > 0 || lead);
}
