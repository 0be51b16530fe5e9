import path from "node:path";
import { InputError } from "../host/errors.js";
import { DRIVERS, type Driver, type Opt } from "../model/axes.js";
import type { Case } from "../model/case.js";
import { ehLetters } from "../model/eh-letters.js";
import { FAMILY_FACTS } from "../model/families.js";
import { FAMILIES } from "../toolchains/families.js";
import { spellClFlag } from "../toolchains/msvc/cl-style.js";
import { groupBy, unique } from "../util/collections.js";
import type { Entry } from "./load.js";

// Flags as an engineer copies them from a bug report, perhaps with the whole command line around them.

export interface GivenFlags {
  /** How messages name them, such as `--flags "/EHa"`. */
  where: string;
  flags: string[];
  drivers: readonly Driver[];
}

const COMPILER = /^(?:.*[\\/-])?(cl|clang-cl|gcc|g\+\+|c\+\+|cc|clang|clang\+\+)(?:-[\d.]+)?(?:\.exe)?$/i;
const SOURCE_FILE = /^(?![/-]\w*[=:]|-|\/(?:D|FI)).*\.(c|cc|cpp|cxx)$/i;
/** What only says where the output goes, which we decide. */
const ABOUT_OUTPUT = /^[/-](c|nologo|F[deop].*|out:.*)$/;
const OF_BOTH_STYLES = /^-([DUI].*|O[12s])$/;
/** These say no more than the level of the column. */
const PLAIN_LEVEL = /^[/-]O[d012]$/;

function wordsOf(text: string): string[] {
  // Git Bash turns a leading slash into its own folder.
  const typed = text.replace(/^[A-Za-z]:\/(?:[^/]+\/)*?(?:Git|msys\d*)\//i, "/");
  const words = typed.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

export function readFlags(where: string, text: string): GivenFlags {
  const words = wordsOf(text);
  const program = words[0]?.startsWith("-") ? undefined : COMPILER.exec(words[0] ?? "")?.[1]?.toLowerCase();
  const flags = words
    .slice(program ? 1 : 0)
    .map((word, index, all) => (/^[/-][IDU]$/.test(all[index - 1] ?? "") ? `${all[index - 1]}${word}` : word))
    .filter((word, index, all) => ![word, all[index - 1]].includes("-o") && !/^[/-][IDU]$/.test(word))
    .filter((word) => !ABOUT_OUTPUT.test(word) && !SOURCE_FILE.test(word))
    // Compilers run in a folder of their own.
    .map((word) =>
      word.replace(/^([/-]I)(?!NCREMENTAL|NCLUDE:|GNORE)(.+)/, (_, flag, folder) => flag + path.resolve(folder)),
    );
  const telling = flags.filter((flag) => !OF_BOTH_STYLES.test(flag));
  const isCl = program
    ? program.endsWith("cl")
    : telling.some((flag) => spellClFlag(flag).startsWith("/") || /^-W[0-4X]$/.test(flag));
  return { where, flags, drivers: isCl ? ["cl"] : program || telling.length > 0 ? ["gnu"] : DRIVERS };
}

function setsExceptionModel(flag: string): boolean {
  return (
    /^(\/GX-?|-f(no-)?(non-call-)?exceptions)$/.test(flag) ||
    (ehLetters(flag)?.some(({ letter }) => letter === "s" || letter === "a") ?? false)
  );
}

function variantsOfEntry({ compiler, flags: ofMatrix = [[]] }: Entry, given: GivenFlags) {
  const family = FAMILIES[compiler];
  const spelt = given.flags.map(family.spell);
  const level: Opt | undefined = family.optOf(spelt);
  const levels = spelt.filter((flag) => family.optOf([flag]));
  const flags = levels.every((flag) => PLAIN_LEVEL.test(flag)) ? spelt.filter((flag) => !levels.includes(flag)) : spelt;
  const sets = flags.some(setsExceptionModel) ? [[]] : ofMatrix.map((set) => set.map(family.spell));
  // What follows /link is the linker's, so the two parts are joined apart.
  const parts = (set: readonly string[]) =>
    set.includes("/link") ? [set.slice(0, set.indexOf("/link")), set.slice(set.indexOf("/link") + 1)] : [set, []];
  return sets.map((set) => {
    const [[compile = [], link = []], [moreCompile = [], moreLink = []]] = [parts(set), parts(flags)];
    const linking = [...link, ...moreLink];
    return {
      compiler,
      flags: [...compile, ...moreCompile, ...(linking.length > 0 ? ["/link", ...linking] : [])],
      opt: level && [level],
    };
  });
}

/** The variants of a case that is built with each of the alternatives, on the compilers of the matrix that take them. */
export function variantsWith(
  alternatives: readonly GivenFlags[],
  entries: readonly Entry[],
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
