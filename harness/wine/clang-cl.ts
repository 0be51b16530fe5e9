import path from "node:path";
import { HostError } from "../core/host/errors.js";
import { findPrograms } from "../core/host/system.js";
import type { Arch } from "../core/model/axes.js";
import type { Sdk } from "../core/toolchains/clang-cl/clang-cl.js";
import { clangCl, clangClFlags, clangClRecipe } from "../core/toolchains/clang-cl/clang-cl.js";
import { clFlagsOf } from "../core/toolchains/clang-cl/gnu-syntax.js";
import type { ClangCl } from "../core/toolchains/clang-cl/identify.js";
import { identifyClangCl } from "../core/toolchains/clang-cl/identify.js";
import type { DiscoveryCache } from "../core/toolchains/discovery/cache.js";
import { plainEnvironment } from "../core/toolchains/discovery/machine.js";
import { identifyPrograms } from "../core/toolchains/discovery/programs.js";
import type { BuildRequest, Family, Toolchain } from "../core/toolchains/family.js";
import { runtimeFlagOf } from "../core/toolchains/msvc/cl-style.js";
import type { Recipe, SupportUnit } from "../core/toolchains/recipe.js";
import { literal } from "../core/toolchains/recipe.js";
import { sanitizersOf } from "../core/toolchains/sanitizers.js";
import { windowsSupport } from "../core/toolchains/support-units.js";
import { findWine, findWineSdk } from "./discovery.js";
import { blameOnWine } from "./gaps.js";
import { findLibcxx, LIBCXX_HEADERS, libcxxArchives, libcxxLibrary, linksLibcxx, usesLibcxx } from "./libcxx.js";
import { librariesOnWine, NAMED_LIBRARY } from "./libraries.js";
import { underWine } from "./setting.js";
import { clangClFromConda, condaBinFolders } from "./setup/clang-cl.js";
import { WINE_SDK_PACKAGES } from "./setup/packages.js";
import { casedHeaders } from "./source-scan.js";
import { wineSupport } from "./support-files.js";

// clang-cl without Microsoft's SDK: on Wine's headers and import libraries, our own start-up code, and libc++.

const INCLUDES = ["{support}/include-cased", "{support}/include", "{wineInclude}/msvcrt", "{wineInclude}/windows"];

async function prepareForWine(
  { program, lld, parts, ...clang }: ClangCl,
  arch: Arch,
  discoveryCache: DiscoveryCache,
): Promise<Toolchain> {
  if (!lld) throw new HostError("it needs lld-link, which is not installed");
  const wine = await findWine(discoveryCache, arch);
  const sdk = findWineSdk(wine);
  const { env, paths } = plainEnvironment(program);
  const libcxx = findLibcxx(clang.version, arch, wine.version);
  return {
    compiler: "clang-cl",
    ...clang,
    ...underWine(wine, "ucrt", arch),
    ...("paths" in libcxx ? { stdlib: "libc++" } : { noStdlib: libcxx.why }),
    env,
    paths: {
      ...paths,
      ...sdk,
      ...("paths" in libcxx && libcxx.paths),
      compiler: program,
      linker: lld,
      support: wineSupport(),
    },
    parts: [...parts, lld],
    includeFolders: [
      ...("paths" in libcxx ? [path.join(libcxx.paths.libcxx, "include")] : []),
      ...["libcxx/include", "minimal-cxx", "include"].map((name) => wineSupport(name)),
      ...["msvcrt", "windows"].map((name) => path.join(sdk.wineInclude, name)),
    ],
    libraryFolders: [sdk.wineLib],
    runPath: [],
  };
}

function cannotBuildOnWine(flags: readonly string[]): string | undefined {
  const runtime = runtimeFlagOf(clFlagsOf(flags));
  if (runtime !== "/MD") return `${runtime} needs Microsoft's libraries, and under Wine there is only /MD`;
  const sanitizers = sanitizersOf(flags);
  if (sanitizers.includes("address"))
    return "AddressSanitizer needs Windows: it cannot start on Wine's runtime, and under Wine it takes many seconds on Microsoft's";
  if (sanitizers.includes("undefined") && !flags.some((flag) => /-fsanitize-(undefined-)?trap/.test(flag)))
    return "under Wine there is no library for UndefinedBehaviorSanitizer, so it needs -fsanitize-trap=undefined";
  const guard = flags.find((flag) => /^([/-]guard:(?!no$).*[^-]|[/-]cetcompat|(\/clang:)?-mguard=cf.*)$/i.test(flag));
  return guard && `${guard} needs Microsoft's start-up code, so under Wine the program would not have that protection`;
}

