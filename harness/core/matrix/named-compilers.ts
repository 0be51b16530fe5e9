// Compilers that are named on the command line, in place of those of the matrix.

import path from "node:path";
import which from "which";
import { CompilerUnfit, HostError, InputError } from "../host/errors.js";
import { isFile, isFolder, packagePath, slashed } from "../host/files.js";
import { ARCHES } from "../model/axes.js";
import type { Compiler } from "../model/families.js";
import { compiler } from "../model/fields.js";
import type { MatrixEntry } from "../model/matrix.js";
import { labelSchema, versionSchema } from "../model/matrix.js";
import type { Selector } from "../model/selector.js";
import { shortHash } from "../model/variant.js";
import { parseWord } from "../options/parse.js";
import type { DiscoveryCache } from "../toolchains/discovery/cache.js";
import { discover } from "../toolchains/discovery/discover.js";
import { HOST_ARCH, plainEnvironment } from "../toolchains/discovery/machine.js";
import { unique } from "../util/collections.js";
import { allFinished } from "../util/memo.js";
import { absenceOf } from "./columns.js";
import type { LoadedEntry, LoadedMatrix } from "./load.js";
import { loadMatrix } from "./load.js";
import { isCompilerName, readProgramName, readTriple } from "./program-name.js";

/** `[LABEL=]PATH` or `[LABEL=]NAME[@VERSION]`. */
export type NamedCompiler = { where: string; label?: string } & (
  | { path: string }
  | { compiler: Compiler; version?: string }
);

/** A compiler that is named, once it is known what it is. */
export type Identified = Pick<MatrixEntry, "compiler" | "version" | "arch" | "path" | "label">;

export function parseNamedCompiler(option: string, text: string): NamedCompiler {
  const where = `${option} ${text}`;
  const [, written, rest = text] = (!isFile(text) && /^([^=\\/]*)=(.*)$/s.exec(text)) || [];
  const label = written === undefined ? undefined : parseWord(labelSchema, where, written);
  const [name = "", version] = rest.split(/@(.*)/s);
  const isFamily = compiler.safeParse(name).success;
  // A word that is no family's name may be a program on PATH, such as clang-cl-19.
  if (/[\\/]/.test(rest) || (!isFamily && version === undefined && (isFile(rest) || isCompilerName(rest))))
    return { where, label, path: /[\\/]/.test(rest) || isFile(rest) ? path.resolve(slashed(rest)) : rest };
  return {
    where,
    label,
    compiler: parseWord(compiler, where, name),
    version: version === undefined ? undefined : parseWord(versionSchema, where, version),
  };
}

/** As `parseNamedCompiler` reads it from any folder. */
export function formatNamedCompiler(named: NamedCompiler): string {
  const what = "path" in named ? named.path : [named.compiler, named.version].filter(Boolean).join("@");
  return named.label ? `${named.label}=${what}` : what;
}

export const findProgram = (name: string): string | undefined =>
  [name, `${name}.exe`, which.sync(name, { nothrow: true }) ?? ""].find(isFile);

/** The clang-cl that belongs to a clang or clang++, which is the same program under another name. */
export const clangClBeside = (program: string): string | undefined =>
  findProgram(path.join(path.dirname(program), path.basename(program).replace(/^clang(\+\+|-cl)?/i, "clang-cl")));

/** Without them clang-cl still builds the canary, and rejects programs that are right. */
async function checkOwnHeaders(program: string, discoveryCache: DiscoveryCache): Promise<void> {
  const said = await discoveryCache.ask([program, "-print-resource-dir"], plainEnvironment(program).paths);
  const folder = path.join(said.trim().split(/\r?\n/)[0] ?? "", "include");
  if (!isFile(path.join(folder, "stddef.h")))
    throw new HostError(
      `its own headers are not in ${folder}. In a build tree, the target clang-resource-headers makes them`,
    );
}

/** Asks a program which family it is of, and for which architecture it builds where it has no choice. */
export async function identifyProgram(
  program: string,
  discoveryCache: DiscoveryCache,
): Promise<Pick<Identified, "compiler" | "arch" | "path">> {
  const named = readProgramName(program);
  // cl.exe has no option that makes it say what it is. Its family checks its banner.
  if (named?.name === "cl") return { compiler: "msvc", path: program, arch: named.arch && [named.arch] };
  const banner = await discoveryCache.ask([program, "-v"], { ...plainEnvironment(program).paths, LC_ALL: "C" });
  const maker = /\b(gcc|clang) version \d/.exec(banner)?.[1];
  const target = /^Target: (\S+)/m.exec(banner)?.[1];
  if (!maker || !target) throw new HostError("it does not answer as clang or gcc does");
  const { system, arch } = readTriple(target);
  if (system === "msvc") {
    await checkOwnHeaders(program, discoveryCache);
    return { compiler: "clang-cl", path: (named?.driver === "gnu" && clangClBeside(program)) || program };
  }
  if (system === "mingw")
    return { compiler: maker === "gcc" ? "mingw" : "clang-mingw", path: program, arch: arch && [arch] };
  return { compiler: maker === "gcc" ? "gcc" : "clang", path: program };
}

