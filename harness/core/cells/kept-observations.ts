import os from "node:os";
import type { Artifact } from "../build/builder.js";
import { sha256 } from "../host/stamps.js";
import type { Store } from "../host/store.js";
import { behaviourKey, type RunObservation } from "../model/observation.js";
import { mayNameLibraryPath } from "../objects/library-paths.js";
import { HostStamps } from "../run/host-stamp.js";
import type { Toolchain } from "../toolchains/family.js";

interface Kept {
  /** How the program behaved when it last ran to its end. */
  observed?: RunObservation;
  /** `unfinished`: its last run was a timeout or an error. `flaky`: it has behaved in two ways, and that is never forgotten. */
  state: "steady" | "unfinished" | "flaky";
  /** When the machine had started. An update or a new setting of the system may take effect at a restart. */
  bootedMs: number;
}

/** The clock may be corrected by this much while the machine is up. */
const CLOCK_SLACK_MS = 30_000;

export interface KeptObservation {
  /** What may be taken in place of running the program. */
  reusable: RunObservation | undefined;
  /** Takes each distinct observation of the program's runs, or none after an error. */
  keep(distinct: readonly RunObservation[]): void;
}

/** What programs did when they last ran, for one pass over some cells. It lies in the build cache. */
export class KeptObservations {
  readonly #store: Store;
  readonly #host = new HostStamps();
  readonly #bootedMs = Math.round(Date.now() - os.uptime() * 1000);

  constructor(store: Store) {
    this.#store = store;
  }

  /** `conditions` is all else that the runner is given. Undefined if we cannot tell what the program depends on. */
  of(toolchain: Toolchain, files: readonly Artifact[], conditions: unknown): KeptObservation | undefined {
    const host = this.#host.of(toolchain);
    if (!host || files.some(({ bytes }) => mayNameLibraryPath(bytes))) return undefined;
    const key = sha256(JSON.stringify(["observation", host, files.map(({ name, hash }) => [name, hash]), conditions]));
    const kept = this.#read(key);
    return {
      reusable: kept?.state === "steady" && this.#isOfThisBoot(kept) ? kept.observed : undefined,
      keep: (distinct) => this.#keep(key, distinct),
    };
  }

  #read(key: string): Kept | undefined {
    return this.#store.get<Kept>(key)?.metadata;
  }

  #isOfThisBoot({ bootedMs }: Kept): boolean {
    return Math.abs(bootedMs - this.#bootedMs) < CLOCK_SLACK_MS;
  }

  #keep(key: string, [first, ...others]: readonly RunObservation[]): void {
    // It is read again, since another command may have run the program meanwhile.
    const before = this.#read(key);
    if (before?.state === "flaky") return;
    const observed = first?.kind === "timeout" ? undefined : first;
    const differs = observed && before?.observed && behaviourKey(observed) !== behaviourKey(before.observed);
    const state = differs || others.length > 0 ? "flaky" : observed ? "steady" : "unfinished";
    const bootedMs = before && this.#isOfThisBoot(before) ? before.bootedMs : this.#bootedMs;
    const metadata: Kept = { observed: observed ?? before?.observed, state, bootedMs };
    if (JSON.stringify(metadata) !== JSON.stringify(before)) this.#store.put(key, { metadata, files: [] });
  }
}
