import type { ReleaseChange } from "../core/results/diff.js";
import { knownBugOf } from "../core/results/known-bugs.js";
import { groupBy, unique } from "../core/util/collections.js";
import { firstFew } from "../core/util/text.js";
import type { Detail } from "./details.js";
import { namerAmong } from "./grid.js";
import { compilerTitle } from "./rule-words.js";
import { describeObservation } from "./words.js";

export const RELEASES_HEADING = "In which release each behaviour changed";

const MAX_CASES = 30;

/** It names one release only if the one before it was measured too. */
function when({ compiler, previous, release }: ReleaseChange): string {
  const next = previous.replace(/\d+$/, (last) => String(Number(last) + 1));
  const title = compilerTitle(compiler);
  return next === release ? `In ${title} ${release}` : `Between ${title} ${previous} and ${release}`;
}

function where({ cells, among }: ReleaseChange): string {
  return cells.length === among.length ? "every variant" : namerAmong(among)(cells.map(({ after }) => after.variant));
}

/** What happened, with the known bug that the release fixed or brought. A difference of Wine's is not the release's doing. */
function what({ change, cells: [{ before, after }] }: ReleaseChange): { word: string; bug?: string } {
  const [was, is] = [before, after].map((side) => knownBugOf(side.case, side.cell));
  const wine = [is, was].find((bug) => bug?.in === "wine");
  if (wine) return { word: "changed where Wine differs from Windows", bug: wine.title };
  if (change === "fix") return { word: "fixed", bug: was?.title };
  if (change === "regression") return { word: "regressed", bug: is?.title };
  return is && is.id !== was?.id ? { word: "changed to another bug", bug: is.title } : { word: "changed" };
}

/** The changes of one release are told together where they are one bug, or the same two behaviours. */
export function describeReleases(changes: readonly ReleaseChange[]): { text: string; details: Detail[] }[] {
  const told = changes.map((change) => {
    const [{ before, after }] = change.cells;
    const [was, is] = [before, after].map(({ cell }) => (cell.observed ? describeObservation(cell.observed) : ""));
    const { word, bug } = what(change);
    const text = `${when(change)}, ${word}${bug ? `: ${bug}` : ""}`;
    return { id: change.case, text, bug, was: was ?? "", is: is ?? "", on: where(change) };
  });
  const alike = groupBy(told, ({ text, bug, was, is }) => JSON.stringify(bug ? text : [text, was, is]));
  return [...alike.values()].map((group) => {
    const [{ text, was, is }] = group;
    const oneBehaviour = group.every((other) => other.was === was && other.is === is);
    const places = [...groupBy(group, ({ on }) => on)].flatMap(([on, some]): Detail[] => {
      const ids = unique(some.map(({ id }) => id));
      return [
        [ids.length > 1 ? "cases" : "case", [firstFew(ids, MAX_CASES).join(", ")]],
        ["on", [on]],
      ];
    });
    const behaviours: Detail[] = [
      ["before", [was]],
      ["after", [is]],
    ];
    return { text, details: [...places, ...(oneBehaviour ? behaviours : [])] };
  });
}

/** A change as programs get it. `variants` are the ids of the variants of `release` on which it was seen. */
export type ReleaseRecord = Omit<ReleaseChange, "cells" | "among"> & { variants: string[] };

export function releaseRecord({ cells, among: _among, ...rest }: ReleaseChange): ReleaseRecord {
  return { ...rest, variants: cells.map(({ after }) => after.variant.id) };
}
