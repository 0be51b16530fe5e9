import { eventsOf } from "../core/model/observation.js";
import type { ChangeSide, ReleaseChange } from "../core/results/diff.js";
import { knownBugOf } from "../core/results/known-bugs.js";
import { firstOfEach, groupBy } from "../core/util/collections.js";
import { firstFew } from "../core/util/text.js";
import type { Detail } from "./details.js";
import { wordOf } from "./diff/change-words.js";
import { namerAmong } from "./grid.js";
import { compilerTitle } from "./rule-words.js";
import { describeObservationBeside, shorten } from "./words.js";

export const RELEASES_HEADING = "In which release each behaviour changed";

const MAX_CASES = 30;

/** It names one release only if the one before it was measured too. */
function when({ compiler, previous, release }: ReleaseChange): string {
  const next = previous.replace(/\d+$/, (last) => String(Number(last) + 1));
  const title = compilerTitle(compiler);
  return next === release ? `In ${title} ${release}` : `Between ${title} ${previous} and ${release}`;
}

function where({ cells, among }: ReleaseChange): string {
  return cells.length === among.length
    ? "every variant that ran it"
    : namerAmong(among)(cells.map(({ after }) => after.variant));
}

/** What happened, with the known bug that the release fixed or brought. A difference of Wine's is not the release's doing. */
function what({ change, cells: [first] }: ReleaseChange): { word: string; bug?: string } {
  const { before, after } = first;
  const [was, is] = [before, after].map((side) => knownBugOf(side.case, side.cell));
  if (after.cell.verdict === "error") {
    return { word: "became an error of the harness or the host", bug: shorten(after.cell.reason ?? "", 200) };
  }
  if (after.cell.verdict === "flaky") return { word: "became flaky" };
  const word = wordOf({ ...first, change });
  const wine = [is, was].find((bug) => bug?.in === "wine");
  if (word === "wine") return { word: "changed where Wine differs from Windows", bug: wine?.title };
  if (word === "crash gone") return { word: "stopped crashing" };
  if (word === "fix") return { word: "fixed", bug: was?.title };
  if (word === "regression") return { word: "regressed", bug: is?.title };
  return is?.in === "compiler" && is.id !== was?.id
    ? { word: "changed to another bug", bug: is.title }
    : { word: "changed" };
}

function seenBeside({ cell: { observed, observations, reason } }: ChangeSide, { cell: other }: ChangeSide): string {
  if (!observed) return shorten(reason ?? "no reason given", 200);
  const events = eventsOf(other.observed);
  return (observations ?? [observed]).map((one) => describeObservationBeside(one, events)).join("; or ");
}

export interface ReleaseStory {
  text: string;
  /** One change for each case, by the variants on which it was seen. */
  places: { on: string; changes: ReleaseChange[] }[];
  /** What happened before and after, if that is the same in all its cases. */
  behaviours: Detail[];
  /** The places and the behaviours as text. */
  details: Detail[];
}

/** The changes of one release are told together where they are one bug, or the same two behaviours. */
export function describeReleases(changes: readonly ReleaseChange[]): ReleaseStory[] {
  const told = changes.map((change) => {
    const [{ before, after }] = change.cells;
    const { word, bug } = what(change);
    const text = `${when(change)}, ${word}${bug ? `: ${bug}` : ""}`;
    return { change, text, bug, was: seenBeside(before, after), is: seenBeside(after, before), on: where(change) };
  });
  const alike = groupBy(told, ({ text, bug, was, is }) => JSON.stringify(bug ? text : [text, was, is]));
  return [...alike.values()].map((group) => {
    const [{ text, was, is }] = group;
    const places = [...groupBy(group, ({ on }) => on)].map(([on, some]) => ({
      on,
      changes: firstOfEach(some, ({ change }) => change.case).map(({ change }) => change),
    }));
    const placeDetails = places.flatMap(({ on, changes: some }): Detail[] => {
      const ids = some.map((change) => change.case);
      return [
        [ids.length > 1 ? "cases" : "case", [firstFew(ids, MAX_CASES).join(", ")]],
        ["on", [on]],
      ];
    });
    const both: Detail[] = [
      ["before", [was]],
      ["after", [is]],
    ];
    const behaviours = group.every((other) => other.was === was && other.is === is) ? both : [];
    return { text, places, behaviours, details: [...placeDetails, ...behaviours] };
  });
}

/** A change as programs get it. `variants` are the ids of the variants of `release` on which it was seen. */
export type ReleaseRecord = Omit<ReleaseChange, "cells" | "among"> & { variants: string[] };

export function releaseRecord({ cells, among: _among, ...rest }: ReleaseChange): ReleaseRecord {
  return { ...rest, variants: cells.map(({ after }) => after.variant.id) };
}
