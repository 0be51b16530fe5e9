import fs from "node:fs";
import path from "node:path";
import { namesIn } from "../host/files.js";
import { removeQuietly, type Scratch } from "../host/scratch.js";

function stateOf(files: readonly string[]): string {
  const stats = files.map((file) => fs.statSync(file, { throwIfNoEntry: false }));
  return JSON.stringify([files, stats.map((stat) => [stat?.size, stat?.mtimeMs])]);
}

/**
 * Folders that hold a program's companions and nothing else. Those are megabytes, and Windows lets few users make
 * links, so a folder that a program has left as it found it serves the next one.
 */
export class ProgramFolders {
  readonly #scratch: Scratch;
  readonly #spare = new Map<string, string[]>();

  constructor(scratch: Scratch) {
    this.#scratch = scratch;
  }

  async lend<T>(companions: readonly string[], work: (folder: string) => Promise<T>): Promise<T> {
    if (companions.length === 0) return this.#scratch.withFolder(work);
    const originals = stateOf(companions);
    const spare = this.#spare.get(originals) ?? [];
    this.#spare.set(originals, spare);
    const used = spare.pop();
    const folder = used ?? this.#scratch.newFolder();
    const copyOf = (file: string) => path.join(folder, path.basename(file));
    const contents = () => namesIn(folder).sort().map(copyOf);
    if (!used) for (const file of companions) fs.copyFileSync(file, copyOf(file));

    const [copies, before] = [companions.map(copyOf), stateOf(contents())];
    const result = await work(folder);
    for (const file of contents()) if (!copies.includes(file)) removeQuietly(file);
    if (stateOf(contents()) === before) spare.push(folder);
    else removeQuietly(folder);
    return result;
  }
}
