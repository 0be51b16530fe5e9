import { loadSnippet } from "../cases/snippet.js";
import type { SessionOptions } from "../cells/session.js";
import { gather, InputError } from "../host/errors.js";
import { slashed } from "../host/files.js";
import { readFlags } from "../matrix/given-flags.js";
import { onBothRuntimes } from "../matrix/load.js";
import { caseFileSchema, define, library } from "../model/case.js";
import { seconds } from "../model/fields.js";
import { mask } from "../model/mask.js";
import { isStandardOf, languagesOf } from "../model/standards.js";
import { type Context, optionName } from "./context.js";
import type { Subject } from "./given-flags.js";
import { withGivenFlags } from "./given-flags.js";
import { hasOwnMatrix } from "./locations.js";
import { parseWord } from "./parse.js";

/** How to build and run source files that have no YAML. */
export interface SnippetOptions extends Context {
  /** Folders of headers. */
  include?: readonly string[];
  /** Macros, as NAME or NAME=value. */
  define?: readonly string[];
  /** Libraries, such as "user32". */
  lib?: readonly string[];
  /** Alternatives, each as it would stand on a command line, such as "/EHa /O2". */
  flags?: readonly string[];
  std?: string;
  /** Regular expressions. What they match in an event becomes `*`. */
  mask?: readonly string[];
  /** Makes lines on stderr events too. */
  stderr?: boolean;
  /** Seconds that the program may run. */
  timeout?: number | string;
}

/** `withGivenFlags` then makes variants of its `flags`, which takes the matrix and the machine's compilers. */
export function snippetOf(files: readonly string[], options: SnippetOptions): Subject {
  const { timeout, std } = options;
  const source = slashed(files[0] ?? "");
  const alternatives = (options.flags ?? []).map((text) =>
    readFlags(`${optionName(options, "flags")} "${text}"`, text, source),
  );
  const forced = alternatives.flatMap(({ forcedIncludes }) => forcedIncludes);
  const word = (option: string, text: string) => `${optionName(options, option)} ${text}`;
  const [snippet, defines, libs, masks] = gather([
    () => loadSnippet(files, options.include, options.define, forced),
    () => (options.define ?? []).map((text) => parseWord(define, word("define", text), text)),
    () => (options.lib ?? []).map((text) => parseWord(library, word("lib", text), text)),
    () => (options.mask ?? []).map((text) => parseWord(mask, word("mask", text), text)),
  ]);
  Object.assign(snippet.probe, { defines, libs });
  if (masks.length > 0) snippet.probe.mask = masks;
  if (options.stderr) snippet.probe.stderr = "events";
  if (timeout !== undefined) snippet.timeoutSeconds = parseWord(seconds, word("timeout", `${timeout}`), `${timeout}`);
  if (std !== undefined) {
    const standard = parseWord(caseFileSchema.shape.std.unwrap(), word("std", std), std);
    if (!languagesOf({ ...snippet.probe, std: standard }).some((language) => isStandardOf(language, standard)))
      throw new InputError({ problem: `${word("std", std)}: this is not a standard of ${snippet.title}'s language` });
    snippet.probe.std = standard;
  }
  return alternatives.length > 0 ? { ...snippet, given: { source, alternatives } } : snippet;
}

/** With the bundled matrix, source files run on each runtime that is installed. */
export async function prepareSubject(subject: Subject, parsed: SessionOptions, options: { matrix?: string }) {
  const { one, session } = await withGivenFlags(subject, parsed);
  if (hasOwnMatrix(options)) return { one, session };
  return {
    one,
    session: { ...session, matrix: { ...session.matrix, entries: onBothRuntimes(session.matrix.entries) } },
  };
}
