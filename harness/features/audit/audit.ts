import os from "node:os";
import { gather, InputError } from "../../core/host/errors.js";
import { readFlags } from "../../core/matrix/given-flags.js";
import { parseNamedCompiler } from "../../core/matrix/named-compilers.js";
import { seconds } from "../../core/model/fields.js";
import { MAX_JOBS } from "../../core/options/build-options.js";
import { type Context, optionName } from "../../core/options/context.js";
import { parseFormat } from "../../core/options/formats.js";
import { parseWord, wholeNumber } from "../../core/options/parse.js";
import { lastOfEach } from "../../core/util/collections.js";
import { compareText, firstFew } from "../../core/util/text.js";
import { FILE_SCREEN, type Screen } from "../../report/terminal/screen.js";
import { applyAccepted, readAccepted } from "./accepted.js";
import { auditBinaries } from "./binaries.js";
import { readBuildFiles } from "./build-files.js";
import { auditCode } from "./code.js";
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
  /** Flags that would take the place of the build's, such as "/EHsc". */
  to?: string;
  /** A compiler that would take the place of the build's: NAME, NAME@VERSION or a path. */
  compiler?: string;
  /** With false, only the commands are read. */
  compile?: boolean;
  jobs?: number | string;
  /** Seconds that one compile may take. */
  timeout?: number | string;
  /** The YAML file of accepted findings. By default audit-accepted.yaml, if there is one. */
  accepted?: string;
  onProgress?: (progress: AuditProgress) => void;
}

const bySeriousness = (a: AuditFinding, b: AuditFinding) =>
  LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) ||
  RULE_NAMES.indexOf(a.rule) - RULE_NAMES.indexOf(b.rule) ||
  compareText(a.file, b.file) ||
  (a.line ?? 0) - (b.line ?? 0);

const DEFAULT_TIMEOUT_SECONDS = 600;

function parseRequest(paths: readonly string[], options: AuditOptions) {
  const name = (option: string) => optionName(options, option);
  const { timeout = DEFAULT_TIMEOUT_SECONDS } = options;
  const [inputs, accepted, to, compiler, timeoutSeconds, jobs] = gather([
    () => auditInputs(paths),
    () => readAccepted(options.accepted),
    () => (options.to === undefined ? undefined : readFlags(`${name("to")} "${options.to}"`, options.to)),
    () => (options.compiler === undefined ? undefined : parseNamedCompiler(name("compiler"), options.compiler)),
    () => parseWord(seconds, `${name("timeout")} ${timeout}`, `${timeout}`),
    () => wholeNumber(name("jobs"), options.jobs ?? os.availableParallelism(), MAX_JOBS),
  ]);
  if (to?.flags.length === 0) throw new InputError({ problem: `${to.where} names no flag` });
  const change = to ?? compiler;
  if (change && (options.compile === false || !inputs.some(({ kind }) => kind === "database")))
    throw new InputError({ problem: `${change.where} needs a compile_commands.json whose files it may compile` });
  return { inputs, accepted, to, compiler, timeoutSeconds, jobs };
}

const NO_CODE = { findings: [], sites: [], inSystemHeaders: { takesFaults: 0, cxxOnly: 0 }, notChecked: [], notes: [] };

/** Says which exception model a build or a binary has, what follows from that, and what a change would do. */
export async function audit(paths: readonly string[], options: AuditOptions = {}): Promise<AuditResult> {
  const { signal, onProgress, compiler, compile = true } = options;
  signal?.throwIfAborted();
  const { inputs, ...request } = parseRequest(paths, options);
  const build = readBuildFiles(inputs.flatMap(({ kind, file }) => (kind === "database" ? file : [])));
  const binaryInputs = inputs.filter(({ kind }) => kind === "binary");
  const total = binaryInputs.length + (compile ? build.files.length : 0);
  let done = 0;
  const onDone = (file: string) => onProgress?.({ file, done: ++done, total });

  const read = await auditBinaries(binaryInputs, onDone, signal);
  const notChecked = [...build.notChecked, ...read.notChecked];
  if (build.files.length + read.binaries.length === 0) {
    const whys = notChecked.map(({ what, why }) => `${what}: ${why}`);
    throw new InputError({ problem: "nothing could be audited", fix: firstFew(whys, 10).join("\n  ") });
  }
  const hasFiles = build.files.length > 0;
  if (hasFiles && !compile) notChecked.push({ what: "the code", why: "only the commands were to be read" });
  const code =
    hasFiles && compile ? await auditCode(build.files, build.commands, { ...request, signal, onDone }) : NO_CODE;

  const usingExceptions = new Set(code.findings.flatMap(({ rule, file }) => (rule === "no-eh-flag" ? file : [])));
  const ofCommands = commandFindings(build.files).filter(
    ({ rule, file }) => rule !== "no-eh-flag" || !usingExceptions.has(file),
  );
  // Several targets may compile one file.
  const ofBuild = lastOfEach([...ofCommands, ...code.findings], (finding) => JSON.stringify(finding));
  const all = [...ofBuild, ...read.findings].sort(bySeriousness);
  const { findings, accepted, notes } = applyAccepted(all, request.accepted);
  return {
    change: request.to || request.compiler ? { to: request.to?.flags.join(" "), compiler } : undefined,
    files: build.files.map(({ audited }) => audited),
    binaries: read.binaries,
    sites: code.sites,
    inSystemHeaders: code.inSystemHeaders,
    findings,
    accepted,
    notChecked: [...notChecked, ...code.notChecked],
    notes: [...code.notes, ...read.notes, ...notes],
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
