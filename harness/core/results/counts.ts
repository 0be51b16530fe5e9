import { VERDICTS, type Verdict } from "../model/judge.js";
import type { Cell } from "./format.js";

export function countVerdicts(cells: readonly Cell[]): Record<Verdict, number> {
  const counts = Object.fromEntries(VERDICTS.map((verdict) => [verdict, 0])) as Record<Verdict, number>;
  for (const { verdict } of cells) counts[verdict]++;
  return counts;
}
