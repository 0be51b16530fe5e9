import type { Crt, Driver, EhModel, Platform, Stdlib } from "./axes.js";
import { clangClEhOf, clangEhOf, gccEhOf, msvcEhOf } from "./eh-models.js";

/** What is true of a family of compilers on any machine. All else about it is in its folder under toolchains/. */
export interface FamilyFacts {
  /** The compiler that does the work. It decides which options and which listings there are. */
  basedOn: "cl" | "clang" | "gcc";
  /** The style of its command line. */
  driver: Driver;
  /** Its name in a heading or a sentence. */
  title: string;
  ehOf(flags: readonly string[]): EhModel;
  /** The one of the flags that this version accepts and does not implement. */
  ignoredFlag?(flags: readonly string[], version: string): string | undefined;
  /** What it is taken to be where neither a question nor a results file says. */
  assumed: { version: string; platform: Platform; crt: Crt; stdlib: Stdlib };
  /** Other names that a matrix or a selector may use. */
  aliases?: string[];
  /** It builds for Linux or macOS, to compare the Windows compilers with. */
  control?: true;
  /** Where people know it by another major version: MSVC's toolset 14.xx is cl.exe 19.xx. */
  majorAliases?: Record<number, number>;
}

const ON_MICROSOFT_SDK = { platform: "windows", crt: "ucrt", stdlib: "microsoft" } as const;
const ON_MINGW = { platform: "windows", crt: "ucrt", stdlib: "libstdc++" } as const;
const ON_LINUX = { platform: "linux", crt: "libc", stdlib: "libstdc++" } as const;

const nonCallFlag = (flags: readonly string[]) => flags.find((flag) => flag === "-fnon-call-exceptions");

/** In the order of the columns. */
const FACTS = {
  msvc: {
    basedOn: "cl",
    driver: "cl",
    title: "MSVC",
    ehOf: msvcEhOf,
    assumed: { version: "19.50", ...ON_MICROSOFT_SDK },
    aliases: ["cl"],
    majorAliases: { 14: 19 },
  },
  "clang-cl": {
    basedOn: "clang",
    driver: "cl",
    title: "clang-cl",
    ehOf: clangClEhOf,
    ignoredFlag: (flags, version) =>
      Number.parseInt(version, 10) < 17 && clangClEhOf(flags) === "a" ? "/EHa" : undefined,
    assumed: { version: "22", ...ON_MICROSOFT_SDK },
  },
  mingw: {
    basedOn: "gcc",
    driver: "gnu",
    title: "MinGW gcc",
    ehOf: gccEhOf,
    assumed: { version: "15", ...ON_MINGW },
    aliases: ["mingw-w64"],
  },
  "clang-mingw": {
    basedOn: "clang",
    driver: "gnu",
    title: "MinGW clang",
    ehOf: clangEhOf,
    ignoredFlag: nonCallFlag,
    assumed: { version: "22", ...ON_MINGW },
    aliases: ["llvm-mingw"],
  },
  gcc: {
    basedOn: "gcc",
    driver: "gnu",
    title: "gcc",
    ehOf: gccEhOf,
    assumed: { version: "15", ...ON_LINUX },
    aliases: ["g++"],
    control: true,
  },
  clang: {
    basedOn: "clang",
    driver: "gnu",
    title: "clang",
    ehOf: clangEhOf,
    ignoredFlag: nonCallFlag,
    assumed: { version: "22", ...ON_LINUX },
    aliases: ["clang++"],
    control: true,
  },
} satisfies Record<string, FamilyFacts>;

export type Compiler = keyof typeof FACTS;
export const FAMILY_FACTS: Readonly<Record<Compiler, FamilyFacts>> = FACTS;
export const COMPILERS = Object.keys(FACTS) as readonly Compiler[];

/** Undefined for a compiler that a results file names and this release does not know. */
export function familyFacts(compiler: string): FamilyFacts | undefined {
  return Object.hasOwn(FACTS, compiler) ? FAMILY_FACTS[compiler as Compiler] : undefined;
}

/** The family of a compiler that was asked what it is. */
export function familyWith(basedOn: FamilyFacts["basedOn"], driver: Driver, forWindows: boolean): Compiler | undefined {
  return COMPILERS.find((name) => {
    const facts = FAMILY_FACTS[name];
    return facts.basedOn === basedOn && facts.driver === driver && !facts.control === forWindows;
  });
}
