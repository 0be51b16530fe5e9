import { type Session, withSession } from "../../core/cells/session.js";
import { gather, InputError } from "../../core/host/errors.js";
import { isFolder, isSameFile, shownPath, slashed } from "../../core/host/files.js";
import type { Case } from "../../core/model/case.js";
import { sourcesOf } from "../../core/model/case.js";
import { isStandardOf, languageOf } from "../../core/model/standards.js";
import {
  type BuildOptions,
  cellListener,
  noticeMissing,
  parseRepeat,
  sessionOptions,
} from "../../core/options/build-options.js";
import type { Subject } from "../../core/options/given-flags.js";
import { hasOwnMatrix } from "../../core/options/locations.js";
import { refuseBundled } from "../../core/options/own-cases.js";
import type { Numeric } from "../../core/options/parse.js";
import { prepareSubject, type SnippetOptions, snippetOf } from "../../core/options/snippet.js";
import { linkersMissEntryPoint } from "../../core/results/entry-point.js";
import type { Results } from "../../core/results/format.js";
import { writeResults } from "../../core/results/write.js";
import { checkDestination } from "../../report/overwriting.js";
import { libcxxDifferences } from "../../wine/libcxx-differences.js";
import { mayUseCxxLibrary } from "../../wine/source-scan.js";
import type { Tried } from "./behaviours.js";
import { behavioursAsFound, type FoundBehaviour } from "./preview.js";
import { filesToSave, named, saveCase } from "./save.js";
import "../../wine/index.js";

export interface TryOptions extends BuildOptions, SnippetOptions {
  repeat?: Numeric;
  /** Where to write the results. */
  out?: string;
  /** An id such as "faults/mine", under which the files become a case. */
  save?: string;
  /** The folder that `save` writes to; by default cases. */
  cases?: string;
  /** Is called for each behaviour when the first variant shows it. */
  onBehaviour?: (found: FoundBehaviour) => void;
  /** Is called when the cells have finished, even if writing them then fails. */
  onResults?: (tried: Tried) => void;
}

export interface TryResult extends Tried {
  /** `replacesCatalogue` says that a new folder cases/ now takes the place of the bundled catalogue. */
  saved?: { id: string; files: string[]; replacesCatalogue: boolean };
}

function caseOf(files: readonly string[], options: TryOptions): Subject {
  const snippet = snippetOf(files, options);
  return options.save === undefined ? snippet : named(snippet, options.save);
}

/** Goes by the linker. Where nothing got as far as a link, the answer is the same either way, and only `save` keeps it. */
function lacksEntryPoint({ probe }: Case, { cells }: Results): boolean {
  return linkersMissEntryPoint(cells) ?? !sourcesOf(probe).some(({ text }) => /main/i.test(text));
}

async function runOrCompile(session: Session, one: Case, run: Parameters<Session["run"]>[1]) {
  const results = await session.run([one], run);
  if (!results.complete) return { results, ran: one };
  if (!lacksEntryPoint(one, results))
    return { results, ran: one, libraryDifferences: await libcxxDifferences(session, one, results) };
  const ran = { ...one, probe: { ...one.probe, compileOnly: true } };
  return { results: await session.run([ran], run), ran };
}

/** Builds and runs one program, with no YAML, on each variant. The first file is its main source. */
export async function tryProbe(files: readonly string[], options: TryOptions = {}): Promise<TryResult> {
  const { out, save } = options;
  const folder = slashed(options.cases ?? "cases");
  const [parsed, subject, repeat] = gather([
    () => sessionOptions(options),
    () => caseOf(files, options),
    () => parseRepeat(options),
  ]);
  const { one, session: prepared } = await prepareSubject(subject, parsed, options);
  if (save !== undefined) refuseBundled(folder, options.cases !== undefined, options);
  const own = [...files, ...(save === undefined ? [] : filesToSave(folder, one).map(({ path }) => path))];
  if (out !== undefined && own.some((file) => isSameFile(file, out))) {
    const problem = "the results would replace a file of the probe";
    throw new InputError({ at: { file: shownPath(out) }, problem, fix: "Write to another file." });
  }
  checkDestination(out, [], "results");

  const ownMatrix = hasOwnMatrix(options);
  const { results, ran, libraryDifferences } = await withSession(prepared, (session) => {
    noticeMissing(session, options);
    const preview = behavioursAsFound(options.onBehaviour);
    return runOrCompile(session, one, { repeat, suspects: "all", onCell: cellListener(options), preview });
  });
  const { probe } = ran;
  const tried = {
    results,
    ownMatrix,
    usesCxxLibrary: mayUseCxxLibrary({ probe, flags: (one.variants ?? []).flatMap(({ flags = [] }) => flags) }),
    libraryDifferences,
    hasDefaultStandard:
      !(probe.std && isStandardOf("c++", probe.std)) &&
      [probe.main, ...probe.files].some(({ path }) => languageOf(path) === "c++"),
  };
  if (results.cells.length === 0) return tried;
  try {
    if (out !== undefined) await writeResults(out, results);
  } finally {
    options.onResults?.(tried);
  }
  if (save === undefined || !results.complete) return tried;
  const replacesCatalogue = folder === "cases" && !isFolder(folder);
  return { ...tried, saved: { id: ran.id, files: await saveCase(folder, ran), replacesCatalogue } };
}
