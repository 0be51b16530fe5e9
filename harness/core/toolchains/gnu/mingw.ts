import path from "node:path";
import { findWine } from "../../../wine/discovery.js";
import { wineSupport } from "../../../wine/support-files.js";
import { HostError } from "../../host/errors.js";
import { namesIn } from "../../host/files.js";
import { findPrograms, ON_WINDOWS, pathFolders } from "../../host/system.js";
import type { Arch } from "../../model/axes.js";
import type { Compiler } from "../../model/families.js";
import { unique } from "../../util/collections.js";
import type { DiscoveryCache } from "../discovery/cache.js";
import { plainPath } from "../discovery/cmd.js";
import { onThisWindows, underWine } from "../discovery/machine.js";
import { identifyPrograms, realPath } from "../discovery/programs.js";
import { explorerReleases } from "../explorer.js";
import type { BuildRequest, Explorer, ExplorerRelease, Family, Installation, Toolchain } from "../family.js";
import { mingwPackage, newestOnly, WINE_PACKAGES } from "../installation.js";
import { librariesOf } from "../linkage.js";
import { literal } from "../recipe.js";
import { windowsSupport } from "../support-units.js";
import { gccExplorerOptions } from "./explorer.js";
import { cxxDriverOf, type GccDriver, identifyGccDriver, toolchainOfDriver } from "./gcc-driver.js";
import { type GccDialect, gccStandards, gccStyle, gccStyleRecipe, type StandardName } from "./gcc-style.js";

const TARGETS: Record<string, Arch> = { x86_64: "x64", i686: "x86", i586: "x86", aarch64: "arm64" };

export const archOf = ({ target }: GccDriver): Arch | undefined => TARGETS[target.split("-")[0] ?? ""];

/** GitHub's runner, MSYS2, Chocolatey and winget, none of which need be on PATH. */
export function usualWindowsFolders(flavours: readonly string[]): string[] {
  const drive = `${process.env.SYSTEMDRIVE ?? "C:"}\\`;
  const packages = path.join(process.env.LOCALAPPDATA ?? drive, "Microsoft", "WinGet", "Packages");
  const roots = [
    drive,
    path.join(drive, "msys64"),
    path.join(process.env.PROGRAMDATA ?? drive, "mingw64"),
    ...namesIn(packages)
      .filter((name) => name.includes("WinLibs"))
      .map((name) => path.join(packages, name)),
  ];
  return roots.flatMap((root) => flavours.map((flavour) => path.join(root, flavour, "bin")));
}

/** How the programs and folders of a cross compiler for this architecture are named. */
export const crossTriple = (arch: Arch): string => `${arch === "x86" ? "i686" : "x86_64"}-w64-mingw32`;

/** Without a cross compiler for an architecture, the x64 one gives it its untested columns. */
export function crossPrograms(arch: Arch, ...endings: string[]): string[] {
  const named = (target: Arch) =>
    endings.flatMap((ending) => findPrograms(new RegExp(`^${crossTriple(target)}\\w*-${ending}$`)));
  return named(arch).length > 0 ? named(arch) : named("x64");
}

function programs(arch: Arch): string[] {
  if (ON_WINDOWS)
    return findPrograms(/^g\+\+$/, [...pathFolders(), ...usualWindowsFolders(["ucrt64", "mingw64", "mingw32"])]);
  // Debian builds each version twice, and only the build with POSIX threads has std::thread.
  return crossPrograms(arch, "g\\+\\+-posix", "g\\+\\+");
}

export const crtOf = (driver: GccDriver) => (driver.ucrt ? "ucrt" : "msvcrt");

/** The toolchain of any compiler that builds on MinGW's headers and libraries. */
export async function prepareMingw(
  compiler: Compiler,
  program: string,
  driver: GccDriver,
  arch: Arch,
  discoveryCache: DiscoveryCache,
): Promise<Toolchain> {
  const base = { compiler, ...toolchainOfDriver(program, driver) };
  // They need not lie beside the program that we call: that may be a package manager's shim.
  const dllFolders = driver.libraryFolders
    .flatMap((folder) => [folder, path.join(folder, "..", "bin")])
    .filter((folder) =>
      namesIn(folder).some((name) => /^lib(stdc\+\+-6|c\+\+|unwind|gcc_s_\w+-1|winpthread-1)\.dll$/.test(name)),
    );
  if (ON_WINDOWS) {
    return { ...base, ...onThisWindows(crtOf(driver), arch), runPath: unique([path.dirname(program), ...dllFolders]) };
  }
  const wine = await findWine(discoveryCache, arch);
  const setting = underWine(wine, crtOf(driver), arch);
  return {
    ...base,
    ...setting,
    ...(archOf(driver) !== arch && {
      ofOtherArch: true,
      unsupported:
        setting.unsupported ?? `${arch} programs need a MinGW for ${arch}: \`ehmatrix setup ${arch}\` installs it`,
    }),
    paths: { ...base.paths, support: wineSupport() },
    wine,
    runPath: dllFolders,
  };
}

