import { Option } from "commander";

/** 0: nothing fails. 1: something does, or there are changes. 2: the job could not be done. 130: interrupted. */
export type ExitCode = 0 | 1 | 2 | 130 | (typeof BISECT_CODES)[keyof typeof BISECT_CODES];

/** What `git bisect run` understands. */
export const BISECT_CODES = { good: 0, bad: 1, unknown: 125, stop: 128 } as const;

/** `signal` aborts on Ctrl-C and SIGTERM. */
export type Action<Flags> = (operands: string[], flags: Flags, signal: AbortSignal) => Promise<ExitCode>;

/** The headings of `--help`, in their order. */
export const HELP_GROUPS = {
  code: "Ask about your own code:",
  cases: "Run and look up cases:",
  results: "Work with results:",
  bugs: "Find and report compiler bugs:",
  machine: "Look after this machine:",
};

/** What a feature's `command.ts` exports as its default. */
export interface Command {
  /** The name and the operands, as in `run [cases...]`. */
  usage: string;
  description: string;
  group: keyof typeof HELP_GROUPS;
  options: readonly Option[];
  /** Each without the leading `ehmatrix`. */
  examples: readonly string[];
  /** A word that begins with a dash, such as -EHa, is an operand. */
  dashedOperands?: boolean;
  action: Action<never>;
}

export const option = (flags: string, description: string, byDefault?: string): Option =>
  new Option(flags, description).default(byDefault);

export const required = (flags: string, description: string): Option =>
  new Option(flags, description).makeOptionMandatory();

export const repeatable = (flags: string, description: string): Option =>
  new Option(flags, description).argParser((value, earlier: string[] = []) => [...earlier, value]);
