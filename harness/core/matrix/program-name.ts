// What the name and the folders of a compiler in a pasted command say of it.

import path from "node:path";
import type { Arch, Driver } from "../model/axes.js";

const NAME = /^(?:(.+?)-)??(clang-cl|cl|gcc|g\+\+|c\+\+|cc|clang|clang\+\+)(?:-(\d[\d.]*))?(?:-posix|-win32)?(\.exe)?$/;
/** The tests of clang call it by these. */
const LIT_NAMES: Record<string, string> = {
  "%clang": "clang",
  "%clangxx": "clang++",
  "%clang_cl": "clang-cl",
  "%clang_cc1": "clang",
};
const VERSION_IN_FOLDERS = /[\\/](?:MSVC[\\/](14\.\d+)\.\d+|(?:llvm|clang|gcc)-(\d+)[\d.]*)[\\/]/i;
const ARCH_IN_FOLDERS = /[\\/]Host\w+[\\/](x86|x64|arm64)[\\/]/i;
const MSYS2_FOLDER = /[\\/](?:mingw|ucrt|clang)(32|64)[\\/]bin[\\/]/i;

export interface ProgramName {
  /** Such as `g++`, without what stands round it. */
  name: string;
  driver: Driver;
  triple?: string;
  version?: string;
  arch?: Arch;
  /** It was written on Windows. */
  onWindows: boolean;
}

export function readProgramName(program: string): ProgramName | undefined {
  const file = path.win32.basename(LIT_NAMES[program] ?? program).toLowerCase();
  const [, prefix, name, suffix, exe] = NAME.exec(file) ?? [];
  // A prefix of one word is another compiler's, as in icx-cl.
  if (!name || (prefix && !prefix.includes("-"))) return undefined;
  const bits = MSYS2_FOLDER.exec(program)?.[1];
  return {
    name,
    driver: name.endsWith("cl") ? "cl" : "gnu",
    triple: prefix ?? (bits && `${bits === "32" ? "i686" : "x86_64"}-w64-mingw32`),
    version: suffix ?? VERSION_IN_FOLDERS.exec(program)?.slice(1).find(Boolean),
    arch: ARCH_IN_FOLDERS.exec(program)?.[1]?.toLowerCase() as Arch | undefined,
    onWindows: exe !== undefined || program.includes("\\"),
  };
}

export const isCompilerName = (word: string): boolean => readProgramName(word) !== undefined;

const ARCH_OF_CPU: [RegExp, Arch][] = [
  [/^(x86_64|amd64)-/, "x64"],
  [/^i\d86-/, "x86"],
  [/^(aarch64|arm64)-/, "arm64"],
];
const SYSTEMS = [
  [/-(mingw32|windows-gnu)/, "mingw"],
  [/-(windows|win32)(-msvc[\d.]*)?$/, "msvc"],
  [/-(linux(?!-android)|darwin|macos)/, "unix"],
] as const;

/** Either is undefined where ehmatrix has no toolchain for it. */
export const readTriple = (triple: string) => ({
  arch: ARCH_OF_CPU.find(([cpu]) => cpu.test(triple))?.[1],
  system: SYSTEMS.find(([system]) => system.test(triple))?.[1],
});
