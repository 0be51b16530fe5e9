import os from "node:os";
import path from "node:path";
import { ON_WINDOWS, passOn, systemFolder } from "../../host/system.js";
import type { Arch } from "../../model/axes.js";
import type { Toolchain, Wine } from "../family.js";
import { firstBytes } from "./programs.js";

const ARCH_NAMES: Record<string, Arch> = { arm64: "arm64", ia32: "x86" };

/** Windows tells a 32-bit Node what the machine really is. */
const machine = (ON_WINDOWS && process.env.PROCESSOR_ARCHITEW6432?.toLowerCase()) || process.arch;

export const HOST_ARCH: Arch = ARCH_NAMES[machine] ?? "x64";

export function isWinesOwn(dll: string): boolean {
  return /Wine (builtin|placeholder) DLL/.test(firstBytes(dll, 96));
}

type Setting = Pick<Toolchain, "platform" | "host" | "crt" | "arch" | "unsupported">;

const notUnderWine = (arch: Arch, wineArch: Arch) =>
  `${arch} programs are not run under this Wine, only ${wineArch} ones`;

export function underWine(wine: Wine, crt: "ucrt" | "msvcrt", arch: Arch): Setting {
  const why =
    arch === "x86"
      ? "x86 programs need a 32-bit Wine: `ehmatrix setup x86` installs it"
      : notUnderWine(arch, wine.arch);
  const unsupported = arch === wine.arch ? undefined : why;
  return { platform: "wine", host: `Wine ${wine.version}`, crt: `wine-${crt}`, arch, unsupported };
}

/** Where programs run when Node itself is a Windows program. That may be Wine too, which must never pass for Windows. */
export function onThisWindows(crt: "ucrt" | "msvcrt", arch: Arch): Setting {
  const windows = `Windows ${os.release()}`;
  if (isWinesOwn(path.join(systemFolder(), "ntdll.dll"))) {
    const unsupported = arch === HOST_ARCH ? undefined : notUnderWine(arch, HOST_ARCH);
    return { platform: "wine", host: `Wine as ${windows}`, crt: `wine-${crt}`, arch, unsupported };
  }
  const runs = arch === "x86" || arch === HOST_ARCH || HOST_ARCH === "arm64";
  const unsupported = runs ? undefined : `this ${HOST_ARCH} machine cannot run ${arch} programs`;
  return { platform: "windows", host: windows, crt, arch, unsupported };
}

export function onThisUnix(arch: Arch): Setting {
  const platform = process.platform === "darwin" ? "macos" : "linux";
  const unsupported = arch === HOST_ARCH ? undefined : `the host's own compilers are only run for ${HOST_ARCH}`;
  return { platform, host: platform === "macos" ? "macOS" : os.type(), crt: "libc", arch, unsupported };
}

/**
 * The environment of a compiler that needs no set-up, with the paths that it names.
 * CPATH, CL, LIBRARY_PATH and their like are left behind: they would change a variant unseen.
 */
export function plainEnvironment(compiler: string): { env: Record<string, string>; paths: Record<string, string> } {
  const inherited = ON_WINDOWS
    ? { ...passOn("SYSTEMROOT"), PATH: [path.dirname(compiler), systemFolder()].join(path.delimiter) }
    : passOn("PATH", "LD_LIBRARY_PATH", "SDKROOT", "DEVELOPER_DIR");
  const names = Object.keys(inherited);
  return {
    env: {
      ...Object.fromEntries(names.map((name) => [name, `{${name}}`])),
      ...(ON_WINDOWS ? { TMP: "{folder}", TEMP: "{folder}" } : { TMPDIR: "{folder}" }),
      LC_ALL: "C",
      // Symbolising makes each crash of clang take seconds.
      LLVM_DISABLE_SYMBOLIZATION: "1",
    },
    paths: inherited,
  };
}
