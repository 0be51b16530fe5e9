import { instructionsOf } from "../../ir/flow.js";
import { usesSeh } from "../../ir/handlers.js";
import type { Recogniser } from "../recogniser.js";
import { sitesIn } from "../recogniser.js";

/** A function with a `__try` calls the destructor of one of its locals. */
export const tryBesideDestructorAccepted: Recogniser = {
  find: async (unit) =>
    sitesIn(await unit.marked(), (owner) => {
      const instructions = usesSeh(owner) ? instructionsOf(owner) : [];
      const locals = instructions.filter(({ opcode }) => opcode === "alloca");
      return instructions.filter(
        ({ callee = "", operands }) =>
          /^\?\?(1|_D)/.test(callee) && locals.some(({ result }) => operands.includes(` ${result})`)),
      );
    }),
};
