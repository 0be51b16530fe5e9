import path from "node:path";
import type { Readable, Writable } from "node:stream";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { execa } from "execa";
import { causeOf, errorCode, HostError } from "./errors.js";
import { isFile } from "./files.js";
import { ON_WINDOWS, systemFolder, windowsBasics } from "./system.js";

// execa starts every process. This adds what it lacks: ending a whole tree of processes, not waiting for a child that
// keeps the pipes open, and keeping the start of a long output without closing the pipe on the program.

export interface Launch {
  /** The program is an absolute path. No shell ever sees these. */
  argv: readonly string[];
  cwd?: string;
  /** The whole environment: nothing is inherited. */
  env: Record<string, string>;
  /** Windows only: pass the arguments on unquoted, as cmd.exe needs. */
  verbatim?: boolean;
}

export type Ending = { kind: "exit"; code: number } | { kind: "signal"; signal: string };

export interface Started {
  stdin: Writable | null;
  stdout: Readable;
  stderr: Readable;
  /** Settles when the process itself ends, whoever still holds its pipes. Rejects if it could not start. */
  ended: Promise<Ending>;
  /** Ends the process and what it started. */
  kill(): void;
  /** Once it has ended: takes what is still in the pipes, then lets go of them. */
  release(): Promise<void>;
}

/** How long the pipes may stay open after the process has gone. A child that it left may hold them for ever. */
const PIPE_GRACE_MS = 200;

function killGroup(pid: number): void {
  try {
    process.kill(-pid, "SIGKILL");
  } catch {
    // Nothing of it is left.
  }
}

function killWindowsTree(pid: number): Promise<unknown> {
  const taskkill = path.join(systemFolder(), "taskkill.exe");
  const options = { env: windowsBasics(), extendEnv: false, timeout: 1000, reject: false, cleanup: false };
  return execa(taskkill, ["/pid", String(pid), "/t", "/f"], options);
}

export const BLOCKED_BY_APP_CONTROL =
  "Smart App Control or another App Control policy refuses programs that are not signed. Turn it off in Windows Security, under App & browser control, or use another machine";

function cannotStart(program: string, cause: unknown): HostError {
  // Node has no name for Win32 error 4551, nor for a virus scanner's refusal.
  const why =
    ON_WINDOWS && errorCode(cause) === "UNKNOWN"
      ? `Windows refused it. A virus scanner may have blocked it, or else ${BLOCKED_BY_APP_CONTROL}`
      : causeOf(cause);
  return new HostError(`could not start ${path.basename(program)}: ${why}`, { cause });
}

export function start({ argv, cwd, env, verbatim }: Launch, stdin: "pipe" | "ignore" = "ignore"): Started {
  const [program = "", ...args] = argv;
  // Windows would hand a batch file to cmd.exe, where arguments are code.
  if (ON_WINDOWS && !(/\.exe$/i.test(program) && isFile(program)))
    throw cannotStart(program, "there is no such .exe file");
  if (argv.some((word) => word.includes("\0"))) throw cannotStart(program, "an argument holds a NUL character");
  const child = execa(program, args, {
    cwd,
    env,
    extendEnv: false,
    stdin,
    buffer: false,
    encoding: "buffer",
    reject: false,
    // A process group of its own lets us end its children too. execa's own clean-up would take Ctrl-C from the command.
    detached: !ON_WINDOWS,
    cleanup: false,
    windowsVerbatimArguments: verbatim,
  });
  const { pid, stdout, stderr } = child;

  let running = true;
  const ended = new Promise<Ending>((resolve, reject) => {
    if (pid === undefined) return void child.then(({ cause }) => reject(cannotStart(program, cause)));
    child.once("exit", (code, signal) => {
      running = false;
      if (!ON_WINDOWS) killGroup(pid);
      resolve(signal ? { kind: "signal", signal } : { kind: "exit", code: (code ?? 0) >>> 0 });
    });
  });

  return {
    stdin: child.stdin,
    stdout,
    stderr,
    ended,
    kill() {
      if (!running || pid === undefined) return;
      if (ON_WINDOWS) void killWindowsTree(pid).then(() => child.kill("SIGKILL"));
      else killGroup(pid);
    },
    async release() {
      await Promise.race([child, sleep(PIPE_GRACE_MS, undefined, { ref: false }).then(() => nextTurn())]);
      stdout.destroy();
      stderr.destroy();
    },
  };
}

