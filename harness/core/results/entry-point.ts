import { didRun } from "../model/observation.js";
import { saysEntryPointIsMissing } from "../toolchains/diagnostics/names.js";
import type { Cell } from "./format.js";

/** What the linkers said in the cells of one program. Undefined where nothing got as far as a link. */
export function linkersMissEntryPoint(cells: readonly Cell[]): boolean | undefined {
  const linked = cells.flatMap(({ observed }) =>
    observed && (didRun(observed) || observed.kind === "link-error") ? observed : [],
  );
  if (linked.length === 0) return undefined;
  return linked.every((one) => one.kind === "link-error" && one.diagnostics.some(saysEntryPointIsMissing));
}
