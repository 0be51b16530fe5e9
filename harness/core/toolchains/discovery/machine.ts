import os from "node:os";
import path from "node:path";
import { ON_WINDOWS, passOn, systemFolder } from "../../host/system.js";
import { layer } from "../../layer.js";
import type { Arch } from "../../model/axes.js";
import type { Setting } from "../family.js";

const ARCH_NAMES: Record<string, Arch> = { arm64: "arm64", ia32: "x86" };

/** Windows tells a 32-bit Node what the machine really is. */
const machine = (ON_WINDOWS && process.env.PROCESSOR_ARCHITEW6432?.toLowerCase()) || process.arch;

export const HOST_ARCH: Arch = ARCH_NAMES[machine] ?? "x64";

/** Where programs run when Node itself is a Windows program. An imitation of Windows must never pass for it. */
export function onThisWindows(crt: "ucrt" | "msvcrt", arch: Arch): Setting {
  const imitation = layer?.settingUnderNode(crt, arch);
  if (imitation) return imitation;
  const runs = arch === "x86" || arch === HOST_ARCH || HOST_ARCH === "arm64";
  const unsupported = runs ? undefined : `this ${HOST_ARCH} machine cannot run ${arch} programs`;
  return { platform: "windows", host: `Windows ${os.release()}`, crt, arch, unsupported };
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
