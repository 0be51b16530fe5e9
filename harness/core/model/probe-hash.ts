import type { Probe } from "./case.js";
import { languagesOf } from "./standards.js";
import { shortHash } from "./variant.js";

/**
 * Covers what is built and how its output is read, and neither the expectations nor the main file's name.
 * Stored results are compared by it, so what goes in must not change between releases.
 */
export function probeHash(probe: Probe): string {
  const { main, files, headers, include, defines, libs, std, compileOnly, mask, stderr } = probe;
  const built = [
    [languagesOf(probe)[0], main.text],
    files.map(({ path, text, eh, dll }) => [path, text, eh ?? null, dll ?? null]),
    headers.filter(({ unhashed }) => !unhashed).map(({ path, text }) => [path, text]),
    include,
    defines,
    libs,
    std ?? null,
    // Later keys count only where they are set, so that older cases keep their hashes.
    ...(compileOnly ? ["compile-only"] : []),
    ...(mask ? [{ mask }] : []),
    ...(stderr ? [{ stderr }] : []),
  ];
  return shortHash(JSON.stringify(built), 16);
}
