import { instructionsOf, isCall, reachable } from "../../ir/flow.js";
import { handlersOf, usesSeh } from "../../ir/handlers.js";
import type { Recogniser } from "../recogniser.js";
import { sitesIn } from "../recogniser.js";

/** A call in a catch block does not name that block as its own. The back end puts a trap in the place of such a call. */
export const catchCompiledToTrap: Recogniser = {
  inLibraries: true,
  cure: ["-mllvm", "-callsite-splitting-duplication-threshold=0"],
  find: async (unit) =>
    sitesIn(await unit.optimisedWithHandlers(), (owner) =>
      (usesSeh(owner) ? [] : handlersOf(owner)).flatMap(({ block, pad }) => {
        const blocks = reachable(owner, [block.label], ({ opcode, targets }) => (opcode === "catchret" ? [] : targets));
        return instructionsOf({ blocks }).filter(
          (call) => isCall(call) && call.funclet !== pad.result && !call.operands.includes(" asm "),
        );
      }),
    ),
};
