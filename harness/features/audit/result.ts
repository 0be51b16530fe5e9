import type { EhModel } from "../../core/model/axes.js";
import type { Compiler } from "../../core/model/families.js";
import type { Language } from "../../core/model/standards.js";

/** What each rule looks for. Within a level, findings come in this order. */
export const RULES = {
  "does-not-compile": "After the change, the compiler gives an error, crashes or runs out of time",
  "behaviour-changes": "After the change, a function will act differently",
  "translator-without-eha": "_set_se_translator is called in a file without /EHa",
  "extern-c-throws": 'An extern "C" function throws under /EHsc',
  "known-bug": "The code has the pattern of a known bug of its compiler and flags",
  "no-eh-flag": "A C++ file is compiled with no exception model",
  "overridden-flag": "A later flag changes the exception model that an earlier one set",
  "mixed-models": "One program or library has code that takes hardware faults and code that does not",
  "has-exceptions-0": "Some C++ files have _HAS_EXCEPTIONS=0 and others do not",
  "catch-all-takes-faults": "A catch(...) takes hardware faults",
};
export type AuditRule = keyof typeof RULES;
export const RULE_NAMES = Object.keys(RULES) as AuditRule[];

/** The most serious first. */
export const LEVELS = ["error", "warning", "note"] as const;
export type Level = (typeof LEVELS)[number];

export interface AuditFinding {
  rule: AuditRule;
  level: Level;
  /** What is so, and its effect. */
  message: string;
  /** What to do. */
  fix: string;
  file: string;
  line?: number;
  function?: string;
  /** In a binary: the member of a library, or the relative address of the code in a program. */
  within?: string;
  /** The catalogue case that shows the effect. */
  case?: string;
  /** The entry of known-bugs.yaml. */
  bug?: string;
  /** With a change: `before` if the change puts an end to it, and `after` for a known bug that it brings. */
  side?: "before" | "after";
}

export interface Build {
  compiler: Compiler;
  /** Left out if the compiler was not run. */
  version?: string;
  eh: EhModel;
}

export interface AuditedFile extends Build {
  file: string;
  language: Language;
  /** The program or library, where the path of the object shows it. */
  target?: string;
  /** Whether a compiler told what handlers the file has. */
  codeChecked: boolean;
  /** With `to` or `compiler`. */
  after?: Build & { codeChecked: boolean };
}

export interface FaultCounts {
  takesFaults: number;
  cxxOnly: number;
}

export interface AuditedBinary {
  file: string;
  arch: "x64" | "x86";
  /** Those with a C++ exception table. Functions that share one count once. */
  functions: FaultCounts;
  catchAll: FaultCounts;
  /** The functions that their names show to be the runtime's start-up code. They are in neither count. */
  startUp: number;
}

export interface AuditSite {
  kind: "catch-all" | "except" | "finally" | "translator" | "extern-c-throw";
  file: string;
  line?: number;
  function?: string;
  /** For `catch-all`. Left out if the model is not known. */
  takesFaults?: boolean;
  takesFaultsAfter?: boolean;
}

export interface NotChecked {
  what: string;
  why: string;
  /** Without it, the audit has not done what it was asked to. */
  essential?: true;
}

export interface AuditResult {
  /** The `to` and `compiler` that were asked about. */
  change?: { to?: string; compiler?: string };
  /** In the database's order. */
  files: AuditedFile[];
  binaries: AuditedBinary[];
  /** The exception code in the user's own files. A place in a header or a template stands once. */
  sites: AuditSite[];
  /** The `catch(...)` blocks in system headers, which get no finding. */
  inSystemHeaders: FaultCounts;
  /** The most serious first. */
  findings: AuditFinding[];
  /** The findings that the team has accepted. */
  accepted: (AuditFinding & { reason: string })[];
  notChecked: NotChecked[];
  notes: string[];
}

export const countFaults = (all: readonly boolean[]): FaultCounts => {
  const takesFaults = all.filter(Boolean).length;
  return { takesFaults, cxxOnly: all.length - takesFaults };
};
