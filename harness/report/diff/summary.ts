import type { KnownBug } from "../../core/model/known-bugs.js";
import { type Metrics, sumMetrics } from "../../core/model/metrics.js";
import { compareVersions } from "../../core/model/version.js";
import type { CellPair, ChangeSide, Diff, ReleaseChange, Uncompared } from "../../core/results/diff.js";
import { isExpected } from "../../core/results/expected.js";
import { groupBy, unique } from "../../core/util/collections.js";
import { compareText, firstFew, listWords, plural } from "../../core/util/text.js";
import type { Detail } from "../details.js";
import { compilerTitle } from "../rule-words.js";
import { describeWindowsRuns } from "../windows-runs.js";
import { bugOf, CHANGE_WORDS, type ChangeWord } from "./change-words.js";
import { isMigration } from "./configurations.js";
import { type Tally, tally } from "./counts.js";
import { describer, type Fold, foldChanges, MAX_CASES, sideDetails } from "./groups.js";

/** The cells of some cases, each of which has them on the same variants. */
export interface CellGroup {
  cases: string[];
  /** Their variants on the new side, in words. */
  where: string;
  cells: number;
}

/** The bytes of the probes that have a size on both sides of one pair of columns. */
export interface SizeChange {
  where: string;
  probes: number;
  before: Metrics;
  after: Metrics;
}

/** A comparison as people read it, in any format. */
export interface DiffSummary {
  /** The sides are two configurations, such as /EHsc and /EHa. Only then are `sameCases`, `newBugs` and `sizes` filled. */
  migration: boolean;
  /** The counts, in a line. */
  headline: string;
  /** How the paired columns differ. */
  sides: Detail[];
  caveats: string[];
  folds: Fold[];
  /** The cases that behave alike wherever they were compared. */
  sameCases: string[];
  notCompared: { reason: string; cells: number; groups: CellGroup[] }[];
  /** Known bugs that the new side shows where the old one does not. The behaviour may be unchanged, and now wrong. */
  newBugs: { bug: KnownBug; groups: CellGroup[] }[];
  sizes: SizeChange[];
  /** Empty unless more than two versions of a compiler were compared. */
  releases: ReleaseChange[];
}

const casesIn = (cells: readonly Uncompared[]) => unique(cells.map((one) => one.case)).sort(compareText);

/** Wine's differences are left out, since nobody meets them on Windows. */
function newBugIn({ before, after }: CellPair): KnownBug | undefined {
  const bug = bugOf(after);
  return bug?.in === "compiler" && bug.id !== bugOf(before)?.id ? bug : undefined;
}

function sizesOf(both: readonly CellPair[], where: ReturnType<typeof describer>): SizeChange[] {
  const sized = both.filter(
    ({ before, after }) => before.cell.metrics && after.cell.metrics && !after.case.ownVariants,
  );
  const sum = (sides: readonly ChangeSide[]) => sumMetrics(sides.flatMap(({ cell }) => cell.metrics ?? []));
  return [...groupBy(sized, ({ before, after }) => `${after.variant.id} ${before.variant.id}`)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, like]) => {
      const [{ after }] = like;
      const short = where(like);
      return {
        where: short === "all variants" ? `${after.variant.compiler} at ${after.variant.opt}` : short,
        probes: like.length,
        before: sum(like.map((pair) => pair.before)),
        after: sum(like.map((pair) => pair.after)),
      };
    });
}

/** Two configurations of one compiler differ in no version, so nothing else would say which compiler was run. */
function measuredDetails({ pairs }: Diff): Detail[] {
  const paired = unique(pairs.flatMap(({ from, to }) => (from && to ? [from, to] : []))).filter(
    (one) => !isExpected(one),
  );
  const toolchains = [
    ...describeWindowsRuns(paired),
    ...unique(paired.flatMap(({ compiler, version, host, date }) => (date ? [] : `${compiler} ${version} on ${host}`))),
  ];
  return toolchains.length > 0 ? [["measured", firstFew(toolchains, 10)]] : [];
}

