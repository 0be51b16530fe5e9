import type { CompileFailure } from "../../core/database/compile.js";
import type { Opt } from "../../core/model/axes.js";
import type { Compiler } from "../../core/model/families.js";
import type { Metrics } from "../../core/model/metrics.js";

// What `ehmatrix size` finds. Its JSON output has this shape.

export const SIDES = ["before", "after"] as const;
export type SideName = (typeof SIDES)[number];

/** The flags that are being compared, and the optimisation level that goes with them. */
export interface SizeSide {
  flags: string[];
  opt: Opt;
}

export interface FileSize {
  file: string;
  /** The object that the database names, where the database compiles this file more than once. */
  object?: string | undefined;
  /** The whole object. It is left out on a side where the file failed. */
  before?: Metrics | undefined;
  after?: Metrics | undefined;
  /** The first error, on the `after` side if there is one there. */
  error?: string | undefined;
  failures?: Partial<Record<SideName, CompileFailure>> | undefined;
}

export interface FunctionSize {
  name: string;
  /** The name in the object file. */
  symbol: string;
  /** Left out for an inline function or a template, which many files may emit. */
  file?: string | undefined;
  /** All zero on a side where the function was inlined everywhere, or not needed. */
  before: Metrics;
  after: Metrics;
}

export interface SizeComparison {
  compiler: Compiler;
  version: string;
  /** Left out where a database's own flags decide it. */
  arch?: string | undefined;
  /** The `label` of its entry in the matrix. */
  label?: string | undefined;
  /** The level of the `from` side. */
  opt: Opt;
  from: SizeSide;
  to: SizeSide;
  /** A flag of either side that this compiler accepts and does not implement. The figures are then not its cost. */
  ignored?: string | undefined;
  /** Over the files that compile on both sides, with each inline function counted once. Left out if there are none. */
  before?: Metrics | undefined;
  after?: Metrics | undefined;
  files: FileSize[];
  /** Those whose size changes most, the largest growth first. */
  functions: FunctionSize[];
  /** What a reader must know to understand the figures. */
  notes: string[];
}

export interface SizeResult {
  comparisons: SizeComparison[];
  /** What was left out of every comparison. */
  notes: string[];
}
