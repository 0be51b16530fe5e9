import { decodeText } from "../../host/decode.js";
import { HostError } from "../../host/errors.js";
import { describeEnding, execute, type Finished, type Launch } from "../../host/process.js";
import { ehmatrixVersion } from "../../host/self.js";
import { Stamps, sha256 } from "../../host/stamps.js";
import type { Store } from "../../host/store.js";
import { forgetPrograms } from "../../host/system.js";
import { Memo } from "../../util/memo.js";

/** Raise it when what is remembered changes shape. */
const ENTRY_LAYOUT = 3;

export interface Discovered<T> {
  value: T;
  /** The files and folders from which it was found. If they are left out, every command finds it again. */
  dependsOn?: string[];
}

/** One look at what the machine has. Slow answers are kept between commands for as long as their files stay the same. */
export class DiscoveryCache {
  readonly #store: Store | undefined;
  readonly #signal: AbortSignal | undefined;
  readonly #stamps = new Stamps();
  readonly #answers = new Memo<unknown>();

  constructor(store?: Store, signal?: AbortSignal) {
    this.#store = store;
    this.#signal = signal;
    forgetPrograms();
  }

  remember<T>(question: readonly unknown[], find: () => Promise<Discovered<T>>): Promise<T> {
    const key = sha256(JSON.stringify([ENTRY_LAYOUT, ehmatrixVersion(), question]));
    return this.#answers.get(key, async () => {
      const kept = this.#store?.get<Required<Discovered<T>> & { stamp: string }>(key)?.metadata;
      if (kept && kept.stamp === this.#stamps.of(kept.dependsOn)) return kept.value;
      const started = Date.now();
      const { value, dependsOn } = await find();
      if (dependsOn && this.#stamps.settledBefore(dependsOn, started)) {
        this.#store?.put(key, { metadata: { value, dependsOn, stamp: this.#stamps.of(dependsOn) }, files: [] });
      }
      return value;
    }) as Promise<T>;
  }

  /** vcvarsall can take a minute on a cold machine. */
  run(launch: Launch): Promise<Finished> {
    return execute(launch, { timeoutMs: 120_000, signal: this.#signal });
  }

  /** What a program prints on both streams. It is a HostError if it fails. */
  async ask(argv: readonly string[], env: Record<string, string>): Promise<string> {
    const { ending, stdout, stderr } = await this.run({ argv, env });
    const text = `${decodeText(stdout.bytes).text}\n${decodeText(stderr.bytes).text}`;
    if (ending.kind === "exit" && ending.code === 0) return text;
    const lastLine = text.trim().split("\n").at(-1);
    throw new HostError(`asked about itself, it ${describeEnding(ending)}${lastLine ? `: ${lastLine}` : ""}`);
  }
}
