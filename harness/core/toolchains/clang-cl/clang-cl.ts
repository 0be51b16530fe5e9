import path from "node:path";
import { HostError } from "../../host/errors.js";
import { findPrograms, pathFolders } from "../../host/system.js";
import type { Arch } from "../../model/axes.js";
import { hasGnuSyntax } from "../../model/eh-models.js";
import { inVersionRange } from "../../model/version.js";
import { unique } from "../../util/collections.js";
import { readClOutput } from "../diagnostics/cl-output.js";
import { readGnuOutput } from "../diagnostics/gnu-output.js";
import type { DiscoveryCache } from "../discovery/cache.js";
import { identifyPrograms } from "../discovery/programs.js";
import { explorerReleases } from "../explorer.js";
import type { BuildRequest, Family, Installation, Toolchain } from "../family.js";
import { gccStyle } from "../gnu/gcc-style.js";
import { isPinned, newestOnly } from "../installation.js";
import { buildToolsFor } from "../msvc/build-tools.js";
import type { ClDialect } from "../msvc/cl-style.js";
import { clStandards, clStyleRecipe, type StandardFlag, spellClFlag } from "../msvc/cl-style.js";
import { clExplorerOptions } from "../msvc/explorer.js";
import { surroundingsOf } from "../msvc/vcvars.js";
import { bundledClangCl, findInstalls, oldestClangFor, type Tools, toolsIn } from "../msvc/visual-studio.js";
import type { Recipe } from "../recipe.js";
import { standardConflict } from "../standards.js";
import { windowsSupport } from "../support-units.js";
import { asanLinkFlags, lackOfAsan, withAsan } from "./asan.js";
import { clFlagsOf, withGnuCompiles } from "./gnu-syntax.js";
import { type ClangCl, identifyClangCl } from "./identify.js";
import { clangClOptOf } from "./levels.js";

function tooOldFor({ toolset }: Tools): Toolchain["doubt"] {
  return {
    cause: `the C++ library of toolset ${toolset.version} needs clang ${oldestClangFor(toolset)} or later (STL1000)`,
    cure: "Update this LLVM, or add an older MSVC toolset with the Visual Studio Installer",
  };
}

async function prepareForWindows(
  { program, lld, parts, ...clang }: ClangCl,
  arch: Arch,
  discoveryCache: DiscoveryCache,
): Promise<Toolchain> {
  const installs = await findInstalls(discoveryCache);
  // A bundled clang is made for the C++ library of its own Visual Studio.
  const own = installs.filter((install) => program.toLowerCase().startsWith(`${install.toLowerCase()}\\`));
  const all = toolsIn(unique([...own, ...installs]), arch);
  const isTooOld = ({ toolset }: Tools) => Number.parseInt(clang.version, 10) < oldestClangFor(toolset);
  let failure = new HostError(`it needs the headers and libraries of MSVC for ${arch}, which is not installed`);
  // A toolset that takes this clang comes first. Failing that, the canary says what is wrong.
  for (const tools of [...all.filter((one) => !isTooOld(one)), ...all.filter(isTooOld)]) {
    try {
      const surroundings = await surroundingsOf(tools, discoveryCache);
      const linker = lld ?? path.join(path.dirname(tools.cl), "link.exe");
      const paths = { ...surroundings.paths, compiler: program, linker };
      const env = { ...surroundings.env, LLVM_DISABLE_SYMBOLIZATION: "1" };
      const doubt = isTooOld(tools) ? tooOldFor(tools) : undefined;
      // clang-cl takes _MSC_VER from the cl.exe that it finds.
      const compiler = { ...clang, compiler: "clang-cl" as const, parts: [...parts, linker, tools.cl] };
      return withAsan({ ...surroundings, ...compiler, paths, env, doubt });
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      failure = error;
    }
  }
  throw failure;
}

async function programs(discoveryCache: DiscoveryCache): Promise<{ bundled: string[]; standalone: string[] }> {
  // LLVM's installer does not put it on PATH.
  const usual = [process.env.PROGRAMW6432, process.env.PROGRAMFILES].flatMap((root) =>
    root ? [path.join(root, "LLVM", "bin")] : [],
  );
  return {
    bundled: (await findInstalls(discoveryCache)).flatMap((install) => bundledClangCl(install) ?? []),
    standalone: findPrograms(/^clang-cl$/, [...pathFolders(), ...usual]),
  };
}

