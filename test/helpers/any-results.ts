import fc from "fast-check";
import type { Results } from "../../harness/core/results/format.js";
import { CAUGHT, CRASHED, clangCl, exits, faultCase, madeUp } from "./made-up.js";

const CASES = ["a/one", "a/two", "b/one", "b/two"].map((id) => faultCase(id));
const ANSWERS = [
  CAUGHT,
  CRASHED,
  exits("other"),
  { verdict: "skipped", reason: "cannot tell" },
  { verdict: "error", reason: "disk full" },
  { verdict: "flaky", observed: CAUGHT, observations: [CAUGHT, CRASHED] },
  undefined,
] as const satisfies unknown[];

/** Made-up results of four cases on these versions of clang-cl, with any answer or none in each cell. */
export function anyResults(...versions: string[]): fc.Arbitrary<Results> {
  const variants = clangCl(...versions);
  const length = CASES.length * variants.length;
  return fc
    .array(fc.constantFrom(...ANSWERS), { minLength: length, maxLength: length })
    .map((answers) => madeUp(CASES, variants, () => answers.pop()));
}
