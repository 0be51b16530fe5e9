import type { SourcePlace } from "../ir/debug-info.js";
import type { Instruction, IrFunction, IrModule } from "../ir/module.js";
import { definedIn } from "../ir/module.js";
import type { Unit } from "./unit.js";

/** Where a bug's pattern is. */
export interface Site {
  place: SourcePlace | undefined;
  /** The function that has it, in the IR in which it was found. */
  in?: { module: IrModule; owner: IrFunction };
  /** What the compiler or the program did is direct proof of the bug. */
  confirmed?: boolean;
}

export interface Recogniser {
  /** Whether the bug stops the compiler, and does not give wrong code. */
  crashesCompiler?: true;
  /** The pattern is rare enough to matter in a library's header too. It is then shown at the user's call. */
  inLibraries?: true;
  /** Flags that keep the bug away. */
  cure?: string[];
  find(unit: Unit): Promise<Site[]>;
}

/** A site for each instruction that `pick` gives for a function of the module. */
export function sitesIn(
  module: IrModule | undefined,
  pick: (owner: IrFunction, module: IrModule) => readonly Pick<Instruction, "place">[],
): Site[] {
  if (!module) return [];
  return definedIn(module).flatMap((owner) =>
    pick(owner, module).map(({ place }) => ({ place: place ?? owner.place, in: { module, owner } })),
  );
}
