import path from "node:path";
import { HostError } from "../core/host/errors.js";
import { isFile } from "../core/host/files.js";
import { findPrograms, passOn } from "../core/host/system.js";
import type { Arch } from "../core/model/axes.js";
import type { DiscoveryCache } from "../core/toolchains/discovery/cache.js";
import { realPath } from "../core/toolchains/discovery/programs.js";
import { wineX86Folder } from "./setup/folders.js";
import type { Wine } from "./wine.js";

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
    return { value: { version, build }, dependsOn: ntdll.some(isFile) ? [loader, ...ntdll] : undefined };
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
