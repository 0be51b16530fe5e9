export { type JudgeOptions, type JudgeResult, judgeResults } from "./judge.js";
