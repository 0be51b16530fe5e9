// What the page's script is given. The script filters, folds and places it.
import type { Keywords } from "../../core/results/search.js";
import type { Detail } from "../details.js";
import type { NamedVariant } from "../variant-names.js";
import type { PageNode } from "./nodes.js";

/** The values by which variants are filtered and folded. An empty one does not apply, and passes any filter. */
export interface PageAxes {
  compiler: string;
  /** The release, with the matrix entry's label: "19". */
  version: string;
  flags: string;
  opt: string;
  arch: string;
  runtime: string;
  host: string;
}

export interface PageVariant extends PageAxes {
  /** Its name in the page's address. */
  key: string;
  /** The variant's own id. */
  id: string;
  name: string;
  /** The same values, as phrases about several variants take them. */
  named: NamedVariant;
  /** The compiler's name in a heading. */
  title: string;
  platform: string;
  /** Nothing ran on it. Its cells come from the rules. */
  expected: boolean;
  /** In a comparison, the name of its side. */
  side: string;
  /** Only for a stored run from Windows: the short number of its toolset, and its day. */
  run?: { toolset: string; date: string };
}

/** What a cell shows. */
export interface PageAnswer {
  /** A `Status`, or for a cell that comes from the rules, "expected". */
  status: string;
  /** The classes that colour it. */
  look: string;
  mark: string;
  label: string;
  /** What happened in full, or why nothing did. */
  text: string;
  /** The case does not apply to the variant, on any host. */
  inapplicable?: boolean;
  /** Equal for cells that behaved alike. Left out where nothing was observed. */
  behaviour?: number;
  /** The outcomes that the observation matches, or that the rules predict. Left out where there is neither. */
  outcomes?: string[];
  /** In a comparison, the cell is a side of a change. In a series, it differs from the version before. */
  changed?: boolean;
  /** For a cell that comes from the rules, the kind of its evidence, or "none". */
  evidence?: string;
  /** The id of the known bug. */
  bug?: string;
  /** Other known bugs that were recognised in the program. `lead` says whether one was shown to cause the result. */
  suspects?: { lead: string; title: string }[];
}

export interface PageDetails {
  /** The place of the deciding rule among the case's rules. */
  rule?: number;
  list: Detail[];
}

export interface PageRule {
  who: string;
  /** What it expects, or else why the case is not run. */
  outcomes?: string[];
  skipped?: string;
  known?: { inWine: boolean; outcomes: string[]; words: string };
  note?: string;
  evidence: [kind: string, text: string][];
}

/** Each is a place in the list of that name, since many cells share them, or -1. An expected cell has only the first three. */
export type PageCell = [
  variant: number,
  answer: number,
  details: number,
  commands?: number,
  rerun?: number,
  bytes?: [code: number, eh: number, data: number],
];

export interface PageCase {
  id: string;
  group: string;
  title: string;
  description: string;
  /** The case has flags of its own, so its cells do not belong under the headings of flags. */
  own: boolean;
  sources: { path: string; text: string }[];
  keywords: Keywords;
  /** The variants that it is limited to, in words. */
  only?: string;
  /** Places in `rules`. */
  rules: number[];
  /** What each outcome is, as a place in `texts`. */
  outcomes: [name: string, text: number][];
  cells: PageCell[];
}

/** A view beside the table of cases. */
export interface PageSection {
  id: string;
  name: string;
  content: PageNode;
}

export interface PageStatus {
  name: string;
  look: string;
  mark: string;
  meaning: string;
  /** Such a cell fails the run. */
  fails: boolean;
}

export interface PageData {
  /** The view that the page opens with: "cases", or a section's id. */
  home: string;
  isComparison: boolean;
  statuses: PageStatus[];
  /** Stands above the table of cases. */
  key: PageNode;
  variants: PageVariant[];
  cases: PageCase[];
  /** The order of the table. `cases` holds places in the list of that name. */
  parts: { heading: string; cases: number[] }[];
  sections: PageSection[];
  /** The title of each known bug, by its id. */
  bugs: [id: string, title: string][];
  answers: PageAnswer[];
  details: PageDetails[];
  rules: PageRule[];
  /** The environment and the steps, as places in `texts`. */
  commands: { env: number; steps: number[] }[];
  /** A command, cut where the variant's id goes. */
  reruns: string[][];
  texts: string[];
}
