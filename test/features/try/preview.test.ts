import { expect, test } from "vitest";
import type { PlannedCell } from "../../../harness/core/cells/plan.js";
import { behavioursAsFound } from "../../../harness/features/try/preview.js";
import { TWENTY_SIX } from "../../helpers/made-up.js";

test("try begins with the newest variant of each family and exception model", () => {
  const first = behavioursAsFound().first(TWENTY_SIX.map((variant) => ({ column: { variant } }) as PlannedCell));
  expect(first.map(({ column: { variant } }) => `${variant.compiler} ${variant.version} ${variant.eh}`)).toEqual([
    ...["s", "sc", "a"].map((eh) => `clang-cl 22.1.0 ${eh}`),
    ...["mingw", "gcc"].flatMap((name) => [`${name} 12.2.0 sync`, `${name} 12.2.0 non-call`]),
  ]);
});
