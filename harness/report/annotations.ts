import { changeFails, type Diff, type FailOn } from "../core/results/diff.js";
import type { Strictness } from "../core/results/failing.js";
import type { Results } from "../core/results/format.js";
import { groupBy } from "../core/util/collections.js";
import { visible } from "../core/util/text.js";
import { alertsOf, alertTitle } from "./attention.js";
import { detailsAsText, ruleOf } from "./details.js";
import { foldChanges, latest } from "./diff/groups.js";
import type { Links } from "./links.js";
import { shorten } from "./words.js";

/** A message that GitHub shows beside a line of a file. */
export interface Annotation {
  level: "error" | "warning" | "notice";
  file?: string;
  line?: number;
  title: string;
  lines: string[];
}

// GitHub's limits for a step. It drops what is past them without a word.
const MAX_OF_A_LEVEL = 10;
const MAX_CHARACTERS = 4000;

export function runAnnotations(results: Results, options: Links & Strictness): Annotation[] {
  return alertsOf(results, options).map((alert) => ({
    level: alert.fails ? "error" : "warning",
    file: alert.file,
    line: alert.line,
    title: `${alert.status}: ${alertTitle(alert)}`,
    lines: detailsAsText(alert.details),
  }));
}

export function diffAnnotations(diff: Diff, { casePath }: Required<Links>, failOn: FailOn): Annotation[] {
  return foldChanges(diff).map(({ change, word, changes: [first], title, details }) => {
    const side = latest(first);
    return {
      level: changeFails(change, failOn) ? "error" : word === "regression" ? "warning" : "notice",
      file: side && casePath(side.case),
      line: side && ruleOf(side.case, side.cell)?.line,
      title: `${word} ${title}`,
      lines: detailsAsText(details),
    };
  });
}

const encoded = (text: string, special: RegExp) => text.replace(special, encodeURIComponent);

function commandOf({ level, file, line, title, lines }: Annotation): string {
  const properties = Object.entries({ file, line: file && line, title: shorten(title, 200) })
    .filter(([, value]) => value)
    .map(([name, value]) => `${name}=${encoded(visible(String(value)), /[%:,]/g)}`);
  const message = shorten(lines.map(visible).join("\n"), MAX_CHARACTERS);
  return `::${level} ${properties.join(",")}::${encoded(message, /[%\n]/g)}`.replaceAll("##[", "##\\x5B");
}

/** Workflow commands, within GitHub's limits. The last of a level that is too full says how many were cut. */
export function annotationCommands(annotations: readonly Annotation[]): string[] {
  return [...groupBy(annotations, ({ level }) => level)].flatMap(([level, all]) => {
    if (all.length <= MAX_OF_A_LEVEL) return all.map(commandOf);
    const kept = all.slice(0, MAX_OF_A_LEVEL - 1);
    const lines = [`${all.length - kept.length} more are not annotated. See the job summary or the log.`];
    return [...kept, { level, title: "ehmatrix", lines }].map(commandOf);
  });
}
