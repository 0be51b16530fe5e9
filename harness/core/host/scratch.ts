import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { causeOf, HostError } from "./errors.js";
import { namesIn } from "./files.js";
import { remove } from "./remove.js";
import { isAlive } from "./system.js";

// Containers may share a temporary folder and not their process ids.
const prefix = () => `ehmatrix-${createHash("sha256").update(os.hostname()).digest("hex").slice(0, 4)}-`;

/** A virus scanner or a compiler's helper may hold a file for a while. What stays is removed by a later run. */
export function removeQuietly(target: string, retries = 0): void {
  try {
    remove(target, retries);
  } catch {}
}

/** Removes all but the folder named `kept`, which is only emptied, and says whether that worked. */
function empty(folder: string, kept?: string): boolean {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).every((entry) => {
      const child = path.join(folder, entry.name);
      if (!entry.isDirectory()) fs.unlinkSync(child);
      else if (entry.name === kept) return empty(child);
      else remove(child);
      return true;
    });
  } catch {
    return false;
  }
}

function removeAbandoned(parent: string): void {
  const ours = prefix();
  for (const name of namesIn(parent)) {
    const owner = name.startsWith(ours) ? Number.parseInt(name.slice(ours.length), 10) : 0;
    if (owner > 0 && !isAlive(owner)) removeQuietly(path.join(parent, name));
  }
}

/** The temporary folder of one command. Names are short, since cl.exe fails on paths of 260 characters. */
export class Scratch {
  readonly root: string;
  readonly #spare: string[] = [];
  #count = 0;

  constructor() {
    const parent = os.tmpdir();
    removeAbandoned(parent);
    try {
      this.root = fs.realpathSync.native(fs.mkdtempSync(path.join(parent, `${prefix()}${process.pid}-`)));
    } catch (error) {
      throw new HostError(`cannot make a temporary folder in ${parent}: ${causeOf(error)}`);
    }
  }

  /** Makes an empty folder, which is the caller's to remove. */
  newFolder(): string {
    const folder = path.join(this.root, (this.#count++).toString(36));
    fs.mkdirSync(folder);
    return folder;
  }

  /** Lends an empty folder for as long as `work` takes. */
  async withFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
    const folder = this.newFolder();
    try {
      return await work(folder);
    } finally {
      removeQuietly(folder);
    }
  }

  /**
   * The same, but the folder may have been used before, and hold an empty one named `kept`.
   * Removing a folder costs more than all its files.
   */
  async withUsedFolder<T>(kept: string, work: (folder: string) => Promise<T>): Promise<T> {
    const folder = this.#spare.pop() ?? this.newFolder();
    try {
      return await work(folder);
    } finally {
      if (empty(folder, kept)) this.#spare.push(folder);
    }
  }

  close(): void {
    removeQuietly(this.root, 4);
  }
}
