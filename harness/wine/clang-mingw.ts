import { HostError } from "../core/host/errors.js";
import { findPrograms } from "../core/host/system.js";
import type { Arch } from "../core/model/axes.js";
import { clangMingw, clangMingwRecipe, identifyClang, isForMingw } from "../core/toolchains/clang-mingw/clang-mingw.js";
import type { DiscoveryCache } from "../core/toolchains/discovery/cache.js";
import { identifyPrograms } from "../core/toolchains/discovery/programs.js";
import type { BuildRequest, Family, Toolchain } from "../core/toolchains/family.js";
import { cxxDriverOf, identifyGccDriver } from "../core/toolchains/gnu/gcc-driver.js";
import type { GccDialect } from "../core/toolchains/gnu/gcc-style.js";
import { crtOf } from "../core/toolchains/gnu/mingw.js";
import { blameSpelling, crossDialect, crossPrograms, crossTriple, mingwOnWine, prepareCross } from "./mingw.js";
import { blameSymbols } from "./missing-symbols.js";
import { mingwPackage, WINE_PACKAGES } from "./setup/packages.js";

// clang for the MinGW target on Linux: that of llvm-mingw, or the system's clang on the libraries of MinGW gcc.

const crossTarget = (arch: Arch) => `--target=${crossTriple(arch).replace("mingw32", "windows-gnu")}`;

/** By itself clang would take Debian's MinGW without threads, so it is led to the one that `mingw` uses. */
async function onGccLibraries(program: string, arch: Arch, discoveryCache: DiscoveryCache): Promise<Toolchain> {
  const [found] = (await mingwOnWine.find({ arch }, discoveryCache)).candidates;
  if (!found) throw new HostError("it needs the headers and libraries of MinGW gcc, which is not installed");
  const gcc = await found.prepare();
  const cxxInclude = gcc.includeFolders.find((folder) => /c\+\+(\/[\d.]+)?$/.test(folder));
  const [gccLib] = gcc.libraryFolders;
  if (!cxxInclude || !gccLib) throw new HostError(`the C++ library of ${gcc.paths.compiler} was not found`);
  const driver = await identifyGccDriver(program, discoveryCache, [crossTarget(gcc.ofOtherArch ? "x64" : arch)]);
  const own = await prepareCross("clang-mingw", program, driver, arch, discoveryCache);
  return {
    ...own,
    paths: { ...own.paths, cxxInclude, gccLib },
    parts: [...own.parts, ...gcc.parts],
    includeFolders: [cxxInclude, ...own.includeFolders],
    libraryFolders: [...gcc.libraryFolders, ...own.libraryFolders],
    runPath: gcc.runPath,
  };
}

function dialectOf(request: BuildRequest): GccDialect {
  const { paths, arch } = request.toolchain;
  const dialect = crossDialect(request);
  if (!paths.gccLib) return dialect;
  return {
    ...dialect,
    // gcc built its library with emulated thread-local variables, and std::call_once shares two of them with the probe.
    fixed: [crossTarget(arch), "-femulated-tls", ...dialect.fixed],
    cxxHeaders: ["", `/${crossTriple(arch)}`, "/backward"].map((sub) => `-stdlib++-isystem{cxxInclude}${sub}`),
    linkFlags: (forDll) => [crossTarget(arch), "-L{gccLib}", "-pthread", ...dialect.linkFlags(forDll)],
  };
}

const programs = (arch: Arch) => [...crossPrograms(arch, "clang\\+\\+"), ...findPrograms(/^clang\+\+(-\d+)?$/)];

export const clangMingwOnWine: Family = {
  ...clangMingw,
  recipe: (request) => clangMingwRecipe(request, dialectOf(request)),
  // On gcc's libraries it may need what only its own have.
  blame: (request, rejection, inquiry) =>
    rejection.step.kind === "link" && request.toolchain.paths.gccLib
      ? blameSymbols(request, rejection, inquiry)
      : blameSpelling(request, rejection),
  hostLimit: ({ toolchain, flags }) =>
    toolchain.paths.gccLib && flags.some((flag) => flag.startsWith("-mguard=cf"))
      ? "-mguard=cf needs start-up code that MinGW gcc lacks, so the program would not have that protection"
      : undefined,
  find: ({ arch, path: given }, discoveryCache) =>
    identifyPrograms(given ? [cxxDriverOf(given)] : programs(arch), async (program) => {
      const driver = await identifyClang(program, discoveryCache);
      const candidate = { version: driver.version, path: program };
      if (!isForMingw(driver)) return { ...candidate, prepare: () => onGccLibraries(program, arch, discoveryCache) };
      const prepare = () => prepareCross("clang-mingw", program, driver, arch, discoveryCache);
      return { ...candidate, crt: crtOf(driver), prepare };
    }),
  install: {
    apt: { numbered: "clang-", packages: (suffix, arch) => [`clang${suffix}`, mingwPackage(arch), ...WINE_PACKAGES] },
  },
};
