export interface Place {
  file: string;
  line?: number;
  column?: number;
}

export interface Problem {
  at?: Place;
  problem: string;
  fix?: string;
}

export function formatProblem({ at, problem, fix }: Problem): string {
  const place = at ? `${[at.file, at.line, at.column].filter((part) => part !== undefined).join(":")}: ` : "";
  return `${place}${problem}${fix ? `\n  ${fix}` : ""}`;
}

/** The job cannot be done as it was asked for. The command line prints every problem and exits 2. */
export class InputError extends Error {
  override name = "InputError";
  readonly problems: readonly Problem[];

  constructor(problems: Problem | readonly Problem[]) {
    const list = [problems].flat();
    super(list.map(formatProblem).join("\n"));
    this.problems = list;
  }
}

/** A compiler that is needed is absent, or cannot do what is asked of it. `run --bisect` skips such a commit. */
export class CompilerUnfit extends InputError {}

/** The harness or the machine failed. Inside a cell it gives the verdict `error`, and never an observation. */
export class HostError extends Error {
  override name = "HostError";
}

/** Runs every task, so that the mistakes of all of them are told at once. */
export function gather<const Tasks extends readonly (() => unknown)[]>(tasks: Tasks) {
  const problems: Problem[] = [];
  const values = tasks.map((task) => {
    try {
      return task();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems);
      return undefined;
    }
  });
  if (problems.length > 0) throw new InputError(problems);
  return values as { -readonly [Index in keyof Tasks]: ReturnType<Tasks[Index]> };
}

/** The code of an error from the operating system, such as ENOENT. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

const CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EROFS: "the disk is read-only",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of the path is not a folder",
  EEXIST: "a file is in the way",
  EBUSY: "another program is holding it",
};

export function causeOf(error: unknown): string {
  return CAUSES[errorCode(error) ?? ""] ?? (error instanceof Error ? error.message : String(error));
}
