import path from "node:path";
import { HostError } from "../../host/errors.js";
import { isFile } from "../../host/files.js";
import { describeEnding } from "../../host/process.js";
import { ON_WINDOWS, windowsBasics } from "../../host/system.js";
import type { Standard } from "../../model/standards.js";
import { compareVersions } from "../../model/version.js";
import { readClOutput } from "../diagnostics/cl-output.js";
import type { DiscoveryCache } from "../discovery/cache.js";
import { identifyPrograms } from "../discovery/programs.js";
import type { BuildRequest, Candidate, Family, SearchResult, Wanted } from "../family.js";
import { newestOnly } from "../installation.js";
import { standardConflict } from "../standards.js";
import { windowsSupport } from "../support-units.js";
import { buildToolsFor, hasBuildTools } from "./build-tools.js";
import { clOptOf, clStandards, clStyleRecipe, type StandardFlag, spellClFlag } from "./cl-style.js";
import { clExplorerOptions, MSVC_RELEASES } from "./explorer.js";
import { surroundingsOf } from "./vcvars.js";
import { findInstalls, type Tools, toolsetAround, toolsetsOf, toolsFor } from "./visual-studio.js";

/** A cross compiler finds some of its DLLs beside the native one. */
const nativeFolder = ({ toolset, host }: Tools) => path.join(toolset.folder, "bin", `Host${host}`, host);

function partsOf(tools: Tools): string[] {
  const names = ["cl.exe", "c1.dll", "c1xx.dll", "c2.dll", "link.exe"];
  return names.map((name) => path.join(path.dirname(tools.cl), name));
}

function readVersion(tools: Tools, discoveryCache: DiscoveryCache): Promise<string> {
  return discoveryCache.remember(["cl", tools.cl], async () => {
    const basics = windowsBasics();
    const env = { ...basics, PATH: `${nativeFolder(tools)};${basics.PATH}` };
    const { ending, stdout, stderr } = await discoveryCache.run({ argv: [tools.cl], env });
    // The banner is translated and reordered, so only the number is looked for.
    const value = /(?<![\d.])\d\d\.\d\d\.\d{5}(\.\d+)?/.exec(
      Buffer.concat([stderr.bytes, stdout.bytes]).toString("latin1"),
    )?.[0];
    if (!value) throw new HostError(`it ${describeEnding(ending)} and gave no version`);
    return { value, dependsOn: partsOf(tools) };
  });
}

async function candidateOf(tools: Tools, discoveryCache: DiscoveryCache): Promise<Candidate> {
  const version = await readVersion(tools, discoveryCache);
  const prepare = async () => {
    // By its full path: Git for Windows has a link.exe too.
    const linker = path.join(path.dirname(tools.cl), "link.exe");
    if (!isFile(linker)) throw new HostError("there is no link.exe beside it");
    const surroundings = await surroundingsOf(tools, discoveryCache);
    const paths = { ...surroundings.paths, compiler: tools.cl, linker };
    return { ...surroundings, compiler: "msvc" as const, version, banner: version, parts: partsOf(tools), paths };
  };
  return { version, toolset: tools.toolset.version, path: tools.cl, prepare };
}

async function find({ arch, path: given }: Wanted, discoveryCache: DiscoveryCache): Promise<SearchResult> {
  const toolsets = given
    ? [toolsetAround(given) ?? []].flat()
    : (await findInstalls(discoveryCache)).flatMap(toolsetsOf);
  if (given && toolsets.length === 0) {
    return {
      candidates: [],
      unusable: [{ path: given, why: "it is not in a Visual Studio's VC\\Tools\\MSVC folder, so it has no vcvarsall" }],
    };
  }
  const all = toolsets.map((toolset) => ({ toolset, tools: toolsFor(toolset, arch) }));
  const byPath = new Map(all.flatMap(({ tools }) => (tools ? [[tools.cl, tools] as const] : [])));
  const seen = await identifyPrograms([...byPath.keys()], async (cl) => {
    const tools = byPath.get(cl);
    return tools && candidateOf(tools, discoveryCache);
  });
  const lacking = all
    .filter(({ tools }) => !tools)
    .map(({ toolset }) => ({ path: toolset.folder, why: `it has no compiler for ${arch}` }));
  return { ...seen, unusable: [...seen.unusable, ...lacking] };
}

/** The first cl.exe to know each standard. An older one only warns, and builds by another. */
const FIRST_WITH: Partial<Record<Standard, string>> = {
  c11: "19.28",
  c17: "19.28",
  "c++20": "19.29.30133",
  "c++23": "19.30",
  c23: "19.39",
};

/**
 * cl has no flag for C23. Its flag for C++23 is to be removed, and cl would then only warn and build as C++14, so only
 * the versions that are known to have it get it. Elsewhere the newest standard stands for these two.
 */
const standardFlags =
  (version: string): StandardFlag =>
  (standard, language) => {
    const has = (first: string) => compareVersions(version, first) >= 0;
    if (standard === "c++23" && has("19.43") && !has("19.52")) return "/std:c++23preview";
    if (!["c23", "c++23", "latest"].includes(standard)) return `/std:${standard}`;
    return language === "c++" ? "/std:c++latest" : has("19.39") ? "/std:clatest" : "/std:c17";
  };

function cannotBuild({ toolchain, probe, flags }: BuildRequest): string | undefined {
  const first = probe.std && FIRST_WITH[probe.std];
  if (first && compareVersions(toolchain.version, first) < 0) return `${probe.std} needs cl.exe ${first} or later`;
  return standardConflict(probe, clStandards(flags));
}

function recipe(request: BuildRequest) {
  const listsHeaders = compareVersions(request.toolchain.version, "19.27") >= 0;
  const choosesCharset = request.flags.some((flag) => /^[/-](source-charset|execution-charset|utf-8)/.test(flag));
  return clStyleRecipe(request, {
    // Sources are staged as UTF-8, and cl would read them in the machine's code page.
    fixed: choosesCharset ? [] : ["/utf-8"],
    standardFlag: standardFlags(request.toolchain.version),
    listHeaders: (stem) =>
      listsHeaders
        ? { flags: ["/sourceDependencies", `${stem}.json`], headerList: { file: `${stem}.json`, format: "json" } }
        : { flags: [] },
    support: (forDll) => windowsSupport(request, forDll),
    linkFlags: [],
    libraries: request.probe.libs.map((name) => `${name}.lib`),
  });
}

export const msvc: Family = {
  impossible: ON_WINDOWS ? undefined : "it runs only on Windows",
  find,
  spell: spellClFlag,
  optOf: clOptOf,
  // No flag hides a command-line warning of cl's.
  silences: () => false,
  cannotBuild,
  recipe,
  read: readClOutput,
  install: {
    winget: async (query) => ({
      packages: [buildToolsFor(query)],
      notes: hasBuildTools(query) ? [] : newestOnly(query),
    }),
  },
  explorer: {
    releases: MSVC_RELEASES,
    builds: ["x64", "x86", "arm64"],
    runs: ["x64", "x86"],
    options: (target, probe) => clExplorerOptions(target, probe, standardFlags(target.version)),
  },
};
