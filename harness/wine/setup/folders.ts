import path from "node:path";
import { cacheFolder } from "../../core/host/system.js";

// What `setup` downloads lies beside the build cache, so that emptying the cache leaves it.

export const microsoftRuntimeFolder = (): string => path.join(cacheFolder(), "microsoft-runtime", "x64");

export const libcxxFolder = (): string => path.join(cacheFolder(), "libc++");

/** It holds libc++'s `include` and `src`, and exists only when they are whole. */
export const libcxxSourceFolder = (): string => path.join(libcxxFolder(), "source-19");

/** A whole Wine for x86 programs, laid out as the system's packages are. */
export const wineX86Folder = (): string => path.join(cacheFolder(), "wine-x86");

/** One folder for each compiler that came from conda-forge. */
export const toolchainsFolder = (): string => path.join(cacheFolder(), "toolchains");
