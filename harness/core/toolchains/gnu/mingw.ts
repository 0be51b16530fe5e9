import path from "node:path";
import { HostError } from "../../host/errors.js";
import { namesIn } from "../../host/files.js";
import { findPrograms, ON_WINDOWS, pathFolders } from "../../host/system.js";
import type { Arch } from "../../model/axes.js";
import type { Compiler } from "../../model/families.js";
import { unique } from "../../util/collections.js";
import type { DiscoveryCache } from "../discovery/cache.js";
import { plainPath } from "../discovery/cmd.js";
import { onThisWindows } from "../discovery/machine.js";
import { identifyPrograms, realPath } from "../discovery/programs.js";
import { explorerReleases } from "../explorer.js";
import type { BuildRequest, Explorer, ExplorerRelease, Family, Installation, Toolchain } from "../family.js";
import { newestOnly } from "../installation.js";
import { librariesOf } from "../linkage.js";
import type { Recipe } from "../recipe.js";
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

const programs = () =>
  findPrograms(/^g\+\+$/, [...pathFolders(), ...usualWindowsFolders(["ucrt64", "mingw64", "mingw32"])]);

export const crtOf = (driver: GccDriver) => (driver.ucrt ? "ucrt" : "msvcrt");

/** They need not lie beside the program that we call: that may be a package manager's shim. */
export const dllFoldersOf = (driver: GccDriver): string[] =>
  driver.libraryFolders
    .flatMap((folder) => [folder, path.join(folder, "..", "bin")])
    .filter((folder) =>
      namesIn(folder).some((name) => /^lib(stdc\+\+-6|c\+\+|unwind|gcc_s_\w+-1|winpthread-1)\.dll$/.test(name)),
    );

/** The toolchain of any compiler that builds on MinGW's headers and libraries. */
export async function prepareMingw(
  compiler: Compiler,
  program: string,
  driver: GccDriver,
  arch: Arch,
): Promise<Toolchain> {
  const runPath = unique([path.dirname(program), ...dllFoldersOf(driver)]);
  return { compiler, ...toolchainOfDriver(program, driver), ...onThisWindows(crtOf(driver), arch), runPath };
}

export async function identifyMingw(program: string, discoveryCache: DiscoveryCache): Promise<GccDriver> {
  const driver = await identifyGccDriver(program, discoveryCache);
  if (driver.isClang) throw new HostError("it is clang under gcc's name");
  if (!driver.target.includes("mingw")) throw new HostError(`it builds for ${driver.target}, which is not MinGW`);
  return driver;
}

export const mingwRecipe = (request: BuildRequest, dialect: GccDialect): Recipe =>
  gccStyleRecipe(request, { ...dialect, fixed: ["-fno-diagnostics-show-caret", ...dialect.fixed] });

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
    fixed: asCalled,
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
  async winget(query) {
    if (query.arch === "arm64")
      return { packages: [], notes: ["winget's MinGW does not build for arm64. Give its entry `arch: x64`."] };
    const options = query.arch === "x86" ? ["--architecture", "x86"] : [];
    return { packages: [{ id: "BrechtSanders.WinLibs.POSIX.UCRT", options }], notes: newestOnly(query) };
  },
};

export const mingw: Family = {
  ...gccStyle,
  recipe: (request) => mingwRecipe(request, mingwDialect(request)),
  install,
  explorer: mingwExplorer(
    explorerReleases("mingw64_ucrt_gcc_", "11.3.0 12.2.0 13.1.0 14.3.0 15.2.0 16.2.0"),
    gccStandards,
  ),
  find: (wanted, discoveryCache) =>
    identifyPrograms(wanted.path ? [cxxDriverOf(wanted.path)] : programs(), async (found) => {
      // MinGW's ld cannot find its own files in a folder with letters beyond ASCII, nor in some builds with a space:
      // https://github.com/niXman/mingw-builds/issues/649
      const program = await plainPath(realPath(found), discoveryCache);
      const driver = await identifyMingw(program, discoveryCache);
      const serves = archOf(driver) === wanted.arch;
      if (!serves && wanted.path) throw new HostError(`it builds for ${driver.target}, not for ${wanted.arch}`);
      const prepare = () => prepareMingw("mingw", program, driver, wanted.arch);
      return serves ? { version: driver.version, crt: crtOf(driver), path: found, prepare } : undefined;
    }),
};
