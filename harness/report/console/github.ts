import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { causeOf } from "../../core/host/errors.js";
import { MEGABYTE, slashed } from "../../core/host/files.js";
import { countVerdicts } from "../../core/results/counts.js";
import { countChanges } from "../../core/results/diff.js";
import { failures, untestedCells } from "../../core/results/failing.js";
import type { Results } from "../../core/results/format.js";
import { adviceMarkdown } from "../advice.js";
import { type Annotation, annotationCommands, diffAnnotations, runAnnotations } from "../annotations.js";
import type { Comparison } from "../diff/comparison.js";
import { renderDiffMarkdown } from "../diff/markdown.js";
import { linksOf } from "../links.js";
import { renderMarkdown } from "../markdown/markdown.js";
import { escapeMarkdown } from "../markdown/text.js";
import type { ReportOptions } from "../write.js";
import { issueCommands, tell } from "./output.js";

/** GitHub drops a step's summary whole when it is larger. */
const MAX_SUMMARY_BYTES = MEGABYTE;
const MIN_USEFUL_BYTES = 1000;

/** The results are already saved, so a file of the runner's that cannot be written is only worth a word. */
function append(variable: string, textFor: (used: number) => string): void {
  const file = process.env[variable];
  if (!file) return;
  try {
    fs.appendFileSync(file, textFor(fs.statSync(file, { throwIfNoEntry: false })?.size ?? 0));
  } catch (error) {
    tell(`Cannot write ${variable}: ${causeOf(error)}`);
  }
}

export function summarise(render: (maxBytes: number) => string): void {
  append("GITHUB_STEP_SUMMARY", (used) => {
    const room = MAX_SUMMARY_BYTES - used - 1;
    if (room >= MIN_USEFUL_BYTES) return `\n${render(room)}`;
    tell("This step's summary is full, so nothing was added to it.");
    return "";
  });
}

function setOutputs(outputs: Record<string, string | number>): void {
  const end = randomUUID();
  const lines = Object.entries(outputs).map(([name, value]) =>
    /[\r\n]/.test(String(value)) ? `${name}<<${end}\n${value}\n${end}\n` : `${name}=${value}\n`,
  );
  append("GITHUB_OUTPUT", () => lines.join(""));
}

/** GitHub wants a path from the top of the repository, and has no use for one outside it. */
function inWorkspace(file: string | undefined): string | undefined {
  if (file === undefined) return undefined;
  const relative = path.relative(process.env.GITHUB_WORKSPACE ?? ".", file);
  const parts = slashed(relative).split("/");
  return path.isAbsolute(relative) || parts[0] === ".." || parts.includes("node_modules") ? undefined : parts.join("/");
}

export function annotate(annotations: readonly Annotation[], stream: NodeJS.WriteStream): void {
  issueCommands(annotationCommands(annotations.map((each) => ({ ...each, file: inWorkspace(each.file) }))), stream);
}

/** The job summary and the step's outputs, for results that were saved in `file`. */
export function publishResults(results: Results, file: string, options: ReportOptions = {}): void {
  summarise((maxBytes) => renderMarkdown(results, { ...options, maxBytes }));
  const failing = failures(results, options).length;
  const untested = untestedCells(results).length;
  setOutputs({ results: file, cells: results.cells.length, failing, untested, ...countVerdicts(results.cells) });
}

export function publishRun(results: Results, file: string, options: ReportOptions, advice?: string): void {
  publishResults(results, file, options);
  if (advice) summarise(() => `${adviceMarkdown(advice)}\n`);
  annotate(runAnnotations(results, options), process.stdout);
}

/** `stream` takes the annotations, which must not go into text that a program will read. */
export function publishDiff({ diff, title, advice, newer, failOn }: Comparison, stream: NodeJS.WriteStream): void {
  summarise((maxBytes) => renderDiffMarkdown(diff, title, { advice, maxBytes }));
  const { regression, fix } = countChanges(diff);
  setOutputs({ changes: diff.changes.length, regressions: regression, fixes: fix });
  annotate(diffAnnotations(diff, linksOf(newer, {}), failOn), stream);
}

export function publishMissingBaseline(advice: string): void {
  summarise(() => `## ehmatrix diff: no baseline yet\n\n${escapeMarkdown(advice)}\n`);
  annotate([{ level: "warning", title: "No baseline yet", lines: [advice] }], process.stderr);
}
