import { variantName } from "../../core/model/variant.js";
import { plural } from "../../core/util/text.js";
import { failureOf, type Trial } from "./finding.js";
import type { HuntStep } from "./hunter.js";

/** Why a trial says nothing about the compiler's code. */
function troubleOf({ verdict, reason, observed }: Trial): string | undefined {
  if (verdict === "error") return `error: ${reason}`;
  if (observed?.kind !== "compile-error" && observed?.kind !== "link-error") return undefined;
  const error = observed.diagnostics.find(({ severity }) => severity === "error");
  return `rejected: ${error?.message ?? observed.kind}`;
}

/** Accounts for every cell of a hunt, so that none that was not judged goes unsaid. */
export class Tally {
  programs = 0;
  agreeing = 0;
  failing = 0;
  findings = 0;
  duplicates = 0;
  /** Errors, rejected programs, and failures that did not come again. */
  troubles = 0;
  private readonly unjudged = new Map<string, { cells: number; first?: string }>();

  private note(why: string, first?: string): void {
    const entry = this.unjudged.get(why) ?? { cells: 0, first };
    this.unjudged.set(why, { ...entry, cells: entry.cells + 1 });
  }

  add(step: HuntStep): void {
    if (step.kind === "found") this.findings++;
    if (step.kind === "duplicate") this.duplicates++;
    if (step.kind === "set aside") this.note(`set aside as the known bug ${step.bug}`);
    if (step.kind === "unconfirmed") {
      this.troubles++;
      this.note(`did not fail again: ${step.failure.kind}`, `${step.id} on ${variantName(step.failure.variant)}`);
    }
    if (step.kind !== "tried") return;
    this.programs++;
    for (const trial of step.trials) {
      if (trial.verdict === "pass") this.agreeing++;
      if (trial.verdict === "skipped") this.note(`skipped: ${trial.reason}`);
      if (failureOf(trial)) this.failing++;
    }
  }

  /** For every run, those made while shrinking too. */
  addTroubles(id: string, trials: readonly Trial[]): void {
    for (const trial of trials) {
      const trouble = troubleOf(trial);
      if (trouble === undefined) continue;
      this.troubles++;
      this.note(trouble, `${id} on ${variantName(trial.variant)}`);
    }
  }

  summary(): string[] {
    const folded = this.duplicates > 0 ? `, ${plural(this.duplicates, "duplicate")} folded` : "";
    return [
      `${plural(this.programs, "program")}: ${plural(this.agreeing, "cell")} right, ${this.failing} wrong. ` +
        `${plural(this.findings, "finding")}${folded}.`,
      ...[...this.unjudged].map(
        ([why, { cells, first }]) => `  ${plural(cells, "cell")} ${why}${first ? ` (first ${first})` : ""}`,
      ),
    ];
  }
}
