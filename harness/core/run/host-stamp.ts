import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { Stamps, sha256 } from "../host/stamps.js";
import { ON_WINDOWS, passOn, systemFolder, windowsBasics } from "../host/system.js";
import { layer } from "../layer.js";
import type { Toolchain } from "../toolchains/family.js";
import { SUPPORT_FOLDER } from "../toolchains/recipe.js";
import { allLibrariesIn, filesIn, systemLibrariesIn } from "./libraries.js";
import { companionsOf } from "./runner.js";

// What a program's observation depends on, apart from the program. Whatever is left out here could make `--reuse` wrong.

/** Our own code decides how a program is started and what its ending is called. It may change while the version does not. */
function ownFiles(): string[] {
  // This file is the bundle, except where tests and scripts run the source.
  const code = filesIn(path.dirname(fileURLToPath(import.meta.url)), /\.[jt]s$/);
  return [...code, ...filesIn(SUPPORT_FOLDER, /\.[ch]$/)];
}

function linuxFiles(toolchain: Toolchain): string[] | undefined {
  const own = toolchain.layer ? layer?.filesOf(toolchain) : toolchain.libraryFolders.flatMap(systemLibrariesIn);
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

/** On a compatibility layer a program does not get our PATH, which npm changes for each script. */
function inherited(toolchain: Toolchain): Record<string, string> {
  if (ON_WINDOWS) return windowsBasics();
  return passOn("LD_LIBRARY_PATH", ...(toolchain.layer ? ["HOME", "USER"] : ["PATH"]));
}

/** One look at the machine. Each file is looked at once. */
export class HostStamps {
  readonly #stamps = new Stamps();
  readonly #known = new Map<Toolchain, string | undefined>();

  #look(toolchain: Toolchain): string | undefined {
    const { host, runPath } = toolchain;
    const system = systemFiles(toolchain);
    if (!system) return undefined;
    const machine = [os.hostname(), os.release(), os.version(), os.availableParallelism(), os.tmpdir()];
    const ours = [process.version, process.getuid?.(), resourceLimits(), inherited(toolchain)];
    return sha256(
      JSON.stringify([machine, ours, host, runPath]),
      this.#stamps.of([...ownFiles(), ...system, ...companionsOf(toolchain), ...runPath.flatMap(allLibrariesIn)]),
    );
  }

  /** Changes when the toolchain's programs may behave differently here. Undefined where we could not tell. */
  of(toolchain: Toolchain): string | undefined {
    if (!this.#known.has(toolchain)) this.#known.set(toolchain, this.#look(toolchain));
    return this.#known.get(toolchain);
  }
}
