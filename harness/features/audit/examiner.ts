import path from "node:path";
import { recognise } from "../../core/bugs/recognise.js";
import { type Subject, Unit } from "../../core/bugs/unit.js";
import { bundledKnownBugs } from "../../core/cases/known-bugs.js";
import { type Compiled, type CompileFailure, type CompileOptions, compile } from "../../core/database/compile.js";
import { MEGABYTE } from "../../core/host/files.js";
import { ehmatrixVersion } from "../../core/host/self.js";
import { Stamps, sha256 } from "../../core/host/stamps.js";
import type { Store } from "../../core/host/store.js";
import type { Diagnostic } from "../../core/model/observation.js";
import type { Language } from "../../core/model/standards.js";
import type { Variant } from "../../core/model/variant.js";
import { Damaged } from "../../core/objects/address-space.js";
import { readBinary } from "../../core/objects/binary.js";
import { Unmeasurable } from "../../core/objects/section.js";
import { FAMILIES } from "../../core/toolchains/families.js";
import { lastOfEach, remembering } from "../../core/util/collections.js";
import { catchAllOf } from "./binaries.js";
import { headerNamesIn, locatorFor, shadowingFolders } from "./folders.js";
import { type FoundSite, type Place, plainName, sitesOf } from "./inventory.js";
import type { Job, Side } from "./plan.js";
import { type Flow, flowsOf } from "./throws.js";

// Puts questions to the compilers, and keeps each answer for as long as the files behind it stay the same.

export interface Failed {
  failure: CompileFailure;
  /** The first error. */
  error?: Diagnostic | undefined;
  suspects?: SourceFacts["suspects"];
}

export interface SourceFacts {
  sites: FoundSite[];
  flows: Flow[];
  suspects: (Place & { bug: string })[];
  /** Set if a further compile failed, so that some bugs could not be looked for. */
  partly?: CompileFailure | undefined;
}

export interface ObjectFacts {
  /** From cl.exe's tables. Left out if they could not be read. */
  catchAll?: { symbol: string; takesFaults: boolean }[];
}

/** What an answer depends on: the contents of the files, and which headers the folders have. */
interface Inputs {
  files: string[];
  folders: string[];
}

/** Raise it when the answers change. */
const LAYOUT = 2;
/** The longest string that Node can hold is a little longer. */
const MAX_IR_BYTES = 500 * MEGABYTE;
/** Unlike /w, it lets a later flag turn one on. */
const NO_WARNINGS = "-Wno-everything";
/** With a relative folder here, clang leaves every path as it was given. */
const PATHS_AS_GIVEN = "-fdebug-compilation-dir=.";

const failedOf = ({ failure, diagnostics }: Extract<Compiled, { failure: unknown }>): Failed => ({
  failure,
  error: diagnostics.find(({ severity }) => severity === "error"),
});

function catchAllIn(object: Buffer): ObjectFacts["catchAll"] {
  try {
    const blocks = catchAllOf(readBinary(object).tables);
    return blocks.map(({ owner, takesFaults }) => ({ symbol: owner?.name ?? "", takesFaults }));
  } catch (error) {
    if (error instanceof Unmeasurable || error instanceof Damaged) return undefined;
    throw error;
  }
}

export class Examiner {
  readonly bugs = bundledKnownBugs();
  readonly #release = sha256(JSON.stringify([LAYOUT, ehmatrixVersion(), this.bugs]));
  readonly #store: Store;
  readonly #options: CompileOptions;
  readonly #stamps = new Stamps();
  readonly #headersIn = remembering(headerNamesIn);
  readonly #started = Date.now();

  constructor(store: Store, options: CompileOptions) {
    this.#store = store;
    this.#options = options;
  }

  #stampOf({ files, folders }: Inputs): string {
    return sha256(this.#stamps.of(files), ...folders.map(this.#headersIn));
  }

