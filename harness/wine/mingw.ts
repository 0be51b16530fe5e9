import { HostError } from "../core/host/errors.js";
import { findPrograms } from "../core/host/system.js";
import type { Arch } from "../core/model/axes.js";
import type { Compiler } from "../core/model/families.js";
import { blameHeaders, missingHeaders } from "../core/toolchains/diagnostics/host-gaps.js";
import type { DiscoveryCache } from "../core/toolchains/discovery/cache.js";
import { identifyPrograms } from "../core/toolchains/discovery/programs.js";
import type { Blame, BuildRequest, Family, Rejection, Toolchain } from "../core/toolchains/family.js";
import type { GccDriver } from "../core/toolchains/gnu/gcc-driver.js";
import { cxxDriverOf, toolchainOfDriver } from "../core/toolchains/gnu/gcc-driver.js";
import type { GccDialect } from "../core/toolchains/gnu/gcc-style.js";
import {
  archOf,
  crtOf,
  dllFoldersOf,
  identifyMingw,
  mingw,
  mingwDialect,
  mingwRecipe,
} from "../core/toolchains/gnu/mingw.js";
import { hasHeader } from "./blame.js";
import { findWine } from "./discovery.js";
import { underWine } from "./setting.js";
import { mingwPackage, WINE_PACKAGES } from "./setup/packages.js";
import { casedHeaders } from "./source-scan.js";
import { wineSupport } from "./support-files.js";

// MinGW gcc as a cross compiler, whose programs run under Wine.

/** How the programs and folders of a cross compiler for this architecture are named. */
export const crossTriple = (arch: Arch): string => `${arch === "x86" ? "i686" : "x86_64"}-w64-mingw32`;

/** Without a cross compiler for an architecture, the x64 one gives it its untested columns. */
export function crossPrograms(arch: Arch, ...endings: string[]): string[] {
  const named = (target: Arch) =>
    endings.flatMap((ending) => findPrograms(new RegExp(`^${crossTriple(target)}\\w*-${ending}$`)));
  return named(arch).length > 0 ? named(arch) : named("x64");
}

export async function prepareCross(
  compiler: Compiler,
  program: string,
  driver: GccDriver,
  arch: Arch,
  discoveryCache: DiscoveryCache,
): Promise<Toolchain> {
  const base = { compiler, ...toolchainOfDriver(program, driver) };
  const setting = underWine(await findWine(discoveryCache, arch), crtOf(driver), arch);
  return {
    ...base,
    ...setting,
    ...(archOf(driver) !== arch && {
      ofOtherArch: true,
      unsupported:
        setting.unsupported ?? `${arch} programs need a MinGW for ${arch}: \`ehmatrix setup ${arch}\` installs it`,
    }),
    paths: { ...base.paths, support: wineSupport() },
    runPath: dllFoldersOf(driver),
  };
}

export function crossDialect(request: BuildRequest): GccDialect {
  return { ...mingwDialect(request), fixed: ["-isystem", "{support}/include-cased"], sources: casedHeaders(request) };
}

/** Windows would find a header in any letter case. */
export async function blameSpelling(request: BuildRequest, rejection: Rejection): Promise<Blame> {
  const header = missingHeaders(rejection).find((name) => hasHeader(request.toolchain, name.toLowerCase()));
  if (!header) return blameHeaders(request, rejection);
  return { gap: `needs <${header}>, which is spelt <${header.toLowerCase()}> on this host`, certain: true };
}

export const mingwOnWine: Family = {
  ...mingw,
  recipe: (request) => mingwRecipe(request, crossDialect(request)),
  blame: blameSpelling,
  install: { apt: { packages: (_, arch) => [mingwPackage(arch), ...WINE_PACKAGES] } },
  find: ({ arch, path: given }, discoveryCache) =>
    // Debian builds each version twice, and only the build with POSIX threads has std::thread.
    identifyPrograms(
      given ? [cxxDriverOf(given)] : crossPrograms(arch, "g\\+\\+-posix", "g\\+\\+"),
      async (program) => {
        const driver = await identifyMingw(program, discoveryCache);
        const serves = archOf(driver) === arch || arch !== "x64";
        if (!serves && given) throw new HostError(`it builds for ${driver.target}, not for ${arch}`);
        const prepare = () => prepareCross("mingw", program, driver, arch, discoveryCache);
        return serves ? { version: driver.version, crt: crtOf(driver), path: program, prepare } : undefined;
      },
    ),
};