export interface Captured {
  bytes: Buffer;
  /** There was more than we keep. */
  cut: boolean;
}

function capture(stream: Readable, maxBytes: number): () => Captured {
  const chunks: Buffer[] = [];
  let total = 0;
  stream.on("data", (chunk: Buffer) => {
    if (total < maxBytes) chunks.push(chunk);
    total += chunk.length;
  });
  return () => ({ bytes: Buffer.concat(chunks, Math.min(total, maxBytes)), cut: total > maxBytes });
}

export const MAX_TOOL_OUTPUT = 4 * 1024 * 1024;

export interface Finished {
  ending: Ending | { kind: "timeout" };
  stdout: Captured;
  stderr: Captured;
}

export interface Limits {
  timeoutMs: number;
  maxBytes?: number;
  signal?: AbortSignal;
}

async function executeOnce(
  launch: Launch,
  { timeoutMs, maxBytes = MAX_TOOL_OUTPUT, signal }: Limits,
): Promise<Finished> {
  signal?.throwIfAborted();
  const child = start(launch);
  const [stdout, stderr] = [capture(child.stdout, maxBytes), capture(child.stderr, maxBytes)];
  let timedOut = false;
  const deadline = setTimeout(() => {
    timedOut = true;
    child.kill();
  }, timeoutMs);
  signal?.addEventListener("abort", child.kill);
  try {
    const ending = await child.ended;
    clearTimeout(deadline);
    await child.release();
    signal?.throwIfAborted();
    return { ending: timedOut ? { kind: "timeout" } : ending, stdout: stdout(), stderr: stderr() };
  } finally {
    clearTimeout(deadline);
    signal?.removeEventListener("abort", child.kill);
  }
}

/** The waits between tries, for a fresh file that a virus scanner is holding. */
export const RETRY_DELAYS_MS = [20, 100, 300, 1000, 2000];

/** Tries again while `work` fails as it does on a file that is held for a moment. */
export async function whileHeld<T>(work: () => T | Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  const transient = ON_WINDOWS ? ["EBUSY", "EPERM", "UNKNOWN"] : ["ETXTBSY", "EAGAIN"];
  for (const delay of RETRY_DELAYS_MS) {
    try {
      return await work();
    } catch (error) {
      if (!transient.includes(errorCode(error instanceof HostError ? error.cause : error) ?? "")) throw error;
      await sleep(delay, undefined, { signal });
    }
  }
  return work();
}

/** Runs a program to its end or its time limit. Throws a HostError if it cannot be started. */
export function execute(launch: Launch, limits: Limits): Promise<Finished> {
  return whileHeld(() => executeOnce(launch, limits), limits.signal);
}

/**
 * Runs an installer in the user's environment. Its output is kept and not shown, and sudo asks on the terminal itself.
 * On Windows the installer has the terminal, because winget asks the user to agree to licences.
 */
export async function runInstaller(argv: readonly string[], env: Record<string, string>, signal: AbortSignal) {
  const [program = "", ...args] = argv;
  const options = { env, reject: false, cancelSignal: signal } as const;
  const { failed, all, shortMessage } = await (ON_WINDOWS
    ? execa(program, args, { ...options, stdio: "inherit" })
    : execa(program, args, { ...options, stdin: "ignore", all: true }));
  signal.throwIfAborted();
  return { failed, output: [all, shortMessage].filter(Boolean).join("\n") };
}

export function describeEnding(ending: Finished["ending"]): string {
  if (ending.kind === "exit") return `exited with ${ending.code}`;
  return ending.kind === "signal" ? `was killed by ${ending.signal}` : "did not answer in time";
}
