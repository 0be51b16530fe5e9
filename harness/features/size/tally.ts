import { type Metrics, noBytes, sumMetrics, totalBytes } from "../../core/model/metrics.js";
import type { Part } from "../../core/objects/parts.js";
import { groupBy } from "../../core/util/collections.js";
import { compareText } from "../../core/util/text.js";
import { type FunctionSize, SIDES, type SideName } from "./sizes.js";

type Sized = Omit<FunctionSize, "name">;

/** Adds up the objects of both sides as a linker would: of the copies of an inline function, only the first counts. */
export class Tally {
  readonly #shared = {
    before: new Map<string, { index: number; parts: Part[] }>(),
    after: new Map<string, { index: number; parts: Part[] }>(),
  };
  readonly #own: { side: SideName; index: number; file: string; parts: Part[] }[] = [];

  /** `index` is the file's place in the list, so that the order in which files finish changes nothing. */
  add(index: number, file: string, objects: Record<SideName, readonly Part[]>): void {
    for (const side of SIDES) {
      this.#own.push({ side, index, file, parts: objects[side].filter(({ comdat }) => comdat === undefined) });
      for (const [comdat, parts] of groupBy(objects[side], (part) => part.comdat)) {
        if (comdat === undefined) continue;
        const first = this.#shared[side].get(comdat);
        if (!first || index < first.index) this.#shared[side].set(comdat, { index, parts });
      }
    }
  }

  *#kept(side: SideName): Generator<Part & { index?: number; file?: string }> {
    for (const { parts } of this.#shared[side].values()) yield* parts;
    for (const { side: of, index, file, parts } of this.#own)
      if (of === side) for (const part of parts) yield { ...part, index, file };
  }

  /** Undefined if no file was added. */
  total(side: SideName): Metrics | undefined {
    return this.#own.length === 0 ? undefined : sumMetrics(Array.from(this.#kept(side), ({ metrics }) => metrics));
  }

  /** The `count` functions whose size changes most, the largest growth first. */
  changedFunctions(count: number): Sized[] {
    const functions = new Map<string, Sized>();
    for (const side of SIDES) {
      for (const { symbol, index, file, metrics } of this.#kept(side)) {
        if (symbol === undefined) continue;
        // Two files may each have a function of their own with one name.
        const key = `${index} ${symbol}`;
        const sized = functions.get(key) ?? { symbol, file, before: noBytes(), after: noBytes() };
        sized[side] = sumMetrics([sized[side], metrics]);
        functions.set(key, sized);
      }
    }
    const growth = ({ before, after }: Sized) => totalBytes(after) - totalBytes(before);
    return [...functions.values()]
      .filter((one) => growth(one) !== 0)
      .sort(
        (a, b) =>
          Math.abs(growth(b)) - Math.abs(growth(a)) ||
          compareText(a.symbol, b.symbol) ||
          compareText(a.file ?? "", b.file ?? ""),
      )
      .slice(0, count)
      .sort((a, b) => growth(b) - growth(a));
  }
}
