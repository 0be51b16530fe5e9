import type { Diff, FailOn } from "../../core/results/diff.js";
import type { Results } from "../../core/results/format.js";

export interface Comparison {
  compared: true;
  text: string;
  failed: boolean;
  failOn: FailOn;
  diff: Diff;
  /** What was compared. */
  title: string;
  /** How to accept the changes as the new baseline. */
  advice?: string;
  newer: Results;
  /** Set if no cell could be compared, with the cause. The command then exits with 2. */
  nothingCompared?: string;
}
