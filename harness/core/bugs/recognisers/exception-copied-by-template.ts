import { symbolsOfThrow } from "../../ir/calls.js";
import { instructionsOf } from "../../ir/flow.js";
import type { Recogniser } from "../recogniser.js";
import { sitesIn } from "../recogniser.js";

/** A thrown type is copied by a constructor template, in a program that asks for such a copy. */
export const exceptionCopiedByTemplate: Recogniser = {
  inLibraries: true,
  async find(unit) {
    const module = await unit.marked();
    const copies = [...(module?.functions.keys() ?? [])].some((symbol) => /current_?exception/i.test(symbol));
    return sitesIn(copies ? module : undefined, (owner, whole) =>
      instructionsOf(owner).filter(
        ({ callee, operands }) =>
          callee === "_CxxThrowException" && symbolsOfThrow(whole, operands).some((one) => one.startsWith("??$?0")),
      ),
    );
  },
};
