import path from "node:path";
import { isFile } from "../../host/files.js";
import type { Arch } from "../../model/axes.js";
import { realPath } from "../discovery/programs.js";
import type { BuildRequest, Toolchain } from "../family.js";
import { runtimeFlagOf } from "../msvc/cl-style.js";
import { sanitizersOf } from "../sanitizers.js";

// We call the linker ourselves, so we give it what clang-cl would. MSVC's objects name their libraries by themselves.

const MACHINES: Record<Arch, string> = { x64: "x86_64", x86: "i386", arm64: "aarch64" };
const LIBRARIES = {
  asan: "asan_dynamic",
  asanDynamicThunk: "asan_dynamic_runtime_thunk",
  asanStaticThunk: "asan_static_runtime_thunk",
};

/** Adds the AddressSanitizer of this LLVM, if it has one. Its DLL must be found before MSVC's, which has the same name. */
export function withAsan(toolchain: Toolchain): Toolchain {
  const { version, arch, paths, runPath, libraryFolders } = toolchain;
  const root = path.join(realPath(paths.compiler), "..", "..", "lib", "clang");
  const places = (name: string) =>
    [String(Number.parseInt(version, 10)), version].flatMap((release) => [
      path.join(root, release, "lib", `${MACHINES[arch]}-pc-windows-msvc`, `clang_rt.${name}.lib`),
      path.join(root, release, "lib", "windows", `clang_rt.${name}-${MACHINES[arch]}.lib`),
    ]);
  const found: Record<string, string> = Object.fromEntries(
    Object.entries(LIBRARIES).flatMap(([key, name]) =>
      places(name)
        .filter(isFile)
        .map((file) => [key, file]),
    ),
  );
  if (!found.asan) return toolchain;
  const folder = path.dirname(found.asan);
  return {
    ...toolchain,
    paths: { ...paths, ...found },
    runPath: [folder, ...runPath],
    libraryFolders: [...libraryFolders, folder],
  };
}

const usesAsan = ({ flags }: BuildRequest) => sanitizersOf(flags).includes("address");
const hasStaticRuntime = ({ flags }: BuildRequest) => runtimeFlagOf(flags).startsWith("/MT");
const thunkOf = (request: BuildRequest) => (hasStaticRuntime(request) ? "asanStaticThunk" : "asanDynamicThunk");

export function lackOfAsan(request: BuildRequest): string | undefined {
  const { paths, arch } = request.toolchain;
  if (!usesAsan(request) || paths[thunkOf(request)]) return undefined;
  return `this LLVM has no clang_rt.${LIBRARIES[thunkOf(request)]} for ${arch}, which AddressSanitizer needs with ${runtimeFlagOf(request.flags)}`;
}

export function asanLinkFlags(request: BuildRequest): string[] {
  if (!usesAsan(request)) return [];
  const interceptor = `/include:${request.toolchain.arch === "x86" ? "_" : ""}__asan_seh_interceptor`;
  return ["{asan}", ...(hasStaticRuntime(request) ? [] : [interceptor]), `/wholearchive:{${thunkOf(request)}}`];
}
