import type { Variant } from "../../core/model/variant.js";
import type { Change, Diff } from "../../core/results/diff.js";
import { isExpected } from "../../core/results/expected.js";
import { compilerTitle, valueName } from "../rule-words.js";

/** What makes a configuration. Its version and the time at which it ran are no part of it. */
const PARTS: ((variant: Variant) => string)[] = [
  ({ compiler }) => compilerTitle(compiler),
  ({ flags }) => flags.join(" ") || "no flags",
  ({ opt }) => opt,
  ({ arch }) => arch,
];

const PLACES: typeof PARTS = [({ platform }) => valueName("platform", platform), ({ crt }) => valueName("crt", crt)];

const differing = (parts: typeof PARTS, a: Variant, b: Variant) => parts.filter((of) => of(a) !== of(b));

const AXES = ["compiler", "opt", "arch", "platform", "crt"] as const;

const areApart = (a: Variant, b: Variant) =>
  isExpected(a) || isExpected(b) || AXES.some((key) => a[key] !== b[key]) || a.flags.join(" ") !== b.flags.join(" ");

/** Whether a change is between two configurations, as against one configuration at two times or versions. */
export const isAcross = ({ before, after }: Pick<Change, "before" | "after">): boolean =>
  before !== undefined && after !== undefined && areApart(before.variant, after.variant);

/** Whether every pair of columns is two configurations, as in a move from /EHsc to /EHa. */
export function isMigration({ pairs }: Diff): boolean {
  const apart = pairs.flatMap(({ from, to }) => (from && to ? areApart(from, to) : []));
  return apart.length > 0 && apart.every(Boolean);
}

/** Names two variants by what sets them apart: "/EHsc" and "/EHa". */
export function sideNames(from: Variant, to: Variant): [string, string] {
  const own = differing(PARTS, from, to);
  const parts = own.length > 0 ? own : differing(PLACES, from, to).slice(0, 1);
  const name = (variant: Variant) => {
    const words = parts.map((of) => of(variant)).join(" ") || `${compilerTitle(variant.compiler)} ${variant.version}`;
    return isExpected(variant) ? `${words}, expected` : words;
  };
  return [name(from), name(to)];
}
