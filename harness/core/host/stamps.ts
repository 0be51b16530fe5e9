import { createHash, hash as hashAtOnce } from "node:crypto";
import fs from "node:fs";

export function sha256(...parts: readonly (string | Buffer)[]): string {
  if (parts.length === 1) return hashAtOnce("sha256", parts[0] ?? "");
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part);
  return hash.digest("hex");
}

/**
 * Tells whether files have changed without reading them. Each is looked at once.
 * The change time is part of a stamp: unlike the modification time, no tool sets it back.
 */
export class Stamps {
  readonly #seen = new Map<string, { stamp: string; changedMs: number } | undefined>();

  #look(file: string) {
    if (this.#seen.has(file)) return this.#seen.get(file);
    let found: { stamp: string; changedMs: number } | undefined;
    try {
      const stat = fs.statSync(file, { throwIfNoEntry: false });
      found = stat && { stamp: `${stat.size} ${stat.mtimeMs} ${stat.ctimeMs} ${stat.ino}`, changedMs: stat.ctimeMs };
    } catch {
      // What cannot be looked at is as good as absent to a compiler too.
    }
    this.#seen.set(file, found);
    return found;
  }

  /** Changes when any of the files changes, appears or goes. A folder changes when a name in it does. */
  of(files: readonly string[]): string {
    return sha256(files.map((file) => `${file}\0${this.#look(file)?.stamp}\0`).join(""));
  }

  exists(file: string): boolean {
    return this.#look(file) !== undefined;
  }

  /** A file that changed while it was being read, or a clock tick before, has a stamp that proves nothing. */
  settledBefore(files: readonly string[], startedMs: number): boolean {
    return files.every((file) => (this.#look(file)?.changedMs ?? 0) < startedMs - 20);
  }
}