export function mingwDialect(request: BuildRequest): GccDialect {
  const { probe, toolchain } = request;
  // A static program cannot miss a DLL or pick up another gcc's. But a throw across DLLs needs one shared unwinder.
  const linkage = probe.files.some(({ dll }) => dll) ? "-shared-libgcc" : "-static";
  // gcc would turn a short name back into the long one.
  const asCalled = ON_WINDOWS && toolchain.paths.compiler.includes("~") ? ["-no-canonical-prefixes"] : [];
  return {
    standardName: gccStandards(toolchain.version),
    executable: "probe.exe",
    dllName: (name) => `${name}.dll`,
    fixed: [...asCalled, ...(toolchain.wine ? ["-isystem", "{support}/include-cased"] : [])],
    support: (forDll) => windowsSupport(request, forDll),
    dllCompileFlags: [],
    // Without a time stamp, equal objects give equal programs, which are run once.
    linkFlags: (forDll) => [
      ...asCalled,
      linkage,
      "-s",
      "-Wl,--no-insert-timestamp",
      // MinGW's start-up code finds `main` and `WinMain` by itself, and has to be told of the wide ones.
      ...(!forDll && request.linkage?.entry.startsWith("w") ? ["-municode"] : []),
    ],
    libraries: librariesOf(request).map((name) => `-l${literal(name)}`),
  };
}

export function mingwExplorer(releases: ExplorerRelease[], standards: (version: string) => StandardName): Explorer {
  const options: Explorer["options"] = (target, probe) => [
    ...gccExplorerOptions(target, probe, standards(target.version)),
    ...(target.link ?? probe.libs.map((name) => `-l${name.toLowerCase()}`)).filter(
      (word) => /^-(municode$|l)/.test(word) && !target.flags.includes(word),
    ),
  ];
  return { releases, builds: ["x64"], runs: ["x64"], options };
}

const install: Installation = {
  apt: { packages: (_, arch) => [mingwPackage(arch), ...WINE_PACKAGES] },
  async winget(query) {
    if (query.arch === "arm64")
      return { packages: [], notes: ["winget's MinGW does not build for arm64. Give its entry `arch: x64`."] };
    const options = query.arch === "x86" ? ["--architecture", "x86"] : [];
    return { packages: [{ id: "BrechtSanders.WinLibs.POSIX.UCRT", options }], notes: newestOnly(query) };
  },
};

export const mingw: Family = {
  ...gccStyle,
  recipe(request) {
    const dialect = mingwDialect(request);
    return gccStyleRecipe(request, { ...dialect, fixed: ["-fno-diagnostics-show-caret", ...dialect.fixed] });
  },
  install,
  explorer: mingwExplorer(
    explorerReleases("mingw64_ucrt_gcc_", "11.3.0 12.2.0 13.1.0 14.3.0 15.2.0 16.2.0"),
    gccStandards,
  ),
  find: (wanted, discoveryCache) =>
    identifyPrograms(wanted.path ? [cxxDriverOf(wanted.path)] : programs(wanted.arch), async (found) => {
      // MinGW's ld cannot find its own files in a folder with letters beyond ASCII, nor in some builds with a space.
      const program = ON_WINDOWS ? await plainPath(realPath(found), discoveryCache) : found;
      const driver = await identifyGccDriver(program, discoveryCache);
      if (driver.isClang) throw new HostError("it is clang under gcc's name");
      if (!driver.target.includes("mingw")) throw new HostError(`it builds for ${driver.target}, which is not MinGW`);
      const serves = archOf(driver) === wanted.arch || (!ON_WINDOWS && wanted.arch !== "x64");
      if (!serves && wanted.path) throw new HostError(`it builds for ${driver.target}, not for ${wanted.arch}`);
      const ready = () => prepareMingw("mingw", program, driver, wanted.arch, discoveryCache);
      return serves ? { version: driver.version, crt: crtOf(driver), path: found, prepare: ready } : undefined;
    }),
};
