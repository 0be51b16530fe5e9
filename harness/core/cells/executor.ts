import type { LimitFunction } from "p-limit";
import type { Artifact, Builder } from "../build/builder.js";
import { HostError } from "../host/errors.js";
import type { Store } from "../host/store.js";
import type { Case } from "../model/case.js";
import { behaviourKey, type Observation, type RunObservation } from "../model/observation.js";
import type { Conditions, Program } from "../run/runner.js";
import type { BuildRequest, Toolchain } from "../toolchains/family.js";
import type { Recipe } from "../toolchains/recipe.js";
import { Memo } from "../util/memo.js";
import type { KeptObservations } from "./kept-observations.js";
import { programOf, type Runners } from "./runners.js";

export interface Services {
  builder: Builder;
  cache: Store | undefined;
  runners: Runners;
  limit: LimitFunction;
  /** A program on a compatibility layer waits on that layer's server for much of its time, so more of them run at once than there are jobs. */
  layerLimit: LimitFunction;
}

export interface Running extends Omit<Conditions, "afterRun"> {
  repeat: number;
  args?: string[];
}

export interface Keeping {
  /** Receives what each program does. */
  kept?: KeptObservations | undefined;
  /** A program that is known there is not run. */
  reuse?: boolean;
}

/** Where build meets run, for one pass over some cells. Programs with the same bytes are run once in it. */
export class Executor {
  readonly #services: Services;
  readonly #runs = new Memo<[RunObservation, ...RunObservation[]]>();
  readonly #keeping: Keeping;
  readonly #reused = new WeakSet<object>();

  constructor(services: Services, keeping: Keeping = {}) {
    this.#services = services;
    this.#keeping = keeping;
  }

  build(request: BuildRequest, recipe?: Recipe): ReturnType<Builder["build"]> {
    return this.#services.builder.build(request, recipe);
  }

  /** Each distinct observation of `repeat` runs. */
  run(
    toolchain: Toolchain,
    files: readonly Artifact[],
    running: Running,
  ): Promise<[RunObservation, ...RunObservation[]]> {
    const program = programOf(toolchain, files, running.args);
    const key = JSON.stringify([
      files.map(({ name, hash }) => name + hash),
      program.companions,
      program.runPath,
      running,
    ]);
    return this.#runs.get(key, async () => {
      const { repeat: _, ...conditions } = running;
      const before = this.#keeping.kept?.of(toolchain, files, conditions);
      if (this.#keeping.reuse && before?.reusable) {
        this.#reused.add(before.reusable);
        return [before.reusable];
      }
      const distinct = await this.#repeat(toolchain, program, running).catch((error: unknown) => {
        if (error instanceof HostError) before?.keep([]);
        throw error;
      });
      before?.keep(distinct);
      return distinct;
    });
  }

  async #repeat(toolchain: Toolchain, program: Program, running: Running) {
    const runner = this.#services.runners.for(toolchain);
    // Opened before a job is taken, since building the launcher needs one.
    await runner.open();
    const limit = toolchain.layer ? this.#services.layerLimit : this.#services.limit;
    const once = () => limit(() => runner.run(program, running));
    const distinct: [RunObservation, ...RunObservation[]] = [await once()];
    for (let done = 1; done < running.repeat; done++) {
      const observed = await once();
      if (!distinct.some((other) => behaviourKey(other) === behaviourKey(observed))) distinct.push(observed);
    }
    return distinct;
  }

  /** Whether `run` took this observation from an earlier run. */
  isReused(observed: Observation): boolean {
    return this.#reused.has(observed);
  }
}

export function runningOf({ probe: { mask, stderr, reference }, timeoutSeconds }: Case, repeat: number): Running {
  return { timeoutSeconds, repeat, mask, stderr, reference };
}
