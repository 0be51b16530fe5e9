import { HostError } from "../host/errors.js";
import { type Captured, describeEnding, type Launch, type Started, start } from "../host/process.js";

// The other end of support/launcher.c, which describes the protocol.

export interface Request {
  timeoutMs: number;
  /** Of each stream. */
  maxBytes: number;
  watchAbort?: boolean;
  leaveBuffered?: boolean;
  mergeStreams?: boolean;
  /** These three as Windows spells them. */
  folder: string;
  commandLine: string;
  searchPath: string;
}

/** The numbers of a reply, in their order. */
const NUMBERS = [
  "outLength",
  "errLength",
  "outCut",
  "errCut",
  // The Win32 error, if the process could not be created.
  "startError",
  "timedOut",
  "status",
  "processId",
  // From the probe's start-up code: see support/notes.h.
  "dllStarted",
  "started",
  "exited",
  "detached",
  "aborted",
  "calledStub",
  "raisedCount",
  "statusWasRaised",
  "codePage",
] as const;

type Numbers = Record<(typeof NUMBERS)[number], number>;

export interface Reply extends Omit<Numbers, `${"out" | "err"}${"Length" | "Cut"}`> {
  stdout: Captured;
  stderr: Captured;
  /** What the host logged meanwhile. */
  log: string;
}

const END_MARK = "\nehmatrix-probe-ended\n";
const MAX_LOG_CHARACTERS = 64 * 1024;
/** The launcher enforces the time limit. This much later, it is the launcher that hangs. */
const PATIENCE_MS = 60_000;

export class Launcher {
  readonly #process: Started;
  readonly #gone: Promise<HostError>;
  #alive = true;
  #givenUp: HostError | undefined;
  #room = Buffer.alloc(0);
  #received = this.#room;
  #log = "";
  #wake = () => {};

  constructor(launch: Launch) {
    this.#process = start(launch, "pipe");
    this.#process.stdin?.on("error", () => {});
    this.#process.stdout.on("data", (chunk: Buffer) => {
      // The buffer doubles, since a reply may come in thousands of chunks.
      const length = this.#received.length + chunk.length;
      if (length > this.#room.length) this.#room = Buffer.concat([this.#received], 2 * length);
      chunk.copy(this.#room, this.#received.length);
      this.#received = this.#room.subarray(0, length);
      this.#wake();
    });
    this.#process.stderr.on("data", (chunk: Buffer) => {
      this.#log = (this.#log + chunk.toString("latin1")).slice(-MAX_LOG_CHARACTERS);
      this.#wake();
    });
    this.#gone = this.#process.ended
      .then(describeEnding, (error: Error) => error.message)
      .then(async (how) => {
        this.#alive = false;
        await this.#process.release();
        this.#wake();
        const lastWords = this.#log.trim().split("\n").at(-1);
        return new HostError(`the launcher ${how}${lastWords ? `: ${lastWords}` : ""}`);
      });
  }

  get alive(): boolean {
    return this.#alive && !this.#givenUp;
  }

  #takeReply(): Reply | undefined {
    const headEnd = this.#received.indexOf("\n") + 1;
    if (headEnd === 0 || !this.#log.includes(END_MARK)) return undefined;
    const numbers = this.#received.toString("latin1", 0, headEnd).split(" ").map(Number);
    if (numbers.length !== NUMBERS.length || numbers.some(Number.isNaN))
      throw new HostError("the launcher's answer could not be read");
    const { outLength, errLength, outCut, errCut, ...rest } = Object.fromEntries(
      NUMBERS.map((name, index) => [name, numbers[index]]),
    ) as Numbers;
    const body = this.#received.subarray(headEnd);
    if (body.length < outLength + errLength) return undefined;
    const log = this.#log;
    this.#received = this.#room = Buffer.alloc(0);
    this.#log = "";
    const stdout = { bytes: body.subarray(0, outLength), cut: Boolean(outCut) };
    const stderr = { bytes: body.subarray(outLength), cut: Boolean(errCut) };
    return { ...rest, stdout, stderr, log };
  }

  /** Ends a launcher that will never answer. */
  giveUp(cause: string): void {
    this.#givenUp ??= new HostError(cause);
    this.#process.kill();
  }

  async #waitFor<T>(take: () => T | undefined, maxMs: number): Promise<T> {
    const deadline = setTimeout(() => this.giveUp("the launcher stopped answering"), maxMs);
    try {
      for (;;) {
        const taken = take();
        if (taken) return taken;
        if (!this.#alive) throw this.#givenUp ?? (await this.#gone);
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
      }
    } catch (error) {
      await this.stop();
      throw error;
    } finally {
      clearTimeout(deadline);
    }
  }

  async ready(): Promise<void> {
    await this.#waitFor(() => this.#received.includes("ready\n"), PATIENCE_MS);
    this.#received = this.#room = Buffer.alloc(0);
  }

  /** One request at a time. After a failure the launcher is gone. */
  launch({ timeoutMs, maxBytes, folder, commandLine, searchPath, ...asked }: Request): Promise<Reply> {
    const options = (asked.watchAbort ? 1 : 0) | (asked.leaveBuffered ? 2 : 0) | (asked.mergeStreams ? 4 : 0);
    const fields = [Math.ceil(timeoutMs), maxBytes, options, folder, commandLine, searchPath];
    this.#process.stdin?.write(fields.map((field) => `${field}\0`).join(""));
    return this.#waitFor(() => this.#takeReply(), timeoutMs + PATIENCE_MS);
  }

  /** A probe that is still running ends with it, since the launcher holds the only handle to its job. */
  async stop(): Promise<void> {
    this.#process.kill();
    await this.#process.ended.catch(() => {});
    this.#process.stdout.destroy();
    this.#process.stderr.destroy();
  }
}