function versionDetails({ columns }: Diff): Detail[] {
  const toolchains = groupBy([...columns.before, ...columns.after], ({ compiler, arch }) => `${compiler} on ${arch}`);
  const lines = [...toolchains].map(
    ([name, variants]) =>
      `${name}: ${unique(variants.map(({ version }) => version))
        .sort(compareVersions)
        .join(", ")}`,
  );
  return [["versions", lines]];
}

const hasError = ({ before, after }: Uncompared) => before?.cell.verdict === "error" || after?.cell.verdict === "error";

/** A side may hold a chosen few of the cases, such as those that differ, and then its share of differences means nothing. */
function lackingCases({ changes, same, notCompared, stepwise }: Diff): string[] {
  if (stepwise || changes.every(({ before, after }) => before && after)) return [];
  const all = [...changes, ...same, ...notCompared];
  const count = (cells: readonly Uncompared[]) => new Set(cells.map((one) => one.case)).size;
  return (["before", "after"] as const).flatMap((side) => {
    const [held, whole] = [count(all.filter((cell) => cell[side])), count(all)];
    const name = side === "before" ? "old" : "new";
    return held < whole
      ? `The ${name} side has results for only ${held} of the ${whole} cases. Nothing is known here of the others.`
      : [];
  });
}

function caveatsOf(diff: Diff, { different, notCompared }: Tally): string[] {
  const { complete, edited, inOtherShards, columns, same, stepwise } = diff;
  const gaps = casesIn(
    [...different.keys(), ...same].filter(({ before, after }) => before.inPlaceOf || after.inPlaceOf),
  );
  const ruled = unique([...columns.before, ...columns.after].filter(isExpected).map(({ compiler }) => compiler));
  const errors = notCompared.flatMap(({ cells }) => cells.filter(hasError)).length;
  const broken = [...different.keys()].filter(({ after }) => after.cell.verdict === "error").length;
  const renamed = isMigration(diff)
    ? 0
    : [...different].filter(([{ change }, word]) => change === "regression" && word !== change).length;
  return [
    ruled.length > 0 &&
      `What is marked as expected was not measured. It is what the rules of the cases say of ${listWords(ruled.map(compilerTitle))}.`,
    gaps.length > 0 &&
      `Some cells were not measured, and are expected from the rules: ${firstFew(gaps, MAX_CASES).join(", ")}.`,
    !complete.before && "The old side is incomplete: its run was interrupted, so cells are missing.",
    !complete.after &&
      `${stepwise ? "One version" : "The new side"} is incomplete: its run was interrupted, so cells are missing.`,
    ...lackingCases(diff),
    broken > 0 && `${plural(broken, "changed cell")} became an error, which says nothing about the compiler.`,
    errors > 0 && `An error kept ${plural(errors, "cell")} from being compared.`,
    edited.length > 0 && `Probes edited between the runs: ${firstFew(edited, MAX_CASES).join(", ")}.`,
    inOtherShards > 0 && `One side is a shard. Not compared: ${plural(inOtherShards, "case")} that it does not hold.`,
    renamed > 0 &&
      `The JSON and --fail-on go by verdicts alone, so they count ${plural(renamed, "more cell")} as regressed.`,
  ].filter((caveat) => caveat !== false);
}

const COUNTED_AS: Record<ChangeWord, [one: string, many?: string]> = {
  regression: ["regression", "regressions"],
  changed: ["changed"],
  differs: ["different"],
  "crash gone": ["crash gone", "crashes gone"],
  fix: ["fix", "fixes"],
  wine: ["where Wine differs from Windows"],
};

