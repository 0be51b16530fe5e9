import { createRequire } from "node:module";
import type { Options } from "fast-glob";

/** fast-glob is slow to load, and many commands never need it. */
export function glob(patterns: string | string[], options?: Options): string[] {
  return (createRequire(import.meta.url)("fast-glob") as typeof import("fast-glob")).sync(patterns, options);
}
