import { loadCases } from "../cases/load.js";
import { storedCase } from "../cells/session.js";
import { packagePath } from "../host/files.js";
import type { Selector } from "../model/selector.js";
import { compareVersions } from "../model/version.js";
import type { Part } from "./merge.js";
import { storedRunsOf } from "./stored-runs.js";

/**
 * The bundled runs of the catalogue, as one side of a comparison. Unless a selector asks for others, they are those
 * of each compiler's newest version on x64.
 */
export function bundledRuns(selectors: readonly Selector[]): Part {
  const results = storedRunsOf(loadCases(packagePath("cases")).map(storedCase));
  const asks = (...keys: (keyof Selector)[]) => selectors.some((selector) => keys.some((key) => selector[key]));
  // The runs on Microsoft's runtime hold only a few cases, so they cannot be a side.
  const whole = results.variants.filter(({ runtime, arch }) => !runtime && (asks("arch", "variant") || arch === "x64"));
  const variants = whole.filter(
    (one) =>
      asks("version", "variant", "crt") ||
      whole.every((other) => other.compiler !== one.compiler || compareVersions(one.version, other.version) >= 0),
  );
  const kept = new Set(variants.map(({ id }) => id));
  const cells = results.cells.filter(({ variant }) => kept.has(variant));
  return { file: "the bundled runs", results: { ...results, variants, cells } };
}
