import { firstFew } from "../../../core/util/text.js";
import type { Annotation } from "../../../report/annotations.js";
import { annotate, summarise } from "../../../report/console/github.js";
import type { AuditResult } from "../result.js";
import { renderAuditMarkdown } from "./markdown.js";
import { titleOf } from "./outline.js";
import { textOf } from "./sarif.js";

/** The job summary and the annotations. Those must not go into a `stream` that a program will read. */
export function publishAudit(result: AuditResult, stream: NodeJS.WriteStream): void {
  summarise((maxBytes) => renderAuditMarkdown(result, maxBytes));
  const unchecked = result.notChecked.map(({ what, why }) => `${what}: ${why}`);
  const ofFindings = result.findings.map(
    (finding): Annotation => ({
      level: finding.level === "note" ? "notice" : finding.level,
      file: finding.file,
      line: finding.line,
      title: titleOf(finding),
      lines: [textOf(finding)],
    }),
  );
  const ofUnchecked: Annotation = { level: "warning", title: "Not checked", lines: firstFew(unchecked, 10) };
  annotate([...(unchecked.length > 0 ? [ofUnchecked] : []), ...ofFindings], stream);
}
