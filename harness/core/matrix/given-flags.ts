import path from "node:path";
import { expandResponseFiles } from "../database/command-line.js";
import type { Option } from "../database/options.js";
import { isAboutOutput, parseOptions, wordsOf } from "../database/options.js";
import { InputError } from "../host/errors.js";
import { isFile, isFolder, slashed } from "../host/files.js";
import { DRIVERS, type Driver, type Opt } from "../model/axes.js";
import type { Case } from "../model/case.js";
import { ehLetters } from "../model/eh-letters.js";
import { FAMILY_FACTS } from "../model/families.js";
import { FAMILIES } from "../toolchains/families.js";
import { spellClFlag, splitAtLink } from "../toolchains/msvc/cl-style.js";
import { groupBy, unique } from "../util/collections.js";
import type { LoadedEntry } from "./load.js";
import { readPastedText } from "./pasted-text.js";
import { readProgramName } from "./program-name.js";

// Flags as an engineer copies them from a bug report, perhaps with the whole command line around them.

export interface GivenFlags {
  /** How messages name them, such as `--flags "/EHa"`. */
  where: string;
  flags: string[];
  drivers: readonly Driver[];
  /** The compiler in front of them, as it is written. */
  program?: string | undefined;
  /** The sources that they name. */
  sources: string[];
  /** The headers that they force in, relative to the source's folder. */
  forcedIncludes: string[];
  /** All else that is not among `flags`. */
  leftOut: string[];
}

const SOURCE_FILE = /^(?![/-]\w*[=:]|-|\/(?:[DI]|F[A-Za-z])).*\.(c|cc|cpp|cxx|c\+\+|ii?)$|^%s$|^-$|^<source>$/i;
const LINKER_INPUT = /^(?![/-]\w*[=:]|-|\/[DI]).*\.(lib|a|o|obj|res|def|so)$/i;
const LINKER_OUTPUT = /^[/-](nologo|(out|pdb|implib|map|ilk|pgd|ltcgout|manifestfile|errorreport)(:.*)?)$/i;
const NO_PROGRAM = /^(\/LDd?|-shared|[/-]dll)$/i;
const NAMES_FOLDER = /^([/-]I|-L|-isystem|-iquote|-idirafter|\/imsvc|\/external:I)(.*)/;
const FORCES_INCLUDE = /^(\/FI|-include|--include=)(.*)/;
const OF_BOTH_STYLES = /^-([DUI].*|O[12s])$/;
/** These say no more than the level of the column. */
const PLAIN_LEVEL = /^[/-]O[d012]$/;

function driversOf(args: readonly string[], program: string | undefined): readonly Driver[] {
  const mode = args.findLast((word) => word.startsWith("--driver-mode="));
  if (program) return [mode ? (mode.endsWith("=cl") ? "cl" : "gnu") : (readProgramName(program)?.driver ?? "gnu")];
  const telling = parseOptions(args, "gnu")
    .map(({ flag }) => flag)
    .filter((flag) => !OF_BOTH_STYLES.test(flag) && !SOURCE_FILE.test(flag) && !/^(-o.*|-c|@.*)$/.test(flag));
  const isCl = (flag: string) => spellClFlag(flag).startsWith("/") || /^(-W[0-4X]|-FI.+|[^-].*\.lib)$/.test(flag);
  return args.includes("/link") || telling.some(isCl) ? ["cl"] : telling.length > 0 ? ["gnu"] : DRIVERS;
}

