import path from "node:path";
import { HostError } from "../../host/errors.js";
import { isFile, isFolder, namesIn } from "../../host/files.js";
import { findPrograms, pathFolders } from "../../host/system.js";
import type { Stdlib } from "../../model/axes.js";
import { unique } from "../../util/collections.js";
import { allFinished } from "../../util/memo.js";
import type { DiscoveryCache } from "../discovery/cache.js";
import { plainEnvironment } from "../discovery/machine.js";
import { isWrapper, realPath } from "../discovery/programs.js";
import type { Toolchain } from "../family.js";

export interface GccDriver
  extends Pick<Toolchain, "version" | "banner" | "parts" | "wrapped" | "includeFolders" | "libraryFolders"> {
  isClang: boolean;
  target: string;
  /** MinGW only: it links the UCRT and not msvcrt. */
  ucrt: boolean;
  stdlib: Stdlib;
}

/** Most of an LLVM tool lies in shared libraries, which an update may change alone. A .cfg file beside clang gives it flags. */
export function llvmParts(binFolder: string): string[] {
  const shared = (folder: string) =>
    namesIn(folder)
      .filter((name) => /^lib(clang-cpp|LLVM)[-.].*(so|dylib|dll)|\.cfg$/.test(name))
      .map((name) => path.join(folder, name));
  return [path.join(binFolder, "clang"), ...shared(path.join(binFolder, "..", "lib")), ...shared(binFolder)];
}

async function interview(
  program: string,
  options: readonly string[],
  discoveryCache: DiscoveryCache,
): Promise<GccDriver> {
  const env = { ...plainEnvironment(program).paths, LC_ALL: "C" };
  const ask = (...args: string[]) => discoveryCache.ask([program, ...options, ...args], env);
  const tools = ["cc1plus", "cc1", "collect2", "as", "ld"];
  const [verbose = "", searched = "", ...toolPaths] = await allFinished([
    ask("-E", "-dM", "-v", "-x", "c++", "-include", "stddef.h", "-include", "errno.h", "-"),
    ask("-print-search-dirs"),
    ...tools.map((tool) => ask(`-print-prog-name=${tool}`)),
  ]);
  const [banner, name, version] = /^.*\b(gcc|clang) version (\d+(?:\.\d+)*).*$/m.exec(verbose) ?? [];
  const target = /^Target: (.+)$/m.exec(verbose)?.[1];
  if (!banner || !version || !target) throw new HostError("it does not answer as gcc or clang does");

  const folders = (names: string[]) =>
    unique(
      names
        .map((folder) => path.resolve(folder.trim()))
        .filter(isFolder)
        .map(realPath),
    );
  const includes = /search starts here:\n((?: .*\n)+)End of search list/.exec(verbose)?.[1] ?? "";
  const libraries = /^libraries: =(.*)$/m.exec(searched)?.[1] ?? "";
  const located = toolPaths
    .map((answer) => answer.trim())
    .flatMap((tool) =>
      path.isAbsolute(tool) ? [tool] : /^\w+$/.test(tool) ? findPrograms(new RegExp(`^${tool}$`)).slice(0, 1) : [],
    );
  const installed = /^InstalledDir: (.+)$/m.exec(verbose)?.[1];
  const driver = /^COLLECT_GCC=(.+)$/m.exec(verbose)?.[1];
  const llvm =
    name === "clang" ? unique([path.dirname(realPath(program)), installed ?? []].flat()).flatMap(llvmParts) : [];
  return {
    isClang: name === "clang",
    version,
    target,
    ucrt: /^#define _UCRT\b/m.test(verbose),
    stdlib: /[\\/]c\+\+[\\/]v1$/m.test(includes) ? "libc++" : "libstdc++",
    banner: `${banner} ${target}`,
    wrapped: isWrapper(program, installed ?? (driver && path.dirname(driver))),
    // -fuse-ld may choose any of the other linkers.
    parts: [program, ...located, ...findPrograms(/^ld\.(bfd|gold|lld|mold)$/), ...llvm].filter(isFile),
    includeFolders: folders(includes.split("\n").filter(Boolean)),
    libraryFolders: folders(libraries.split(path.delimiter).filter(Boolean)),
  };
}

/** Asks a gcc-style driver what it is. Its name proves nothing: g++ is clang on macOS, and Cygwin's on some Windows machines. */
export function identifyGccDriver(
  program: string,
  discoveryCache: DiscoveryCache,
  options: readonly string[] = [],
): Promise<GccDriver> {
  return discoveryCache.remember(["gcc-driver", program, options, plainEnvironment(program).paths], async () => {
    const value = await interview(program, options, discoveryCache);
    return {
      value,
      dependsOn: value.wrapped
        ? undefined
        : [...value.parts, path.dirname(program), ...value.includeFolders, ...pathFolders()],
    };
  });
}

/** A `path` may name the C driver. Linking C++ takes the one beside it. */
export function cxxDriverOf(program: string): string {
  const name = path
    .basename(program)
    .replace(/gcc(?!.*gcc)/, "g++")
    .replace(/^clang(?!\+\+)/, "clang++");
  const sibling = path.join(path.dirname(program), name);
  return isFile(sibling) ? sibling : program;
}

export function toolchainOfDriver(
  program: string,
  { version, banner, parts, wrapped, includeFolders, libraryFolders, stdlib }: GccDriver,
) {
  const { env, paths } = plainEnvironment(program);
  return {
    version,
    banner,
    parts,
    wrapped,
    includeFolders,
    libraryFolders,
    stdlib,
    env,
    paths: { ...paths, compiler: program },
  };
}
