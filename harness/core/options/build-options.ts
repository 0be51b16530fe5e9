import { type Session, type SessionOptions, withSession } from "../cells/session.js";
import { gather } from "../host/errors.js";
import type { LoadedEntry } from "../matrix/load.js";
import { loadMatrix } from "../matrix/load.js";
import { parseNamedCompiler } from "../matrix/named-compilers.js";
import { ARCHES } from "../model/axes.js";
import { FAMILY_FACTS } from "../model/families.js";
import { compiler } from "../model/fields.js";
import type { Selector } from "../model/selector.js";
import type { Cell } from "../results/format.js";
import { FAMILIES } from "../toolchains/families.js";
import { unique } from "../util/collections.js";
import { type Context, optionName } from "./context.js";
import { hasOwnMatrix, matrixFile } from "./locations.js";
import { type Numeric, parseWord, wholeNumber } from "./parse.js";
import { parseSelector } from "./selectors.js";

export interface CellProgress {
  /** The cell that has just finished. */
  cell: Cell;
  done: number;
  total: number;
}

/** The options of every operation that builds probes. */
export interface BuildOptions<Progress = CellProgress> extends Context {
  /** The matrix file; by default matrix.yaml, else the bundled one. */
  matrix?: string;
  /** Compilers in place of the matrix's, each as `[LABEL=]PATH` or `[LABEL=]NAME[@VERSION]`. */
  compiler?: readonly string[];
  /** Terms such as "compiler=clang-cl" and "opt!=O2". */
  only?: readonly string[];
  /** Compilers whose absence is an error. "all" stands for those of the matrix that can exist on this system. */
  require?: readonly string[];
  /** Processes at once; by default the number of cores. */
  jobs?: Numeric;
  /** `false` neither reads nor writes the build cache. */
  cache?: boolean;
  onProgress?: (progress: Progress) => void;
}

const REQUIRE_ALL = "all";
export const MAX_JOBS = 1024;
const MAX_REPEATS = 10_000;

/** The bundled matrix names no architecture, so a selection may choose one. The host's own compilers have no choice. */
function forArches(entries: readonly LoadedEntry[], only: Selector): LoadedEntry[] {
  const arch = only.arch && ARCHES.filter((name) => only.arch?.includes(name));
  return entries.map((entry) => (arch && !FAMILY_FACTS[entry.compiler].control ? { ...entry, arch } : entry));
}

export function sessionOptions(options: BuildOptions<never>): SessionOptions {
  const name = (option: string) => optionName(options, option);
  const words = (options.require ?? []).flatMap((list) => list.split(/[, ]+/)).filter(Boolean);
  const required = words.filter((word) => word !== REQUIRE_ALL);
  const [written, only, compilers, named, jobs] = gather([
    () => loadMatrix(matrixFile(options.matrix)),
    () => parseSelector(name("only"), options.only),
    () => gather((options.compiler ?? []).map((text) => () => parseNamedCompiler(name("compiler"), text))),
    () => gather(required.map((word) => () => parseWord(compiler, `${name("require")} ${word}`, word))),
    () => (options.jobs === undefined ? undefined : wholeNumber(name("jobs"), options.jobs, MAX_JOBS)),
  ]);
  const matrix = hasOwnMatrix(options) ? written : { ...written, entries: forArches(written.entries, only) };
  // Compilers that are named are required already.
  const possible = (compilers.length > 0 ? [] : matrix.entries)
    .map((entry) => entry.compiler)
    .filter((family) => !FAMILIES[family].impossible);
  const require = unique([...named, ...(words.includes(REQUIRE_ALL) ? possible : [])]);
  return {
    matrix,
    compilers,
    only,
    require,
    jobs,
    cache: options.cache,
    signal: options.signal,
    onNotice: options.onNotice,
  };
}

export function parseRepeat(options: Context & { repeat?: Numeric }): number {
  return wholeNumber(optionName(options, "repeat"), options.repeat ?? 1, MAX_REPEATS);
}

/** A missing toolchain never passes in silence. */
export function noticeMissing({ resolved: { absent, unusable } }: Session, { onNotice }: Context): void {
  for (const { path, why } of unusable) onNotice?.(`${path} is not usable: ${why}.`);
  for (const { name, remedy } of absent) onNotice?.(`${name} was not found, so it has no columns: ${remedy}.`);
}

/** The `onCell` of a session's run that feeds `onProgress`. */
export const cellListener =
  ({ onProgress }: BuildOptions) =>
  (cell: Cell, { done, total }: Omit<CellProgress, "cell">) =>
    onProgress?.({ cell, done, total });

/** Opens a session, says what is missing, and runs the cases once. */
export function runCases(
  parsed: SessionOptions,
  options: BuildOptions,
  ...[cases, run]: Parameters<Session["run"]>
): ReturnType<Session["run"]> {
  return withSession(parsed, (session) => {
    noticeMissing(session, options);
    return session.run(cases, { ...run, onCell: cellListener(options) });
  });
}
