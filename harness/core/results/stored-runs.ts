// The measurements that come with ehmatrix. They are packed without rules or verdicts, and judged when they are read.
import * as z from "zod";
import { MEGABYTE, packagePath, readText } from "../host/files.js";
import { judge, skipOf } from "../model/judge.js";
import { observationSchema } from "../model/observation.js";
import { compareVariants, variantSchema } from "../model/variant.js";
import { groupBy, lastOfEach } from "../util/collections.js";
import { type Cell, FORMAT, inFixedOrder, type Results, type StoredCase } from "./format.js";

export const PACKED_RUNS_FILE = packagePath("cases/measured.json");

const packedSchema = z.object({
  variants: z.array(variantSchema),
  /** Each distinct observation of a probe, with the positions in `variants` of those that showed it. */
  observations: z.array(
    z.object({ case: z.string(), hash: z.string(), on: z.array(z.number()), observed: observationSchema }),
  ),
});

const readPacked = (): unknown => JSON.parse(readText(PACKED_RUNS_FILE, 10 * MEGABYTE).text);

/** The variants of the bundled runs. This is far quicker than `storedRunsOf`. */
export const storedVariants = () => packedSchema.pick({ variants: true }).parse(readPacked()).variants;

/** The text of the packed file, with one variant or observation on each line. */
export function packRuns(runs: readonly Results[]): string {
  const variants = lastOfEach(
    runs.flatMap((run) => run.variants),
    ({ id }) => id,
  ).sort(compareVariants);
  const positions = new Map(variants.map(({ id }, index) => [id, index]));
  const seen = runs.flatMap(({ cases, cells }) => {
    const hashes = new Map(cases.map(({ id, hash }) => [id, hash]));
    return cells.flatMap(({ case: id, variant, observed }) =>
      observed ? [{ case: id, hash: hashes.get(id), at: positions.get(variant) ?? -1, observed }] : [],
    );
  });
  const alike = groupBy(seen, (one) => JSON.stringify([one.case, one.hash, one.observed]));
  const observations = [...alike.keys()].sort().flatMap((key) => {
    const group = alike.get(key) ?? [];
    const on = group.map(({ at }) => at).sort((a, b) => a - b);
    return group.slice(0, 1).map((first) => ({ case: first.case, hash: first.hash, on, observed: first.observed }));
  });
  const lines = (rows: readonly object[]) => rows.map((row) => JSON.stringify(row)).join(",\n");
  return `{\n"variants": [\n${lines(variants)}\n],\n"observations": [\n${lines(observations)}\n]\n}\n`;
}

/**
 * Every bundled measurement of these probes, judged by the rules given. A copy of a bundled probe counts, under any id.
 * A variant on Microsoft's runtime has cells only in the cases where that runtime differs from Wine's.
 */
export function storedRunsOf(cases: readonly StoredCase[]): Results {
  const packed = packedSchema.parse(readPacked());
  const byHash = groupBy(packed.observations, ({ hash }) => hash);
  const cells = cases.flatMap((one) => {
    const ofProbe = byHash.get(one.hash) ?? [];
    // Two cases may share a probe and differ in their flags.
    const id = ofProbe.some((row) => row.case === one.id) ? one.id : ofProbe[0]?.case;
    return ofProbe
      .filter((row) => row.case === id)
      .flatMap(({ on, observed }) =>
        on.flatMap((index): Cell[] => {
          const variant = packed.variants[index];
          if (!variant || skipOf(one, variant)) return [];
          return [{ case: one.id, variant: variant.id, ...judge(one, variant, observed), observed }];
        }),
      );
  });
  const used = new Set(cells.map((cell) => cell.variant));
  const variants = packed.variants.filter(({ id }) => used.has(id));
  return inFixedOrder({ format: FORMAT, complete: true, variants, cases: [...cases], cells });
}
