export { type ExplainOptions, type ExplainResult, explain } from "./explain.js";