/** An error that offers the nearest command that can be run. */
export function cannotRun(where: string, why: string, nearest: readonly string[]): InputError {
  const command = nearest.map((word) => (/[\s"']/.test(word) ? `'${word}'` : word)).join(" ");
  return new InputError({ problem: `${where}: ${why}`, fix: `The nearest command that can be run is: ${command}` });
}

/** The driver's command that gives clang's front end the most important of these options. */
function driverCommandFor(args: readonly string[]): string[] {
  const has = (flag: string) => args.includes(flag);
  const triple = args.includes("-triple") ? args[args.indexOf("-triple") + 1] : undefined;
  const target = triple ?? args.find((word) => word.startsWith("-triple="))?.slice("-triple=".length);
  return [
    "clang++",
    ...(target ? [`--target=${target}`] : []),
    ...(has("-fcxx-exceptions") ? [] : ["-fno-exceptions"]),
    ...args.filter((word) => /^-(fasync-exceptions$|fms-extensions$|O|std=|[DU].)/.test(word)),
    ...(has("-fexternc-nounwind") ? ["-Xclang", "-fexternc-nounwind"] : []),
  ];
}

function refuseWhatCannotRun(where: string, program: string | undefined, args: readonly string[]): void {
  if (args[0] === "-cc1" || program === "%clang_cc1")
    throw cannotRun(where, "-cc1 starts clang's front end alone, which builds no program", driverCommandFor(args));
  const [first = "", ...rest] = args;
  if (!program && /^(?![/@-]|EH)/.test(first) && first && !SOURCE_FILE.test(first) && !LINKER_INPUT.test(first)) {
    const nearest = driversOf(rest, undefined).includes("gnu") ? "clang++" : "clang-cl";
    throw cannotRun(where, `${first} is neither a flag nor a compiler that ehmatrix can run`, [nearest, ...rest]);
  }
  const library = program && args.find((word) => NO_PROGRAM.test(word));
  if (library) {
    const nearest = [program, ...args.filter((word) => !NO_PROGRAM.test(word))];
    throw cannotRun(where, `${library} builds a library, which is no program to run`, nearest);
  }
}

/** `source` is the file that they are for. What they name is looked for beside it, and in the current folder. */
export function readFlags(where: string, text: string, source?: string): GivenFlags {
  const { program, args: written, leftOut } = readPastedText(text);
  refuseWhatCannotRun(where, program, written);
  const args = expandResponseFiles(written, ".", driversOf(written, program).includes("gnu") ? "gnu" : "cl");
  const drivers = driversOf(args, program);
  const isCl = !drivers.includes("gnu");
  const folder = path.dirname(source ?? ".");
  // Compilers run in a folder of their own, so each path is made absolute.
  const placesOf = (name: string) => [".", folder].map((base) => path.resolve(base, slashed(name)));
  const given = { flags: [] as string[], sources: [] as string[], forcedIncludes: [] as string[] };
  const linking: string[] = [];

  const takeFolder = (option: Option, flag: string, name: string, into: string[]) => {
    const found = placesOf(name).find(isFolder) ?? (program ? undefined : placesOf(name)[0]);
    if (found) into.push(flag + found);
    else leftOut.push(`${option.words.join(" ")} (no such folder)`);
  };
  const takeLinkerInput = (name: string) => {
    const file = placesOf(name).find(isFile);
    const library = /^([\w.+-]+)\.lib$/i.exec(name)?.[1];
    if (!file && !library && program) {
      const nearest = [program, ...args.filter((word) => word !== name)];
      throw cannotRun(where, `it links ${name}, and there is no such file`, nearest);
    }
    (isCl ? linking : given.flags).push(file ?? (library && !isCl ? `-l${library}` : name));
  };
  const takeForcedInclude = (name: string) => {
    const beside = [slashed(name), path.win32.basename(name)].map((one) => path.resolve(folder, one));
    const file = source && [beside[0], ...placesOf(name), beside[1]].find((one) => one && isFile(one));
    const staged = file ? slashed(path.relative(folder, file)) : name;
    given.forcedIncludes.push(staged);
    given.flags.push(...(isCl ? [`/FI${staged}`] : ["-include", staged]));
  };

  const options = parseOptions(args, isCl ? "cl" : "gnu");
  for (const option of options) {
    const { flag, value, words } = option;
    const [word = ""] = words;
    // A flag that is passed on to clang keeps the words that say so.
    const direct = /^(-Xclang|[/-]clang:)/.test(word) ? "" : flag;
    const [, folderFlag, folderName] = NAMES_FOLDER.exec(direct) ?? [];
    const [, forces, header] = FORCES_INCLUDE.exec(direct) ?? [];
    const [, language, typedSource] = /^\/T([cp])(.*)/.exec(direct) ?? [];
    if (isAboutOutput(option) ? !flag.startsWith("/analyze") : /^\/o(?!penmp|ptions)[^/]+$/.test(flag)) {
      if (flag !== "--") leftOut.push(words.join(" "));
    } else if (language) {
      given.sources.push(value ?? typedSource ?? "");
      given.flags.push(`/T${language.toUpperCase()}`);
    } else if (forces) takeForcedInclude(value ?? header ?? "");
    else if (SOURCE_FILE.test(word)) given.sources.push(word);
    else if (LINKER_INPUT.test(word)) takeLinkerInput(word);
    else if (folderFlag) takeFolder(option, word.slice(0, folderFlag.length), value ?? folderName ?? "", given.flags);
    else if (isCl && /^-l(?!ink$)[\w.+-]+$/.test(word)) linking.push(`${word.slice(2)}.lib`);
    else if (program && !/^[/-]/.test(word)) leftOut.push(word);
    else given.flags.push(...(/^[/-][DUlx]$/.test(word) ? [word + (value ?? "")] : words));
  }
  for (const word of args.slice(wordsOf(options).length + 1)) {
    const [, flag, name] = /^([/-]libpath:)(.+)/i.exec(word) ?? [];
    if (LINKER_OUTPUT.test(word)) leftOut.push(word);
    else if (flag && name) takeFolder({ flag, words: [word] }, flag, name, linking);
    else if (LINKER_INPUT.test(word)) takeLinkerInput(word);
    else linking.push(word);
  }
  const flags = [...given.flags, ...(linking.length > 0 ? ["/link", ...linking] : [])];
  return { ...given, where, flags, drivers, program, leftOut };
}

function setsExceptionModel(flag: string): boolean {
  return (
    /^(\/GX-?|-f(no-)?(non-call-)?exceptions)$/.test(flag) ||
    (ehLetters(flag)?.some(({ letter }) => letter === "s" || letter === "a") ?? false)
  );
}

function variantsOfEntry(
  { compiler, flags: ofMatrix = [[]] }: Pick<LoadedEntry, "compiler" | "flags">,
  given: GivenFlags,
) {
  const family = FAMILIES[compiler];
  const spelt = given.flags.map(family.spell);
  const level: Opt | undefined = family.optOf(spelt);
  const levels = splitAtLink(spelt).compile.filter((flag) => /^(\/clang:)?[/-]O(?!b\d$|[iy]-?$)/.test(flag));
  const isPlain = levels.every((flag) => PLAIN_LEVEL.test(flag) && spelt[spelt.indexOf(flag) - 1] !== "-Xclang");
  const flags = isPlain && level ? spelt.filter((flag) => !levels.includes(flag)) : spelt;
  const sets = flags.some(setsExceptionModel) ? [[]] : ofMatrix.map((set) => set.map(family.spell));
  return sets.map((set) => {
    // What follows /link is the linker's, so the two parts are joined apart.
    const [ours, theirs] = [splitAtLink(set), splitAtLink(flags)];
    const linking = [...ours.link, ...theirs.link];
    return {
      compiler,
      flags: [...ours.compile, ...theirs.compile, ...(linking.length > 0 ? ["/link", ...linking] : [])],
      opt: level && [level],
    };
  });
}

/** The variants of a case that is built with each of the alternatives, on the compilers of the matrix that take them. */
export function variantsWith(
  alternatives: readonly GivenFlags[],
  entries: readonly Pick<LoadedEntry, "compiler" | "flags">[],
): NonNullable<Case["variants"]> {
  const variants = alternatives.flatMap((given) => {
    const takers = entries.filter(({ compiler }) => given.drivers.includes(FAMILY_FACTS[compiler].driver));
    if (takers.length > 0) return takers.flatMap((entry) => variantsOfEntry(entry, given));
    const style = given.drivers.includes("cl") ? "MSVC or clang-cl" : "a compiler like gcc";
    throw new InputError({ problem: `${given.where}: these are flags for ${style}, and the matrix lists none` });
  });
  return [...groupBy(variants, ({ flags, opt }) => JSON.stringify([flags, opt])).values()].map((like) => ({
    ...like[0],
    compiler: unique(like.map(({ compiler }) => compiler)),
  }));
}
