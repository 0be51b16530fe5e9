import type { KnownBug } from "../../core/model/known-bugs.js";
import { type Metrics, sumMetrics } from "../../core/model/metrics.js";
import { compareVersions } from "../../core/model/version.js";
import type { CellPair, Change, ChangeSide, Diff, ReleaseChange } from "../../core/results/diff.js";
import { hasAnswer } from "../../core/results/diff.js";
import { isExpected } from "../../core/results/expected.js";
import { knownBugOf } from "../../core/results/known-bugs.js";
import { groupBy, unique } from "../../core/util/collections.js";
import { compareText, firstFew, listWords, plural } from "../../core/util/text.js";
import type { Detail } from "../details.js";
import { compilerTitle, skipReason, withFullStop } from "../rule-words.js";
import { describeWindowsRuns } from "../windows-runs.js";
import { isMigration } from "./configurations.js";
import {
  describer,
  type Fold,
  foldChanges,
  hiddenByWine,
  latest,
  MAX_CASES,
  sideDetails,
  splitChanges,
  wordOf,
} from "./groups.js";

/** Cells that have something in common. */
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
  notCompared: (CellGroup & { reason: string })[];
  /** Known bugs that the new side shows where the old one does not. The behaviour may be unchanged, and now wrong. */
  newBugs: (CellGroup & { bug: KnownBug })[];
  sizes: SizeChange[];
  /** Empty unless more than two versions of a compiler were compared. */
  releases: ReleaseChange[];
}

type Cells = Pick<Change, "case" | "before" | "after">;

const casesIn = (cells: readonly Cells[]) => unique(cells.map((one) => one.case)).sort(compareText);

function whySilent(side: ChangeSide): string {
  const { cell, variant, expected } = side;
  if (expected?.state === "unknown") return `No rule says what ${compilerTitle(variant.compiler)} does.`;
  if (cell.verdict === "error") return `Error: ${withFullStop(cell.reason ?? "no reason was given")}`;
  return skipReason(cell, side.case, variant);
}

function whyNotCompared({ before, after }: Cells): string {
  if (!before || !after) {
    const own = latest({ before, after })?.case.ownVariants ? "The case has flags of its own. " : "";
    return `${own}Only the ${after ? "new" : "old"} side has such a variant.`;
  }
  const wine = [before, after].every(hasAnswer) && hiddenByWine({ before, after });
  if (wine) return `Wine differs from Windows here: ${withFullStop(bugOf(wine)?.title ?? "")}`;
  return unique([before, after].filter((side) => !hasAnswer(side)).map(whySilent)).join(" ");
}

const bugOf = (side: ChangeSide) => (side.cell.verdict === "known" ? knownBugOf(side.case, side.cell) : undefined);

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

function caveatsOf({ complete, edited, inOtherShards, pairs, columns, changes, same }: Diff): string[] {
  const gaps = casesIn([...changes, ...same].filter(({ before, after }) => before?.inPlaceOf || after?.inPlaceOf));
  const unpaired = pairs.length > 0 && !pairs.some(({ from, to }) => from && to);
  const ruled = unique([...columns.before, ...columns.after].filter(isExpected).map(({ compiler }) => compiler));
  return [
    ruled.length > 0 &&
      `What is marked as expected was not measured. It is what the rules of the cases say of ${listWords(ruled.map(compilerTitle))}.`,
    gaps.length > 0 &&
      `Some cells were not measured, and are expected from the rules: ${firstFew(gaps, MAX_CASES).join(", ")}.`,
    !complete.before && "The old side is incomplete: its run was interrupted, so cells are missing.",
    !complete.after && "The new side is incomplete: its run was interrupted, so cells are missing.",
    edited.length > 0 && `Probes edited between the runs: ${firstFew(edited, MAX_CASES).join(", ")}.`,
    inOtherShards > 0 && `One side is a shard. Not compared: ${plural(inOtherShards, "case")} that it does not hold.`,
    unpaired &&
      "No column has a counterpart with the same compiler, arch, flags and opt. Name what may differ in --from and --to, as in --from compiler=clang-cl --from eh=sc --to compiler=mingw --to eh=sync.",
  ].filter((caveat) => caveat !== false);
}

function countsOf(told: readonly Change[], same: number, notCompared: number): string {
  const words = groupBy(told, wordOf);
  const count = (word: Fold["word"], one: string, many = one) => {
    const cells = words.get(word)?.length;
    return cells ? [`${cells} ${cells === 1 ? one : many}`] : [];
  };
  const changes = [
    ...count("regression", "regression", "regressions"),
    ...count("changed", "changed"),
    ...count("fix", "fix", "fixes"),
    ...count("differs", "different"),
    ...count("removed", "removed"),
    ...count("added", "added"),
  ];
  const none = same === 0 && notCompared > 0 ? "Nothing was compared" : "No changes";
  const rest = notCompared > 0 ? `; ${notCompared} not compared` : "";
  return `${changes.join(", ") || none}; ${plural(same, "cell")} unchanged${rest}`;
}

function migrationCounts(told: readonly Change[], same: readonly CellPair[], silent: readonly Cells[]): string {
  const [differing, compared] = [casesIn(told).length, casesIn([...told, ...same]).length];
  const never = casesIn([...told, ...same, ...silent]).length - compared;
  const cases = `${differing} of ${plural(compared, "case")} ${differing === 1 ? "behaves" : "behave"} differently`;
  const cells = `${told.length} different, ${same.length} the same, ${silent.length} not compared`;
  return `${compared > 0 ? cases : "Nothing was compared"}${never > 0 && compared > 0 ? `, and ${never} more could not be compared` : ""} (cells: ${cells})`;
}

export function summariseDiff(diff: Diff): DiffSummary {
  const migration = isMigration(diff);
  const { told, oneSided } = splitChanges(diff);
  const silent = [...diff.notCompared, ...oneSided];
  const name = describer(diff);
  const groupOf = (cells: readonly Cells[]): CellGroup => {
    const kinds = groupBy(cells, (one) => `${latest(one)?.case.ownVariants} ${one.after !== undefined}`);
    return { cases: casesIn(cells), where: [...kinds.values()].map(name).join("; "), cells: cells.length };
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
  const differing = new Set(casesIn(told));
  return {
    migration,
    headline: migration ? migrationCounts(told, diff.same, silent) : countsOf(told, diff.same.length, silent.length),
    sides: diff.stepwise ? versionDetails(diff) : [...sideDetails(diff), ...(migration ? measuredDetails(diff) : [])],
    caveats: caveatsOf(diff),
    folds: diff.stepwise ? [] : foldChanges(diff),
    releases: diff.releases ?? [],
    sameCases: migration ? casesIn(diff.same).filter((id) => !differing.has(id)) : [],
    notCompared: [...groupBy(silent, whyNotCompared)].map(([reason, like]) => ({ reason, ...groupOf(like) })),
    newBugs: [...groupBy(bugs, ({ bug }) => bug.id).values()]
      .map((like) => ({ bug: like[0].bug, ...groupOf(like) }))
      .sort((a, b) => b.cases.length - a.cases.length),
    sizes: sizesOf(both, name),
  };
}
