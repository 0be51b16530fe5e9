import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { namesIn } from "./files.js";
import { removeQuietly } from "./scratch.js";
import { sha256 } from "./stamps.js";

export interface StoredEntry<Metadata> {
  metadata: Metadata;
  files: Buffer[];
}

/** Part of each checksum. Raise it when entries change shape or can no longer be trusted: all older ones are then misses. */
const LAYOUT = "layout 3";
const CHECKSUM_LENGTH = 64;
const DISK_BLOCK = 4096;
const TOUCH_AFTER_MS = 3600_000;
/** A full store is cut down to this share of its limit, so that not every later entry has to list the folder. */
const SHARE_KEPT_WHEN_FULL = 0.8;

const onDisk = (bytes: number) => Math.ceil(bytes / DISK_BLOCK) * DISK_BLOCK;

/**
 * A folder of entries that any number of runs may share. An entry is one file, put in place by a rename:
 * a checksum of its key and content, a line of JSON, then the bytes of its files.
 * The store never fails a run: what cannot be read is a miss, and what cannot be written is built again next time.
 */
export class Store {
  readonly #folder: string;
  readonly #maxBytes: number;
  #grown = false;
  /** The size of the folder when it was last listed, and of all that we have added since. */
  #knownBytes: number | undefined;

  constructor(folder: string, maxBytes = Number.POSITIVE_INFINITY) {
    this.#folder = folder;
    this.#maxBytes = maxBytes;
  }

  /** The checksum vouches that we wrote it for this key, so it needs no schema. */
  get<Metadata>(key: string): StoredEntry<Metadata> | undefined {
    const file = this.#pathOf(key);
    let whole: Buffer;
    try {
      const stat = fs.statSync(file, { throwIfNoEntry: false });
      if (!stat) return undefined;
      whole = fs.readFileSync(file);
      if (Date.now() - stat.mtimeMs > TOUCH_AFTER_MS) fs.utimes(file, new Date(), new Date(), () => {});
    } catch {
      return undefined;
    }
    const content = whole.subarray(CHECKSUM_LENGTH);
    if (whole.toString("latin1", 0, CHECKSUM_LENGTH) !== sha256(LAYOUT, key, content)) return undefined;
    let offset = content.indexOf("\n") + 1;
    const { metadata, sizes } = JSON.parse(content.toString("utf8", 0, offset)) as {
      metadata: Metadata;
      sizes: number[];
    };
    const files = sizes.map((size) => {
      offset += size;
      return content.subarray(offset - size, offset);
    });
    return { metadata, files };
  }

  put<Metadata>(key: string, { metadata, files }: StoredEntry<Metadata>): void {
    const head = Buffer.from(`${JSON.stringify({ metadata, sizes: files.map((file) => file.length) })}\n`);
    const bytes = Buffer.concat([Buffer.from(sha256(LAYOUT, key, head, ...files)), head, ...files]);
    const draft = this.#pathOf(`${randomUUID()}.tmp`);
    try {
      if (!this.#grown) fs.mkdirSync(this.#folder, { recursive: true });
      this.#grown = true;
      if (!this.#makeRoom(onDisk(bytes.length))) return;
      fs.writeFileSync(draft, bytes);
      fs.renameSync(draft, this.#pathOf(key));
    } catch {
      removeQuietly(draft);
    }
  }

  #pathOf(name: string): string {
    return path.join(this.#folder, name);
  }

  /** False if an entry of this size can never fit. */
  #makeRoom(bytes: number): boolean {
    if (bytes > this.#maxBytes) return false;
    if (!Number.isFinite(this.#maxBytes)) return true;
    this.#knownBytes ??= this.bytes();
    if (this.#knownBytes + bytes > this.#maxBytes)
      this.#knownBytes = this.#cutTo(this.#maxBytes * SHARE_KEPT_WHEN_FULL - bytes);
    this.#knownBytes += bytes;
    return true;
  }

  #entries() {
    return namesIn(this.#folder).map((name) => {
      const file = this.#pathOf(name);
      const stat = fs.lstatSync(file, { throwIfNoEntry: false });
      return { file, usedMs: stat?.mtimeMs ?? 0, bytes: onDisk(stat?.size ?? 0) };
    });
  }

  bytes(): number {
    return this.#entries().reduce((sum, entry) => sum + entry.bytes, 0);
  }

  /** Removes what was used longest ago until the rest fits, and returns the size of the rest. */
  #cutTo(maxBytes: number): number {
    let [seen, kept] = [0, 0];
    for (const { file, bytes } of this.#entries().sort((a, b) => b.usedMs - a.usedMs)) {
      seen += bytes;
      if (seen > maxBytes) removeQuietly(file);
      else kept = seen;
    }
    return kept;
  }

  /** For the end of a run that added anything: other runs may have added to the folder meanwhile. */
  trim(): void {
    if (this.#grown) this.#cutTo(this.#maxBytes);
  }
}
