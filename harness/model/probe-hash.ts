import { languageOf, type Probe } from "./case.js";
import { shortHash } from "./variant.js";

/**
 * Covers what is built, and neither the expectations nor the main file's name.
 * Stored results are compared by it, so what goes in must not change between releases.
 */
export function probeHash({ main, files, headers, include, defines, libs, std }: Probe): string {
  const built = [
    [languageOf(main.path), main.text],
    files.map(({ path, text, eh, dll }) => [path, text, eh ?? null, dll ?? null]),
    headers.map(({ path, text }) => [path, text]),
    include,
    defines,
    libs,
    std ?? null,
  ];
  return shortHash(JSON.stringify(built), 16);
}
