import { groupBy, unique } from "../../../core/util/collections.js";
import { listWords } from "../../../core/util/text.js";
import { shortenName } from "../../../report/short-name.js";
import type { AuditFinding, AuditResult, Level } from "../result.js";
import { MODEL_NAMES } from "../words.js";
import { byModel, summaryOf } from "./summary.js";

// What the terminal and Markdown both draw.

export interface Entry {
  level?: Level;
  title: string;
  text?: string;
  /** Files and functions. */
  places: string[];
  /** Says how many places were left out. */
  more?: string;
  fix?: string;
  /** The command that shows the effect. */
  see?: string;
}

export interface Section {
  heading: string;
  entries: Entry[];
}

const MAX_NAME_CHARACTERS = 160;

const ALWAYS_UNCHECKED = {
  code: "Code that the build does not compile, such as an unused template or inline function, and the libraries that it links.",
  binaries: "In binaries, __try blocks and the difference between /EHs and /EHsc.",
};

export function placeOf({ file, line, within, function: name }: AuditFinding): string {
  const where = `${file}${line ? `:${line}` : ""}${within ? ` (${within})` : ""}`;
  return name ? `${where} in ${shortenName(name, MAX_NAME_CHARACTERS)}` : where;
}

function atMost(max: number, places: readonly string[]): Pick<Entry, "places" | "more"> {
  const more = places.length > max ? `and ${places.length - max} more, which the JSON report lists` : undefined;
  return { places: places.slice(0, max), more };
}

/** Findings that differ only in their place are told once. */
export const alike = (findings: readonly AuditFinding[]) => [
  ...groupBy(findings, ({ level, rule, message }) => `${level} ${rule} ${message}`).values(),
];

export const titleOf = ({ rule, bug }: AuditFinding): string => (bug ? `${rule} (${bug})` : rule);

function targets({ files }: AuditResult): Entry[] {
  const groups = groupBy(
    files.filter(({ language }) => language === "c++"),
    ({ target }) => target,
  );
  if (groups.size < 2) return [];
  return [...groups].map(([target = "(no target shown)", all]) => ({
    title: `${target}: ${listWords(byModel(all).map(([eh, { length }]) => `${length} with ${MODEL_NAMES[eh]}`))}`,
    places: [],
  }));
}

function binaries(result: AuditResult): Entry[] {
  if (result.binaries.length < 2) return [];
  return result.binaries
    .filter(({ functions }) => functions.takesFaults + functions.cxxOnly > 0)
    .map(({ file, arch, functions, catchAll }) => {
      const [inFunctions, inBlocks] = [functions, catchAll].map(
        ({ takesFaults, cxxOnly }) => `${takesFaults} of ${takesFaults + cxxOnly}`,
      );
      return { title: `${file} (${arch}): functions ${inFunctions}, catch(...) ${inBlocks}`, places: [] };
    });
}

export function outlineOf(result: AuditResult, maxPlaces: number): { summary: string[]; sections: Section[] } {
  const findings = alike(result.findings).map((all): Entry => {
    const [first] = all;
    const { level, message: text, fix, case: shown } = first;
    const see = shown && `ehmatrix show ${shown}`;
    return { level, title: titleOf(first), text, ...atMost(maxPlaces, all.map(placeOf)), fix, see };
  });
  const accepted = [...groupBy(result.accepted, ({ rule, reason }) => `${rule}: ${reason}`)].map(([title, all]) => ({
    title,
    ...atMost(maxPlaces, all.map(placeOf)),
  }));
  const notChecked = [...groupBy(result.notChecked, ({ why }) => why)].map(([why, all]) => ({
    title: `Because ${why}:`,
    ...atMost(maxPlaces, unique(all.map(({ what }) => what))),
  }));
  const plain = (titles: readonly string[]) => titles.map((title) => ({ title, places: [] }));
  const always = [
    ...(result.files.length > 0 ? [ALWAYS_UNCHECKED.code] : []),
    ...(result.binaries.length > 0 ? [ALWAYS_UNCHECKED.binaries] : []),
  ];
  const sections = [
    { heading: "Findings", entries: findings },
    { heading: "Not checked", entries: [...notChecked, ...plain(always)] },
    { heading: "C++ files by target", entries: targets(result) },
    { heading: "What takes hardware faults in each binary", entries: binaries(result) },
    { heading: "Accepted", entries: accepted },
    { heading: "Notes", entries: plain(result.notes) },
  ];
  return { summary: summaryOf(result), sections: sections.filter(({ entries }) => entries.length > 0) };
}
