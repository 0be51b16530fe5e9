export { reportSize, type SizeOptions, size } from "./size.js";
export type { FileSize, FunctionSize, SizeComparison, SizeResult } from "./sizes.js";
