import type { KnownBug, Suspect } from "../core/model/known-bugs.js";
import type { Cell } from "../core/results/format.js";
import { groupBy, unique } from "../core/util/collections.js";
import { firstFew, listWords } from "../core/util/text.js";
import { describeSelector, withFullStop } from "./rule-words.js";

// Every command words a suspect here, so that "may be" never reads as a finding.

const MAX_PLACES = 4;

function placeOf({ function: name, file, line }: Suspect): string[] {
  const where = [file, line].filter(Boolean).join(":");
  const place = name && where ? `${name} (${where})` : (name ?? where);
  return place ? [place] : [];
}

/** What a user needs to know of one bug, as sentences. `like` are its suspects, all confirmed or none. */
export function suspectLines(like: readonly [Suspect, ...Suspect[]], bugs: readonly KnownBug[] = []): string[] {
  const [{ bug: id, confirmed }] = like;
  const bug = bugs.find((entry) => entry.id === id);
  const places = firstFew(unique(like.flatMap(placeOf)), MAX_PLACES).join(", ");
  const msvc = bug?.msvc ? `, where MSVC is expected to ${bug.msvc}` : "";
  return [
    bug ? `${bug.title} (${id}).` : `${id}.`,
    confirmed
      ? `This bug caused the result.${places && ` Its pattern is in ${places}.`}`
      : `Its pattern is in ${places || "the program"}, but it was not shown to cause the result.`,
    bug?.when && `Affected: ${describeSelector(bug.when)}.`,
    bug?.workaround && `Workaround: ${withFullStop(bug.workaround)}`,
    bug?.case && `The case ${bug.case} shows it${msvc}.`,
    bug?.link,
  ].filter((line) => line !== undefined);
}

const kindOf = ({ bug, confirmed }: Suspect) => `${bug} ${confirmed}`;

export function suspectDetails(suspects: readonly Suspect[] = [], bugs?: readonly KnownBug[]) {
  return [...groupBy(suspects, kindOf).values()].map((like): [string, string[], "links"] => [
    like[0].confirmed ? "known bug" : "may be",
    suspectLines(like, bugs),
    "links",
  ]);
}

/** Each bug once, the confirmed ones first, with the items whose cells have it. */
export function bySuspect<T extends { cell: Cell }>(items: readonly T[]) {
  const all = items.flatMap((item) => (item.cell.suspects ?? []).map((suspect) => ({ ...suspect, item })));
  return [...groupBy(all, kindOf).values()]
    .sort(([a], [b]) => Number(b.confirmed) - Number(a.confirmed))
    .map((suspects) => ({
      lead: suspects[0].confirmed ? "Known bug" : "May be a known bug",
      suspects,
      items: unique(suspects.map(({ item }) => item)),
    }));
}

/** For a summary that would mislead without it. */
export function suspectsSentence(cells: readonly Pick<Cell, "suspects">[]): string | undefined {
  const suspects = cells.flatMap((cell) => cell.suspects ?? []);
  const idsOf = (some: Suspect[]) => unique(some.map(({ bug }) => bug));
  const sure = idsOf(suspects.filter(({ confirmed }) => confirmed));
  const possible = idsOf(suspects).filter((id) => !sure.includes(id));
  const named = (ids: string[]) => `the known ${ids.length > 1 ? "bugs" : "bug"} ${listWords(ids)}`;
  const sentences = [
    sure.length > 0 && `Some results come from ${named(sure)}.`,
    possible.length > 0 && `Some results may come from ${named(possible)}.`,
  ];
  return sentences.filter(Boolean).join(" ") || undefined;
}