async function identify(named: NamedCompiler, discoveryCache: DiscoveryCache) {
  const { where, label } = named;
  const lacking = (why: string) => new CompilerUnfit({ problem: `${where}: ${why}` });
  let one: Identified;
  if ("path" in named) {
    const program = findProgram(named.path);
    if (!program)
      throw lacking(isFolder(named.path) ? "this is a folder: name the compiler in it" : "there is no such program");
    one = await identifyProgram(program, discoveryCache).catch((error: unknown) => {
      throw error instanceof HostError ? lacking(`it is not usable: ${error.message}`) : error;
    });
  } else {
    one = { compiler: named.compiler, version: [named.version ?? "latest"] };
  }
  const query = { ...one, version: one.version?.[0] ?? "latest", arch: one.arch?.[0] ?? HOST_ARCH };
  const { toolchains, unusable } = await discover(query, discoveryCache);
  if (toolchains.length > 0) return { one: { ...one, label }, versions: toolchains.map(({ version }) => version) };
  const whys = unusable.map(({ path, why }) => `${one.path ? "it" : path} is not usable: ${why}`);
  if (one.path && whys.length > 0) throw lacking(whys.join("; "));
  throw lacking([`it was not found: ${absenceOf(query).remedy}`, ...whys].join("\n  "));
}

/** The first part of a path that none of the others has in that place, as a label. */
export function labelAmong(program: string | undefined, all: readonly (string | undefined)[]): string {
  if (!program) return "installed";
  const others = all.filter((other) => other && other !== program).map((other) => slashed(other ?? "").split("/"));
  const parts = slashed(program).split("/");
  const own = parts.find((part, at) => others.length > 0 && others.every((other) => other[at] !== part));
  const name = own ?? parts.findLast((part, at) => at < parts.length - 1 && part !== "bin") ?? "";
  return name.replace(/[^A-Za-z0-9.+-]+/g, "-").replace(/^[.+-]+/, "") || shortHash(program, 6);
}

/** Finds each compiler, and throws a CompilerUnfit if one is not there. Two builds of one version get labels. */
export async function identifyCompilers(
  named: readonly NamedCompiler[],
  discoveryCache: DiscoveryCache,
): Promise<Identified[]> {
  const found = await allFinished(named.map((one) => identify(one, discoveryCache)));
  const labelled = found.map(({ one, versions }) => {
    const alike = found.filter(
      (other) => other.one.compiler === one.compiler && other.versions.some((version) => versions.includes(version)),
    );
    const paths = unique(alike.map((other) => other.one.path));
    return { ...one, label: one.label ?? (paths.length > 1 ? labelAmong(one.path, paths) : undefined) };
  });
  const twice = labelled.findIndex(({ label, path }, at) =>
    labelled.slice(0, at).some((other) => label && other.label === label && other.path !== path),
  );
  if (twice < 0) return labelled;
  const problem = `${named[twice]?.where}: another compiler has the label ${labelled[twice]?.label}`;
  throw new InputError({ problem, fix: "Give each its own, as in old=PATH and new=PATH." });
}

/** The entries that the matrix has for the compiler's family, or else the bundled matrix, with this compiler in them. */
export function entriesFor(one: Identified, matrix: readonly LoadedEntry[]): LoadedEntry[] {
  const ofFamily = (entries: readonly LoadedEntry[]) => entries.filter(({ compiler }) => compiler === one.compiler);
  const bundled = () => loadMatrix(packagePath("matrix.yaml")).entries;
  const models = [
    () => ofFamily(matrix),
    () => ofFamily(bundled()),
    // The bundled matrix leaves out clang for MinGW.
    () => bundled().flatMap((entry) => (entry.compiler === "clang" ? { ...entry, compiler: one.compiler } : [])),
  ].reduce((found: LoadedEntry[], next) => (found.length > 0 ? found : next()), []);
  const isChosen = one.version !== undefined || one.path !== undefined;
  return models.map((model) => ({
    ...model,
    ...(isChosen && { version: one.version, path: one.path, label: one.label }),
    arch: one.arch ?? model.arch,
  }));
}

/** Puts the compilers that are named in the place of the matrix's toolchains. */
export async function withNamedCompilers<
  Options extends { matrix: LoadedMatrix; compilers?: readonly NamedCompiler[]; only?: Selector },
>(options: Options, discoveryCache: DiscoveryCache): Promise<Options> {
  const { matrix, compilers = [], only = {} } = options;
  if (compilers.length === 0) return options;
  const selected = only.arch && ARCHES.filter((name) => only.arch?.includes(name));
  const entries = (await identifyCompilers(compilers, discoveryCache))
    .flatMap((one) => entriesFor({ ...one, arch: one.arch ?? selected }, matrix.entries))
    .map((entry) => ({ ...entry, required: true }));
  return { ...options, compilers: [], matrix: { ...matrix, entries } };
}
