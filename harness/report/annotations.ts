import { changeFails, type Diff, type FailOn, type Uncompared } from "../core/results/diff.js";
import type { Strictness } from "../core/results/failing.js";
import type { Results } from "../core/results/format.js";
import { groupBy, unique } from "../core/util/collections.js";
import { firstFew, plural, visible } from "../core/util/text.js";
import { alertsOf, alertTitle } from "./attention.js";
import { detailsAsText, ruleOf } from "./details.js";
import { wordHeading } from "./diff/change-words.js";
import { tally } from "./diff/counts.js";
import { foldChanges, MAX_CASES, titleWithCase } from "./diff/groups.js";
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
  const counted = tally(diff);
  const differences = foldChanges(diff, counted).map((fold): Annotation => {
    const {
      change,
      word,
      changes: [{ after }],
    } = fold;
    return {
      level: changeFails(change, failOn) ? "error" : word === "regression" ? "warning" : "notice",
      file: casePath(after.case),
      line: ruleOf(after.case, after.cell)?.line,
      title: `${wordHeading(word).toLowerCase()} ${titleWithCase(fold)}`,
      lines: detailsAsText(fold.details),
    };
  });
  // A cell that only one side has fails the step too, so the step must say why.
  const changes = new Set<Uncompared>(diff.changes);
  const gaps = counted.notCompared.flatMap(({ reason, cells }): Annotation | [] => {
    const changed = cells.filter((cell) => changes.has(cell));
    if (changed.length === 0) return [];
    const cases = firstFew(unique(changed.map((cell) => cell.case)), MAX_CASES).join(", ");
    const title = `not compared (${plural(changed.length, "cell")})`;
    return { level: failOn === "change" ? "error" : "notice", title, lines: [reason, `cases: ${cases}`] };
  });
  return [...differences, ...gaps];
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
