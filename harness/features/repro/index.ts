export { writeRepro } from "./folder.js";
export { type ReduceOptions, type ReduceProgress, type ReduceResult, reduce, testCandidate } from "./reduce/reduce.js";
export { type ReproOptions, type ReproResult, repro } from "./repro.js";
