import { instructionsOf } from "../../ir/flow.js";
import type { IrModule } from "../../ir/module.js";
import { symbolsIn } from "../../ir/module.js";
import type { Recogniser } from "../recogniser.js";
import { sitesIn } from "../recogniser.js";

/** A throw names a ThrowInfo, that an array of CatchableTypes, and each of those the constructor that copies the object. */
function constructorsOf(module: IrModule, text: string): string[] {
  return symbolsIn(text).flatMap((symbol) =>
    /^_(TI|CT)/.test(symbol) ? constructorsOf(module, module.globals.get(symbol) ?? "") : symbol,
  );
}

/** A thrown type is copied by a constructor template, in a program that asks for such a copy. */
export const exceptionCopiedByTemplate: Recogniser = {
  inLibraries: true,
  async find(unit) {
    const module = await unit.marked();
    const copies = [...(module?.functions.keys() ?? [])].some((symbol) => /current_?exception/i.test(symbol));
    return sitesIn(copies ? module : undefined, (owner, whole) =>
      instructionsOf(owner).filter(
        ({ callee, operands }) =>
          callee === "_CxxThrowException" && constructorsOf(whole, operands).some((one) => one.startsWith("??$?0")),
      ),
    );
  },
};
