/** 0: nothing fails. 1: something does, or there are changes. 2: the job could not be done. 130: interrupted. */
export type ExitCode = 0 | 1 | 2 | 130;

/** What each file in `commands/` exports as its default. `signal` aborts on Ctrl-C and SIGTERM. */
export type Command<Options> = (operands: string[], options: Options, signal: AbortSignal) => Promise<ExitCode>;
