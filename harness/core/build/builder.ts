import path from "node:path";
import { HostError } from "../host/errors.js";
import { sha256 } from "../host/stamps.js";
import { Store } from "../host/store.js";
import type { Diagnostic, Observation } from "../model/observation.js";
import { crashSignature } from "../toolchains/diagnostics/crash-signature.js";
import { saysHeaderIsMissing } from "../toolchains/diagnostics/names.js";
import type { DiscoveryCache } from "../toolchains/discovery/cache.js";
import { FAMILIES } from "../toolchains/families.js";
import type { BuildRequest, Inquiry, Toolchain, ToolOutput } from "../toolchains/family.js";
import { linkageOf } from "../toolchains/linkage.js";
import type { Library, Recipe, Step } from "../toolchains/recipe.js";
import { isOwnCompile, STAGED_SUPPORT } from "../toolchains/recipe.js";
import { allFinished, Memo } from "../util/memo.js";
import { ForkServers } from "./fork-servers.js";
import { type Dependencies, Keys } from "./keys.js";
import type { LibraryOptions } from "./library.js";
import { buildLibrary } from "./library.js";
import type { Optimisation } from "./optimisations.js";
import type { StepLimits, StepRun } from "./step.js";
import { runStep, toolName } from "./step.js";
import { Wrappers } from "./wrappers.js";

export interface Artifact {
  name: string;
  bytes: Buffer;
  hash: string;
}

/** `objects` are the probe's own, once all its sources have compiled. */
export type Built =
  | { kind: "program"; files: Artifact[]; warnings: Diagnostic[]; objects: Buffer[] }
  /** There is nothing to run: the compiler or linker refused, crashed or hung, or the probe is only compiled. */
  | { kind: "stopped"; observed: Observation; objects?: Buffer[] }
  /** This host lacks a header or symbol. With `observed` that is not certain, and the probe may be at fault. */
  | { kind: "lacking"; reason: string; observed?: Observation };

/** How a build was made. */
export interface Provenance {
  recipe: Recipe;
  /** The files outside the probe that the cache checks before it answers for this build. Undefined if it cannot answer. */
  dependencies: Dependencies[] | undefined;
}

type StepResult = (
  | { kind: "accepted" | "rejected"; diagnostics: Diagnostic[]; artifacts: Artifact[]; text: string }
  | { kind: "crashed"; text: string }
  | { kind: "timeout" }
) &
  Partial<Pick<Provenance, "dependencies">>;

/** The tool's own words are kept and read again on each use, so a better reading needs no rebuild. */
interface StepMetadata extends Dependencies {
  output: ToolOutput;
  hashes: string[];
}

const MAX_DIAGNOSTICS = 50;

function read(
  toolchain: Toolchain,
  step: Step,
  { output, hashes }: Pick<StepMetadata, "output" | "hashes">,
  files: Buffer[],
): StepResult {
  const reading = FAMILIES[toolchain.compiler].read(step, output);
  if (reading.kind === "host-error") throw new HostError(`${toolName(toolchain, step)}: ${reading.cause}`);
  if (reading.kind === "crashed") return { ...reading, text: output.text };
  if (reading.kind === "rejected" && !reading.diagnostics.some(({ severity }) => severity === "error")) {
    const lastLine = output.text.trim().split("\n").at(-1);
    throw new HostError(
      `${toolName(toolchain, step)} exited with ${output.code} and named no error${lastLine ? `: ${lastLine}` : ""}`,
    );
  }
  const artifacts = files.map((bytes, index) => ({ name: step.writes[index] ?? "", bytes, hash: hashes[index] ?? "" }));
  return { ...reading, artifacts, text: output.text };
}

/** The toolchain rejects code of ours that every working one takes. */
export class BrokenToolchain extends HostError {}

function supportFailure(step: Step, result: StepResult): HostError {
  const error = "diagnostics" in result ? result.diagnostics.find(({ severity }) => severity === "error") : undefined;
  const cause = error?.message ?? (result.kind === "timeout" ? "the compiler did not finish" : "the compiler crashed");
  const Failure = result.kind === "rejected" ? BrokenToolchain : HostError;
  return new Failure(`could not build ehmatrix's own ${path.posix.basename(step.sources[0]?.path ?? "")}: ${cause}`);
}

