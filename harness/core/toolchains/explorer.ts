import type { Probe } from "../model/case.js";
import { languagesOf } from "../model/standards.js";
import type { ExplorerRelease } from "./family.js";
import { fill, STAGED_SUPPORT, type Unit } from "./recipe.js";

// What the families' entries for Compiler Explorer share.

/** A C++ compiler's id is the prefix and the digits of its version. The C compiler's has a "c" before that. */
export const explorerReleases = (prefix: string, versions: string): ExplorerRelease[] =>
  versions.split(" ").map((version) => ({
    version,
    id: (language) => `${language === "c" ? "c" : ""}${prefix}${version.replaceAll(".", "")}`,
  }));

/** The flags of the main source, for a site where its headers are pasted into it. */
export function explorerFlags(whole: Probe, flagsOf: (unit: Unit, probe: Probe) => string[]): string[] {
  const unit = { source: "", stem: "", language: languagesOf(whole)[0] };
  return flagsOf(unit, { ...whole, include: [] })
    .filter((word) => !word.endsWith(STAGED_SUPPORT))
    .map((word) => fill(word, {}));
}