function countsOf({ changes }: Diff, { counts, different, notCompared }: Tally): string {
  const words = groupBy(different.values(), (word) => word);
  const told = CHANGE_WORDS.flatMap((word) => {
    const [cells, [one, many = one]] = [words.get(word)?.length, COUNTED_AS[word]];
    return cells ? `${cells} ${cells === 1 ? one : many}` : [];
  });
  const oneSided = (["removed", "added"] as const).flatMap((kind) => {
    const { length } = changes.filter(({ change }) => change === kind);
    return length > 0 ? `${length} only on the ${kind === "added" ? "new" : "old"} side` : [];
  });
  const hasGaps =
    changes.length > 0 || notCompared.some(({ cells }) => cells.some((cell) => hasError(cell) || cell.missingOn));
  const none =
    counts.same === 0 ? "Nothing was compared" : hasGaps ? "No difference in what could be compared" : "No changes";
  const rest = counts.notCompared > 0 ? `; ${counts.notCompared} not compared` : "";
  return `${told.join(", ") || none}; ${plural(counts.same, "cell")} unchanged${rest}${oneSided.length > 0 ? ` (${oneSided.join(", ")})` : ""}`;
}

function migrationCounts({ counts, same, different, notCompared }: Tally): string {
  const changes = [...different.keys()];
  const differing = casesIn(changes.filter((change) => different.get(change) !== "wine")).length;
  const [changed, compared] = [casesIn(changes).length, casesIn([...changes, ...same]).length];
  const all = casesIn([...changes, ...same, ...notCompared.flatMap(({ cells }) => cells)]).length;
  const cases = [
    `${differing} of ${plural(all, "case")} ${differing === 1 ? "behaves" : "behave"} differently`,
    ...(changed > differing ? [`${changed - differing} more only because Wine differs from Windows`] : []),
    ...(all > compared ? [`and ${all - compared} could not be compared`] : []),
  ];
  const wine = counts.wine > 0 ? `, ${counts.wine} of them because of Wine` : "";
  const cells = `${counts.different} different${wine}; ${counts.same} the same; ${counts.notCompared} not compared`;
  return `${compared > 0 ? cases.join(", ") : "Nothing was compared"} (cells: ${cells})`;
}

export function summariseDiff(diff: Diff): DiffSummary {
  const migration = isMigration(diff);
  const counted = tally(diff);
  const name = describer(diff);
  const groupsOf = (cells: readonly Uncompared[]): CellGroup[] => {
    const rows = groupBy(cells, (one) => `${one.after || one.missingOn ? "new" : "old"} ${one.case}`);
    return [...groupBy(rows.values(), name)].map(([where, like]) => ({
      cases: casesIn(like.flat()),
      where,
      cells: like.flat().length,
    }));
  };
  const both = migration
    ? [...diff.changes, ...diff.same].flatMap(({ case: id, before, after }) =>
        before && after ? { case: id, before, after } : [],
      )
    : [];
  const bugs = both.flatMap((pair) => {
    const bug = newBugIn(pair);
    return bug ? { ...pair, bug } : [];
  });
  const differing = new Set(casesIn([...counted.different.keys()]));
  return {
    migration,
    headline: migration ? migrationCounts(counted) : countsOf(diff, counted),
    sides: diff.stepwise ? versionDetails(diff) : [...sideDetails(diff), ...(migration ? measuredDetails(diff) : [])],
    caveats: caveatsOf(diff, counted),
    folds: diff.stepwise ? [] : foldChanges(diff, counted),
    releases: diff.releases ?? [],
    sameCases: migration ? casesIn(diff.same).filter((id) => !differing.has(id)) : [],
    notCompared: counted.notCompared.map(({ reason, count, cells }) => ({
      reason,
      cells: count,
      groups: groupsOf(cells),
    })),
    newBugs: [...groupBy(bugs, ({ bug }) => bug.id).values()]
      .sort((a, b) => casesIn(b).length - casesIn(a).length)
      .map((like) => ({ bug: like[0].bug, groups: groupsOf(like) })),
    sizes: sizesOf(both, name),
  };
}