/** The main source goes unnamed, and a file outside the build folder loses its folders. */
function placed(diagnostics: readonly Diagnostic[], main: string): Diagnostic[] {
  return diagnostics.slice(0, MAX_DIAGNOSTICS).map(({ file, ...diagnostic }) => {
    const name = file?.replaceAll("\\", "/").replace(/^([A-Za-z]:)?\/(.*\/)?|^\.\//, "");
    return name === undefined || name === main ? diagnostic : { ...diagnostic, file: name };
  });
}

export interface BuilderOptions extends LibraryOptions {
  discoveryCache: DiscoveryCache;
  cache: Store | undefined;
  timeoutSeconds: number;
  optimisations: ReadonlySet<Optimisation>;
}

/** Carries out recipes. Each distinct step runs once: cells whose objects are the same share one link. */
export class Builder {
  readonly #options: BuilderOptions;
  #keys = new Keys();
  #wrappers = this.#newWrappers();
  readonly #libraries = new Map<string, Promise<void>>();
  readonly #underWay = new Memo<StepResult>();
  /** Without a cache, links are still shared within the run. They wait on disk, so that memory stays flat. */
  readonly #links: Store;
  readonly #servers: ForkServers | undefined;

  constructor(options: BuilderOptions) {
    const { cache, scratch, optimisations } = options;
    this.#options = options;
    this.#links = cache ?? new Store(path.join(scratch.root, "links"));
    if (optimisations.has("fork-server") && process.platform === "linux")
      this.#servers = new ForkServers(scratch, cache);
  }

  /** Forgets how the files were, since they may have changed. No build may be under way. */
  refresh(): void {
    this.#keys = new Keys();
    this.#wrappers = this.#newWrappers();
  }

  /** Whether none of these files has changed, so that the cache still answers for what was built from them. */
  holds(dependencies: Dependencies): boolean {
    return this.#keys.holds(dependencies);
  }

  #newWrappers(): Wrappers {
    return new Wrappers((toolchain, step) => this.#run(toolchain, step, []));
  }

  async close(): Promise<void> {
    await this.#servers?.stop();
  }

  #run(toolchain: Toolchain, step: Step, inputs: readonly Buffer[]): Promise<StepRun> {
    const { scratch, limit, timeoutSeconds, signal } = this.#options;
    const servers = this.#servers;
    const limits: StepLimits = {
      timeoutMs: timeoutSeconds * 1000,
      maxBytes: step.maxPrintedBytes,
      signal,
      takeJob: limit,
      execute: servers && ((launch, given) => servers.execute(toolchain, launch, given)),
    };
    return scratch.withUsedFolder(STAGED_SUPPORT, (folder) => runStep(toolchain, step, inputs, folder, limits));
  }

  async #obtain(ofStep: string, toolchain: Toolchain, step: Step, inputs: readonly Artifact[]): Promise<StepResult> {
    const wanted = step.kind === "link" ? this.#links : this.#options.cache;
    const behind = wanted && (await this.#wrappers.behind(toolchain, step));
    const store = behind === undefined ? undefined : wanted;
    const key = behind ? sha256(ofStep, behind) : ofStep;
    const kept = store?.get<StepMetadata>(key);
    const asCached = (result: StepResult, { watched, stamp }: Dependencies) => ({
      ...result,
      dependencies: [{ watched, stamp }, ...this.#keys.dependenciesOf(toolchain, step)],
    });
    if (kept && this.holds(kept.metadata))
      return asCached(read(toolchain, step, kept.metadata, kept.files), kept.metadata);

    const bytes = inputs.map((input) => input.bytes);
    const startedMs = Date.now();
    const run = await this.#run(toolchain, step, bytes);
    if (run.kind !== "finished") return run;
    const metadata = { output: run.output, hashes: run.files.map((file) => sha256(file)) };
    const result = read(toolchain, step, metadata, run.files);

    // A crash may not happen again, and a header that was missing may have come since.
    const settled = "diagnostics" in result && !result.diagnostics.some(saysHeaderIsMissing);
    if (!store || !settled || !run.headers) return result;
    const watched =
      step.kind === "link"
        ? this.#keys.linkWatchList(step, bytes)
        : this.#keys.watchList(toolchain, step, run.headers, startedMs);
    if (!watched) return result;
    const stamped = this.#keys.stamped(watched);
    store.put<StepMetadata>(key, { metadata: { ...metadata, ...stamped }, files: run.files });
    return asCached(result, stamped);
  }

  async #carryOut(toolchain: Toolchain, step: Step, made: ReadonlyMap<string, Artifact>): Promise<StepResult> {
    const inputs = step.reads.flatMap((name) => made.get(name) ?? []);
    const key = this.#keys.of(
      toolchain,
      step,
      inputs.map(({ hash }) => hash),
    );
    const result = await this.#underWay.get(key, () => this.#obtain(key, toolchain, step, inputs));
    // Only our own few objects stay in memory.
    if (!step.ours || result.kind !== "accepted") this.#underWay.forget(key);
    if (step.ours && result.kind !== "accepted") throw supportFailure(step, result);
    return result;
  }

  /** Builds the library, unless an earlier command has. */
  provide(toolchain: Toolchain, library: Library): Promise<void> {
    // Its failure is remembered, or every cell would try again.
    const built = this.#libraries.get(library.folder) ?? buildLibrary(toolchain, library, this.#options);
    this.#libraries.set(library.folder, built);
    return built;
  }

  /** Carries out a step that is in no recipe, and gives what it printed and wrote, even if it failed. */
  async ask(toolchain: Toolchain, step: Step): Promise<{ text: string; file?: Buffer }> {
    const result = await this.#carryOut(toolchain, step, new Map());
    if (result.kind === "timeout") return { text: "" };
    return { text: result.text, file: result.kind === "accepted" ? result.artifacts[0]?.bytes : undefined };
  }

  #inquiry(): Inquiry {
    const { discoveryCache, scratch } = this.#options;
    const run: Inquiry["run"] = async (toolchain, step) => {
      const result = await this.#carryOut(toolchain, step, new Map());
      return "artifacts" in result ? { text: result.text, file: result.artifacts[0]?.bytes } : undefined;
    };
    return { run, discoveryCache, scratch };
  }

  /** Builds the probe as its family does, or else by the `given` recipe. */
  async build(request: BuildRequest, given?: Recipe): Promise<Built & Provenance> {
    const { toolchain } = request;
    const family = FAMILIES[toolchain.compiler];
    let recipe = given ?? family.recipe(request);
    if (recipe.library) await this.provide(toolchain, recipe.library);
    const compiles = recipe.steps.filter(isOwnCompile);
    const compiled = await allFinished(compiles.map((step) => this.#carryOut(toolchain, step, new Map())));
    const objects = compiled.flatMap((result) =>
      (result.kind === "accepted" ? result.artifacts : []).map(({ bytes }) => bytes),
    );
    let linked = request;
    if (!given && recipe.program[0]?.endsWith(".exe") && objects.length === compiles.length) {
      linked = { ...request, linkage: await linkageOf(request, compiles, objects, this.#inquiry()) };
      recipe = family.recipe(linked);
    }
    const results = [...compiled];
    const built = await this.#finish(linked, recipe, results, objects);
    const all = results.map(({ dependencies }) => dependencies);
    return { ...built, recipe, dependencies: all.every((some) => some !== undefined) ? all.flat() : undefined };
  }

  /** `results` holds what the probe's own compiles gave, in their order. What its links give is added to it. */
  async #finish(request: BuildRequest, recipe: Recipe, results: StepResult[], objects: Buffer[]): Promise<Built> {
    const { toolchain } = request;
    const compiles = recipe.steps.filter(isOwnCompile);
    const made = new Map<string, Artifact>();
    let warnings: Diagnostic[] = [];
    for (const step of recipe.steps) {
      const result = results[compiles.indexOf(step)] ?? (await this.#carryOut(toolchain, step, made));
      if (!step.ours && !compiles.includes(step)) results.push(result);
      if (result.kind === "timeout") return { kind: "stopped", observed: { kind: "compiler-timeout" } };
      if (result.kind === "crashed") {
        const signature = crashSignature(result.text);
        return { kind: "stopped", observed: { kind: "compiler-crash", ...(signature && { signature }) } };
      }
      const ofSeverity = (wanted: string) =>
        placed(
          result.diagnostics.filter(({ severity }) => severity === wanted),
          recipe.main,
        );
      if (!step.ours) warnings = [...warnings, ...ofSeverity("warning")];
      if (result.kind === "rejected") {
        const errors = ofSeverity("error");
        const rejection = { step, errors, text: result.text, compiles };
        const blame = (await FAMILIES[toolchain.compiler].blame?.(request, rejection, this.#inquiry())) ?? { errors };
        const kind = step.kind === "link" ? "link-error" : "compile-error";
        const diagnostics = [...("errors" in blame ? blame.errors : errors)];
        const observed = { kind, diagnostics, ...(warnings.length > 0 && { warnings }) } as const;
        if ("gap" in blame) return { kind: "lacking", reason: blame.gap, ...(!blame.certain && { observed }) };
        return { kind: "stopped", observed, ...(step.kind === "link" && { objects }) };
      }
      for (const artifact of result.artifacts) made.set(artifact.name, artifact);
    }
    if (recipe.program.length === 0)
      return { kind: "stopped", observed: { kind: "compiled", ...(warnings.length > 0 && { warnings }) }, objects };
    return { kind: "program", files: recipe.program.flatMap((name) => made.get(name) ?? []), warnings, objects };
  }
}
