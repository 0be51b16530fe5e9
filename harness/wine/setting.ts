import os from "node:os";
import path from "node:path";
import { systemFolder } from "../core/host/system.js";
import type { Arch } from "../core/model/axes.js";
import { HOST_ARCH } from "../core/toolchains/discovery/machine.js";
import { firstBytes } from "../core/toolchains/discovery/programs.js";
import type { Setting, Toolchain } from "../core/toolchains/family.js";
import type { SupportUnit } from "../core/toolchains/recipe.js";
import { wineSupport } from "./support-files.js";
import type { Wine } from "./wine.js";

export function isWinesOwn(dll: string): boolean {
  return /Wine (builtin|placeholder) DLL/.test(firstBytes(dll, 96));
}

const notUnderWine = (arch: Arch, wineArch: Arch) =>
  `${arch} programs are not run under this Wine, only ${wineArch} ones`;

const STACK_GUARD: SupportUnit = { stem: "stack-guard", files: [wineSupport("stack-guard.c")] };

export function underWine(wine: Wine, crt: "ucrt" | "msvcrt", arch: Arch): Setting & Pick<Toolchain, "wine" | "layer"> {
  const why =
    arch === "x86"
      ? "x86 programs need a 32-bit Wine: `ehmatrix setup x86` installs it"
      : notUnderWine(arch, wine.arch);
  const unsupported = arch === wine.arch ? undefined : why;
  const host = `Wine ${wine.version}`;
  return {
    platform: "wine",
    host,
    crt: `wine-${crt}`,
    arch,
    unsupported,
    startUp: [STACK_GUARD],
    wine,
    layer: wine.arch,
  };
}

export function settingUnderNode(crt: "ucrt" | "msvcrt", arch: Arch): Setting | undefined {
  if (!isWinesOwn(path.join(systemFolder(), "ntdll.dll"))) return undefined;
  const unsupported = arch === HOST_ARCH ? undefined : notUnderWine(arch, HOST_ARCH);
  const host = `Wine as Windows ${os.release()}`;
  return { platform: "wine", host, crt: `wine-${crt}`, arch, unsupported, startUp: [STACK_GUARD] };
}
