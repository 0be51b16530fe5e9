import path from "node:path";
import { HostError } from "../host/errors.js";
import { isFile, namesIn } from "../host/files.js";
import { findPrograms, ON_WINDOWS, pathFolders } from "../host/system.js";
import type { Arch } from "../model/axes.js";
import { windowsSupport } from "./cl-style.js";
import type { BuildRequest, Family, Toolchain } from "./family.js";
import { cxxDriverOf, type GccDriver, inspectGccDriver, toolchainOfDriver } from "./gcc-driver.js";
import { gccStyle, gccStyleRecipe } from "./gcc-style.js";
import { onThisWindows, underWine } from "./machine.js";
import { hasWideMain, librariesOf, SUPPORT_FOLDER } from "./recipe.js";
import { type Survey, sight } from "./survey.js";
import { findWine } from "./wine.js";

const TARGETS: Record<string, Arch> = { x86_64: "x64", i686: "x86", i586: "x86", aarch64: "arm64" };

/** GitHub's runner, MSYS2, Chocolatey and winget, none of which need be on PATH. */
function usualWindowsFolders(): string[] {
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
  return roots.flatMap((root) => ["ucrt64", "mingw64", "mingw32"].map((flavour) => path.join(root, flavour, "bin")));
}

function programs(): string[] {
  if (ON_WINDOWS) return findPrograms(/^g\+\+$/, [...pathFolders(), ...usualWindowsFolders()]);
  // Debian builds each version twice, and only the build with POSIX threads has std::thread.
  return [...findPrograms(/^x86_64-w64-mingw32\w*-g\+\+-posix$/), ...findPrograms(/^x86_64-w64-mingw32\w*-g\+\+$/)];
}

async function prepare(program: string, driver: GccDriver, arch: Arch, survey: Survey): Promise<Toolchain> {
  const crt = driver.ucrt ? "ucrt" : "msvcrt";
  const base = { compiler: "mingw" as const, ...toolchainOfDriver(program, driver) };
  if (ON_WINDOWS) return { ...base, ...onThisWindows(crt, arch), runPath: [path.dirname(program)] };
  const wine = await findWine(survey);
  const runPath = driver.libraryFolders
    .flatMap((folder) => [folder, path.join(folder, "..", "bin")])
    .filter((folder) =>
      ["libstdc++-6.dll", "libgcc_s_seh-1.dll", "libwinpthread-1.dll"].some((dll) => isFile(path.join(folder, dll))),
    );
  return {
    ...base,
    ...underWine(`Wine ${wine.version}`, crt, arch),
    paths: { ...base.paths, support: SUPPORT_FOLDER },
    wine,
    runPath,
  };
}

function recipe(request: BuildRequest) {
  const { probe, toolchain } = request;
  // A static program cannot miss a DLL or pick up another gcc's. But a throw across DLLs needs one shared unwinder.
  const linkage = probe.files.some(({ dll }) => dll) ? "-shared-libgcc" : "-static";
  return gccStyleRecipe(request, {
    executable: "probe.exe",
    dllName: (name) => `${name}.dll`,
    fixed: ["-fno-diagnostics-show-caret", ...(toolchain.wine ? ["-isystem", "{support}/wine/include-cased"] : [])],
    support: (forDll) => windowsSupport(request, forDll),
    dllCompileFlags: [],
    // Without a time stamp, equal objects give equal programs, which are run once.
    linkFlags: (forDll) => [
      linkage,
      "-s",
      "-Wl,--no-insert-timestamp",
      ...(!forDll && hasWideMain(probe) ? ["-municode"] : []),
    ],
    libraries: librariesOf(probe).map((name) => `-l${name}`),
  });
}

export const mingw: Family = {
  ...gccStyle,
  recipe,
  find: (wanted, survey) =>
    sight(wanted.path ? [cxxDriverOf(wanted.path)] : programs(), async (program) => {
      const driver = await inspectGccDriver(program, survey);
      if (driver.isClang) throw new HostError("it is clang under gcc's name");
      if (!driver.target.includes("mingw")) throw new HostError(`it builds for ${driver.target}, which is not MinGW`);
      // Under Wine only x64 runs, so any other arch gets its skipped columns from this compiler.
      const serves =
        TARGETS[driver.target.split("-")[0] ?? ""] === wanted.arch || (!ON_WINDOWS && wanted.arch !== "x64");
      if (!serves && wanted.path) throw new HostError(`it builds for ${driver.target}, not for ${wanted.arch}`);
      return serves
        ? { version: driver.version, path: program, prepare: () => prepare(program, driver, wanted.arch, survey) }
        : undefined;
    }),
};
