import { EventEmitter, once } from "node:events";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { FSWatcher } from "chokidar";
import { watch } from "chokidar";
import { causeOf } from "../../core/host/errors.js";

/** One save may be several events: a draft, a rename, a backup. They count as one if they come this close together. */
const QUIET_MS = 25;
/** A file that is written all the time, such as a log, must not hold the others back. */
const MAX_QUIET_WAITS = 20;
const NEVER_WATCHED = [".git", "node_modules"];

/** Collects the changes of some files and folders, also while nobody waits for them. */
export class Watcher {
  readonly #paths = new Set<string>();
  readonly #changed = new Set<string>();
  readonly #events = new EventEmitter();
  readonly #failures = new Set<string>();
  readonly #onFailure: (cause: string) => void;
  #watching: FSWatcher | undefined;
  #count = 0;

  /** `onFailure` hears once of each reason why changes may be missed. */
  constructor(onFailure: (cause: string) => void) {
    this.#onFailure = onFailure;
  }

  /** A folder is watched with all that is in it. A path need not exist yet. Says whether any was new. */
  async add(paths: readonly string[], signal: AbortSignal): Promise<boolean> {
    const before = this.#paths.size;
    for (const one of paths) this.#paths.add(path.resolve(one));
    if (this.#paths.size === before) return false;

    // Only a new watcher says when it is ready. The old one serves until then.
    const ignored = (file: string) =>
      NEVER_WATCHED.includes(path.basename(file)) && !this.#paths.has(path.resolve(file));
    const old = this.#watching;
    const watching = watch([...this.#paths], { ignoreInitial: true, ignorePermissionErrors: true, ignored });
    this.#watching = watching;
    watching.on("all", (_event, file) => {
      this.#changed.add(path.resolve(file));
      this.#count++;
      this.#events.emit("change");
    });
    watching.on("error", (error) => this.#fail(causeOf(error).replace(/, watch .*/, "")));
    watching.on("ready", () => this.#events.emit("ready"));
    await once(this.#events, "ready", { signal }).finally(() => old?.close());
    return true;
  }

  #fail(cause: string): void {
    if (!this.#failures.has(cause)) this.#onFailure(cause);
    this.#failures.add(cause);
  }

  /** Waits for a change, and gives the absolute paths of all that changed since the last call. */
  async changes(signal: AbortSignal): Promise<string[]> {
    if (this.#changed.size === 0) await once(this.#events, "change", { signal });
    for (let waits = 0, seen = -1; seen !== this.#count && waits < MAX_QUIET_WAITS; waits++) {
      seen = this.#count;
      await sleep(QUIET_MS, undefined, { signal });
    }
    const changed = [...this.#changed];
    this.#changed.clear();
    return changed;
  }

  async close(): Promise<void> {
    await this.#watching?.close();
  }
}
