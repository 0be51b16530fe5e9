import { didRun } from "../../core/model/observation.js";
import type { Variant } from "../../core/model/variant.js";
import {
  type Change,
  type ChangeKind,
  type ChangeSide,
  type Diff,
  hasAnswer,
  predicted,
  seenKey,
} from "../../core/results/diff.js";
import { isExpected } from "../../core/results/expected.js";
import type { Cell } from "../../core/results/format.js";
import { groupBy, inChunks, unique } from "../../core/util/collections.js";
import { firstFew, listWords, plural } from "../../core/util/text.js";
import type { Detail } from "../details.js";
import { namerAmong } from "../grid.js";
import { valueName } from "../rule-words.js";
import { statusOf } from "../status.js";
import { describeFirstDifference, describeObservation, describeOutcome, MAX_EVENTS, shorten } from "../words.js";
import { isAcross, isMigration, sideNames } from "./configurations.js";

/** What people read in place of a change's kind. Two configurations differ: neither is a regression of the other. */
export type ChangeWord = ChangeKind | "differs";

export const wordOf = (change: Change): ChangeWord => (isAcross(change) ? "differs" : change.change);

/** Like changes, told once. */
export interface Fold {
  change: ChangeKind;
  word: ChangeWord;
  /** "on all with /EHa (4 cells)". */
  title: string;
  changes: [Change, ...Change[]];
  details: Detail[];
}

export const MAX_CASES = 30;

const words = (...parts: (string | undefined)[]) => parts.filter(Boolean).join(" ");

const toolchainOf = (variant: Variant) =>
  isExpected(variant) ? `${variant.compiler} (expected)` : words(variant.compiler, variant.version, variant.label);

const placeOf = (variant: Variant) => (isExpected(variant) ? valueName("platform", variant.platform) : variant.host);

const AXES: [string, (variant: Variant) => string | undefined][] = [
  ["compiler", toolchainOf],
  ["flags", ({ flags }) => flags.join(" ") || "no flags"],
  ["opt", ({ opt }) => opt],
  ["arch", ({ arch }) => arch],
  ["host", placeOf],
  ["runtime", ({ crt, runtime }) => words(crt, runtime)],
  ["toolset", ({ toolset }) => toolset],
  ["sdk", ({ sdk }) => sdk],
];

/** What differs between the columns that were compared, and the toolchains that only one side has. */
export function sideDetails({ pairs }: Diff): Detail[] {
  const details = AXES.map(([heading, of]): Detail => {
    const steps = pairs.flatMap(({ from, to }) =>
      from && to && of(from) !== of(to) ? `${of(from) ?? "none"} -> ${of(to) ?? "none"}` : [],
    );
    return [heading, firstFew(unique(steps), 10)];
  }).filter(([, lines]) => lines.length > 0);
  const paired = pairs.filter(({ from, to }) => from && to);
  if (details.length === 0 && paired.length > 0) details.push(["same", ["versions, hosts and runtimes"]]);
  for (const [heading, side] of [
    ["only old", "from"],
    ["only new", "to"],
  ] as const) {
    const toolchains = (some: Diff["pairs"]) =>
      unique(some.flatMap((pair) => (pair[side] ? `${toolchainOf(pair[side])} on ${placeOf(pair[side])}` : [])));
    const met = new Set(toolchains(paired));
    const alone = toolchains(pairs).filter((toolchain) => !met.has(toolchain));
    if (alone.length > 0) details.push([heading, firstFew(alone, 10)]);
  }
  return details;
}

/** Across configurations a verdict is worth a word only where something is wrong. */
function remarkOn({ case: stored, cell, variant }: ChangeSide, across: boolean): string {
  const status = statusOf(cell, stored, variant);
  if (!across) return status === "wine" ? " (known, in Wine)" : ` (${status})`;
  const remarks: Partial<Record<typeof status, string>> = {
    known: " (a known bug)",
    wine: " (Wine differs from Windows here)",
    fail: " (not as expected)",
    flaky: " (flaky)",
  };
  return remarks[status] ?? "";
}

function sideLines(side: ChangeSide, across: boolean): string[] {
  const { observed, observations, reason } = side.cell;
  const seen = side.expected
    ? predicted(side).map((name, i) => `${i > 0 ? "or " : ""}${describeOutcome(side.case.outcomes?.[name] ?? {})}`)
    : observed
      ? (observations ?? [observed]).map(describeObservation)
      : [shorten(reason ?? "no reason given", 200)];
  const evidence = side.expected ? ` (evidence: ${side.expected.evidence[0]?.kind ?? "none"})` : "";
  return seen.map((line) => line + evidence + remarkOn(side, across));
}

/** The side that names a change. */
export const latest = ({ before, after }: Pick<Change, "before" | "after">): ChangeSide | undefined => after ?? before;

