import { gather } from "../core/host/errors.js";
import { writeAtomically } from "../core/host/files.js";
import { type Context, optionName } from "../core/options/context.js";
import { formatOfFile, parseFormat } from "../core/options/formats.js";
import { type ResultsInput, readAsOne } from "../core/options/result-files.js";
import type { Strictness } from "../core/results/failing.js";
import type { Results } from "../core/results/format.js";
import { serialiseResults } from "../core/results/write.js";
import { renderCsv } from "./csv.js";
import { renderHtml } from "./html/html.js";
import { renderJunit } from "./junit.js";
import type { Links } from "./links.js";
import { renderMarkdown } from "./markdown/markdown.js";
import { checkDestination } from "./overwriting.js";
import { withMarker } from "./own-output.js";
import { FILE_SCREEN, type Screen } from "./terminal/screen.js";
import { renderTerminal } from "./terminal/terminal.js";

/** The formats for a person or a tool to read, as against the results themselves. */
export const REPORT_FORMATS = ["terminal", "html", "markdown", "junit", "csv"] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number] | "json";

export interface ReportOptions extends Context, Links, Strictness {
  /** The terminal and Markdown formats show every case of a large run, and long output whole. */
  all?: boolean;
  /** The width and colour of the terminal format. */
  screen?: Screen;
}

function render(format: ReportFormat, results: Results, options: ReportOptions): string {
  switch (format) {
    case "terminal":
      return renderTerminal(results, {
        ...options,
        ...(options.screen ?? FILE_SCREEN),
      });
    case "html":
      return renderHtml(results, options);
    case "markdown":
      return renderMarkdown(results, options);
    case "junit":
      return renderJunit(results, options);
    case "csv":
      return renderCsv(results, options);
    case "json":
      return serialiseResults(results);
  }
}

/** The text of a report. Several results are merged first. */
export async function report(
  input: ResultsInput,
  format: ReportFormat = "terminal",
  options: ReportOptions = {},
): Promise<string> {
  options.signal?.throwIfAborted();
  const parsed = parseFormat(optionName(options, "format"), format, [...REPORT_FORMATS, "json"]);
  return render(parsed, readAsOne(input).results, options);
}

/** Refuses a bad file name before the work that would fill it is done. */
export function checkReports(files: readonly string[] = [], inputs: readonly string[] = []): void {
  gather(files.flatMap((file) => [() => formatOfFile(file, REPORT_FORMATS), () => checkDestination(file, inputs)]));
}

/** Writes each file in the format that its extension names. */
export async function writeReports(
  files: readonly string[] = [],
  results: Results,
  options: ReportOptions = {},
): Promise<void> {
  for (const file of files) {
    const format = formatOfFile(file, REPORT_FORMATS);
    await writeAtomically(file, withMarker(render(format, results, options), format));
  }
}
