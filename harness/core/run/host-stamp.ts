import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { namesIn } from "../host/files.js";
import { Stamps, sha256 } from "../host/stamps.js";
import { cacheFolder, ON_WINDOWS, passOn, systemFolder, windowsBasics } from "../host/system.js";
import { isWinesOwn } from "../toolchains/discovery/machine.js";
import { realPath } from "../toolchains/discovery/programs.js";
import type { Toolchain, Wine } from "../toolchains/family.js";
import { SUPPORT_FOLDER } from "../toolchains/recipe.js";

// What a program's observation rests on, apart from the program. Whatever is left out here could make `--reuse` wrong.

const SHARED_LIBRARY = /\.(dll|so(\.[\d.]+)?)$/i;
/** The loader, and the libraries that take part in exceptions. */
const RUNTIME_LIBRARY =
  /^(ntdll|kernel|wow64|apiset|ucrtbase|vcruntime|msvc|concrt|vcomp|wine|ld-|lib(c\.|m\.|c\+\+|stdc|gcc|unwind|pthread|winpthread))/i;

const filesIn = (folder: string, pattern: RegExp) =>
  namesIn(folder)
    .filter((name) => pattern.test(name))
    .map((name) => path.join(folder, name));

const allLibrariesIn = (folder: string) => filesIn(folder, SHARED_LIBRARY);

/** A system folder has thousands of libraries. An installer replaces one by renaming, which the folder's own stamp shows. */
const systemLibrariesIn = (folder: string) => [
  folder,
  ...filesIn(folder, RUNTIME_LIBRARY).filter((file) => !/\.(a|o|lib)$/.test(file)),
];

/** Our own code decides how a program is started and what its ending is called. It may change while the version does not. */
function ownFiles(): string[] {
  // This file is the bundle, except where tests and scripts run the source.
  const code = filesIn(path.dirname(fileURLToPath(import.meta.url)), /\.[jt]s$/);
  return [...code, ...filesIn(SUPPORT_FOLDER, /\.[ch]$/)];
}

/** Undefined if the loader is a script that starts a Wine from somewhere else. */
function wineFiles(wine: Wine): string[] | undefined {
  const root = path.dirname(path.dirname(realPath(wine.loader)));
  const homes = ["lib", "lib32", "lib64", "lib/x86_64-linux-gnu", "lib/i386-linux-gnu"].map((lib) =>
    path.join(root, lib, "wine"),
  );
  const files = homes.flatMap((home) => [home, ...filesIn(home, /-(windows|unix)$/)]).flatMap(systemLibrariesIn);
  if (!files.some((file) => path.basename(file) === "ntdll.dll")) return undefined;
  // Wine's own copies do not count, so a prefix that is yet to be made is the same as a fresh one.
  const added = filesIn(path.join(cacheFolder(), "wine"), /./)
    .flatMap((home) => filesIn(path.join(home, "prefix", "drive_c", "windows", "system32"), RUNTIME_LIBRARY))
    .filter((file) => SHARED_LIBRARY.test(file) && !isWinesOwn(file));
  return [wine.loader, wine.server, ...files, ...added];
}

function linuxFiles({ wine, libraryFolders }: Toolchain): string[] | undefined {
  const own = wine ? wineFiles(wine) : libraryFolders.flatMap(systemLibrariesIn);
  const searched = (process.env.LD_LIBRARY_PATH ?? "").split(/[:;]/).filter(Boolean);
  // The loader's cache is written again whenever a package brings a library.
  return own && [...own, "/etc/ld.so.cache", "/etc/ld.so.preload", ...searched.flatMap(allLibrariesIn)];
}

function systemFiles(toolchain: Toolchain): string[] | undefined {
  if (ON_WINDOWS) return [systemFolder(), path.join(systemFolder(), "..", "SysWOW64")].flatMap(systemLibrariesIn);
  return process.platform === "linux" ? linuxFiles(toolchain) : undefined;
}

/** The limit of the stack, for one, decides whether a deep recursion overflows. */
function resourceLimits(): string {
  try {
    return fs.readFileSync("/proc/self/limits", "utf8");
  } catch {
    return "";
  }
}

/** Under Wine a program does not get our PATH, which npm changes for each script. */
function inherited({ wine }: Toolchain): Record<string, string> {
  if (ON_WINDOWS) return windowsBasics();
  return passOn("LD_LIBRARY_PATH", ...(wine ? ["HOME", "USER"] : ["PATH"]));
}

/** One look at the machine. Each file is looked at once. */
export class HostStamps {
  readonly #stamps = new Stamps();
  readonly #known = new Map<Toolchain, string | undefined>();

  #look(toolchain: Toolchain): string | undefined {
    const { wine, runtime, runPath } = toolchain;
    const system = systemFiles(toolchain);
    if (!system) return undefined;
    const machine = [os.hostname(), os.release(), os.version(), os.availableParallelism(), os.tmpdir()];
    const ours = [process.version, process.getuid?.(), resourceLimits(), inherited(toolchain)];
    return sha256(
      JSON.stringify([machine, ours, wine, runPath]),
      this.#stamps.of([...ownFiles(), ...system, ...(runtime?.dlls ?? []), ...runPath.flatMap(allLibrariesIn)]),
    );
  }

  /** Changes when the toolchain's programs may behave differently here. Undefined where we could not tell. */
  of(toolchain: Toolchain): string | undefined {
    if (!this.#known.has(toolchain)) this.#known.set(toolchain, this.#look(toolchain));
    return this.#known.get(toolchain);
  }
}
