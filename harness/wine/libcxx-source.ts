import fs from "node:fs";
import path from "node:path";
import { causeOf, HostError } from "../core/host/errors.js";
import { namesIn } from "../core/host/files.js";
import { unpackFromApt } from "./setup/apt-source.js";
import { unpackFromConda } from "./setup/conda.js";
import { installFolder } from "./setup/download.js";
import { libcxxSourceFolder } from "./setup/folders.js";

// Our configuration and build are made for libc++ 19, which both of these hold. Nobody packages it ready-built for this target.

export const LIBCXX_ORIGINS =
  "the system's source package llvm-toolchain-19 (about 165 MB), or else conda-forge's package zig (26 MB)";

async function fromApt(work: string, signal: AbortSignal): Promise<string> {
  const members = ["include", "src", "vendor", "LICENSE.TXT"].map((name) => `libcxx/${name}`);
  await unpackFromApt({ source: "llvm-toolchain-19", binary: "clang-19", members }, work, signal);
  const libcxx = path.join(work, "libcxx");
  // libc++'s own build would put this in place.
  const handler = path.join(libcxx, "vendor", "llvm", "default_assertion_handler.in");
  fs.copyFileSync(handler, path.join(libcxx, "include", "__assertion_handler"));
  return libcxx;
}

export async function fromConda(work: string, signal: AbortSignal): Promise<string> {
  const prefix = await unpackFromConda(work, "linux-64", ["zig=0.14.1"], signal);
  // A copy, since conda may have made links into its own cache.
  const libcxx = path.join(work, "copy");
  fs.cpSync(path.join(prefix, "lib", "zig", "libcxx"), libcxx, { recursive: true, dereference: true });
  // zig takes the include of our configuration out of these headers, and leaves a comment in its place.
  const parts = path.join(libcxx, "include", "__configuration");
  for (const name of [path.join("..", "__config"), ...namesIn(parts)]) {
    const file = path.join(parts, name);
    const text = fs.readFileSync(file, "utf8");
    fs.writeFileSync(file, text.replace(/^\/\* zig patch:.*__config_site.*$/m, "#include <__config_site>"));
  }
  return libcxx;
}

export function downloadLibcxx(signal: AbortSignal): Promise<void> {
  return installFolder(libcxxSourceFolder(), signal, async (work) => {
    const causes: string[] = [];
    for (const download of [fromApt, fromConda]) {
      try {
        return await download(work, signal);
      } catch (error) {
        signal.throwIfAborted();
        causes.push(causeOf(error));
      }
    }
    throw new HostError(causes.join("; and "));
  });
}
