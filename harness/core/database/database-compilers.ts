import fs from "node:fs";
import path from "node:path";
import { HostError, InputError } from "../host/errors.js";
import { isFile } from "../host/files.js";
import { findPrograms, ON_WINDOWS } from "../host/system.js";
import { layer } from "../layer.js";
import { ARCHES, type Driver } from "../model/axes.js";
import { familyWith } from "../model/families.js";
import type { Language } from "../model/standards.js";
import type { DiscoveryCache } from "../toolchains/discovery/cache.js";
import { discover } from "../toolchains/discovery/discover.js";
import { HOST_ARCH } from "../toolchains/discovery/machine.js";
import type { Toolchain } from "../toolchains/family.js";
import { fillEnv } from "../toolchains/recipe.js";
import type { Tool } from "../toolchains/tool.js";
import type { DatabaseEntry } from "./database.js";

// The compilers that a compilation database names, and the environment that each needs.

export interface DatabaseCompiler extends Tool {
  version: string;
  arch?: string;
  notes: string[];
  /** For clang-cl off Windows: what to give a command that brings no Windows headers of its own. */
  headers?: { args: Record<Language, string[]>; note: string };
}

const COMPILER_NAME =
  /(?:^|-)(clang-cl|cl|gcc|g\+\+|cc|c\+\+|clang|clang\+\+)(?:-[\d.]+)?(?:-posix|-win32)?(?:\.exe)?$/i;

const nameOf = (program: string) => COMPILER_NAME.exec(path.win32.basename(program))?.[1]?.toLowerCase();

/** A short name such as CLANG_~1.EXE, which CMake may write, says nothing until it is made long. */
const longName = (program: string) => (ON_WINDOWS && isFile(program) ? fs.realpathSync.native(program) : program);

/** Undefined if the program is not a C or C++ compiler that we know, such as an assembler. */
export function driverOf([program = "", ...args]: readonly string[]): Driver | undefined {
  const name = nameOf(program) ?? nameOf(longName(program));
  return (name && (name.endsWith("cl") || args.includes("--driver-mode=cl") ? "cl" : "gnu")) || undefined;
}

/** These would add flags unseen, or write a file. */
const LEFT_BEHIND =
  /^(_?CL_?|(SUNPRO_)?DEPENDENCIES(_OUTPUT)?|(CCC?|CCACHE)_\w+|GCC_COMPARE_DEBUG|\w+_(OUTPUT|PROFILE_FILE))$/;

type Variables = DatabaseEntry["variables"];

/** The user's own, as their build has it, with the command's `variables`, and with Visual Studio's folders in front. */
function environment(variables: Variables, toolchain?: Toolchain): Record<string, string> {
  const inherited = Object.entries({ ...process.env, ...variables }).map(([name, value = ""]) => [
    ON_WINDOWS ? name.toUpperCase() : name,
    value,
  ]);
  const own: Record<string, string> = Object.fromEntries(inherited.filter(([name = ""]) => !LEFT_BEHIND.test(name)));
  const vcvars = toolchain ? fillEnv(toolchain.env, toolchain.paths) : {};
  for (const list of ["PATH", "INCLUDE"]) if (vcvars[list] && own[list]) vcvars[list] += `;${own[list]}`;
  // ccache may also stand in for the compiler, under the compiler's name.
  return { ...own, ...vcvars, LC_ALL: "C", VSLANG: "1033", LLVM_DISABLE_SYMBOLIZATION: "1", CCACHE_DISABLE: "1" };
}

function locate(program: string, cwd: string, { PATH }: Variables): string | undefined {
  if (/[\\/]/.test(program)) return ["", ".exe"].map((end) => path.resolve(cwd, program + end)).find(isFile);
  const name = ON_WINDOWS ? program.toLowerCase().replace(/\.exe$/, "") : program;
  const folders = PATH?.split(path.delimiter).map((folder) => path.resolve(cwd, folder));
  return findPrograms(new RegExp(`^${name.replace(/\W/g, "\\$&")}$`), folders)[0];
}

