import fs from "node:fs";
import { InputError } from "../core/host/errors.js";
import { checkWritable, isFile, isSameFile, readText, shownPath } from "../core/host/files.js";
import { MAX_RESULTS_BYTES } from "../core/results/read.js";
import { isReport, isResults } from "./own-output.js";

/** A report is any output but a results file: a table, a page, a diff. */
export type OutputKind = "results" | "report";

/** The extensions of what people write for ehmatrix to read. */
const WRITTEN_BY_HAND = /\.(ya?ml|c|cc|cpp|cxx|h|hh|hpp|hxx|inc|inl|ipp)$/i;

function kindOf(file: string): OutputKind | "empty" | "other" {
  const { text } = readText(file, MAX_RESULTS_BYTES);
  if (isResults(text)) return "results";
  if (WRITTEN_BY_HAND.test(fs.realpathSync(file))) return "other";
  if (text.trim() === "") return "empty";
  return isReport(text) ? "report" : "other";
}

function problemWith(out: string, inputs: readonly string[], kind: OutputKind): string | undefined {
  const found = isFile(out) ? kindOf(out) : "empty";
  if (found === "results" && kind === "report") return "this would replace the results";
  if (inputs.some((file) => isSameFile(file, out)))
    return found === "results" ? "this would replace the results" : "this would replace a file that the command uses";
  // Whatever lies at the default place is ours, and must not stop every later run.
  if (kind === "results" && isSameFile(out, "results/latest.json")) return undefined;
  if (found === kind || found === "empty") return undefined;
  return `this would replace a file that is not ${kind === "results" ? "a results file" : "a report"} of ehmatrix`;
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
