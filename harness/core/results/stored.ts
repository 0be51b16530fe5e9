import { loadCases } from "../cases/load.js";
import { packagePath } from "../host/files.js";
import { skipOf } from "../model/judge.js";
import { matches, type Selector } from "../model/selector.js";
import type { Variant } from "../model/variant.js";
import { compareVersions, shortVersion } from "../model/version.js";
import { storedCase } from "../results/stored-case.js";
import { mainVariants } from "./diff-sides.js";
import { type Cell, cellKey, type Results } from "./format.js";
import type { Part } from "./merge.js";
import { storedRunsOf } from "./stored-runs.js";

const buildOf = ({ host }: Variant) => host.replace(/^\D*/, "");
const isOlder = (one: Variant, other: Variant) =>
  (compareVersions(one.version, other.version) || compareVersions(buildOf(one), buildOf(other))) < 0;

/** Unless a selector asks for others: each compiler's newest version on x64, from Windows if it was measured there. */
export function variantsToCompare(all: readonly Variant[], selectors: readonly Selector[]): Variant[] {
  const asks = (among: readonly Selector[], ...keys: (keyof Selector)[]) =>
    among.some((selector) => keys.some((key) => selector[key]));
  // The runs on Microsoft's runtime hold only a few cases, so they cannot be a side.
  const whole = all.filter(({ runtime, arch }) => !runtime && (asks(selectors, "arch", "variant") || arch === "x64"));
  const givesWay = (one: Variant, other: Variant) => {
    const own = selectors.filter(({ compiler, driver }) => matches({ compiler, driver }, one));
    if (one.compiler !== other.compiler || asks(own, "variant")) return false;
    const byRelease = asks(own, "version", "crt");
    if (byRelease && shortVersion(one) !== shortVersion(other)) return false;
    if (one.platform === other.platform) return isOlder(one, other);
    // Releases are best compared under Wine, where all of them ran.
    return !asks(own, "platform", "crt", "stdlib") && other.platform === (byRelease ? "wine" : "windows");
  };
  return whole.filter((one) => !whole.some((other) => givesWay(one, other)));
}

/** The bundled runs hold only observations. The rules say again which cells were skipped, and why. */
function skippedCells(results: Results): Cell[] {
  const [observed, main] = [new Set(results.cells.map(cellKey)), mainVariants(results)];
  return results.cases
    .filter(({ ownVariants }) => !ownVariants)
    .flatMap((stored) =>
      main.flatMap((variant) => {
        const [place, skipped] = [{ case: stored.id, variant: variant.id }, skipOf(stored, variant)];
        return skipped && !observed.has(cellKey(place)) ? { ...place, ...skipped } : [];
      }),
    );
}

/** The bundled runs of the catalogue, as one side of a comparison. */
export function bundledRuns(selectors: readonly Selector[]): Part {
  const cases = loadCases(packagePath("cases")).map(storedCase);
  const all = storedRunsOf(cases);
  const variants = variantsToCompare(all.variants, selectors);
  const kept = new Set(variants.map(({ id }) => id));
  const results = { ...all, cases, variants, cells: all.cells.filter(({ variant }) => kept.has(variant)) };
  return { file: "the bundled runs", results: { ...results, cells: [...results.cells, ...skippedCells(results)] } };
}
