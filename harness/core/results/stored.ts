import { loadCases } from "../cases/load.js";
import { storedCase } from "../cells/session.js";
import { packagePath } from "../host/files.js";
import { matches, type Selector } from "../model/selector.js";
import type { Variant } from "../model/variant.js";
import { compareVersions, shortVersion } from "../model/version.js";
import type { Part } from "./merge.js";
import { storedRunsOf } from "./stored-runs.js";

const buildOf = ({ host }: Variant) => host.replace(/^\D*/, "");
const isOlder = (one: Variant, other: Variant) =>
  (compareVersions(one.version, other.version) || compareVersions(buildOf(one), buildOf(other))) < 0;

/**
 * The bundled runs of the catalogue, as one side of a comparison. Unless a selector asks for others, they are those
 * of each compiler's newest version on x64, from Windows if it was measured there.
 */
export function bundledRuns(selectors: readonly Selector[]): Part {
  const results = storedRunsOf(loadCases(packagePath("cases")).map(storedCase));
  const asks = (among: readonly Selector[], ...keys: (keyof Selector)[]) =>
    among.some((selector) => keys.some((key) => selector[key]));
  // The runs on Microsoft's runtime hold only a few cases, so they cannot be a side.
  const whole = results.variants.filter(
    ({ runtime, arch }) => !runtime && (asks(selectors, "arch", "variant") || arch === "x64"),
  );
  const givesWay = (one: Variant, other: Variant) => {
    const own = selectors.filter(({ compiler, driver }) => matches({ compiler, driver }, one));
    if (one.compiler !== other.compiler || asks(own, "variant")) return false;
    const byRelease = asks(own, "version", "crt");
    if (byRelease && shortVersion(one) !== shortVersion(other)) return false;
    if (one.platform === other.platform) return isOlder(one, other);
    // Releases are best compared under Wine, where all of them ran.
    return !asks(own, "platform", "crt", "stdlib") && other.platform === (byRelease ? "wine" : "windows");
  };
  const variants = whole.filter((one) => !whole.some((other) => givesWay(one, other)));
  const kept = new Set(variants.map(({ id }) => id));
  const cells = results.cells.filter(({ variant }) => kept.has(variant));
  return { file: "the bundled runs", results: { ...results, variants, cells } };
}
