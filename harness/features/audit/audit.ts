import { gather, InputError } from "../../core/host/errors.js";
import type { Context } from "../../core/options/context.js";
import { parseFormat } from "../../core/options/formats.js";
import { compareText, firstFew } from "../../core/util/text.js";
import { FILE_SCREEN, type Screen } from "../../report/terminal/screen.js";
import { applyAccepted, readAccepted } from "./accepted.js";
import { auditBinaries } from "./binaries.js";
import { readBuildFiles } from "./build-files.js";
import { commandFindings } from "./command-findings.js";
import { auditInputs } from "./inputs.js";
import { renderAuditMarkdown } from "./report/markdown.js";
import { renderSarif } from "./report/sarif.js";
import { renderAuditTerminal } from "./report/terminal.js";
import { type AuditFinding, type AuditResult, LEVELS, RULE_NAMES } from "./result.js";

export const AUDIT_FORMATS = ["terminal", "markdown", "json", "sarif"] as const;
export type AuditFormat = (typeof AUDIT_FORMATS)[number];

export interface AuditProgress {
  /** The source or binary that has just been looked at. */
  file: string;
  done: number;
  total: number;
}

export interface AuditOptions extends Context {
  /** The YAML file of accepted findings. By default audit-accepted.yaml, if there is one. */
  accepted?: string;
  onProgress?: (progress: AuditProgress) => void;
}

const bySeriousness = (a: AuditFinding, b: AuditFinding) =>
  LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) ||
  RULE_NAMES.indexOf(a.rule) - RULE_NAMES.indexOf(b.rule) ||
  compareText(a.file, b.file) ||
  (a.line ?? 0) - (b.line ?? 0);

/** Says which exception model the commands of a build, or its binaries, have, and what follows from that. */
export async function audit(paths: readonly string[], options: AuditOptions = {}): Promise<AuditResult> {
  const { signal, onProgress } = options;
  signal?.throwIfAborted();
  const [inputs, acceptedFile] = gather([() => auditInputs(paths), () => readAccepted(options.accepted)]);
  const build = readBuildFiles(inputs.flatMap(({ kind, file }) => (kind === "database" ? file : [])));
  const binaryInputs = inputs.filter(({ kind }) => kind === "binary");
  let done = 0;
  const onDone = (file: string) => onProgress?.({ file, done: ++done, total: binaryInputs.length });

  const read = await auditBinaries(binaryInputs, onDone, signal);
  const notChecked = [...build.notChecked, ...read.notChecked];
  if (build.files.length + read.binaries.length === 0) {
    const whys = notChecked.map(({ what, why }) => `${what}: ${why}`);
    throw new InputError({ problem: "nothing could be audited", fix: firstFew(whys, 10).join("\n  ") });
  }
  if (build.files.length > 0) notChecked.push({ what: "the code", why: "only the commands were read" });
  const all = [...commandFindings(build.files), ...read.findings].sort(bySeriousness);
  const { findings, accepted, notes } = applyAccepted(all, acceptedFile);
  return {
    files: build.files.map(({ audited }) => audited),
    binaries: read.binaries,
    sites: [],
    inSystemHeaders: { takesFaults: 0, cxxOnly: 0 },
    findings,
    accepted,
    notChecked,
    notes: [...read.notes, ...notes],
  };
}

/** The text that `ehmatrix audit` prints. */
export function reportAudit(
  result: AuditResult,
  format: AuditFormat = "terminal",
  screen: Screen = FILE_SCREEN,
): string {
  return {
    terminal: () => renderAuditTerminal(result, screen),
    markdown: () => renderAuditMarkdown(result),
    json: () => `${JSON.stringify(result, undefined, 2)}\n`,
    sarif: () => renderSarif(result),
  }[parseFormat("format", format, AUDIT_FORMATS)]();
}
