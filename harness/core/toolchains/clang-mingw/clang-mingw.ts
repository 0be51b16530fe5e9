import { HostError } from "../../host/errors.js";
import { findPrograms, pathFolders } from "../../host/system.js";
import type { DiscoveryCache } from "../discovery/cache.js";
import { identifyPrograms } from "../discovery/programs.js";
import { explorerReleases } from "../explorer.js";
import type { BuildRequest, Family } from "../family.js";
import { cxxDriverOf, type GccDriver, identifyGccDriver } from "../gnu/gcc-driver.js";
import type { GccDialect } from "../gnu/gcc-style.js";
import { clangStandards, gccStyle, gccStyleRecipe } from "../gnu/gcc-style.js";
import { archOf, crtOf, mingwDialect, mingwExplorer, prepareMingw, usualWindowsFolders } from "../gnu/mingw.js";
import { newestOnly } from "../installation.js";
import type { Recipe } from "../recipe.js";

// clang for the MinGW target: that of llvm-mingw or MSYS2.

export const isForMingw = ({ target }: GccDriver) => /windows-gnu|mingw/.test(target);

const programs = () =>
  findPrograms(/^clang\+\+$/, [
    ...pathFolders(),
    ...usualWindowsFolders(["clang64", "clangarm64", "ucrt64", "mingw64"]),
  ]);

export async function identifyClang(program: string, discoveryCache: DiscoveryCache): Promise<GccDriver> {
  const driver = await identifyGccDriver(program, discoveryCache);
  if (!driver.isClang) throw new HostError(`it is not clang: ${driver.banner}`);
  return driver;
}

export function clangMingwRecipe(request: BuildRequest, dialect: GccDialect): Recipe {
  return gccStyleRecipe(request, {
    ...dialect,
    standardName: clangStandards(request.toolchain.version),
    fixed: ["-fno-caret-diagnostics", "-fno-crash-diagnostics", ...dialect.fixed],
    // clang shares the unwinder by default, and warns of the flag that asks gcc for it.
    linkFlags: (forDll) => dialect.linkFlags(forDll).filter((flag) => flag !== "-shared-libgcc"),
  });
}

export const clangMingw: Family = {
  ...gccStyle,
  recipe: (request) => clangMingwRecipe(request, mingwDialect(request)),
  find: ({ arch, path: given }, discoveryCache) =>
    identifyPrograms(given ? [cxxDriverOf(given)] : programs(), async (program) => {
      const driver = await identifyClang(program, discoveryCache);
      // Any other clang is made for MSVC's libraries.
      if (!isForMingw(driver) || archOf(driver) !== arch) return undefined;
      const prepare = () => prepareMingw("clang-mingw", program, driver, arch);
      return { version: driver.version, path: program, crt: crtOf(driver), prepare };
    }),
  install: {
    winget: async (query) => ({ packages: [{ id: "MartinStorsjo.LLVM-MinGW.UCRT" }], notes: newestOnly(query) }),
  },
  explorer: mingwExplorer(explorerReleases("mingw64_ucrt_clang_", "14.0.6 15.0.7 16.0.2"), clangStandards),
};
