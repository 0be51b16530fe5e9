import path from "node:path";
import { isFile, isFolder, shownPath } from "../host/files.js";
import type { BuildCommand } from "./commands.js";
import type { DatabaseCompiler } from "./database-compilers.js";
import { type Option, optionValue, takeSource, withoutOutputs } from "./options.js";
import { withHeadersAsText } from "./precompiled.js";
import { splitLists, vouchFor } from "./vouching.js";

// A database's command, made fit to run on this machine without writing into the user's tree.

/** Its options name no source, and `problem` says why it cannot be run. */
export interface Runnable extends BuildCommand {
  /** The source, as the command spells it. */
  spelling: string;
}

export function takeApart(command: BuildCommand): Runnable {
  const { cwd, source, options } = command;
  let problem = isFolder(cwd) ? undefined : `there is no folder ${shownPath(cwd)}`;
  if (!isFile(source)) problem ??= "there is no such file. If the build generates it, build the project first";
  return { ...command, problem: problem ?? command.problem, ...takeSource(splitLists(options), cwd, source) };
}

/** The same for commands that run the same compiler in the same environment. */
export const compilerKey = ({ program, cwd, driver, variables }: BuildCommand): string =>
  JSON.stringify([driver, /[\\/]/.test(program) ? path.resolve(cwd, program) : program, variables]);

/** The folders that the options with these names give. */
export const foldersNamedBy = (names: readonly string[], options: readonly Option[], cwd: string): string[] =>
  names
    .flatMap((name) => options.flatMap((option) => optionValue([option], name) ?? []))
    .map((folder) => path.resolve(cwd, folder));

function namesWindowsHeaders({ options, cwd }: Runnable): boolean {
  const folders = foldersNamedBy(["/I", "/imsvc", "/external:I", "-isystem"], options, cwd);
  return (
    options.some(({ flag }) => /^\/(winsysroot|vctoolsdir|winsdkdir|external:env)/.test(flag)) ||
    folders.some((folder) => isFile(path.join(folder, "corecrt.h")))
  );
}

/** `unknown` options might write a file, and are dropped. `headers` is from `precompiledSources`. */
export function optionsToPassOn(command: Runnable, tool: DatabaseCompiler, headers: ReadonlyMap<string, string>) {
  const written = command.driver === "cl" ? command.options : withHeadersAsText(command, headers, tool.compiler);
  const { kept, unknown } = vouchFor(withoutOutputs(written), command.driver);
  // Exporters add these for clangd.
  const isForClangd = ({ flag }: Option) => tool.compiler === "msvc" && /^(--target=|-ferror-limit)/.test(flag);
  const supplied = tool.headers && !namesWindowsHeaders(command) ? tool.headers : undefined;
  return { own: kept.filter((option) => !isForClangd(option)), unknown, supplied };
}
