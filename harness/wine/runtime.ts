import fs from "node:fs";
import path from "node:path";
import { HostError, InputError } from "../core/host/errors.js";
import { isFile } from "../core/host/files.js";
import type { CompatibilityLayer } from "../core/layer.js";
import type { Arch } from "../core/model/axes.js";
import type { Toolchain } from "../core/toolchains/family.js";
import { isWinesOwn } from "./setting.js";
import { microsoftRuntimeFolder } from "./setup/folders.js";

// Microsoft's runtime DLLs in place of Wine's.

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

function withDlls(toolchain: Toolchain, runtime: NonNullable<Toolchain["runtime"]>): Toolchain {
  const otherArch =
    runtime.arch === toolchain.arch
      ? undefined
      : `the DLLs of \`runtime\` are for ${runtime.arch}, not for ${toolchain.arch}`;
  if (toolchain.crt === "wine-ucrt")
    return { ...toolchain, crt: "ucrt", runtime, unsupported: toolchain.unsupported ?? otherArch };
  return { ...toolchain, runtime, unsupported: "`runtime` replaces the UCRT, and this compiler links msvcrt" };
}

export const onRuntime: CompatibilityLayer["onRuntime"] = (toolchain, { folder, optional, at }) => {
  if (optional && (toolchain.crt !== "wine-ucrt" || toolchain.arch !== "x64")) return toolchain;
  const refuse = (problem: string, fix: string) => new InputError({ at, problem, fix });
  if (toolchain.platform !== "wine") throw refuse(`${toolchain.compiler} does not run under Wine`, "Remove `runtime`.");
  try {
    return withDlls(toolchain, readRuntime(folder));
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    if (folder === microsoftRuntimeFolder())
      throw refuse("Microsoft's runtime is not installed", "`ehmatrix setup runtime` installs it.");
    throw refuse(error.message, "Name a folder with Microsoft's vcruntime140.dll and ucrtbase.dll for x64.");
  }
};
