import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { namesIn } from "./files.js";
import { startOf } from "./process-start.js";
import { remove } from "./remove.js";
import { isAlive } from "./system.js";

// The libraries for this have no shared claims, and give a lock away when its holder is merely slow or suspended.

/** How far the times of a file and of a process may disagree. */
const CLOCK_SLACK_MS = 2000;

/** A claim's name is `PID-UUID`, and then `.TOKEN` if the start of its process was known. */
function isHeld(file: string): boolean {
  const [owner = "", token] = path.basename(file).split(".");
  const pid = Number.parseInt(owner, 10);
  if (!(pid > 0 && isAlive(pid))) return false;
  const start = startOf(pid);
  if (start === "ended") return false;
  if (!start) return true;
  if (token) return token === start.token;
  return start.timeMs < (fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0) + CLOCK_SLACK_MS;
}

function newName(): string {
  const start = startOf(process.pid);
  return `${process.pid}-${randomUUID()}${typeof start === "object" ? `.${start.token}` : ""}`;
}

/** A process's mark in a folder. It counts for nothing once that process has died, even if another now has its id. */
export class Claim {
  readonly #folder: string;
  readonly #name = newName();

  constructor(folder: string) {
    this.#folder = folder;
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(folder, this.#name), "");
  }

  /** Whether no living process has another claim there. */
  isAlone(): boolean {
    const others = namesIn(this.#folder).filter((name) => name !== this.#name);
    const dead = others.filter((name) => !isHeld(path.join(this.#folder, name)));
    for (const name of dead) remove(path.join(this.#folder, name));
    return others.length === dead.length;
  }

  drop(): void {
    remove(path.join(this.#folder, this.#name));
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