export function wineSdk(request: BuildRequest): Sdk {
  const { toolchain } = request;
  const onWineCrt = toolchain.runtime ? [] : ["-DEHMATRIX_WINE_CRT"];
  const isX86 = toolchain.arch === "x86";
  const entry = request.linkage?.entry ?? "main";
  const runtime = (forDll: boolean): SupportUnit => ({
    stem: forDll ? "runtime-dll" : "runtime",
    files: [
      wineSupport("runtime.c"),
      ...(isX86
        ? [wineSupport("seh-handler-x86.h"), wineSupport("catch-stack-x86.h")]
        : [wineSupport("seh-handler.h")]),
    ],
    flags: [
      ...(forDll ? ["-DEHMATRIX_DLL"] : entry === "main" ? [] : [`-DEHMATRIX_${entry.toUpperCase()}`]),
      ...onWineCrt,
    ],
  });
  const newAndDelete: SupportUnit = {
    stem: "new-delete",
    files: [wineSupport("new-delete.cpp")],
    flags: ["/EHsc", ...onWineCrt],
  };
  return {
    fixed: [
      "/D_UCRT",
      // LLVM's own builds use SSE2 on x86, as cl.exe does. Debian's would use the x87 unit.
      ...(isX86 && !request.flags.some((flag) => /^(\/clang:)?[/-](arch:|march=)/.test(flag))
        ? ["-march=pentium4", "-msse2"]
        : []),
      `/DEHMATRIX_WINE=${Number.parseInt(toolchain.wine?.version ?? "", 10)}`,
      ...INCLUDES.flatMap((folder) => ["-imsvc", folder]),
    ],
    cxxHeaders: (ours) => (!ours && usesLibcxx(request) ? LIBCXX_HEADERS : ["-imsvc", "{support}/minimal-cxx"]),
    support: (forDll) => [...windowsSupport(request, forDll), runtime(forDll), newAndDelete],
    // Wine's import libraries are not marked as fit for a table of safe handlers.
    linkFlags: ["/nodefaultlib", "/entry:ehmatrix_entry", "/libpath:{wineLib}", ...(isX86 ? ["/safeseh:no"] : [])],
    ownStartUp: true,
    sources: casedHeaders(request),
    isReplaced: (word) => NAMED_LIBRARY.test(word),
    libraries: [
      ...(usesLibcxx(request) ? libcxxArchives(toolchain) : []),
      ...librariesOnWine(request).map((name) => `lib${literal(name)}.a`),
    ],
  };
}

function recipe(request: BuildRequest): Recipe {
  const sdk = wineSdk(request);
  const steps = clangClRecipe(request, sdk);
  if (!linksLibcxx(request)) return steps;
  return { ...steps, library: libcxxLibrary(request.toolchain, [...clangClFlags(request.toolchain), ...sdk.fixed]) };
}

const programs = () => [...findPrograms(/^clang-cl(-\d+)?$/), ...findPrograms(/^clang-cl$/, condaBinFolders())];

export const clangClOnWine: Family = {
  ...clangCl,
  find: ({ arch, path: given }, discoveryCache) =>
    identifyPrograms(given ? [given] : programs(), async (program) => {
      const clang = await identifyClangCl(program, discoveryCache);
      return { version: clang.version, path: program, prepare: () => prepareForWine(clang, arch, discoveryCache) };
    }),
  hostLimit: ({ flags }) => cannotBuildOnWine(flags),
  recipe,
  blame: blameOnWine,
  install: {
    apt: {
      numbered: "clang-tools-",
      packages: (suffix) => [`clang${suffix}`, `clang-tools${suffix}`, `lld${suffix}`, ...WINE_SDK_PACKAGES],
    },
    conda: clangClFromConda,
  },
};
