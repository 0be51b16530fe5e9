export { type GenerateOptions, type GenerateResult, generate } from "./generate.js";
export { type HuntOptions, type HuntProgress, type HuntResult, hunt, type SavedFinding } from "./hunt.js";
