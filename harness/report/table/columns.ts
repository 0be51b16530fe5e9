// The columns of a table. Variants share one only if they give the same answer in every row.
import { familyFacts } from "../../core/model/families.js";
import type { Variant } from "../../core/model/variant.js";
import { isExpected } from "../../core/results/expected.js";
import { groupBy, unique } from "../../core/util/collections.js";
import { listWords } from "../../core/util/text.js";
import { compilerName, flagsName, type VariantSet, variantSets } from "../variant-names.js";

export interface Column {
  /** Its compilers, then each axis on which it holds only some of their variants. */
  heading: string[];
  expected: boolean;
  variants: Variant[];
}

/** A heading lists all of a compiler's /EH flags if they are no more than this. */
const FEW_FLAGS = 3;

const isGnu = ({ compiler }: Variant) => familyFacts(compiler)?.driver === "gnu";

function headingOf({ variants, who, conditions }: VariantSet<Variant>): string[] {
  const flags = unique(variants.map(flagsName));
  const addsFlags = !variants.some(isGnu) && flags.length <= FEW_FLAGS && conditions[0]?.axis !== "flags";
  return [
    who ?? listWords(unique(variants.map(({ compiler }) => compilerName(compiler)))),
    ...(addsFlags ? [flags.join(", ")] : []),
    // "with toolset" keeps its noun, since a bare number would say nothing.
    ...conditions.map(({ lead, values }) => [...lead.split(" ").slice(1), values.join(", ")].join(" ")),
  ];
}

/** Variants with equal keys agree. Each compiler of cl's style has columns of its own, since its flags are the point. */
export function columnsOf(variants: readonly Variant[], keyOf: (variant: Variant) => unknown): Column[] {
  const families = groupBy(variants, (one) => (isGnu(one) ? "" : `${isExpected(one)} ${one.compiler}`));
  return [...families.values()].flatMap((family) =>
    [...groupBy(family, keyOf).values()]
      .flatMap((alike) => variantSets(alike, family))
      .map((set) => ({ heading: headingOf(set), expected: isExpected(family[0]), variants: set.variants })),
  );
}
