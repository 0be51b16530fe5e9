import { blockAt, instructionsOf, isCall } from "../../ir/flow.js";
import { usesSeh } from "../../ir/handlers.js";
import type { Instruction } from "../../ir/module.js";
import { definedIn } from "../../ir/module.js";
import { isDispatch, padsFrom } from "../../ir/regions.js";
import type { Recogniser } from "../recogniser.js";
import { sitesIn } from "../recogniser.js";

/** Code for which the back end emits no instruction. */
const isFree = ({ opcode, callee = "" }: Instruction) =>
  opcode === "phi" || opcode === "br" || /^llvm\.(lifetime|dbg|assume)/.test(callee);

/** A guarded call returns straight to a call with other handlers, so both ranges hold its return address. */
export const finallyRunsTwice: Recogniser = {
  async find(unit) {
    if (!definedIn(await unit.marked()).some(usesSeh)) return [];
    return sitesIn(await unit.optimised(), (owner) =>
      (usesSeh(owner) ? instructionsOf(owner) : []).filter((call) => {
        if (call.opcode !== "invoke" || !isCall(call) || call.funclet) return false;
        const next = blockAt(owner, call.targets[0])?.instructions.find((one) => !isFree(one));
        if (next?.opcode !== "invoke" || !isCall(next)) return false;
        return next.unwind !== call.unwind && !padsFrom(owner, next.unwind).every(isDispatch);
      }),
    );
  },
};
