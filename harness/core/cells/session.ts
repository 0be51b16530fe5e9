import { setMaxListeners } from "node:events";
import os from "node:os";
import pLimit from "p-limit";
import { Builder } from "../build/builder.js";
import { buildCacheLimit, openBuildCache } from "../build/cache.js";
import { enabledOptimisations } from "../build/optimisations.js";
import { isFolder } from "../host/files.js";
import { Scratch } from "../host/scratch.js";
import { ehmatrixVersion } from "../host/self.js";
import { layer } from "../layer.js";
import { queriesOf, type ResolvedMatrix, resolveMatrix } from "../matrix/columns.js";
import type { LoadedMatrix } from "../matrix/load.js";
import type { NamedCompiler } from "../matrix/named-compilers.js";
import { withNamedCompilers } from "../matrix/named-compilers.js";
import type { Case } from "../model/case.js";
import type { Compiler } from "../model/families.js";
import { admitsCompiler, type Selector } from "../model/selector.js";
import { FORMAT, inFixedOrder, type Results } from "../results/format.js";
import { withSuspectedBugs } from "../results/known-bugs.js";
import { storedCase } from "../results/stored-case.js";
import { DiscoveryCache } from "../toolchains/discovery/cache.js";
import { systemRuntimeNotice } from "../toolchains/msvc/redistributable.js";
import { lastOfEach, remembering, unique } from "../util/collections.js";
import type { Proven } from "./canary.js";
import type { Services } from "./executor.js";
import { isInShard, type PlannedCell, planCells, planHash, type Shard } from "./plan.js";
import { Runners } from "./runners.js";
import { runCells, type ScheduleOptions } from "./schedule.js";
import { entriesFor } from "./suspects.js";
import { unusableNotice } from "./unusable.js";

const LAYER_PROGRAMS_PER_JOB = 2;

export interface SessionOptions {
  matrix: LoadedMatrix;
  /** They take the place of the matrix's toolchains. */
  compilers?: readonly NamedCompiler[];
  only?: Selector;
  /** Compilers whose absence is an error. */
  require?: readonly Compiler[];
  /** Processes at once; the number of cores if left out. */
  jobs?: number;
  cache?: boolean;
  signal?: AbortSignal;
  onNotice?: (text: string) => void;
}

export interface RunOptions
  extends Partial<Pick<ScheduleOptions, "repeat" | "observations" | "suspects" | "onBuilt" | "onCell" | "preview">> {
  /** Replaces the session's selection. It cannot bring in a compiler that that one left out. */
  only?: Selector;
  shard?: Shard;
  /** Leaves out the cells for which it is false. */
  where?: (cell: PlannedCell) => boolean;
}

/** The toolchains, found once, with the launchers kept alive between runs. */
export interface Session {
  resolved: ResolvedMatrix;
  /** For building and running what is no cell. */
  services: Services & { scratch: Scratch };
  plan(cases: readonly Case[], only?: Selector): PlannedCell[];
  /** An interrupted run resolves too, with `complete: false`. */
  run(cases: readonly Case[], options?: RunOptions): Promise<Results>;
  /** A session looks at each header and library once. This makes the next run look at them again. */
  refresh(): void;
}