  /** An answer without `headers` is not kept. */
  async #kept<T>(job: Job, question: unknown, ask: () => Promise<{ answer: T; headers?: string[] | undefined }>) {
    const { tool, cwd, source, args } = job;
    const searched = Object.entries(tool.env).filter(([name]) => /INCLUDE|^CPATH$/.test(name));
    const key = sha256(
      JSON.stringify([this.#release, question, tool.program, tool.version, searched, cwd, source, args]),
    );
    const kept = this.#store.get<Inputs & { answer: T; stamp: string }>(key)?.metadata;
    if (kept && kept.stamp === this.#stampOf(kept)) return kept.answer;
    const { answer, headers } = await ask();
    if (!headers) return answer;
    const inputs = {
      files: [tool.program, path.resolve(cwd, source), ...headers],
      folders: shadowingFolders(job, headers),
    };
    if (this.#stamps.settledBefore([...inputs.files, ...inputs.folders], this.#started))
      this.#store.put(key, { metadata: { ...inputs, answer, stamp: this.#stampOf(inputs) }, files: [] });
    return answer;
  }

  /** Compiles the file as the build would. */
  object(job: Job): Promise<ObjectFacts | Failed> {
    return this.#kept<ObjectFacts | Failed>(job, "object", async () => {
      const compiled = await compile(job, job.args, { ...this.#options, headers: true });
      if ("failure" in compiled) return { answer: failedOf(compiled) };
      const catchAll = job.tool.compiler === "msvc" ? catchAllIn(compiled.object) : undefined;
      return { answer: { catchAll }, headers: compiled.headers };
    });
  }

  async #read(job: Job, side: Side, language: Language) {
    const locator = locatorFor(job);
    const { optOf, spell } = FAMILIES["clang-cl"];
    const flags = job.args.map(spell);
    const isOwnCompiler = job === side.own;
    // Another compiler's reader never has /EHa.
    const eh = isOwnCompiler || side.eh === "sc" ? side.eh : "s";
    const variant = {
      compiler: "clang-cl",
      version: job.tool.version,
      arch: side.arch,
      eh,
      flags,
      opt: optOf(flags) ?? "O0",
    };
    const failures: Failed[] = [];
    let headers: string[] | undefined;
    const subject: Subject = {
      variant: variant as Variant,
      isOwn: locator.isOwn,
      emitIr: async (more) => {
        const wanted = { ...this.#options, output: "ir", headers: true } as const;
        const compiled = await compile(job, [...job.args, NO_WARNINGS, ...more, PATHS_AS_GIVEN], wanted);
        if ("failure" in compiled) failures.push(failedOf(compiled));
        else if (compiled.object.length > MAX_IR_BYTES)
          failures.push({ failure: { kind: "host-error", message: "its IR is larger than 500 MB" } });
        else {
          headers ??= compiled.headers;
          return { ir: compiled.object.toString(), printed: compiled.printed };
        }
        return { printed: compiled.printed };
      },
      print: async (more) =>
        (await compile(job, [...job.args, ...more], { ...this.#options, output: "nothing" })).printed,
    };
    const unit = new Unit(subject);
    const module = await unit.marked();
    // A crash of the front end may itself be a known bug.
    const recognised = isOwnCompiler ? await recognise(subject, this.bugs, unit) : [];
    const suspects = recognised.map(({ bug, file = job.source, line, function: name }) => {
      return { bug, file: locator.pathOf({ file }), line, function: plainName(name) };
    });
    if (!module) return { answer: { ...(failures[0] as Failed), suspects } };
    const answer: SourceFacts = {
      sites: lastOfEach(sitesOf(module, locator), (one) => `${one.kind} ${one.symbol} ${one.line} ${one.column}`),
      flows: language === "c++" ? flowsOf(module, locator, eh === "sc") : [],
      suspects,
      partly: failures[0]?.failure,
    };
    return { answer, headers: failures.length > 0 ? undefined : headers };
  }

  /** Asks clang-cl what exception code the file has. */
  source(job: Job, side: Side, language: Language): Promise<SourceFacts | Failed> {
    return this.#kept<SourceFacts | Failed>(job, ["source", job === side.own], () => this.#read(job, side, language));
  }
}
