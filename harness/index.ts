// The API. Nothing here prints or sets an exit code; bad input throws an `InputError`.
export { loadCases } from "./core/cases/load.js";
export { HostError, InputError, type Problem } from "./core/host/errors.js";
export type { Case, Expectations } from "./core/model/case.js";
export { type Judgement, judge, type Verdict } from "./core/model/judge.js";
export type { KnownBug, Suspect } from "./core/model/known-bugs.js";
export type { Metrics } from "./core/model/metrics.js";
export { type Observation, sameBehaviour } from "./core/model/observation.js";
export type { Variant } from "./core/model/variant.js";
export type { BuildOptions, CellProgress } from "./core/options/build-options.js";
export type { Context } from "./core/options/context.js";
export type { ResultsInput } from "./core/options/result-files.js";
export type { Cell, Results, StoredCase } from "./core/results/format.js";
export { knownBugOf } from "./core/results/known-bugs.js";
export { readResults } from "./core/results/read.js";
export { writeResults } from "./core/results/write.js";
export * from "./features/audit/index.js";
export * from "./features/bless/index.js";
export * from "./features/check/index.js";
export * from "./features/clean/index.js";
export * from "./features/diff/index.js";
export * from "./features/doctor/index.js";
export * from "./features/explain/index.js";
export * from "./features/hunt/index.js";
export * from "./features/init/index.js";
export * from "./features/inspect/index.js";
export * from "./features/judge/index.js";
export * from "./features/merge/index.js";
export {
  type ReduceOptions,
  type ReduceProgress,
  type ReduceResult,
  type ReproOptions,
  type ReproResult,
  reduce,
  repro,
} from "./features/repro/index.js";
export * from "./features/run/index.js";
export * from "./features/setup/index.js";
export * from "./features/show/index.js";
export * from "./features/size/index.js";
export * from "./features/try/index.js";
export type { ChangeRecord, DiffRecord } from "./report/diff/json.js";
export { type ReportFormat, type ReportOptions, report, writeReports } from "./report/write.js";