const TARGETS: Record<Arch, string> = { x64: "x86_64", x86: "i686", arm64: "aarch64" };

/** clang-cl's /std has no name for C23, nor in most releases for C++23. */
const standardFlag: StandardFlag = (standard, language) => {
  if (standard === "c++23") return "/clang:-std=c++2b";
  if (standard === "latest" && language === "c++") return "/std:c++latest";
  return standard === "c23" || standard === "latest" ? "/clang:-std=c2x" : `/std:${standard}`;
};

/** The flags of every compile on this toolchain. */
export const clangClFlags = ({ arch }: Toolchain): string[] => [
  `--target=${TARGETS[arch]}-pc-windows-msvc`,
  "/Brepro",
  "/diagnostics:column",
  "-fno-crash-diagnostics",
];

/** The headers, libraries and start-up code that clang-cl builds on. */
export type Sdk = Omit<ClDialect, "listHeaders" | "standardFlag">;

export function clangClRecipe(request: BuildRequest, sdk: Sdk): Recipe {
  const recipe = clStyleRecipe(
    { ...request, flags: clFlagsOf(request.flags) },
    {
      ...sdk,
      standardFlag,
      fixed: [...clangClFlags(request.toolchain), ...sdk.fixed],
      listHeaders: (stem) => ({
        flags: ["/clang:-MD", `/clang:-MF${stem}.d`],
        headerList: { file: `${stem}.d`, format: "make" },
      }),
    },
  );
  return withGnuCompiles(recipe, request);
}

const microsoftSdk = (request: BuildRequest): Sdk => ({
  fixed: [],
  support: (forDll) => windowsSupport(request, forDll),
  linkFlags: asanLinkFlags(request),
  libraries: request.probe.libs.map((name) => `${name}.lib`),
});

const install: Installation = {
  async winget(query, discoveryCache) {
    const llvm = { packages: [{ id: "LLVM.LLVM" }], notes: newestOnly(query) };
    if (toolsIn(await findInstalls(discoveryCache), query.arch).length > 0) return llvm;
    const { candidates } = await clangCl.find({ arch: query.arch }, discoveryCache);
    const isThere = candidates.some(
      ({ version }) => !isPinned(query) || inVersionRange(query.version, { ...query, version }),
    );
    return {
      packages: [buildToolsFor({ ...query, version: "latest" }), ...(isThere ? [] : llvm.packages)],
      notes: [
        "clang-cl needs MSVC's headers and libraries, which come with the Build Tools.",
        ...(isThere ? [] : llvm.notes),
      ],
    };
  },
};

export const clangCl: Family = {
  async find({ arch, path: given }, discoveryCache) {
    const { bundled, standalone } = given ? { bundled: [], standalone: [given] } : await programs(discoveryCache);
    return identifyPrograms([...bundled, ...standalone], async (program) => {
      const clang = await identifyClangCl(program, discoveryCache);
      const prepare = () => prepareForWindows(clang, arch, discoveryCache);
      return { version: clang.version, path: program, preferred: bundled.includes(program), prepare };
    });
  },
  spell: (flag, at = 0, all = []) => (hasGnuSyntax(all) || all[at - 1] === "-Xclang" ? flag : spellClFlag(flag)),
  optOf: clangClOptOf,
  silences: (flag) => /^[/-](w|W0)$/.test(flag) || gccStyle.silences(flag.replace("/clang:", "")),
  cannotBuild: (request) => standardConflict(request.probe, clStandards(request.flags)),
  hostLimit: lackOfAsan,
  recipe: (request) => clangClRecipe(request, microsoftSdk(request)),
  // Without an lld-link beside it, it links with Microsoft's linker.
  read: (step, output) =>
    (step.kind === "link" && /\bLNK\d{4}\b/.test(output.text) ? readClOutput : readGnuOutput)(step, output),
  install,
  explorer: {
    releases: [
      ...explorerReleases("clang-cl", "18.1.0").map((release) => ({ ...release, lacksCxxLibrary: true })),
      ...explorerReleases("clang-cl", "22.1.6 23.1.3"),
    ],
    builds: ["x64", "x86"],
    runs: ["x64", "x86"],
    options: (target, probe) => [
      ...(target.arch === "x86" ? ["-m32"] : []),
      ...clExplorerOptions(target, probe, standardFlag),
    ],
  },
};
