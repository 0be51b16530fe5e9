import { blameSymbols } from "../../../wine/missing-symbols.js";
import { HostError } from "../../host/errors.js";
import { findPrograms, ON_WINDOWS, pathFolders } from "../../host/system.js";
import type { Arch } from "../../model/axes.js";
import { blameHeaders } from "../diagnostics/host-gaps.js";
import type { DiscoveryCache } from "../discovery/cache.js";
import { identifyPrograms } from "../discovery/programs.js";
import { explorerReleases } from "../explorer.js";
import type { BuildRequest, Candidate, Family, Toolchain } from "../family.js";
import { cxxDriverOf, type GccDriver, identifyGccDriver } from "../gnu/gcc-driver.js";
import { clangStandards, gccStyle, gccStyleRecipe } from "../gnu/gcc-style.js";
import {
  archOf,
  crossPrograms,
  crossTriple,
  crtOf,
  mingw,
  mingwDialect,
  mingwExplorer,
  prepareMingw,
  usualWindowsFolders,
} from "../gnu/mingw.js";
import { mingwPackage, newestOnly, WINE_PACKAGES } from "../installation.js";

// clang for the MinGW target: that of llvm-mingw or MSYS2, or on Linux the system's clang on the libraries of MinGW gcc.

const crossTarget = (arch: Arch) => `--target=${crossTriple(arch).replace("mingw32", "windows-gnu")}`;

const isForMingw = ({ target }: GccDriver) => /windows-gnu|mingw/.test(target);

function programs(arch: Arch): string[] {
  if (ON_WINDOWS) {
    const flavours = ["clang64", "clangarm64", "ucrt64", "mingw64"];
    return findPrograms(/^clang\+\+$/, [...pathFolders(), ...usualWindowsFolders(flavours)]);
  }
  return [...crossPrograms(arch, "clang\\+\\+"), ...findPrograms(/^clang\+\+(-\d+)?$/)];
}

/** By itself clang would take Debian's MinGW without threads, so it is led to the one that `mingw` uses. */
async function onGccLibraries(program: string, arch: Arch, discoveryCache: DiscoveryCache): Promise<Toolchain> {
  const [found] = (await mingw.find({ arch }, discoveryCache)).candidates;
  if (!found) throw new HostError("it needs the headers and libraries of MinGW gcc, which is not installed");
  const gcc = await found.prepare();
  const cxxInclude = gcc.includeFolders.find((folder) => /c\+\+(\/[\d.]+)?$/.test(folder));
  const [gccLib] = gcc.libraryFolders;
  if (!cxxInclude || !gccLib) throw new HostError(`the C++ library of ${gcc.paths.compiler} was not found`);
  const driver = await identifyGccDriver(program, discoveryCache, [crossTarget(gcc.ofOtherArch ? "x64" : arch)]);
  const own = await prepareMingw("clang-mingw", program, driver, arch, discoveryCache);
  return {
    ...own,
    paths: { ...own.paths, cxxInclude, gccLib },
    parts: [...own.parts, ...gcc.parts],
    includeFolders: [cxxInclude, ...own.includeFolders],
    libraryFolders: [...gcc.libraryFolders, ...own.libraryFolders],
    runPath: gcc.runPath,
  };
}

async function candidateOf(
  program: string,
  arch: Arch,
  discoveryCache: DiscoveryCache,
): Promise<Candidate | undefined> {
  const driver = await identifyGccDriver(program, discoveryCache);
  if (!driver.isClang) throw new HostError(`it is not clang: ${driver.banner}`);
  const candidate = { version: driver.version, path: program };
  if (isForMingw(driver)) {
    if (ON_WINDOWS && archOf(driver) !== arch) return undefined;
    return {
      ...candidate,
      crt: crtOf(driver),
      prepare: () => prepareMingw("clang-mingw", program, driver, arch, discoveryCache),
    };
  }
  // On Windows any other clang is made for MSVC's libraries.
  return ON_WINDOWS ? undefined : { ...candidate, prepare: () => onGccLibraries(program, arch, discoveryCache) };
}

function recipe(request: BuildRequest) {
  const { version, paths, arch } = request.toolchain;
  const dialect = mingwDialect(request);
  const headers = ["", `/${crossTriple(arch)}`, "/backward"].map((sub) => `-stdlib++-isystem{cxxInclude}${sub}`);
  // gcc built its library with emulated thread-local variables, and std::call_once shares two of them with the probe.
  const cross = paths.gccLib ? [crossTarget(arch), "-femulated-tls"] : [];
  return gccStyleRecipe(request, {
    ...dialect,
    standardName: clangStandards(version),
    fixed: [...cross, "-fno-caret-diagnostics", "-fno-crash-diagnostics", ...dialect.fixed],
    cxxHeaders: paths.cxxInclude ? headers : [],
    linkFlags: (forDll) => [
      ...(paths.gccLib ? [crossTarget(arch), "-L{gccLib}", "-pthread"] : []),
      // clang shares the unwinder by default, and warns of the flag that asks gcc for it.
      ...dialect.linkFlags(forDll).filter((flag) => flag !== "-shared-libgcc"),
    ],
  });
}

export const clangMingw: Family = {
  ...gccStyle,
  recipe,
  // On gcc's libraries it may need what only its own have.
  blame: (request, rejection, inquiry) =>
    rejection.step.kind === "link" && request.toolchain.paths.gccLib
      ? blameSymbols(request, rejection, inquiry)
      : blameHeaders(request, rejection),
  hostLimit: ({ toolchain, flags }) =>
    toolchain.paths.gccLib && flags.some((flag) => flag.startsWith("-mguard=cf"))
      ? "-mguard=cf needs start-up code that MinGW gcc lacks, so the program would not have that protection"
      : undefined,
  find: ({ arch, path: given }, discoveryCache) =>
    identifyPrograms(given ? [cxxDriverOf(given)] : programs(arch), (program) =>
      candidateOf(program, arch, discoveryCache),
    ),
  install: {
    apt: { numbered: "clang-", packages: (suffix, arch) => [`clang${suffix}`, mingwPackage(arch), ...WINE_PACKAGES] },
    winget: async (query) => ({ packages: [{ id: "MartinStorsjo.LLVM-MinGW.UCRT" }], notes: newestOnly(query) }),
  },
  explorer: mingwExplorer(explorerReleases("mingw64_ucrt_clang_", "14.0.6 15.0.7 16.0.2"), clangStandards),
};
