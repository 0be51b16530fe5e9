import { ehmatrixVersion } from "../../../core/host/self.js";
import { sha256 } from "../../../core/host/stamps.js";
import { type AuditFinding, type AuditResult, RULE_NAMES, RULES } from "../result.js";

// SARIF 2.1.0, with the fields that GitHub's code scanning requires.
// Accepted findings are left out, and not marked as suppressed, so that no viewer shows them as open.

function uriOf(file: string): string {
  const [, drive = "", rest = ""] = /^([A-Za-z]:)?(.*)$/s.exec(file.replaceAll("\\", "/")) ?? [];
  const encoded = rest.split("/").map(encodeURIComponent).join("/");
  if (drive) return `file:///${drive}${encoded}`;
  return encoded.startsWith("//") ? `file:${encoded}` : encoded.startsWith("/") ? `file://${encoded}` : encoded;
}

/** All of a finding but its file and line, as one text. */
export function textOf({ function: name, within, message, fix, case: shown }: AuditFinding): string {
  const where = [name, within].filter(Boolean).join(", ");
  const see = shown ? ` To see the effect, run: ehmatrix show ${shown}` : "";
  return `${where ? `In ${where}: ` : ""}${message} ${fix}${see}`;
}

export function renderSarif({ findings, notChecked }: AuditResult): string {
  const seen = new Map<string, number>();
  const results = findings.map((finding) => {
    const { rule, level, file, line = 1, function: name, bug } = finding;
    // No line goes into it, so that an alert stays the same one when the code above it changes.
    const hash = sha256(JSON.stringify([rule, file, name, bug])).slice(0, 16);
    seen.set(hash, (seen.get(hash) ?? 0) + 1);
    const region = { startLine: line, startColumn: 1, endLine: line, endColumn: 2 };
    return {
      ruleId: rule,
      ruleIndex: RULE_NAMES.indexOf(rule),
      level,
      // Square brackets would make a link.
      message: { text: textOf(finding).replace(/[[\]]/g, "\\$&") },
      locations: [{ physicalLocation: { artifactLocation: { uri: uriOf(file) }, region } }],
      partialFingerprints: { primaryLocationLineHash: `${hash}:${seen.get(hash)}` },
    };
  });
  const rules = RULE_NAMES.map((id) => ({
    id,
    shortDescription: { text: RULES[id] },
    fullDescription: { text: `${RULES[id]}.` },
    help: { text: `${RULES[id]}. Each finding says what to do. ehmatrix's docs/audit.md says how to accept one.` },
  }));
  const invocation = {
    executionSuccessful: !notChecked.some(({ essential }) => essential),
    toolExecutionNotifications: notChecked.map(({ what, why, essential }) => ({
      level: essential ? "error" : "warning",
      message: { text: `Not checked: ${what}, because ${why}.` },
    })),
  };
  const driver = { name: "ehmatrix", semanticVersion: ehmatrixVersion(), rules };
  const runs = [{ tool: { driver }, invocations: [invocation], results }];
  return `${JSON.stringify({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs }, undefined, 2)}\n`;
}
