import path from "node:path";
import { type BuildCommand, readCommands } from "../../core/database/commands.js";
import { readEntries } from "../../core/database/database.js";
import { type Option, optionValue } from "../../core/database/options.js";
import { onlyPrecompiles } from "../../core/database/precompiled.js";
import { shownPath, slashed } from "../../core/host/files.js";
import type { EhModel } from "../../core/model/axes.js";
import { type Compiler, FAMILY_FACTS } from "../../core/model/families.js";
import type { AuditedFile, Build, NotChecked } from "./result.js";

// What the commands of a build say, with no compiler at hand.

export interface BuildFile {
  command: BuildCommand;
  /** The compiler's part fills in the rest. */
  audited: AuditedFile;
}

/** Another system's path stays as it is. */
export const shownSource = (file: string): string => (path.isAbsolute(file) ? shownPath(file) : slashed(file));

/** By the program's name. A compiler that is installed is asked later. */
function compilerOf({ program, driver, cwd, options }: BuildCommand): Compiler {
  const name = path.win32.basename(program).toLowerCase();
  if (driver === "cl") return /^cl(\.exe)?$/.test(name) ? "msvc" : "clang-cl";
  const forMingw = /mingw|msys|windows-gnu/i.test(program + (optionValue(options, "--target") ?? ""));
  if (name.includes("clang")) return forMingw ? "clang-mingw" : "clang";
  return forMingw || !cwd.startsWith("/") ? "mingw" : "gcc";
}

export const modelFlags = (options: readonly Option[]): string[] =>
  options.filter(({ flag }) => /^(\/(EH|GX-?$|clr)|-f[\w-]*exceptions$)/.test(flag)).map(({ flag }) => flag);

export function modelOf(compiler: Compiler, options: readonly Option[]): EhModel {
  const { driver, ehOf } = FAMILY_FACTS[compiler];
  const flags = modelFlags(options);
  // Such a flag goes past clang-cl's driver, so the /EH letters no longer tell the whole.
  const bypasses = ({ flag, words }: Option) => words[0] !== flag && /^-f[\w-]*exceptions$/.test(flag);
  return driver === "cl" && options.some(bypasses) ? "unknown" : ehOf(flags);
}

/** False if the compiler's version is not known. */
export const ignoresEha = ({ compiler, version }: Omit<Build, "eh">): boolean =>
  version !== undefined && FAMILY_FACTS[compiler].ignoredFlag?.(["/EHa"], version) !== undefined;

/** CMake keeps a target's objects in NAME.dir, and Meson in NAME.p. */
function targetOf({ options, driver }: BuildCommand): string | undefined {
  const object = optionValue(options, driver === "cl" ? "/Fo" : "-o") ?? "";
  return /([^\\/]+)\.(?:dir|p)[\\/]/.exec(object)?.[1];
}

export function readBuildFiles(databases: readonly string[]) {
  const { commands, leftOut } = readCommands(databases.flatMap(readEntries));
  const notChecked: NotChecked[] = leftOut.map(({ source, why }) => ({ what: shownSource(source), why }));
  const files = commands
    .filter((command) => !onlyPrecompiles(command))
    .map((command): BuildFile => {
      const { source, language, options, problem } = command;
      const [file, compiler] = [shownSource(source), compilerOf(command)];
      const eh = problem ? "unknown" : modelOf(compiler, options);
      const why = () =>
        problem
          ? `a response file cannot be read: ${problem}`
          : `ehmatrix does not know what model ${modelFlags(options).join(" ")} gives with ${FAMILY_FACTS[compiler].title}`;
      if (eh === "unknown") notChecked.push({ what: file, why: why() });
      return { command, audited: { file, compiler, eh, language, target: targetOf(command), codeChecked: false } };
    });
  return { files, commands, notChecked };
}
