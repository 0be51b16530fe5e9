import type { Driver, EhModel } from "./axes.js";
import { clangClEhOf, clangEhOf, gccEhOf, msvcEhOf } from "./eh-models.js";

/** What is true of a family of compilers on any machine. All else about it is in its folder under toolchains/. */
export interface FamilyFacts {
  /** The style of its command line. */
  driver: Driver;
  /** Its name in a heading or a sentence. */
  title: string;
  ehOf(flags: readonly string[]): EhModel;
  /** Other names that a matrix or a selector may use. */
  aliases?: string[];
  /** It builds for Linux or macOS, to compare the Windows compilers with. */
  control?: true;
  /** Where people know it by another major version: MSVC's toolset 14.xx is cl.exe 19.xx. */
  majorAliases?: Record<number, number>;
}

/** In the order of the columns. */
const FACTS = {
  msvc: { driver: "cl", title: "MSVC", ehOf: msvcEhOf, aliases: ["cl"], majorAliases: { 14: 19 } },
  "clang-cl": { driver: "cl", title: "clang-cl", ehOf: clangClEhOf },
  mingw: { driver: "gnu", title: "MinGW gcc", ehOf: gccEhOf, aliases: ["mingw-w64"] },
  "clang-mingw": { driver: "gnu", title: "MinGW clang", ehOf: clangEhOf, aliases: ["llvm-mingw"] },
  gcc: { driver: "gnu", title: "gcc", ehOf: gccEhOf, aliases: ["g++"], control: true },
  clang: { driver: "gnu", title: "clang", ehOf: clangEhOf, aliases: ["clang++"], control: true },
} satisfies Record<string, FamilyFacts>;

export type Compiler = keyof typeof FACTS;
export const FAMILY_FACTS: Readonly<Record<Compiler, FamilyFacts>> = FACTS;
export const COMPILERS = Object.keys(FACTS) as readonly Compiler[];

/** Undefined for a compiler that a results file names and this release does not know. */
export function familyFacts(compiler: string): FamilyFacts | undefined {
  return Object.hasOwn(FACTS, compiler) ? FAMILY_FACTS[compiler as Compiler] : undefined;
}