async function runPlan(
  whole: PlannedCell[],
  services: Services,
  resolved: ResolvedMatrix,
  options: RunOptions & Pick<ScheduleOptions, "signal" | "proven" | "required">,
  notify: (text: string) => void,
): Promise<Results> {
  const { shard, where = () => true, repeat = 1 } = options;
  const started = new Date();
  const ofShard = whole.filter((cell) => (!shard || isInShard(cell.case.id, shard)) && where(cell));
  const { cells, commands, leftOut } = await runCells(ofShard, services, { ...options, repeat });
  const planned = ofShard.filter(({ column }) => !leftOut.variants.has(column.variant.id));
  for (const toolchain of leftOut.toolchains) notify(unusableNotice(toolchain));
  const variants = lastOfEach(planned, ({ column }) => column.variant.id).map(({ column: { variant, toolchain } }) => {
    const loaded = options.proven.get(variant.id)?.loaded;
    for (const notice of systemRuntimeNotice(toolchain, loaded)) notify(notice);
    return loaded ? { ...variant, loaded } : variant;
  });
  const cases = unique(planned.map((cell) => cell.case));
  return inFixedOrder({
    format: FORMAT,
    complete: cells.length === planned.length,
    run: {
      ehmatrix: ehmatrixVersion(),
      started: started.toISOString(),
      seconds: (Date.now() - started.getTime()) / 1000,
      shard: shard && { ...shard, plan: planHash(whole) },
      absent: resolved.absent.length > 0 ? resolved.absent.map(({ name }) => name) : undefined,
      absentCompilers:
        resolved.absent.length > 0
          ? Object.fromEntries(resolved.absent.map(({ name, compiler }) => [name, compiler]))
          : undefined,
      runtimeInstalled: (layer && isFolder(layer.runtimeFolder())) || undefined,
      unusable: leftOut.toolchains.length > 0 ? leftOut.toolchains.map(({ name }) => name) : undefined,
    },
    variants,
    cases: withSuspectedBugs(cases.map(storedCase), cells, (id) => entriesFor(cases.find((one) => one.id === id))),
    commands: unique(cells.map((cell) => cell.commands)).flatMap((id) => commands.get(id ?? "") ?? []),
    cells,
  });
}

/** Lends a session to `work`. When that ends, however it ends, no process or temporary file is left. */
export async function withSession<T>(options: SessionOptions, work: (session: Session) => Promise<T>): Promise<T> {
  const { matrix, only = {}, require = [], jobs = os.availableParallelism() } = options;
  const stopping = new AbortController();
  const { signal } = stopping;
  setMaxListeners(0, signal);
  const stop = () => stopping.abort();
  options.signal?.throwIfAborted();
  options.signal?.addEventListener("abort", stop);

  const optimisations = enabledOptimisations();
  const cacheLimit = buildCacheLimit();
  const cache = options.cache === false ? undefined : openBuildCache(cacheLimit);
  const scratch = new Scratch();
  let runners: Runners | undefined;
  let builder: Builder | undefined;
  try {
    const discoveryCache = new DiscoveryCache(cache, signal);
    const { entries } = (await withNamedCompilers(options, discoveryCache)).matrix;
    const needed = entries.filter(({ compiler }) => require.includes(compiler) || admitsCompiler(only, compiler));
    const resolved = await resolveMatrix(needed, require, discoveryCache);
    const limit = pLimit(jobs);
    builder = new Builder({
      optimisations,
      discoveryCache,
      cache,
      scratch,
      limit,
      timeoutSeconds: matrix.compileTimeoutSeconds,
      signal,
      onNotice: options.onNotice,
    });
    runners = new Runners(unique(resolved.columns.map(({ toolchain }) => toolchain)), builder, scratch, signal);
    const layerLimit = optimisations.has("overlap") && jobs > 1 ? pLimit(jobs * LAYER_PROGRAMS_PER_JOB) : limit;
    const services = { builder, cache, runners, limit, layerLimit };
    const proven = new Map<string, Proven>();
    const required = needed.filter((entry) => entry.required || require.includes(entry.compiler)).flatMap(queriesOf);
    const notifyOnce = remembering((text: string) => options.onNotice?.(text));
    const plan = (cases: readonly Case[], selection = only) => planCells(cases, resolved, selection);
    return await work({
      resolved,
      services: { ...services, scratch },
      plan,
      refresh: () => services.builder.refresh(),
      run: (cases, run = {}) =>
        runPlan(plan(cases, run.only), services, resolved, { ...run, signal, proven, required }, notifyOnce),
    });
  } finally {
    options.signal?.removeEventListener("abort", stop);
    const closed = runners?.close();
    // Work that was begun ahead of need, such as preparing a runner, is no longer wanted.
    stop();
    await Promise.all([closed, builder?.close()]);
    scratch.close();
    cache?.trim();
  }
}
