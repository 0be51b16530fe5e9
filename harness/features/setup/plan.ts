import { HostError } from "../../core/host/errors.js";
import { execute } from "../../core/host/process.js";
import { findPrograms, ON_WINDOWS } from "../../core/host/system.js";
import { COMPILERS } from "../../core/model/families.js";
import { inVersionRange } from "../../core/model/version.js";
import { DiscoveryCache } from "../../core/toolchains/discovery/cache.js";
import { FAMILIES } from "../../core/toolchains/families.js";
import type { CondaInstall, Query, WingetPackage } from "../../core/toolchains/family.js";
import { isPinned } from "../../core/toolchains/installation.js";
import { groupBy, lastOfEach, unique } from "../../core/util/collections.js";
import { allFinished } from "../../core/util/memo.js";
import { listWords } from "../../core/util/text.js";
import { findWine, findWineSdk } from "../../wine/discovery.js";
import { findConda, HOW_TO_GET_CONDA } from "../../wine/setup/conda.js";
import { WINE_SDK_PACKAGES } from "../../wine/setup/packages.js";
import "../../wine/index.js";

export interface SetupPlan {
  /** Brings the list of packages up to date. The plan may be a better one after it. */
  refresh?: string[];
  installs: string[][];
  /** What no command here can install and why, or why it installs more than was asked for. */
  beyond: string[];
  /** The versions that the system's packages lack and conda-forge may have. */
  fromConda: CondaInstall[];
}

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

async function hasWineSdk(signal: AbortSignal): Promise<boolean> {
  try {
    findWineSdk(await findWine(new DiscoveryCache(undefined, signal)));
    return true;
  } catch (error) {
    if (error instanceof HostError) return false;
    throw error;
  }
}

const condaInstallOf = (query: Query) =>
  isPinned(query) ? FAMILIES[query.compiler].install.conda?.(query) : undefined;

/** What conda-forge can give of these, with no root. */
export const condaInstalls = (queries: readonly Query[]): CondaInstall[] =>
  findConda()
    ? lastOfEach(
        queries.flatMap((query) => condaInstallOf(query) ?? []),
        ({ folder }) => folder,
      )
    : [];

async function aptPlan(queries: readonly Query[], signal: AbortSignal): Promise<SetupPlan> {
  const [aptGet] = findPrograms(/^apt-get$/);
  if (!aptGet) {
    const others = queries.filter((query) => condaInstalls([query]).length === 0);
    const names = listWords(unique(others.map(({ compiler }) => compiler)));
    const beyond = names ? [`This system has no apt-get. Install ${names} with its own package manager.`] : [];
    return { installs: [], beyond, fromConda: condaInstalls(queries) };
  }
  const lacking: Query[] = [];
  const packages: string[] = [];
  const beyond: string[] = [];
  for (const query of queries) {
    const { numbered, packages: packagesOf = () => [] } = FAMILIES[query.compiler].install.apt ?? {};
    const majors = numbered ? await majorsInApt(numbered, signal) : [];
    const exact = /^\d+/.exec(query.version)?.[0];
    const fits = (major: number) =>
      !isPinned(query) || inVersionRange(exact ?? query.version, { ...query, version: String(major) });
    // With no list of packages yet, take the user's word or the system's default.
    const major = majors.length > 0 ? majors.find(fits) : exact;
    if (majors.length > 0 && major === undefined) {
      lacking.push(query);
      beyond.push(
        `This system's packages have no ${query.compiler} ${query.version}, only ${listWords(majors.map(String).reverse())}.`,
      );
    } else packages.push(...packagesOf(major === undefined ? "" : `-${major}`, query.arch));
  }
  const fromConda = condaInstalls(lacking);
  if (fromConda.length === 0 && lacking.some(condaInstallOf))
    beyond.push(`Other versions can come from conda-forge. ${HOW_TO_GET_CONDA}`);
  if (fromConda.length > 0 && !(await hasWineSdk(signal))) packages.push(...WINE_SDK_PACKAGES);
  // Without recommended packages: they would bring in 32-bit Wine and upgrade half the system.
  const install = [aptGet, "install", "-y", "--no-install-recommends", ...unique(packages)];
  return { refresh: [aptGet, "update"], installs: packages.length > 0 ? [install] : [], beyond, fromConda };
}

function wingetCommand(like: readonly [WingetPackage, ...WingetPackage[]]): string[] {
  const [{ id, options = [] }] = like;
  const adds = unique(like.flatMap(({ components = [] }) => components)).map(
    (name) => `--add Microsoft.VisualStudio.${name}`,
  );
  const override = adds.length > 0 ? ["--override", `--passive --wait ${adds.join(" ")} --includeRecommended`] : [];
  return ["winget", "install", "-e", "--id", id, ...options, ...override];
}

async function wingetPlan(queries: readonly Query[], signal: AbortSignal): Promise<SetupPlan> {
  const discoveryCache = new DiscoveryCache(undefined, signal);
  const inOrder = queries.toSorted((a, b) => COMPILERS.indexOf(a.compiler) - COMPILERS.indexOf(b.compiler));
  const plans = await allFinished(
    inOrder.flatMap((query) => FAMILIES[query.compiler].install.winget?.(query, discoveryCache) ?? []),
  );
  const packages = groupBy(
    plans.flatMap((plan) => plan.packages),
    ({ id, options = [] }) => [id, ...options].join(" "),
  );
  return {
    installs: [...packages.values()].map(wingetCommand),
    beyond: unique(plans.flatMap(({ notes }) => notes)),
    fromConda: [],
  };
}

/** The commands that would install the toolchains from the system's own packages. */
export async function setupPlan(queries: readonly Query[], signal: AbortSignal): Promise<SetupPlan> {
  return ON_WINDOWS ? wingetPlan(queries, signal) : aptPlan(queries, signal);
}