function missing(program: string, why?: string): InputError {
  return new InputError({
    problem: `the database's compiler ${program} ${why ? `is not usable: ${why}` : "was not found"}`,
    fix: "Install it, or make the database again with a compiler that this machine has. `ehmatrix doctor` lists them.",
  });
}

async function identify(program: string, env: Record<string, string>, driver: Driver, discoveryCache: DiscoveryCache) {
  const isCl = nameOf(program) === "cl";
  const banner = await discoveryCache.ask([program, ...(isCl ? [] : ["-v"])], env).catch((error: unknown) => {
    throw error instanceof HostError ? missing(program, error.message) : error;
  });
  const [, name, version = /(?<![\d.])\d\d\.\d\d\.\d{5}(\.\d+)?/.exec(banner)?.[0]] =
    /\b(gcc|clang) version (\d+(?:\.\d+)*)/.exec(banner) ?? [];
  const forWindows = driver === "cl" || /^Target: .*(mingw|windows-gnu)/m.test(banner);
  const compiler = familyWith(name === "clang" || name === "gcc" ? name : "cl", driver, forWindows);
  if (!version || !compiler) throw missing(program, "it does not answer as MSVC, clang or gcc does");
  return { compiler, version, program, env };
}

/** cl.exe and clang-cl on Windows, with what vcvarsall sets, so that no Developer Prompt is needed. */
async function inVisualStudio(
  written: string,
  found: string | undefined,
  variables: Variables,
  discoveryCache: DiscoveryCache,
) {
  const compiler = nameOf(found ?? written) === "cl" ? "msvc" : "clang-cl";
  const folder = compiler === "msvc" && found ? path.basename(path.dirname(found)).toLowerCase() : undefined;
  const arch = ARCHES.find((one) => one === folder) ?? HOST_ARCH;
  const { toolchains, unusable } = await discover({ compiler, version: "latest", arch, path: found }, discoveryCache);
  const [toolchain] = toolchains;
  if (!toolchain) {
    // A compiler outside Visual Studio works in a prompt that was set up for it.
    if (found && (process.env.INCLUDE || compiler === "clang-cl")) return undefined;
    throw missing(written, unusable[0]?.why);
  }
  const { version, paths, codePage } = toolchain;
  const guess = `The database names ${written} without a folder, and it is not on PATH, so ${paths.compiler} was used. For another one, start from its Developer Prompt.`;
  const tool = { compiler, program: paths.compiler, env: environment(variables, toolchain), codePage } as const;
  return { ...tool, version, ...(compiler === "msvc" && { arch }), notes: found ? [] : [guess] };
}

export async function findCompiler(
  {
    program: written,
    cwd,
    driver,
    variables,
  }: { program: string; driver: Driver } & Pick<DatabaseEntry, "cwd" | "variables">,
  discoveryCache: DiscoveryCache,
): Promise<DatabaseCompiler> {
  const located = locate(written, cwd, variables);
  // gcc needs its short name, if it has one: see mingw.ts.
  const found = located && driver === "cl" ? longName(located) : located;
  const isCl = driver === "cl" && nameOf(found ?? written)?.endsWith("cl");
  if (ON_WINDOWS && isCl && (found || !/[\\/]/.test(written))) {
    const known = await inVisualStudio(written, found, variables, discoveryCache);
    if (known) return known;
  }
  if (!found) throw missing(written);
  const env = environment(variables);
  // MinGW's own programs find their DLLs through PATH.
  if (ON_WINDOWS) env.PATH = `${path.dirname(found)};${env.PATH ?? ""}`;
  const tool = await identify(found, env, driver, discoveryCache);
  if (ON_WINDOWS || tool.compiler !== "clang-cl" || env.INCLUDE) return { ...tool, notes: [] };
  const query = { compiler: tool.compiler, version: "latest", arch: HOST_ARCH, path: isCl ? found : undefined };
  const { toolchains, unusable } = await discover(query, discoveryCache);
  return { ...tool, notes: [], headers: layer?.headersFor(toolchains[0], unusable[0]?.why) };
}
