import { groupBy } from "../../core/util/collections.js";
import { firstFew, plural } from "../../core/util/text.js";
import { SIZE_HEADINGS, sizeChangeCells } from "../bytes.js";
import type { Detail } from "../details.js";
import { describeReleases, RELEASES_HEADING } from "../releases.js";
import type { Section } from "../sections.js";
import { MAX_CASES } from "./groups.js";
import type { CellGroup, DiffSummary } from "./summary.js";

// What follows the changes, worded once for the terminal and for Markdown.

const MAX_REASONS = 20;

const groupDetails = ({ cases, where, cells }: CellGroup): Detail[] => [
  [cases.length > 1 ? "cases" : "case", [firstFew(cases, MAX_CASES).join(", ")]],
  ["on", [`${where} (${plural(cells, "cell")})`]],
];

/** "faults/: null-read, null-write". */
function byGroup(ids: readonly string[]): string[] {
  const folderOf = (id: string) => id.slice(0, id.lastIndexOf("/") + 1);
  return [...groupBy(ids, folderOf)].map(([folder, some]) => {
    const names = firstFew(
      some.map((id) => id.slice(folder.length)),
      2 * MAX_CASES,
    ).join(", ");
    return folder ? `${folder} ${names}` : names;
  });
}

export function sectionsOf({ newBugs, sameCases, notCompared, releases }: DiffSummary): Section[] {
  const reasons = notCompared.slice(0, MAX_REASONS).map(({ reason, cells, groups }) => ({
    text: groups.length > 0 ? reason : `${reason} (${plural(cells, "cell")})`,
    details: groups.flatMap(groupDetails),
  }));
  const more = notCompared.slice(MAX_REASONS);
  const rest = `And ${plural(more.length, "more reason")} (${plural(
    more.reduce((sum, { cells }) => sum + cells, 0),
    "cell",
  )}). The HTML page and the JSON list them all.`;
  const sections: Section[] = [
    { heading: RELEASES_HEADING, items: describeReleases(releases) },
    {
      heading: "Known bugs that the new side brings",
      items: newBugs.map(({ bug, groups }) => ({
        text: bug.title,
        details: [...groups.flatMap(groupDetails), ...(bug.link ? [["link", [bug.link], "links"] as Detail] : [])],
      })),
    },
    {
      heading: `The same wherever they were compared (${plural(sameCases.length, "case")})`,
      items: byGroup(sameCases).map((text) => ({ text, details: [] })),
    },
    {
      heading: "Not compared",
      items: [...reasons, ...(more.length > 0 ? [{ text: rest, details: [] }] : [])],
    },
  ];
  return sections.filter(({ items }) => items.length > 0);
}

export const SIZE_SECTION = {
  heading: "Change in size, in bytes",
  columns: [...SIZE_HEADINGS, "of"],
  caveat:
    "These are the probes' own objects. Probes are small and mostly handle exceptions, so real code will differ. `ehmatrix size` measures yours.",
};

export function sizeRows({ sizes }: DiffSummary): [string, string[]][] {
  return sizes.map(({ where, probes, before, after }) => [
    where,
    [...sizeChangeCells(before, after), plural(probes, "probe")],
  ]);
}
