import type { Place } from "./host/errors.js";
import type { Arch } from "./model/axes.js";
import type { Language } from "./model/standards.js";
import type { Reply } from "./run/launcher.js";
import type { WindowsHost } from "./run/windows-host.js";
import type { Setting, Toolchain } from "./toolchains/family.js";

// How Windows programs come to be built and run on a system that is not Windows. `wine/` plugs in here.

/** A DLL of the runtime, as the canary saw it. */
export interface LoadedDll {
  name: string;
  version: string;
  /** The first 16 bytes of its DOS stub, where a layer may sign its own DLLs. */
  stub: Buffer;
}

export interface CompatibilityLayer {
  /** What to store as the DLL's version. It throws a `HostError` if the toolchain should have got another DLL. */
  versionOfLoaded(dll: LoadedDll, toolchain: Toolchain): string;
  /** Where Node itself is a Windows program on this layer: what its toolchains say in place of "Windows". */
  settingUnderNode(crt: "ucrt" | "msvcrt", arch: Arch): Setting | undefined;
  /** Runs the programs of a toolchain that has `layer`. */
  hostOf(toolchain: Toolchain, signal: AbortSignal): WindowsHost;
  /** The layer's own files on which those programs depend. Undefined if it cannot tell. */
  filesOf(toolchain: Toolchain): string[] | undefined;
  /** An ending that only the layer's log or its own exceptions show. It may throw a `HostLimit`. */
  crashStatusOf(reply: Reply): number | undefined;
  /** Where `setup runtime` puts Microsoft's DLLs. */
  runtimeFolder(): string;
  /** The toolchain on the DLLs that a matrix entry names as its `runtime`. */
  onRuntime(toolchain: Toolchain, wanted: { folder: string; optional?: boolean; at?: Place }): Toolchain;
  /** The options that give a clang-cl command of the user's the headers that it would find on Windows. */
  headersFor(toolchain: Toolchain | undefined, whyNone?: string): { args: Record<Language, string[]>; note: string };
}

export let layer: CompatibilityLayer | undefined;

export function plugIn(given: CompatibilityLayer): void {
  layer = given;
}
