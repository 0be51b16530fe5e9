import fs from "node:fs";
import path from "node:path";
import { isFile, isFolder, namesIn } from "../core/host/files.js";
import { remove } from "../core/host/remove.js";
import { sha256 } from "../core/host/stamps.js";
import type { Arch } from "../core/model/axes.js";
import type { BuildRequest, Toolchain } from "../core/toolchains/family.js";
import { type Library, STAGED_SUPPORT, type Step } from "../core/toolchains/recipe.js";
import { libcxxFolder, libcxxSourceFolder } from "./setup/folders.js";
import { mayUseCxxLibrary } from "./source-scan.js";
import { wineSupport } from "./support-files.js";

// libc++ as clang-cl's C++ library under Wine. It is built once, and every version of clang-cl links that one build.

const OLDEST_CLANG = 16;

/** Ours come first, since they replace a few of libc++'s. `-imsvc` would put both behind clang's own headers. */
export const LIBCXX_HEADERS = ["{support}/libcxx/include", "{libcxx}/include"].flatMap((folder) => [
  "/external:I",
  folder,
]);

/** Without optimisation, so that an optimiser's bug in the compiler that built it cannot show in another's column. */
const FLAGS = [
  ...["/MD", "/Zl", "/Od", "/EHs", "/GS-", "/Gy", "/w", "/I", "{libcxx}/src"],
  ...["/DNDEBUG", "/D_CRT_RAND_S", "/D_LIBCPP_BUILDING_LIBRARY", "/D_LIBCPP_REMOVE_TRANSITIVE_INCLUDES"],
];

const SOURCE_FOLDERS = ["", "filesystem/", "ryu/", "support/win32/"];
/** The runtime, the compiler or our own code has what these would give. */
const LEFT_OUT = ["exception.cpp", "new.cpp", "new_helpers.cpp", "filesystem/int128_builtins.cpp"];

let supportHash: string | undefined;

/** Changes with our headers and sources, so that a new ehmatrix does not link what an old one built. */
function hashOfSupport(): string {
  const cwd = wineSupport();
  const filesUnder = (name: string): string[] =>
    isFolder(path.join(cwd, name))
      ? namesIn(path.join(cwd, name)).flatMap((child) => (child.startsWith(".") ? [] : filesUnder(`${name}/${child}`)))
      : [name];
  supportHash ??= sha256(
    JSON.stringify([FLAGS, SOURCE_FOLDERS, LEFT_OUT]),
    ...["include", "libcxx"]
      .flatMap(filesUnder)
      .sort()
      .flatMap((name) => [name, fs.readFileSync(path.join(cwd, name))]),
  );
  return supportHash;
}

export const supportsLibcxx = ({ compiler, version, wine, unsupported }: Toolchain): boolean =>
  compiler === "clang-cl" && wine !== undefined && !unsupported && Number.parseInt(version, 10) >= OLDEST_CLANG;

const failureFileOf = (built: string) => `${built}.failed`;

/** Where the library is, or will be once it is built; or why this toolchain has none. */
export function findLibcxx(
  clangVersion: string,
  arch: Arch,
  wineVersion: string,
): { paths: { libcxx: string; libcxxBuilt: string } } | { why: string } {
  if (Number.parseInt(clangVersion, 10) < OLDEST_CLANG)
    return { why: `under Wine the C++ library needs clang-cl ${OLDEST_CLANG} or later` };
  const libcxx = libcxxSourceFolder();
  if (!isFolder(libcxx)) return { why: "the C++ library is not installed: `ehmatrix setup clang-cl` installs it" };
  const libcxxBuilt = path.join(libcxxFolder(), `${arch}-wine-${wineVersion}-${hashOfSupport().slice(0, 12)}`);
  if (isFile(failureFileOf(libcxxBuilt)))
    return { why: "the C++ library could not be built: `ehmatrix setup clang-cl` tries again and says why" };
  return { paths: { libcxx, libcxxBuilt } };
}

/** Lets the next command try again to build a library that failed. */
export function forgetLibcxxFailures(): void {
  for (const name of namesIn(libcxxFolder()).filter((name) => name.endsWith(failureFileOf(""))))
    remove(path.join(libcxxFolder(), name));
}

/** A probe with no C++ header gets none of libc++'s, which would slow down even <stdio.h>. Nor does our canary. */
export function usesLibcxx(request: BuildRequest): boolean {
  const { toolchain, probe, flags } = request;
  if (!toolchain.paths.libcxx) return false;
  return probe.main.path.startsWith(`${STAGED_SUPPORT}/`)
    ? flags.some((flag) => /^[/-]FI/.test(flag))
    : mayUseCxxLibrary(request);
}

export const linksLibcxx = (request: BuildRequest): boolean => !request.probe.compileOnly && usesLibcxx(request);

export function libcxxArchives({ runtime, arch }: Toolchain): string[] {
  const hasMsvcp = arch === "x64" && runtime?.dlls.some((dll) => path.basename(dll) === "msvcp140.dll");
  return ["libc++.lib", hasMsvcp ? "msvcp140.lib" : "exception-ptr.lib"].map((name) => `{libcxxBuilt}/${name}`);
}

/** `fixed` are the flags of every compile on this toolchain. */
export function libcxxLibrary({ paths, arch }: Toolchain, fixed: readonly string[]): Library {
  const { libcxx = "", libcxxBuilt: folder = "" } = paths;
  const step = (kind: Step["kind"], argv: string[], reads: string[], output: string): Step => {
    return { kind, ours: true, argv, sources: [], reads, writes: [output] };
  };
  const compile = (source: string, stem: string) => {
    const standard = stem === "expected" ? "/clang:-std=c++2b" : "/std:c++20";
    const renames = stem === "thread" ? ["/D__libcpp_thread_join=__join_another_thread"] : [];
    const flags = [...FLAGS, standard, ...renames, ...fixed, ...LIBCXX_HEADERS];
    return step(
      "compile",
      ["{compiler}", "/nologo", "/c", ...flags, `/Fo${stem}.obj`, `/Tp${source}`],
      [],
      `${stem}.obj`,
    );
  };
  const archive = (name: string, parts: readonly Step[]) => {
    const objects = parts.flatMap(({ writes }) => writes);
    return step("link", ["{linker}", "/lib", "/nologo", `/out:${name}`, ...objects], objects, name);
  };
  // Without /lib, since the librarian of lld 16 does not know /def.
  const definitions = ["/machine:x64", "/def:{support}/libcxx/msvcp140.def", "/out:msvcp140.lib"];
  const steps = () => {
    const theirs = SOURCE_FOLDERS.flatMap((sub) => namesIn(path.join(libcxx, "src", sub)).map((name) => sub + name))
      .filter((name) => name.endsWith(".cpp") && !LEFT_OUT.includes(name))
      .map((name) => compile(`{libcxx}/src/${name}`, name.slice(0, -".cpp".length).replaceAll("/", "-")));
    const ours = (stem: string) => compile(`{support}/libcxx/${stem}.cpp`, stem);
    const [library, exceptionPtr] = [[...theirs, ours("exception"), ours("thread-join")], [ours("exception-ptr")]];
    return {
      compiles: [...library, ...exceptionPtr],
      archives: [
        archive("libc++.lib", library),
        archive("exception-ptr.lib", exceptionPtr),
        ...(arch === "x64" ? [step("link", ["{linker}", "/nologo", ...definitions], [], "msvcp140.lib")] : []),
      ],
    };
  };
  return { name: "libc++", folder, failureFile: failureFileOf(folder), steps };
}
