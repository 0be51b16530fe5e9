import path from "node:path";
import { isFile } from "../host/files.js";
import { Stamps, sha256 } from "../host/stamps.js";
import { isWrapper } from "../toolchains/discovery/programs.js";
import type { Toolchain } from "../toolchains/family.js";
import { llvmParts } from "../toolchains/gnu/gcc-driver.js";
import type { Step } from "../toolchains/recipe.js";
import { remembering } from "../util/collections.js";
import { Memo } from "../util/memo.js";
import type { StepRun } from "./step.js";

/** These name the build folder or a temporary file, so they differ each time. */
const CHANGING = /-f(debug|coverage)-compilation-dir=[^"]*|-fresolution=\S*/g;

const LINKER = /\b(ld|lld-link)[^\\/]*$/;

const argumentsOf = (line: string) =>
  [...line.matchAll(/"((?:\\.|[^"\\])*)"|\S+/g)].map(([word, quoted]) => quoted?.replace(/\\(.)/g, "$1") ?? word);

/** Finds out what stands behind a compiler that is a script or another wrapper, for the key of the cache. */
export class Wrappers {
  readonly #run: (toolchain: Toolchain, step: Step) => Promise<StepRun>;
  readonly #stamps = new Stamps();
  readonly #answers = new Memo<string | undefined>();
  readonly #scriptsOf = remembering(({ parts, paths }: Toolchain) =>
    parts.filter((part) => part !== paths.compiler && isWrapper(part)),
  );

  constructor(run: (toolchain: Toolchain, step: Step) => Promise<StepRun>) {
    this.#run = run;
  }

  async #ask(toolchain: Toolchain, step: Step): Promise<string | undefined> {
    const sources = step.sources.map((source) => ({ ...source, text: "" }));
    const query = { ...step, argv: step.argv.toSpliced(1, 0, "-###"), sources, writes: [], headerList: undefined };
    const run = await this.#run({ ...toolchain, includeFolders: [], libraryFolders: [] }, query);
    if (run.kind !== "finished" || run.output.code !== 0) return undefined;
    const text = run.output.text.replace(CHANGING, "");
    const commands = (text.match(/^ [^ (].*/gm) ?? []).map(argumentsOf);
    const programs = commands.flatMap(([program = ""]) => (path.isAbsolute(program) ? program : []));
    if (programs.length === 0 || programs.some((program) => !isFile(program) || isWrapper(program))) return undefined;
    const named = commands.flat().filter((word) => path.isAbsolute(word) && isFile(word));
    return sha256(text, this.#stamps.of([...named, ...programs.map(path.dirname).flatMap(llvmParts)]));
  }

  /** Changes with the commands that really run and with their programs. Undefined if we cannot tell what they are. */
  async behind(toolchain: Toolchain, step: Step): Promise<string | undefined> {
    // An assembler or a linker cannot be asked what it runs.
    if (this.#scriptsOf(toolchain).some((part) => step.kind === "link" || !LINKER.test(part))) return undefined;
    if (!toolchain.wrapped || step.argv[0] !== "{compiler}") return "";
    return this.#answers.get(JSON.stringify([toolchain.paths, step.argv]), () => this.#ask(toolchain, step));
  }
}
