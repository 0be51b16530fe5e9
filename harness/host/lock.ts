import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { namesIn } from "./files.js";
import { isAlive } from "./system.js";

/** A process's mark in a folder. Marks of processes that have died count for nothing, so a kill -9 blocks nobody. */
export class Claim {
  readonly #folder: string;
  readonly #name = `${process.pid}-${randomUUID()}`;

  constructor(folder: string) {
    this.#folder = folder;
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(folder, this.#name), "");
  }

  /** Whether no living process has another claim there. */
  isAlone(): boolean {
    const others = namesIn(this.#folder).filter((name) => name !== this.#name);
    const dead = others.filter((name) => !isAlive(Number.parseInt(name, 10)));
    for (const name of dead) fs.rmSync(path.join(this.#folder, name), { force: true });
    return others.length === dead.length;
  }

  drop(): void {
    fs.rmSync(path.join(this.#folder, this.#name), { force: true });
  }
}

/** Runs `work` while no other process does so for this folder. Two that claim it at once both step back and try again. */
export async function withLock<T>(folder: string, signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
  for (;;) {
    const claim = new Claim(folder);
    try {
      if (claim.isAlone()) return await work();
    } finally {
      claim.drop();
    }
    await sleep(20 + Math.random() * 60, undefined, { signal });
  }
}
