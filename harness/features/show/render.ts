import type { Observation } from "../../core/model/observation.js";
import type { Evidence } from "../../core/results/expected.js";
import { groupBy } from "../../core/util/collections.js";
import { plural, visible } from "../../core/util/text.js";
import { inertJson } from "../../report/json.js";
import { sectionText } from "../../report/markdown/sections.js";
import { escapeMarkdown, fenced, table } from "../../report/markdown/text.js";
import { type ReleaseRecord, releaseRecord } from "../../report/releases.js";
import { hang, joinBlocks, padding, paint, type Screen, widthOf, wrap } from "../../report/terminal/screen.js";
import { sectionLines } from "../../report/terminal/sections.js";
import { caseSections } from "./case.js";
import type { CaseReference } from "./reference.js";

export interface CaseTitle {
  id: string;
  title: string;
}

/** What `show` found: all the cases, those that a search matched, or one case. */
export type Shown =
  | { kind: "list"; matches: CaseTitle[] }
  /** `partial` says that no case holds all of the words. */
  | { kind: "search"; matches: CaseTitle[]; partial: boolean }
  | { kind: "case"; reference: CaseReference };

/** One case as programs get it. */
export interface CaseRecord extends CaseTitle {
  description?: string;
  sources: { path: string; text: string }[];
  /** `outcomes` is empty where no rule matches. */
  expected: {
    compiler: string;
    flags: string[];
    opt: string;
    arch: string;
    outcomes: string[];
    /** By kind, as in the YAML. */
    evidence: Record<Evidence["kind"], string>;
    /** The outcomes that a known bug gives instead. */
    known?: string[];
  }[];
  outcomes: CaseReference["stored"]["outcomes"];
  /** `variant` is an id. */
  measured: { variant: string; observed: Observation; verdict: string; outcome?: string }[];
  variants: CaseReference["measured"]["variants"];
  knownBugs: CaseReference["bugs"];
  releases: ReleaseRecord[];
}

export function recordOf(shown: Shown): CaseRecord | { matches: CaseTitle[] } {
  if (shown.kind !== "case") return { matches: shown.matches };
  const { stored, expected, measured, bugs, releases } = shown.reference;
  const { id, title, description, sources = [], outcomes } = stored;
  return {
    id,
    title,
    description,
    sources,
    outcomes,
    expected: expected
      .filter(({ state }) => state !== "skipped")
      .map(({ variant: { compiler, flags, opt, arch }, outcomes: names, evidence, known }) => ({
        compiler,
        flags,
        opt,
        arch,
        outcomes: names,
        evidence: Object.fromEntries(evidence.map(({ kind, text }) => [kind, text])),
        known: known?.is,
      })),
    measured: measured.cells.flatMap(({ variant, observed, verdict, outcome }) =>
      observed ? { variant, observed, verdict, outcome } : [],
    ),
    variants: measured.variants,
    knownBugs: bugs,
    releases: releases.map(releaseRecord),
  };
}

export const renderShownJson = (shown: Shown): string => `${inertJson(recordOf(shown))}\n`;

const MAX_MATCHES = 15;
const MAX_ID_WIDTH = 40;

const groupOf = ({ id }: CaseTitle) => id.slice(0, id.lastIndexOf("/") + 1);

/** The parts of a listing, and the sentences around them. */
function listingOf(shown: Exclude<Shown, { kind: "case" }>) {
  const { matches } = shown;
  const next = `To read one: ehmatrix show ${matches[0]?.id}`;
  if (shown.kind === "list") {
    const closing = [`${plural(matches.length, "case")}. ${next}`, "To search: ehmatrix show WORDS"];
    return { opening: [], groups: [...groupBy(matches, groupOf)], closing };
  }
  if (matches.length === 0) {
    return {
      opening: ["No case holds these words. With no words, show lists all the cases."],
      groups: [],
      closing: [],
    };
  }
  const more = matches.length - MAX_MATCHES;
  return {
    opening: shown.partial ? ["No case holds all of these words. These come closest."] : [],
    groups: [["", matches.slice(0, MAX_MATCHES)] as const],
    closing: [...(more > 0 ? [`There are ${more} weaker matches. --format json lists them all.`] : []), next],
  };
}

const oneParagraph = (text = "") => text.replace(/\s+/g, " ").trim();

export function renderShownTerminal(shown: Shown, screen: Screen): string {
  const lines = (text: string) => wrap(text, screen.width);
  const bold = (text: string) => lines(text).map((line) => paint(screen, "bold", line));
  if (shown.kind === "case") {
    const { id, title, description, sources = [] } = shown.reference.stored;
    const code = (text: string) =>
      text
        .trimEnd()
        .split(/\r?\n/)
        .map((line) => `  ${visible(line.replaceAll("\t", "    "))}`.trimEnd());
    return joinBlocks([
      [...bold(`${id}: ${title}`), ...(description ? lines(oneParagraph(description)) : [])],
      ...sources.map(({ path, text }) => [...bold(`${path}:`), ...code(text)]),
      ...caseSections(shown.reference).map((section) => sectionLines(section, screen)),
    ]);
  }
  const { opening, groups, closing } = listingOf(shown);
  const blocks = groups.map(([group, cases]) => {
    const names = cases.map(({ id }) => (group ? "  " : "") + visible(id.slice(group.length)));
    const width = Math.min(Math.max(...names.map(widthOf)), MAX_ID_WIDTH, Math.floor(screen.width / 2) - 2);
    const rows = cases.flatMap(({ title }, i) => {
      const name = names[i] ?? "";
      const fits = widthOf(name) <= width;
      const lead = `${fits ? name + padding(name, width) : " ".repeat(width)}  `;
      return [...(fits ? [] : [name]), ...hang(screen, lead, title)];
    });
    return [...(group ? bold(group) : []), ...rows];
  });
  return joinBlocks([opening.flatMap(lines), ...blocks, closing.flatMap(lines)]);
}

export function renderShownMarkdown(shown: Shown): string {
  const page = (parts: readonly string[]) => `${parts.filter(Boolean).join("\n\n")}\n`;
  if (shown.kind === "case") {
    const { id, title, description, sources = [] } = shown.reference.stored;
    return page([
      `## ${escapeMarkdown(`${id}: ${title}`)}`,
      escapeMarkdown(oneParagraph(description)),
      ...sources.flatMap(({ path, text }) => [`### ${escapeMarkdown(path)}`, fenced("cpp", text)]),
      ...caseSections(shown.reference).map(sectionText),
    ]);
  }
  const { opening, groups, closing } = listingOf(shown);
  const tables = groups.flatMap(([group, cases]) => [
    group && `## ${escapeMarkdown(group)}`,
    table(
      ["Case", "Title"],
      cases.map(({ id, title }) => [id, title].map(escapeMarkdown)),
    ),
  ]);
  return page([...opening.map(escapeMarkdown), ...tables, ...closing.map(escapeMarkdown)]);
}
