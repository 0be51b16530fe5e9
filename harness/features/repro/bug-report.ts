import type { Source } from "../../core/model/case.js";
import { type Variant, variantName } from "../../core/model/variant.js";
import type { Cell, StoredCase } from "../../core/results/format.js";
import { firstFew } from "../../core/util/text.js";
import { type Detail, detailsOf } from "../../report/details.js";
import { detailList, escapeMarkdown, fenced, warnings } from "../../report/markdown/text.js";

export interface BugReport {
  stored: StoredCase;
  cell: Cell;
  variant: Variant;
  /** The first line of what the compiler says of itself. */
  banner: string;
  sources: readonly Source[];
  commands: readonly string[];
  script: string;
  link?: { url: string; opens: string; caveats: readonly string[] } | undefined;
}

const MAX_LINES = 30;

export function settingDetails({ stored, variant, banner }: BugReport): Detail[] {
  const { host, crt, runtime, toolset, sdk, loaded = {} } = variant;
  const setting = [
    host,
    [crt, runtime].filter(Boolean).join(" "),
    toolset && `toolset ${toolset}`,
    sdk && `SDK ${sdk}`,
    ...Object.entries(loaded).map(([dll, version]) => version !== host && `${dll} ${version}`),
  ];
  return [
    ["compiler", [banner]],
    ["host", [setting.filter(Boolean).join(", ")]],
    ...(stored.stderr ? [["streams", ["The events are the lines of both stdout and stderr."]] satisfies Detail] : []),
    ...(stored.mask ?? []).map((mask): Detail => ["mask", [`In the events, * stands for a match of ${mask}`]]),
  ];
}

export const wineWarning = ({ platform }: Variant): string[] =>
  platform === "wine"
    ? ["This was seen under Wine, not on Windows. Check it there, or on Compiler Explorer, before reporting it."]
    : [];

export const sourceParts = ({ sources }: BugReport): string[] =>
  sources.flatMap(({ path, text }) => [escapeMarkdown(path), fenced("cpp", text)]);

export function buildParts({ commands, script, link }: BugReport): string[] {
  return [
    "## Commands",
    fenced("", commands.join("\n")),
    commands.length > 1
      ? `The other objects are start-up code that, among other things, makes stdout unbuffered. \`${script}\` builds it all and runs the program.`
      : "",
    link
      ? [
          `[Open it on Compiler Explorer](${link.url})`,
          escapeMarkdown(`(${link.opens}). ${link.caveats.join(" ")}`),
        ].join(" ")
      : "",
  ];
}

/** Markdown to paste into a compiler's bug tracker. */
export function renderBugReport(report: BugReport): string {
  const { stored, cell, variant } = report;
  const details = detailsOf(stored, cell, variant, undefined, (lines) => firstFew(lines, MAX_LINES));
  const parts = [
    `# ${escapeMarkdown(`${variantName(variant)}: ${stored.title}`)}`,
    escapeMarkdown(stored.description?.replace(/\s+/g, " ") ?? ""),
    detailList([...settingDetails(report), ...details]),
    ...warnings(wineWarning(variant)),
    "## Source",
    ...sourceParts(report),
    ...buildParts(report),
  ];
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}
