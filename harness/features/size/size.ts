import os from "node:os";
import path from "node:path";
import { openBuildCache } from "../../core/build/cache.js";
import { isSourceFile } from "../../core/cases/snippet.js";
import { readDatabase } from "../../core/database/database.js";
import { gather, InputError } from "../../core/host/errors.js";
import { isFolder, MEGABYTE, readText, shownPath, slashed } from "../../core/host/files.js";
import { Scratch } from "../../core/host/scratch.js";
import { resolveMatrix } from "../../core/matrix/columns.js";
import { type GivenFlags, readFlags } from "../../core/matrix/given-flags.js";
import { loadMatrix } from "../../core/matrix/load.js";
import { caseFileSchema, define, SOURCE_EXTENSIONS, type Source } from "../../core/model/case.js";
import { FAMILY_FACTS } from "../../core/model/families.js";
import { seconds } from "../../core/model/fields.js";
import { admitsCompiler, formatSelector, type Selector } from "../../core/model/selector.js";
import { type BuildOptions, MAX_JOBS } from "../../core/options/build-options.js";
import { optionName } from "../../core/options/context.js";
import { parseFormat } from "../../core/options/formats.js";
import { matrixFile } from "../../core/options/locations.js";
import { parseWord, wholeNumber } from "../../core/options/parse.js";
import { expandFiles } from "../../core/options/result-files.js";
import { parseSelector } from "../../core/options/selectors.js";
import { DiscoveryCache } from "../../core/toolchains/discovery/cache.js";
import { unique } from "../../core/util/collections.js";
import { listWords } from "../../core/util/text.js";
import { FILE_SCREEN, type Screen } from "../../report/terminal/screen.js";
import { compare, type SizeProgress } from "./compare.js";
import type { Plan } from "./plan.js";
import { planDatabase } from "./plan-database.js";
import { planFiles } from "./plan-files.js";
import { renderSizeMarkdown } from "./report/markdown.js";
import { renderSizeTerminal } from "./report/terminal.js";
import type { SideName, SizeResult } from "./sizes.js";
import "../../wine/index.js";

export const SIZE_FORMATS = ["terminal", "markdown", "json"] as const;
export type SizeFormat = (typeof SIZE_FORMATS)[number];

export interface SizeOptions extends Omit<BuildOptions<SizeProgress>, "require" | "cache"> {
  /** The flags of each side, as they would stand on a command line, such as "/EHsc". "" changes nothing. */
  from: string;
  to: string;
  /** Folders of headers. */
  include?: readonly string[];
  /** Macros, as NAME or NAME=value. */
  define?: readonly string[];
  /** Only for source files. */
  std?: string;
  /** Seconds that one compile may take. */
  timeout?: number | string;
}

const DEFAULT_TIMEOUT_SECONDS = 600;
const MAX_SOURCE_BYTES = 200 * MEGABYTE;
/** What is known of a database's command without a matrix. */
const DATABASE_KEYS = ["compiler", "driver", "version", "opt"];

/** The files that `size` reads for these operands. A folder stands for the database in it. */
export function sizeInputs(operands: readonly string[]): string[] {
  const files = expandFiles(operands).map((file) => path.resolve(file));
  return unique(files.map((file) => (isFolder(file) ? path.join(file, "compile_commands.json") : file)));
}

function readSource(file: string): Source {
  const { text } = readText(file, MAX_SOURCE_BYTES);
  if (isSourceFile(file)) return { path: file, text };
  const fix = /\.(vcxproj|slnx?)$/i.test(file)
    ? "docs/size.md says how to get a compile_commands.json for a Visual Studio project."
    : `Give files that end in ${listWords(SOURCE_EXTENSIONS, "or")}, or one compile_commands.json alone.`;
  throw new InputError({ at: { file: shownPath(file) }, problem: "this is not a C or C++ source", fix });
}

