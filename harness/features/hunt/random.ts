import { shortHash } from "../../core/model/variant.js";

export interface Random {
  /** From 0 up to, but not, `limit`. */
  below(limit: number): number;
  percent(chance: number): boolean;
  pick<T>(items: readonly T[]): T;
}

/** Each number is a hash of the seed and a count, so that no system or library version can change the sequence. */
export function seededRandom(seed: string): Random {
  let drawn = 0;
  const below = (limit: number) => Number.parseInt(shortHash(`${seed} ${drawn++}`, 8), 16) % limit;
  return {
    below,
    percent: (chance) => below(100) < chance,
    pick: <T>(items: readonly T[]) => items[below(items.length)] as T,
  };
}
