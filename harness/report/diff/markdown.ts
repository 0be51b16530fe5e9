import type { Diff } from "../../core/results/diff.js";
import { adviceMarkdown } from "../advice.js";
import { sectionText } from "../markdown/sections.js";
import { blocks, detailList, escapeMarkdown, joinWithin, table, warnings } from "../markdown/text.js";
import { wordHeading } from "./change-words.js";
import { titleWithCase } from "./groups.js";
import { SIZE_SECTION, sectionsOf, sizeRows } from "./sections.js";
import { summariseDiff } from "./summary.js";

export function renderDiffMarkdown(
  diff: Diff,
  title: string,
  options: { advice?: string; maxBytes?: number } = {},
): string {
  const summary = summariseDiff(diff);
  const heading = [
    `## ehmatrix diff: ${summary.headline}`,
    escapeMarkdown(title),
    detailList(summary.sides),
    ...warnings(summary.caveats),
  ];
  const folds = summary.folds.map(
    (fold) => `### ${wordHeading(fold.word)} ${escapeMarkdown(titleWithCase(fold))}\n\n${detailList(fold.details)}`,
  );
  const rows = sizeRows(summary).map(([where, cells]) => [where, ...cells].map(escapeMarkdown));
  const sizes = [`### ${SIZE_SECTION.heading}`, table(["", ...SIZE_SECTION.columns], rows), SIZE_SECTION.caveat];
  // The advice follows the evidence, and is never what is cut.
  const advice = options.advice ? `\n${adviceMarkdown(options.advice)}\n` : "";
  const evidence = joinWithin(
    [
      ...blocks("heading", heading),
      ...blocks("change", folds),
      ...blocks("section", [...sectionsOf(summary).map(sectionText), rows.length > 0 ? sizes.join("\n\n") : ""]),
    ],
    options.maxBytes && options.maxBytes - Buffer.byteLength(advice),
  );
  return evidence + advice;
}
