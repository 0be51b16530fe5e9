import { execute } from "../host/process.js";
import { findPrograms, ON_WINDOWS } from "../host/system.js";
import type { Compiler } from "../model/axes.js";
import { listWords, unique } from "../model/text.js";
import { inVersionRange } from "../model/version.js";
import type { Query } from "./discover.js";

export interface SetupPlan {
  /** Brings the list of packages up to date. The plan may be a better one after it. */
  refresh?: string[];
  installs: string[][];
  /** What no command here can install, and why. */
  beyond: string[];
}

const isPinned = ({ version }: Query) => version !== "latest" && version !== "all";

const WINE = ["wine", "wine64"];

/** Debian's packages. A family with `numbered` has one set of them for each major version. */
const APT: Record<Compiler, { numbered?: string; packages(suffix: string): string[] }> = {
  msvc: { packages: () => [] },
  "clang-cl": {
    numbered: "clang-tools-",
    packages: (n) => [`clang${n}`, `clang-tools${n}`, `lld${n}`, ...WINE, "libwine-dev"],
  },
  mingw: { packages: () => ["g++-mingw-w64-x86-64", ...WINE] },
  gcc: { numbered: "g++-", packages: (n) => [`g++${n}`] },
  clang: { numbered: "clang-", packages: (n) => [`clang${n}`, "g++"] },
};

async function majorsInApt(prefix: string, signal: AbortSignal): Promise<number[]> {
  const [aptCache] = findPrograms(/^apt-cache$/);
  if (!aptCache) return [];
  const { stdout } = await execute({ argv: [aptCache, "pkgnames", prefix], env: {} }, { timeoutMs: 60_000, signal });
  const suffixes = stdout.bytes
    .toString()
    .split("\n")
    .map((name) => name.slice(prefix.length));
  return suffixes
    .filter((suffix) => /^\d+$/.test(suffix))
    .map(Number)
    .sort((a, b) => b - a);
}

async function aptPlan(queries: readonly Query[], signal: AbortSignal): Promise<SetupPlan> {
  const [aptGet] = findPrograms(/^apt-get$/);
  const names = listWords(unique(queries.map(({ compiler }) => compiler)));
  if (!aptGet)
    return { installs: [], beyond: [`This system has no apt-get. Install ${names} with its own package manager.`] };
  const packages: string[] = [];
  const beyond: string[] = [];
  for (const query of queries) {
    const { numbered, packages: packagesOf } = APT[query.compiler];
    const majors = numbered ? await majorsInApt(numbered, signal) : [];
    const exact = /^\d+/.exec(query.version)?.[0];
    const fits = (major: number) =>
      !isPinned(query) || inVersionRange(exact ?? query.version, { ...query, version: String(major) });
    // With no list of packages yet, take the user's word or the system's default.
    const major = majors.length > 0 ? majors.find(fits) : exact;
    if (majors.length > 0 && major === undefined) {
      beyond.push(
        `This system's packages have no ${query.compiler} ${query.version}, only ${listWords(majors.map(String).reverse())}.`,
      );
    } else packages.push(...packagesOf(major === undefined ? "" : `-${major}`));
  }
  // Without recommended packages: they would bring in 32-bit Wine and upgrade half the system.
  const install = [aptGet, "install", "-y", "--no-install-recommends", ...unique(packages)];
  return { refresh: [aptGet, "update"], installs: packages.length > 0 ? [install] : [], beyond };
}

function wingetPlan(queries: readonly Query[]): SetupPlan {
  const install = (id: string, ...more: string[]) => ["winget", "install", "-e", "--id", id, ...more];
  const commandsOf = (query: Query): string[][] => {
    const takes = (version: string) => isPinned(query) && inVersionRange(query.version, { compiler: "msvc", version });
    const year =
      query.compiler !== "msvc" || takes("19.51") ? "" : takes("19.44") ? ".2022" : takes("19.29") ? ".2019" : "";
    // Without the workload the Build Tools have no C++ at all.
    const components = ["Workload.VCTools", ...(query.arch === "arm64" ? ["Component.VC.Tools.ARM64"] : [])];
    const adds = components.map((name) => `--add Microsoft.VisualStudio.${name}`).join(" ");
    const buildTools = install(
      `Microsoft.VisualStudio${year}.BuildTools`,
      "--override",
      `--passive --wait ${adds} --includeRecommended`,
    );
    if (query.compiler === "msvc") return [buildTools];
    return [install(query.compiler === "mingw" ? "BrechtSanders.WinLibs.POSIX.UCRT" : "LLVM.LLVM")];
  };
  const installs = unique(queries.flatMap(commandsOf).map((argv) => JSON.stringify(argv))).map(
    (argv) => JSON.parse(argv) as string[],
  );
  const pinned = queries.filter((query) => isPinned(query) && query.compiler !== "msvc");
  return {
    installs,
    beyond: pinned.map(
      ({ compiler, version }) => `winget installs the newest ${compiler}, which may not be ${version}.`,
    ),
  };
}

/** The commands that would install the toolchains from the system's own packages. */
export async function setupPlan(queries: readonly Query[], signal: AbortSignal): Promise<SetupPlan> {
  return ON_WINDOWS ? wingetPlan(queries) : aptPlan(queries, signal);
}