function parseRequest(options: SizeOptions) {
  const name = (option: string) => optionName(options, option);
  const flags = (option: "from" | "to") => {
    if (typeof options[option] !== "string") throw new InputError({ problem: `${name(option)} is missing` });
    return readFlags(`${name(option)} "${options[option]}"`, options[option]);
  };
  const folder = (typed: string) => {
    if (isFolder(slashed(typed))) return path.resolve(slashed(typed));
    throw new InputError({ at: { file: typed }, problem: "there is no such folder of headers" });
  };
  const { std: standard, timeout = DEFAULT_TIMEOUT_SECONDS } = options;
  const [before, after, only, include, defines, std, timeoutSeconds, jobs] = gather([
    () => flags("from"),
    () => flags("to"),
    () => parseSelector(name("only"), options.only),
    () => (options.include ?? []).map(folder),
    () => (options.define ?? []).map((text) => parseWord(define, `${name("define")} ${text}`, text)),
    () =>
      standard === undefined
        ? undefined
        : parseWord(caseFileSchema.shape.std.unwrap(), `${name("std")} ${standard}`, standard),
    () => parseWord(seconds, `${name("timeout")} ${timeout}`, `${timeout}`),
    () => wholeNumber(name("jobs"), options.jobs ?? os.availableParallelism(), MAX_JOBS),
  ]);
  if (!before.drivers.some((driver) => after.drivers.includes(driver)))
    throw new InputError({
      problem: `no compiler takes both ${before.where} and ${after.where}`,
      fix: "Write both in cl's style, or both in gcc's.",
    });
  const given: Record<SideName, GivenFlags> = { before, after };
  return { given, only, include, defines, std, timeoutSeconds, jobs };
}

type Request = ReturnType<typeof parseRequest>;

const keysOf = ({ not = [], ...own }: Selector): string[] => [...Object.keys(own), ...not.flatMap(keysOf)];

function planForDatabase(file: string, request: Request, options: SizeOptions, discoveryCache: DiscoveryCache) {
  const idle = (["matrix", "std"] as const).find((option) => options[option] !== undefined);
  if (idle)
    throw new InputError({
      problem: `${optionName(options, idle)} is only for source files, since a compilation database brings its own compiler and flags`,
    });
  const key = keysOf(request.only).find((one) => !DATABASE_KEYS.includes(one));
  if (key)
    throw new InputError({
      problem: `${optionName(options, "only")} cannot select by ${key} in a compilation database`,
      fix: `Use ${listWords(DATABASE_KEYS, "or")}.`,
    });
  return planDatabase(readDatabase(file), request, discoveryCache);
}

async function planForFiles(
  files: readonly string[],
  request: Request,
  options: SizeOptions,
  discoveryCache: DiscoveryCache,
  scratch: Scratch,
): Promise<Plan> {
  const [sources, matrix] = gather([
    () => gather(files.map((file) => () => readSource(file))),
    () => loadMatrix(matrixFile(options.matrix)),
  ]);
  const takers = matrix.entries.filter(
    ({ compiler }) =>
      admitsCompiler(request.only, compiler) &&
      Object.values(request.given).every(({ drivers }) => drivers.includes(FAMILY_FACTS[compiler].driver)),
  );
  // Nothing is run, so the runtime makes no difference.
  const entries = takers.map((entry) => ({ ...entry, runtime: undefined }));
  const { columns, absent, unusable } = await resolveMatrix(entries, [], discoveryCache);
  const notes = [
    ...unusable.map(({ path: program, why }) => `${program} is not usable: ${why}.`),
    ...absent.map(({ name, remedy }) => `${name} was not found, so it was not measured: ${remedy}.`),
  ];
  if (columns.length === 0) {
    const { before, after } = request.given;
    const selected = options.only?.length ? "selected " : "";
    throw new InputError({
      problem: `no ${selected}compiler of the matrix is installed and takes ${before.where} and ${after.where}`,
      fix: notes.join("\n  "),
    });
  }
  return { comparisons: planFiles(columns, { ...request, sources: [...sources] }, scratch), notes };
}

/** Compiles source files, or the commands of one compilation database, with two sets of flags, and compares the objects. */
export async function size(operands: readonly string[], options: SizeOptions): Promise<SizeResult> {
  const { signal, onProgress } = options;
  signal?.throwIfAborted();
  const request = parseRequest(options);
  const files = sizeInputs(operands);
  const [first] = files;
  if (first === undefined) throw new InputError({ problem: "no source file or compilation database was named" });
  const discoveryCache = new DiscoveryCache(openBuildCache(), signal);
  const scratch = new Scratch();
  try {
    const { comparisons, notes } = await (files.length === 1 && /\.json$/i.test(first)
      ? planForDatabase(first, request, options, discoveryCache)
      : planForFiles(files, request, options, discoveryCache, scratch));
    if (comparisons.length === 0) throw new InputError({ problem: `nothing matches ${formatSelector(request.only)}` });
    return { comparisons: await compare(comparisons, { ...request, scratch, signal, onProgress }), notes };
  } finally {
    scratch.close();
  }
}

/** The text that `ehmatrix size` prints. */
export function reportSize(result: SizeResult, format: SizeFormat = "terminal", screen: Screen = FILE_SCREEN): string {
  return {
    terminal: () => renderSizeTerminal(result, screen),
    markdown: () => renderSizeMarkdown(result),
    json: () => `${JSON.stringify(result, undefined, 2)}\n`,
  }[parseFormat("format", format, SIZE_FORMATS)]();
}
