import type { KnownBug, Suspect } from "../../core/model/known-bugs.js";
import type { Observation } from "../../core/model/observation.js";
import type { Variant } from "../../core/model/variant.js";

// What `inspect` finds. docs/inspect.md describes it as JSON.

/** Each is null where the debug information does not say. */
export interface Place {
  function: string | null;
  file: string | null;
  line: number | null;
}

export interface Frame extends Place {
  /** The program or DLL. */
  module: string;
  /** It is in the probe's own source. */
  own: boolean;
  /** It was inlined into the next frame. */
  inlined?: true;
  /** How many frames of a deep stack are left out before it. */
  omitted?: number;
}

/** The place is the innermost one in the probe's own source. */
export interface Origin extends Place {
  /** 1 for the main thread, and then in the order in which they appear. */
  thread: number;
  /** The innermost first. */
  stack: Frame[];
}

export type Handling =
  /** By a `catch` or an `__except`. The line is the one from which the exception came. The handler may belong to one of `inlined`. */
  | { kind: "handled"; place: Place; inlined?: string[] }
  /** A handler let the program go on where the exception arose. `runtime` may have called one given to `signal`. */
  | { kind: "continued"; by: "filter" | "vectored-handler" | "top-level-filter" | "runtime"; place?: Place }
  /** A later exception left the handler that was dealing with it, as with a translator. */
  | { kind: "replaced" }
  /** `last` is a handler that was called for it and never returned, or the probe's top-level filter. */
  | {
      kind: "unhandled";
      last?: { by: "search" | "cleanup" | "vectored-handler" | "top-level-filter" | "runtime"; place?: Place };
    }
  /** The trace does not show what became of it. */
  | { kind: "unknown" };

export interface TracedException extends Origin {
  /** As "0xC0000005", or on Linux as "SIGSEGV". */
  code: string;
  /** Our name for the code, if it has one. */
  name: string | null;
  /** Of a C++ throw. */
  type?: string;
  rethrown?: true;
  touched?: { address: string; access?: "read" | "write" | "execute" };
  /** The argument of a fast fail. */
  reason?: number;
  /** The function that handled or continued it. Null if none did, or if `handling` is unknown. */
  handledIn: string | null;
  handling: Handling;
}

/** `index` is into the events or the exceptions. */
export type PathStep = { kind: "event" | "raise" | "handling"; index: number } | { kind: "abort" | "end" };

/** What the tables lead to. `label` is its name in the listing, `line` that of its first code, and `runs` the destructors and other calls in it. */
export type Action = { label: string; file: string | null; line: number | null } & (
  | { kind: "cleanup" | "finally"; runs: string[] }
  /** `type` is null for `catch (...)`. */
  | { kind: "catch"; type: string | null; onlyCxx?: true }
  | { kind: "except" | "specification" }
);

/** What the listing's tables say of the marked instruction. The actions are in the order in which they apply. */
export type Coverage =
  | {
      kind: "state";
      state: number;
      actions: Action[];
      /** The function's cleanups that this state does not lead to, with how many instructions do. */
      missed: { state: number; action: Action; instructions: number }[];
      noexcept: boolean;
    }
  | { kind: "scopes" | "call-site"; actions: Action[] }
  /** The function has a table of call sites, and this instruction is in none. */
  | { kind: "no-call-site" }
  | { kind: "no-handler" }
  | { kind: "unknown"; why: string };

export type CodeLine =
  | { kind: "source"; file: string; line: number; text: string }
  | { kind: "label"; text: string }
  | { kind: "instruction"; text: string; state?: number; marked?: true }
  | { kind: "gap"; instructions: number };

export interface FunctionCode {
  function: string;
  /** The function into which it was inlined, whose code is shown. */
  inlinedIn?: string;
  /** The marked instruction is the one that faulted, or the call from which the exception came. */
  marks?: "fault" | "call";
  lines: CodeLine[];
  coverage: Coverage;
  /** The tables are for C++ throws only, and the exception is none. */
  ignored?: true;
}

export interface InspectedCell {
  /** The id of the variant. */
  variant: string;
  /** Of the plain program. */
  observed: Observation;
  suspects?: Suspect[];
  /** Only if the traced program behaved differently. The path is then that program's. */
  traced?: Observation;
  exceptions: TracedException[];
  /** Where `abort` was called, on Windows and Wine. */
  abort?: Origin;
  /** Empty if the program was not traced. */
  path: PathStep[];
  code?: FunctionCode;
  /** What could not be told, and why. */
  notes: string[];
  /** Where its files were kept. */
  folder?: string;
}

export interface Inspection {
  case: string;
  /** All the variants that were selected. */
  variants: Variant[];
  /** Each behaviour of the plain programs, with the ids of its variants. */
  behaviours: { observed: Observation; variants: string[] }[];
  /** The one or two variants that are explained. */
  chosen: string[];
  /** The first step at which the two paths differ. Left out if either path is missing or cannot be trusted. */
  partAt?: number;
  cells: InspectedCell[];
  /** The entries that the suspects name. */
  knownBugs?: KnownBug[];
  /** The variants with no observation. */
  unobserved: { variant: string; verdict: string; reason: string }[];
}
