import fs from "node:fs";
import path from "node:path";
import { HostError } from "../core/host/errors.js";
import { isFile } from "../core/host/files.js";
import { findPrograms, passOn } from "../core/host/system.js";
import type { Arch } from "../core/model/axes.js";
import type { DiscoveryCache } from "../core/toolchains/discovery/cache.js";
import { isWinesOwn } from "../core/toolchains/discovery/machine.js";
import { realPath } from "../core/toolchains/discovery/programs.js";
import type { Toolchain, Wine } from "../core/toolchains/family.js";
import { wineX86Folder } from "./setup/folders.js";

/** The folder that holds Wine's bin, lib and include. */
const rootOf = (wine: Pick<Wine, "loader">) => path.dirname(path.dirname(realPath(wine.loader)));

const LIBRARY_FOLDERS = {
  x64: ["lib/x86_64-linux-gnu/wine", "lib64/wine", "lib/wine"].map((lib) => `${lib}/x86_64-windows`),
  x86: ["lib/i386-linux-gnu/wine/i386-windows"],
};

const libraryFolders = (wine: Pick<Wine, "loader" | "arch">) =>
  LIBRARY_FOLDERS[wine.arch].map((folder) => path.join(rootOf(wine), folder));

function findWinePrograms(wanted: Arch): Pick<Wine, "loader" | "server" | "arch"> {
  const ours = (name: string) => path.join(wineX86Folder(), "usr", "bin", name);
  if (wanted === "x86" && isFile(ours("wine")))
    return { loader: ours("wine"), server: ours("wineserver"), arch: "x86" };
  const [loader] = [...findPrograms(/^wine64$/), ...findPrograms(/^wine$/)];
  if (!loader) throw new HostError("its programs need Wine, which is not installed");
  const [server] = [...findPrograms(/^wineserver$/, [path.dirname(loader)]), ...findPrograms(/^wineserver$/)];
  if (!server) throw new HostError("its programs need Wine, whose wineserver is not on PATH");
  return { loader, server, arch: "x64" };
}

/** The Wine that runs programs for `wanted`, or else the system's. */
export async function findWine(discoveryCache: DiscoveryCache, wanted: Arch = "x64"): Promise<Wine> {
  const programs = findWinePrograms(wanted);
  const { loader } = programs;
  const release = await discoveryCache.remember(["wine build", loader], async () => {
    const banner = await discoveryCache.ask([loader, "--version"], { ...passOn("PATH"), WINEDEBUG: "-all" });
    const [build, version] = /wine-(\d[\w.-]*).*/.exec(banner) ?? [];
    if (!build || !version) throw new HostError(`${loader} does not say which Wine it is`);
    const ntdll = libraryFolders(programs).map((folder) => path.join(folder, "ntdll.dll"));
    return { value: { version, build }, restsOn: ntdll.some(isFile) ? [loader, ...ntdll] : undefined };
  });
  return { ...programs, ...release };
}

/** Wine's headers and import libraries, which stand in for the Windows SDK. */
export function findWineSdk(wine: Wine): { wineInclude: string; wineLib: string } {
  const root = rootOf(wine);
  const includes = ["include/wine/wine", "include/wine"].map((folder) => path.join(root, folder));
  const wineInclude = includes.find((folder) => isFile(path.join(folder, "msvcrt", "stdio.h")));
  const wineLib = libraryFolders(wine).find((folder) => isFile(path.join(folder, "libucrtbase.a")));
  if (!wineInclude || !wineLib)
    throw new HostError("it needs Wine's headers and import libraries (libwine-dev), which are not installed");
  return { wineInclude, wineLib };
}

const FIXED_FILE_INFO = Buffer.from([0xbd, 0x04, 0xef, 0xfe]);

function fileVersion(dll: string): string | undefined {
  const bytes = fs.readFileSync(dll);
  const at = bytes.lastIndexOf(FIXED_FILE_INFO);
  return at < 0 || at + 16 > bytes.length
    ? undefined
    : [10, 8, 14].map((offset) => bytes.readUInt16LE(at + offset)).join(".");
}

const MACHINES: Record<number, Arch> = { 332: "x86", 43620: "arm64" };

function archOfDll(dll: string): Arch {
  const bytes = fs.readFileSync(dll);
  const header = bytes.length >= 64 ? bytes.readUInt32LE(0x3c) : bytes.length;
  return (header + 6 <= bytes.length && MACHINES[bytes.readUInt16LE(header + 4)]) || "x64";
}

/** Reads a matrix entry's `runtime` folder. The canary checks later that these DLLs were really loaded. */
export function readRuntime(folder: string): NonNullable<Toolchain["runtime"]> {
  const vcruntime = path.join(folder, "vcruntime140.dll");
  const needed = [vcruntime, path.join(folder, "ucrtbase.dll")];
  for (const dll of needed) {
    if (!isFile(dll)) throw new HostError(`there is no ${path.basename(dll)} in ${folder}`);
    if (isWinesOwn(dll)) throw new HostError(`${dll} is Wine's own, not Microsoft's`);
  }
  const version = fileVersion(vcruntime);
  if (!version) throw new HostError(`${vcruntime} is not a DLL with a version`);
  // msvcp140.dll has the functions behind exception_ptr, and cannot load without vcruntime140_1.dll.
  const [newer, msvcp] = [path.join(folder, "vcruntime140_1.dll"), path.join(folder, "msvcp140.dll")];
  const more = isFile(newer) ? [newer, ...(isFile(msvcp) && !isWinesOwn(msvcp) ? [msvcp] : [])] : [];
  return { version, arch: archOfDll(vcruntime), dlls: [...needed, ...more] };
}

export function onRuntime(toolchain: Toolchain, runtime: NonNullable<Toolchain["runtime"]>): Toolchain {
  const otherArch =
    runtime.arch === toolchain.arch
      ? undefined
      : `the DLLs of \`runtime\` are for ${runtime.arch}, not for ${toolchain.arch}`;
  if (toolchain.crt === "wine-ucrt")
    return { ...toolchain, crt: "ucrt", runtime, unsupported: toolchain.unsupported ?? otherArch };
  return { ...toolchain, runtime, unsupported: "`runtime` replaces the UCRT, and this compiler links msvcrt" };
}
