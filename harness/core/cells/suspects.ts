import path from "node:path";
import { matchEntries, recognise } from "../bugs/recognise.js";
import { RECOGNISERS } from "../bugs/recognisers/index.js";
import type { Subject } from "../bugs/unit.js";
import { bundledKnownBugs } from "../cases/known-bugs.js";
import { MEGABYTE, slashed } from "../host/files.js";
import type { Case } from "../model/case.js";
import { sourcesOf } from "../model/case.js";
import { clangClEhOf } from "../model/eh-models.js";
import type { KnownBug, Suspect } from "../model/known-bugs.js";
import type { Observation } from "../model/observation.js";
import { didRun, sameBehaviour } from "../model/observation.js";
import type { Cell } from "../results/format.js";
import { inSyntaxOf } from "../toolchains/clang-cl/gnu-syntax.js";
import { FAMILIES } from "../toolchains/families.js";
import type { Recipe, Step } from "../toolchains/recipe.js";
import { isOwnCompile, literal } from "../toolchains/recipe.js";
import { firstOfEach, remembering, unique } from "../util/collections.js";
import { allFinished } from "../util/memo.js";
import { hostErrorText } from "./cell-result.js";
import type { Services } from "./executor.js";
import { Executor, runningOf } from "./executor.js";
import type { PlannedCell } from "./plan.js";
import { requestOf } from "./plan.js";

const IR_FILE = "probe.ll";
const MAX_SYNTAX_TREE_BYTES = 256 * MEGABYTE;

const bundled = remembering<void, KnownBug[]>(bundledKnownBugs);

/** The nearest entry of each id. */
export const entriesFor = ({ recognisableBugs = [] }: Partial<Case> = {}): KnownBug[] =>
  firstOfEach([...recognisableBugs, ...bundled()], ({ id }) => id);

const withFlags = (recipe: Recipe, flags: readonly string[]): Recipe => ({
  ...recipe,
  steps: recipe.steps.map((step) =>
    isOwnCompile(step) ? { ...step, argv: [...step.argv, ...inSyntaxOf(step, flags)] } : step,
  ),
});

/** One cell, and the builds of it that recognising and confirming a bug take. */
class Examination {
  readonly #cell: PlannedCell;
  readonly #observed: Observation;
  readonly #services: Services;

  constructor(cell: PlannedCell, observed: Observation, services: Services) {
    this.#cell = cell;
    this.#observed = observed;
    this.#services = services;
  }

  async #recogniseIn(step: Step, main: string): Promise<Suspect[]> {
    const { case: one, column } = this.#cell;
    const names = new Map(sourcesOf(one.probe).map(({ path: name }) => [name.toLowerCase(), name]));
    names.set(main, one.probe.main.path);
    const nameOf = (file = "") => names.get(path.posix.normalize(slashed(file)).toLowerCase());
    const argv = step.argv.filter((flag) => !FAMILIES[column.toolchain.compiler].silences(flag));
    const ask = (flags: string[], rest: Partial<Step>) =>
      this.#services.builder.ask(column.toolchain, {
        ...step,
        argv: [...argv, ...inSyntaxOf(step, flags).map(literal)],
        ...rest,
      });
    const subject: Subject = {
      // A file of a case may have a model of its own.
      variant: { ...column.variant, eh: clangClEhOf(step.argv) },
      observed: this.#observed,
      isOwn: ({ file }) => nameOf(file) !== undefined,
      async emitIr(flags) {
        const { text, file } = await ask([...flags, `/clang:-o${IR_FILE}`], { writes: [IR_FILE] });
        return { ir: file?.toString(), printed: text };
      },
      print: async (flags) =>
        (await ask(flags, { writes: [], headerList: undefined, maxPrintedBytes: MAX_SYNTAX_TREE_BYTES })).text,
    };
    return (await recognise(subject, entriesFor(one))).map((suspect) => ({ ...suspect, file: nameOf(suspect.file) }));
  }

  async recognise({ steps, main }: Recipe): Promise<Suspect[]> {
    return (await allFinished(steps.filter(isOwnCompile).map((step) => this.#recogniseIn(step, main)))).flat();
  }

  /** Whether the program that the recipe builds does what the cell's did. Undefined if the host cannot tell. */
  async #behavesAlike(recipe: Recipe): Promise<boolean | undefined> {
    const request = requestOf(this.#cell);
    const executor = new Executor(this.#services);
    const built = await executor.build(request, recipe);
    if (built.kind === "lacking") return undefined;
    // A switch that the compiler refuses has cured nothing.
    if (built.kind === "stopped" && built.observed.kind !== "compiled")
      return sameBehaviour(built.observed, this.#observed) || undefined;
    if (built.kind === "stopped" || !didRun(this.#observed)) return this.#observed.kind === "compiled";
    const [observed] = await executor.run(request.toolchain, built.files, runningOf(this.#cell.case, 1));
    return sameBehaviour(observed, this.#observed);
  }

  /** Whether the switch changes what happens, in a program that otherwise repeats itself, and removes no other suspect. */
  async isCuredBy(cure: readonly string[], recipe: Recipe, others: readonly string[]): Promise<boolean> {
    const cured = withFlags(recipe, cure);
    if ((await this.#behavesAlike(cured)) !== false || !(await this.#behavesAlike(recipe))) return false;
    const left = others.length > 0 ? await this.recognise(cured) : [];
    return others.every((other) => left.some(({ bug }) => bug === other));
  }
}

async function findAndConfirm(cell: PlannedCell, observed: Observation, services: Services) {
  const { recipe } = await services.builder.build(requestOf(cell));
  const examination = new Examination(cell, observed, services);
  const suspects = await examination.recognise(recipe);
  const bugs = unique(suspects.map(({ bug }) => bug));
  const cured: string[] = [];
  for (const bug of bugs) {
    const { cure } = RECOGNISERS.get(bug) ?? {};
    const others = bugs.filter((other) => other !== bug);
    if (cure && (await examination.isCuredBy(cure, recipe, others))) cured.push(bug);
  }
  return suspects.map((suspect) => (cured.includes(suspect.bug) ? { ...suspect, confirmed: true } : suspect));
}

/** The known bugs that may be behind what a cell did, the confirmed ones first. */
export async function suspectsOf(
  cell: PlannedCell,
  { observed }: Pick<Cell, "observed">,
  services: Services,
): Promise<Suspect[]> {
  if (!observed) return [];
  const { case: one, column } = cell;
  const suspects = matchEntries(observed, column.variant, entriesFor(one)).map((suspect) =>
    suspect.line === undefined ? suspect : { ...suspect, file: suspect.file ?? one.probe.main.path },
  );
  if (column.variant.compiler === "clang-cl") {
    // The cell has its result. A fault of the host in a further build costs only the hint.
    const found = await findAndConfirm(cell, observed, services).catch((error: unknown) => {
      hostErrorText(error);
      return [];
    });
    suspects.push(...found);
  }
  return suspects.sort((a, b) => Number(b.confirmed) - Number(a.confirmed));
}