function firstDifference(change: Change): string | undefined {
  const { before, after } = change;
  const [was, is] = [before?.cell.observed, after?.cell.observed];
  return was && is && didRun(was) && didRun(is)
    ? describeFirstDifference(was.events, is.events, isAcross(change) ? "against" : "became")
    : undefined;
}

const sideKey = (side: ChangeSide | undefined) =>
  side && (side.expected ? sideLines(side, true).join() : `${remarkOn(side, false)} ${seenKey(side.cell)}`);

function headingsOf(change: Change): [before: string, after: string] {
  const { before, after } = change;
  return before && after && isAcross(change) ? sideNames(before.variant, after.variant) : ["before", "after"];
}

const wasEdited = ({ before, after }: Change) => before && after && before.case.hash !== after.case.hash;

/** What came before may differ within a fold, since one fixed bug turns many kinds of crash into one outcome. */
function likeness(change: Change): string {
  if (!change.before || !change.after) return change.change;
  const before = isAcross(change) && sideKey(change.before);
  return JSON.stringify([
    before,
    headingsOf(change),
    change.change,
    sideKey(change.after),
    firstDifference(change),
    wasEdited(change),
  ]);
}

function foldDetails(changes: Fold["changes"]): Detail[] {
  const [first] = changes;
  const across = isAcross(first);
  const [was, is] = headingsOf(first);
  const origins = [...groupBy(changes, ({ before, after }) => after && sideKey(before)).values()];
  const details = origins.flatMap((like): Detail[] => {
    const [{ before, after }] = like;
    const ids = unique(like.map((change) => change.case));
    return [
      [ids.length > 1 ? "cases" : "case", [firstFew(ids, MAX_CASES).join(", ")]],
      [was, before && after ? sideLines(before, across) : []],
    ];
  });
  // Two short lists of events speak for themselves, and "became" would say that one came from the other.
  const isShort = ({ observed }: Cell) => !observed || !didRun(observed) || observed.events.length <= MAX_EVENTS;
  const plain = across && [first.before, first.after].every((side) => !side || isShort(side.cell));
  const difference = plain ? undefined : firstDifference(first);
  details.push(
    [is, first.before && first.after ? sideLines(first.after, across) : []],
    ["differs", difference ? [difference] : []],
    ["note", wasEdited(first) ? ["The probe was edited between the runs."] : []],
  );
  return details.filter(([, lines]) => lines.length > 0);
}

/** Names the variants of a case's changes among those of their side. */
export function describer({ columns }: Diff) {
  const namers = { before: namerAmong(columns.before), after: namerAmong(columns.after) };
  return (changes: readonly Pick<Change, "before" | "after">[]) => {
    const sides = changes.flatMap((change) => latest(change) ?? []);
    const variants = unique(sides.map(({ variant, inPlaceOf }) => inPlaceOf ?? variant));
    if (!sides[0]?.case.ownVariants) return namers[changes[0]?.after ? "after" : "before"](variants);
    const builds = groupBy(variants, (variant) =>
      words(toolchainOf(variant), variant.flags.join(" ") || "with no flags"),
    );
    return [...builds]
      .map(([build, some]) => `${build} at ${listWords(unique(some.map(({ opt }) => opt)))}`)
      .join("; ");
  };
}

/** The side that shows a known difference of Wine's, where the other side is an expectation. It hides what Windows does. */
export function hiddenByWine({ before, after }: Pick<Change, "before" | "after">): ChangeSide | undefined {
  const sides = [before, after].flatMap((side) => side ?? []);
  if (!sides.some(({ expected }) => expected)) return undefined;
  return sides.find((side) => !side.expected && statusOf(side.cell, side.case, side.variant) === "wine");
}

/** Between two configurations, a cell that one side lacks or did not test shows no difference in behaviour. */
export function splitChanges(diff: Diff): { told: Change[]; oneSided: Change[] } {
  const migration = isMigration(diff);
  const isTold = (change: Change) =>
    !migration || ([change.before, change.after].every((side) => side && hasAnswer(side)) && !hiddenByWine(change));
  return { told: diff.changes.filter(isTold), oneSided: diff.changes.filter((change) => !isTold(change)) };
}

/** Changes fold when they arrive at the same, in the same way, on the same variants. Regressions come first. */
export function foldChanges(diff: Diff): Fold[] {
  const where = describer(diff);
  return [...groupBy(splitChanges(diff).told, likeness).values()].flatMap((like) => {
    const alike = groupBy(like, (change) => JSON.stringify([change.case, change.after && sideKey(change.before)]));
    return [...groupBy(alike.values(), where)].flatMap(([variants, all]) =>
      inChunks(all, like[0].before && like[0].after ? MAX_CASES : all.length).map(
        ([[first, ...rest], ...others]): Fold => {
          const changes: Fold["changes"] = [first, ...rest, ...others.flat()];
          const title = `on ${variants} (${plural(changes.length, "cell")})`;
          return { change: first.change, word: wordOf(first), title, changes, details: foldDetails(changes) };
        },
      ),
    );
  });
}
