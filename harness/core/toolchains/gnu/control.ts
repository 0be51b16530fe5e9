import { HostError } from "../../host/errors.js";
import { findPrograms, ON_WINDOWS } from "../../host/system.js";
import { onThisUnix } from "../discovery/machine.js";
import { identifyPrograms } from "../discovery/programs.js";
import { explorerReleases } from "../explorer.js";
import type { BuildRequest, ExplorerRelease, Family, Target } from "../family.js";
import { literal } from "../recipe.js";
import { gccExplorerOptions } from "./explorer.js";
import { cxxDriverOf, identifyGccDriver, toolchainOfDriver } from "./gcc-driver.js";
import { clangStandards, gccStandards, gccStyle, gccStyleRecipe } from "./gcc-style.js";

// The host's own gcc and clang: a control that needs nothing installed.

const standardsOf = ({ compiler, version }: Pick<Target, "compiler" | "version">) =>
  (compiler === "clang" ? clangStandards : gccStandards)(version);

function recipe(request: BuildRequest, noEcho: string) {
  // A static link has no pthread_create to pass on to, and a sanitizer brings its own.
  const leaveThreads = request.flags.some((flag) => /^-(static(-pie)?$|fsanitize=)/.test(flag));
  const exportsDlls = request.toolchain.platform === "linux" && request.probe.files.some(({ dll }) => dll);
  return gccStyleRecipe(request, {
    standardName: standardsOf(request.toolchain),
    executable: "probe",
    dllName: (name) => `${name}.so`,
    fixed: [noEcho, ...(request.toolchain.compiler === "clang" ? ["-fno-crash-diagnostics"] : [])],
    support: (forDll) =>
      forDll
        ? [{ stem: "start-dll", files: ["start-posix.c"], flags: ["-DEHMATRIX_DLL", "-fPIC"] }]
        : [{ stem: "start", files: ["start-posix.c"], flags: leaveThreads ? ["-DEHMATRIX_LEAVE_THREADS"] : [] }],
    dllCompileFlags: ["-fPIC"],
    linkFlags: () => ["-pthread", ...(exportsDlls ? ["-Wl,-rpath,$ORIGIN"] : [])],
    libraries: [...request.probe.libs.map((name) => `-l${literal(name)}`), "-ldl"],
  });
}

function control(
  compiler: "gcc" | "clang",
  driverName: RegExp,
  noEcho: string,
  releases: ExplorerRelease[],
): Omit<Family, "install"> {
  return {
    ...gccStyle,
    impossible: ON_WINDOWS ? "it is the control for Linux and macOS" : undefined,
    explorer: {
      releases,
      builds: ["x64", "x86"],
      runs: ["x64", "x86"],
      options: (target, probe) => [
        ...(target.arch === "x86" ? ["-m32"] : []),
        ...gccExplorerOptions(target, probe, standardsOf(target)),
        ...probe.libs.map((name) => `-l${name}`),
      ],
    },
    recipe: (request) => recipe(request, noEcho),
    find: ({ arch, path }, discoveryCache) =>
      identifyPrograms(path ? [cxxDriverOf(path)] : findPrograms(driverName), async (program) => {
        const driver = await identifyGccDriver(program, discoveryCache);
        if (driver.isClang !== (compiler === "clang")) throw new HostError(`it is not ${compiler}: ${driver.banner}`);
        if (/mingw|windows/.test(driver.target))
          throw new HostError(`it builds for ${driver.target}, not for this host`);
        const toolchain = { compiler, ...onThisUnix(arch), ...toolchainOfDriver(program, driver), runPath: [] };
        return { version: driver.version, path: program, prepare: async () => toolchain };
      }),
  };
}

export const gcc: Family = {
  ...control(
    "gcc",
    /^g\+\+(-\d+)?$/,
    "-fno-diagnostics-show-caret",
    explorerReleases("g", "9.5 10.5 11.4 12.2 13.3 14.3 15.2 16.2"),
  ),
  install: { apt: { numbered: "g++-", packages: (suffix) => [`g++${suffix}`] } },
};

export const clang: Family = {
  ...control(
    "clang",
    /^clang\+\+(-\d+)?$/,
    "-fno-caret-diagnostics",
    explorerReleases("clang", "14.0.0 15.0.0 16.0.0 17.0.1 18.1.0 19.1.0 20.1.0 21.1.0 22.1.0"),
  ),
  install: { apt: { numbered: "clang-", packages: (suffix) => [`clang${suffix}`, "g++"] } },
};
