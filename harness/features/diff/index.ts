export { type DiffOptions, type DiffReport, type DiffReportOptions, diff, reportDiff } from "./diff.js";
