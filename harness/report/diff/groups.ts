import { didRun } from "../../core/model/observation.js";
import type { Variant } from "../../core/model/variant.js";
import {
  type Change,
  type ChangeKind,
  type ChangeSide,
  type Diff,
  predicted,
  seenKey,
  type Uncompared,
} from "../../core/results/diff.js";
import { isExpected } from "../../core/results/expected.js";
import type { Cell } from "../../core/results/format.js";
import { groupBy, inChunks, unique } from "../../core/util/collections.js";
import { firstFew, listWords, plural } from "../../core/util/text.js";
import type { Detail } from "../details.js";
import { namerAmong } from "../grid.js";
import { valueName } from "../rule-words.js";
import { statusOf } from "../status.js";
import { suspectDetails } from "../suspects.js";
import { describeFirstDifference, describeObservation, describeOutcome, MAX_EVENTS, shorten } from "../words.js";
import { bugOf, CHANGE_WORDS, type ChangeWord, type Difference, showsWine } from "./change-words.js";
import { isAcross, sideNames } from "./configurations.js";
import type { Tally } from "./counts.js";

/** Like changes, told once. */
export interface Fold {
  change: ChangeKind;
  word: ChangeWord;
  /** "on all with /EHa (4 cells)". */
  title: string;
  changes: [Difference, ...Difference[]];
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
  side &&
  (!side.cell.observed
    ? sideLines(side, side.expected !== undefined).join()
    : `${remarkOn(side, false)} ${seenKey(side.cell)}`);

function headingsOf(change: Change): [before: string, after: string] {
  const { before, after } = change;
  return before && after && isAcross(change) ? sideNames(before.variant, after.variant) : ["before", "after"];
}

const wasEdited = ({ before, after }: Change) => before && after && before.case.hash !== after.case.hash;

/** What came before may differ within a fold, since one fixed bug turns many kinds of crash into one outcome. */
function likeness(change: Difference): string {
  const before = isAcross(change) && sideKey(change.before);
  return JSON.stringify([
    before,
    headingsOf(change),
    change.change,
    sideKey(change.after),
    change.after.cell.suspects,
    firstDifference(change),
    wasEdited(change),
  ]);
}

const CRASH_GONE =
  "The rule expects the crash, but cites no document for it. If the crash was a bug, bless the new behaviour.";

function foldDetails(changes: Fold["changes"], word: ChangeWord): Detail[] {
  const [first] = changes;
  const across = isAcross(first);
  const [was, is] = headingsOf(first);
  const origins = [...groupBy(changes, ({ before }) => sideKey(before)).values()];
  const details = origins.flatMap((like): Detail[] => {
    const [{ before }] = like;
    const ids = unique(like.map((change) => change.case));
    return [
      [ids.length > 1 ? "cases" : "case", [firstFew(ids, MAX_CASES).join(", ")]],
      [was, sideLines(before, across)],
    ];
  });
  // Two short lists of events speak for themselves, and "became" would say that one came from the other.
  const isShort = ({ observed }: Cell) => !observed || !didRun(observed) || observed.events.length <= MAX_EVENTS;
  const plain = across && [first.before, first.after].every((side) => isShort(side.cell));
  const difference = plain ? undefined : firstDifference(first);
  const wines = word === "wine" ? changes.flatMap(({ before, after }) => [before, after].filter(showsWine)) : [];
  details.push(
    [is, sideLines(first.after, across)],
    ["differs", difference ? [difference] : []],
    ...suspectDetails(first.after.cell.suspects, first.after.case.knownBugs),
    ["in Wine", unique(wines.flatMap((side) => bugOf(side)?.title ?? []))],
    ["note", word === "crash gone" ? [CRASH_GONE] : []],
    ["note", wasEdited(first) ? ["The probe was edited between the runs."] : []],
  );
  return details.filter(([, lines]) => lines.length > 0);
}

/** Names the variants of a case's changes among those of their side. */
export function describer({ columns }: Diff) {
  const namers = { before: namerAmong(columns.before), after: namerAmong(columns.after) };
  return (changes: readonly Omit<Uncompared, "case">[]) => {
    const placeOf = (side: ChangeSide | undefined) => side?.inPlaceOf ?? side?.variant ?? [];
    const variants = unique(changes.flatMap((change) => change.missingOn ?? placeOf(latest(change))));
    const [first = {}] = changes;
    const side = first.after || first.missingOn ? "after" : "before";
    const isMain = ({ id }: Variant) => columns[side].some((variant) => variant.id === id);
    if (!latest(first)?.case.ownVariants && variants.every(isMain)) return namers[side](variants);
    const builds = groupBy(variants, (variant) =>
      words(toolchainOf(variant), variant.flags.join(" ") || "with no flags"),
    );
    return [...builds]
      .map(([build, some]) => `${build} at ${listWords(unique(some.map(({ opt }) => opt)))}`)
      .join("; ");
  };
}

/** Changes fold when they arrive at the same, in the same way, on the same variants. Regressions come first. */
export function foldChanges(diff: Diff, { different }: Tally): Fold[] {
  const where = describer(diff);
  const byWord = groupBy(different.keys(), (change) => different.get(change));
  return CHANGE_WORDS.flatMap((word) =>
    [...groupBy(byWord.get(word) ?? [], likeness).values()].flatMap((like) => {
      const alike = groupBy(like, (change) => JSON.stringify([change.case, sideKey(change.before)]));
      return [...groupBy(alike.values(), where)].flatMap(([variants, all]) =>
        inChunks(all, MAX_CASES).map(([[first, ...rest], ...others]): Fold => {
          const changes: Fold["changes"] = [first, ...rest, ...others.flat()];
          const title = `on ${variants} (${plural(changes.length, "cell")})`;
          return { change: first.change, word, title, changes, details: foldDetails(changes, word) };
        }),
      );
    }),
  );
}

/** "in cxx/noexcept and 2 more cases, on all variants (18 cells)", for where a title is read without its details. */
export function titleWithCase({ changes, title }: Fold): string {
  const others = unique(changes.map((change) => change.case)).length - 1;
  return `in ${changes[0].case}${others > 0 ? ` and ${plural(others, "more case")},` : ""} ${title}`;
}
