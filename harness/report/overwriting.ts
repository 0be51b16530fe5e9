import fs from "node:fs";
import { InputError } from "../core/host/errors.js";
import { checkWritable, isFile, isSameFile, readText, shownPath } from "../core/host/files.js";
import { MAX_RESULTS_BYTES } from "../core/results/read.js";

/** A report is any output but a results file: a table, a page, a diff. */
export type OutputKind = "results" | "report";

/** The extensions of what people write for ehmatrix to read. */
const WRITTEN_BY_HAND = /\.(ya?ml|c|cc|cpp|cxx|h|hh|hpp|hxx|inc|inl|ipp)$/i;

/** Each report has one of these. Any other text may be someone's document or script. */
const REPORT_MARKS = [
  /^## ehmatrix (results|diff)|<title>ehmatrix: |<testsuites|^"?case"?,"?title\b/m,
  // The counts of a run and of a diff, and the heading of a comparison of sizes. The terminal may have wrapped them.
  /\b\d+\scells?\s(\(|unchanged)|\(cells:\s\d/,
  /^[^\n]*:\sfrom\s[\s\S]{1,1000}?,\s\d+\sfiles?\b/,
];

/** Goes by marks and not by parsing, so that output of ours can be replaced even when it is damaged. */
function kindOf(file: string): OutputKind | "empty" | "other" {
  const { text } = readText(file, MAX_RESULTS_BYTES);
  const start = /[^\s\0]/.exec(text)?.[0];
  const isJson = start === "{" || (start === "[" && /\.json$/i.test(file));
  if (isJson && /"format"\s*:\s*\d/.test(text) && /"(complete|cells)"\s*:/.test(text)) return "results";
  if (WRITTEN_BY_HAND.test(fs.realpathSync(file))) return "other";
  if (start === undefined || text.trim() === "{}") return "empty";
  if (isJson) return /"(changes|cells|comparisons)"\s*:\s*\[/.test(text) ? "report" : "other";
  return !text.includes("\0") && REPORT_MARKS.some((mark) => mark.test(text)) ? "report" : "other";
}

function problemWith(out: string, inputs: readonly string[], kind: OutputKind): string | undefined {
  const found = isFile(out) ? kindOf(out) : "empty";
  if (found === "results" && kind === "report") return "this would replace the results";
  if (inputs.some((file) => isSameFile(file, out)))
    return found === "results" ? "this would replace the results" : "this would replace a file that the command uses";
  // Whatever lies at the default place is ours, and must not stop every later run.
  if (kind === "results" && isSameFile(out, "results/latest.json")) return undefined;
  if (found === kind || found === "empty") return undefined;
  return `this would replace a file that is not ${kind === "results" ? "a results file" : "a report"}`;
}

/**
 * Every command calls this for each file that it is to write, before it does the work.
 * An output may replace an earlier one of its kind, and never an input or any other file.
 */
export function checkDestination(
  out: string | undefined,
  inputs: readonly string[],
  kind: OutputKind = "report",
): void {
  if (out === undefined) return;
  checkWritable(out);
  const problem = problemWith(out, inputs, kind);
  if (problem) throw new InputError({ at: { file: shownPath(out) }, problem, fix: "Write to another file." });
}
