import { BrokenToolchain } from "../build/builder.js";
import type { Problem } from "../host/errors.js";
import { CompilerUnfit } from "../host/errors.js";
import type { Column } from "../matrix/columns.js";
import { sanitizersOf } from "../toolchains/sanitizers.js";
import type { FlagProblem, Proven } from "./canary.js";
import { prove } from "./canary.js";
import type { CellResult } from "./cell-result.js";
import { hostErrorText, untested } from "./cell-result.js";
import type { Executor } from "./executor.js";

// Before any cell runs, each variant's canary shows that the variant is what its name says.

type Proof = FlagProblem | { kind: "broken"; message: string; cannotBuild: boolean } | undefined;

const FLAG_PROBLEMS = { rejected: "rejects", ignored: "ignores", unbuildable: "cannot build a trivial program with" };

function flagProblemText({ variant, flags }: Column, problem: FlagProblem): string {
  const quoted = `"${flags.join(" ")}"`;
  if (problem.kind === "other-arch")
    return `${quoted} builds for ${problem.arch}, in a column that says ${variant.arch}`;
  return `${variant.compiler} ${variant.version} ${FLAG_PROBLEMS[problem.kind]} ${quoted}: ${problem.message}`;
}

function matrixMistakes(columns: readonly Column[], proofs: ReadonlyMap<string, Proof>): Problem[] {
  const mistakes = columns.flatMap((column) => {
    const proof = proofs.get(column.variant.id);
    if (column.own || !proof || proof.kind === "broken") return [];
    const fix =
      proof.kind === "other-arch"
        ? `Remove that flag, and write \`arch: ${proof.arch}\` in this entry.`
        : "The column would not be what it says. Correct the flags, or remove them.";
    return [
      [
        JSON.stringify(column.at ?? column.flags),
        { at: column.at, problem: flagProblemText(column, proof), fix },
      ] as const,
    ];
  });
  return [...new Map(mistakes).values()];
}

/** A rejected flag of the case's own is left for the compiler to reject again, as the cell's observation. */
function unproven(column: Column, proof: Proof): CellResult | undefined {
  if (!proof) return undefined;
  // A sanitizer is an optional part of a toolchain, and one that a new system often breaks.
  if (column.own && sanitizersOf(column.flags).length > 0 && proof.kind !== "other-arch")
    return untested(`the sanitizer does not work on this machine: ${proof.message}`);
  if (proof.kind === "rejected") return undefined;
  if (proof.kind === "broken") return { verdict: "error", reason: proof.message };
  const reason = flagProblemText(column, proof);
  if (proof.kind === "other-arch") return untested(`${reason}. Add \`arch: ${proof.arch}\` to the matrix`);
  return proof.kind === "ignored" ? untested(reason) : { verdict: "error", reason };
}

/** What the canaries of one run found. */
export class Proofs {
  readonly #problems = new Map<string, Proof>();
  readonly #passed: Map<string, Proven>;
  readonly #executors: readonly [Executor, Executor?];

  /**
   * `passed` has the ids of the variants that need no canary, and gets more. Where the first executor reuses
   * observations, a second one runs a failing canary again: the host may have been broken when it last ran.
   */
  constructor(passed: Map<string, Proven>, ...executors: [Executor, Executor?]) {
    this.#passed = passed;
    this.#executors = executors;
  }

  async add(column: Column): Promise<void> {
    const { id } = column.variant;
    if (this.#passed.has(id)) return;
    const [first, second] = this.#executors;
    const proof = await prove(column, first)
      .catch((error: unknown) => (second ? prove(column, second) : Promise.reject(error)))
      .catch(
        (error: unknown): NonNullable<Proof> => ({
          kind: "broken",
          message: hostErrorText(error),
          cannotBuild: error instanceof BrokenToolchain,
        }),
      );
    if (proof.kind === "proven") this.#passed.set(id, proof);
    else this.#problems.set(id, proof);
  }

  /** Throws if the matrix gives one of these columns flags that it cannot have. */
  checkMatrix(columns: readonly Column[]): void {
    const mistakes = matrixMistakes(columns, this.#problems);
    if (mistakes.length > 0) throw new CompilerUnfit(mistakes);
  }

  whyUnusable({ variant }: Column): string | undefined {
    const proof = this.#problems.get(variant.id);
    return proof?.kind === "broken" && proof.cannotBuild ? proof.message : undefined;
  }

  /** The result of each cell of a column whose canary failed. */
  resultFor(column: Column): CellResult | undefined {
    return unproven(column, this.#problems.get(column.variant.id));
  }
}
