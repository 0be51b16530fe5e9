import { instructionsOf } from "../../ir/flow.js";
import { beginsRegion } from "../../ir/regions.js";
import type { Recogniser } from "../recogniser.js";
import { sitesIn } from "../recogniser.js";

/** An object's life begins in a coroutine before its frame exists. Only a parameter's does. */
export const ehaCoroutineParameter: Recogniser = {
  crashesCompiler: true,
  cure: ["/EHsc"],
  find: async (unit) =>
    sitesIn(await unit.marked(), (owner) => {
      const instructions = instructionsOf(owner);
      const frame = instructions.findIndex(({ callee }) => callee === "llvm.coro.id");
      return frame > 0 && instructions.slice(0, frame).some(beginsRegion) ? [owner] : [];
    }),
};
