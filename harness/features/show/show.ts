import { caseIdOf, findCaseFiles } from "../../core/cases/find.js";
import { loadCases } from "../../core/cases/load.js";
import { InputError } from "../../core/host/errors.js";
import { isSameFile, packagePath, slashed } from "../../core/host/files.js";
import type { Case } from "../../core/model/case.js";
import { type Context, optionName } from "../../core/options/context.js";
import { parseFormat } from "../../core/options/formats.js";
import { casesFolder } from "../../core/options/locations.js";
import { keywordsOf } from "../../core/results/keywords.js";
import { searchAmong } from "../../core/results/search.js";
import { storedCase } from "../../core/results/stored-case.js";
import { storedRunsOf } from "../../core/results/stored-runs.js";
import { groupBy, lastOfEach } from "../../core/util/collections.js";
import { compareText } from "../../core/util/text.js";
import { FILE_SCREEN, type Screen } from "../../report/terminal/screen.js";
import { referenceOf } from "./reference.js";
import {
  type CaseRecord,
  type CaseTitle,
  recordOf,
  renderShownJson,
  renderShownMarkdown,
  renderShownTerminal,
  type Shown,
} from "./render.js";

export const SHOW_FORMATS = ["terminal", "markdown", "json"] as const;

export interface ShowOptions extends Context {
  /** The only folder to look in. By default they are cases, if it exists, and the bundled catalogue. */
  cases?: string;
  format?: (typeof SHOW_FORMATS)[number];
  /** The width and colour of the terminal format. */
  screen?: Screen;
}

export interface ShowResult {
  text: string;
  /** What `--format json` prints. */
  record: CaseRecord | { matches: CaseTitle[] };
  /** False for a search that matched nothing. */
  found: boolean;
}

/** Asks each folder, the bundled one first. A mistake in a project's cases is no reason to withhold the catalogue. */
function inFolders<T>({ cases, onNotice }: ShowOptions, ask: (folder: string) => T[]): T[] {
  const [own, bundled] = [casesFolder(cases), packagePath("cases")];
  if (cases !== undefined || isSameFile(own, bundled)) return ask(own);
  try {
    return [...ask(bundled), ...ask(own)];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    onNotice?.("The cases of this folder do not load, so only the bundled ones are shown. `ehmatrix check` says why.");
    return ask(bundled);
  }
}

/** The case whose id or file this is. Only that one is loaded, so that the answer comes at once. */
function caseNamed(word: string, options: ShowOptions): Case | undefined {
  const typed = slashed(word).replace(/\.(ya?ml|c|cc|cpp|cxx)$/i, "");
  const isFile = typed !== slashed(word);
  const places = inFolders({ ...options, onNotice: undefined }, (folder) =>
    findCaseFiles(folder, [])
      .map(caseIdOf)
      .filter((id) => id === typed || ((isFile || id.includes("/")) && typed.endsWith(`/${id}`)))
      .map((id) => ({ folder, id })),
  );
  const place = places.at(-1);
  return place && loadCases(place.folder, [place.id]).find(({ id }) => id === place.id);
}

function lookUp(words: readonly string[], options: ShowOptions): Shown {
  const [first, second] = words;
  const one = first !== undefined && second === undefined ? caseNamed(first, options) : undefined;
  if (one) return { kind: "case", reference: referenceOf(storedCase(one)) };

  const all = lastOfEach(inFolders(options, loadCases), ({ id }) => id).sort((a, b) => compareText(a.id, b.id));
  const titleOf = ({ id, title }: CaseTitle) => ({ id, title });
  if (first === undefined) return { kind: "list", matches: all.map(titleOf) };
  const group = all.filter(({ id }) => second === undefined && /[\\/]$/.test(first) && id.startsWith(slashed(first)));
  if (group.length > 0) return { kind: "list", matches: group.map(titleOf) };

  const stored = all.map(storedCase);
  const cells = groupBy(storedRunsOf(stored).cells, (cell) => cell.case);
  const seenOf = (id: string) => (cells.get(id) ?? []).flatMap(({ observed }) => observed ?? []);
  const search = searchAmong(stored.map((one) => ({ ...one, keywords: keywordsOf(one, seenOf(one.id)) })));
  const matches = search(words.join(" "));
  return {
    kind: "search",
    matches: matches.map(({ found }) => titleOf(found)),
    partial: !matches.some(({ whole }) => whole),
  };
}

/** With no words it lists the cases, with the id of a case it describes that case, and with other words it searches. */
export async function show(words: string | readonly string[] = [], options: ShowOptions = {}): Promise<ShowResult> {
  options.signal?.throwIfAborted();
  const format = parseFormat(optionName(options, "format"), options.format ?? "terminal", SHOW_FORMATS);
  const shown = lookUp([words].flat(), options);
  const text = {
    terminal: () => renderShownTerminal(shown, options.screen ?? FILE_SCREEN),
    markdown: () => renderShownMarkdown(shown),
    json: () => renderShownJson(shown),
  }[format]();
  return { text, record: recordOf(shown), found: shown.kind === "case" || shown.matches.length > 0 };
}
