import type { Probe } from "../model/case.js";
import { isStandardOf } from "../model/standards.js";

/** The flags' names for a standard that a case knows by another. */
const SAME_AS: Record<string, string> = {
  "c++23preview": "c++23",
  "c++2b": "c++23",
  "c++2a": "c++20",
  c2x: "c23",
  "c++latest": "latest",
  clatest: "latest",
};

/** A column that names a standard must not show a case that was built with another. */
export function standardConflict({ std }: Probe, columnStandards: readonly string[]): string | undefined {
  const other =
    std &&
    columnStandards.find(
      (named) => isStandardOf(named.startsWith("c++") ? "c++" : "c", std) && (SAME_AS[named] ?? named) !== std,
    );
  return other ? `the case needs ${std}, and the column's flags say ${other}` : undefined;
}
