import { randomUUID } from "node:crypto";
import os from "node:os";
import type { Readable } from "node:stream";
import {
  type Captured,
  type Ending,
  type Finished,
  type Launch,
  type Limits,
  MAX_TOOL_OUTPUT,
  type Started,
  start,
} from "./process.js";

const STATUS_DIGITS = 5;

function endingOf(waitStatus: number): Ending {
  const number = waitStatus & 0x7f;
  if (number === 0) return { kind: "exit", code: waitStatus >> 8 };
  const name = Object.entries(os.constants.signals).find(([, value]) => value === number)?.[0];
  return { kind: "signal", signal: name ?? `signal ${number}` };
}

function untilMark(stream: Readable, mark: string): Promise<Captured & { status: number }> {
  const trailer = mark.length + STATUS_DIGITS;
  const chunks: Buffer[] = [];
  let [total, tail] = [0, ""];
  return new Promise((resolve) => {
    const take = (chunk: Buffer) => {
      if (total < MAX_TOOL_OUTPUT) chunks.push(chunk);
      total += chunk.length;
      tail = (tail + chunk.subarray(-trailer).toString("latin1")).slice(-trailer);
      if (tail.length < trailer || !tail.startsWith(mark)) return;
      stream.off("data", take);
      const length = total - trailer;
      const bytes = Buffer.concat(chunks, Math.min(length, MAX_TOOL_OUTPUT));
      resolve({ bytes, cut: length > MAX_TOOL_OUTPUT, status: Number(tail.slice(mark.length)) });
    };
    stream.on("data", take);
  });
}

/** A program that stays loaded, and forks for one command at a time. support/fork-server.c is the other end. */
export class ForkServer {
  readonly #mark = randomUUID();
  readonly #process: Started;
  readonly #gone: Promise<unknown>;
  #onGone: (() => void) | undefined;
  #alive = true;

  /** A program that does not load the library only prints its version. */
  constructor({ argv, env }: Launch, library: string) {
    const preloading = { ...env, LD_PRELOAD: library, EHMATRIX_MARK: this.#mark };
    this.#process = start({ argv: [argv[0] ?? "", "--version"], env: preloading }, "pipe");
    this.#process.stdin?.on("error", () => {});
    const lost = () => {
      this.#alive = false;
      this.#onGone?.();
    };
    this.#gone = this.#process.ended.then(lost, lost);
  }

  /** Undefined if the server has gone, which says nothing about the command. */
  async #reply({ timeoutMs, signal }: Limits): Promise<Finished | undefined> {
    if (!this.#alive) return undefined;
    const { stdout, stderr, kill } = this.#process;
    let timedOut = false;
    const deadline = setTimeout(() => {
      timedOut = true;
      kill();
    }, timeoutMs);
    signal?.addEventListener("abort", kill);
    const streams = await new Promise<Awaited<ReturnType<typeof untilMark>>[]>((resolve) => {
      this.#onGone = () => resolve([]);
      Promise.all([untilMark(stdout, this.#mark), untilMark(stderr, this.#mark)]).then(resolve);
    });
    clearTimeout(deadline);
    signal?.removeEventListener("abort", kill);
    signal?.throwIfAborted();
    const nothing = { bytes: Buffer.alloc(0), cut: false };
    if (timedOut) return { ending: { kind: "timeout" }, stdout: nothing, stderr: nothing };
    const [out, err] = streams;
    return out && err && { ending: endingOf(out.status), stdout: out, stderr: err };
  }

  async isReady(limits: Limits): Promise<boolean> {
    return (await this.#reply(limits))?.ending.kind === "exit";
  }

  execute({ argv, cwd = "/", env }: Launch, limits: Limits): Promise<Finished | undefined> {
    limits.signal?.throwIfAborted();
    const variables = Object.entries(env).map(([name, value]) => `${name}=${value}`);
    const fields = [cwd, argv.length, ...argv, variables.length, ...variables];
    this.#process.stdin?.write(fields.map((field) => `${field}\0`).join(""));
    return this.#reply(limits);
  }

  async stop(): Promise<void> {
    this.#process.kill();
    await this.#gone;
    await this.#process.release();
  }
}
