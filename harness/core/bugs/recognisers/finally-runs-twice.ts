import { instructionsOf, isCall, reachable } from "../../ir/flow.js";
import { usesSeh } from "../../ir/handlers.js";
import { definedIn, type Instruction, type IrFunction, type IrModule } from "../../ir/module.js";
import { isDispatch, padsFrom } from "../../ir/regions.js";
import { type Recogniser, sitesIn } from "../recogniser.js";

/** Code for which the back end may emit no instruction. */
const isFree = ({ opcode, callee = "", targets }: Instruction) =>
  opcode === "phi" ||
  (opcode === "br" && targets.length === 1) ||
  /^llvm\.(lifetime|dbg|assume|localaddress)/.test(callee);

function nextAfter({ targets }: Instruction, owner: IrFunction): Instruction | undefined {
  const blocks = reachable(owner, targets, (last, { instructions }) =>
    instructions.every(isFree) ? last.targets : [],
  );
  return instructionsOf({ blocks }).find((one) => !isFree(one));
}

/** The optimiser knows the functions of the C library. */
function isLibrary({ callee = "" }: Instruction, { functions }: IrModule): boolean {
  const called = functions.get(callee);
  return called?.blocks.length === 0 && called.attributes.includes("nounwind");
}

/** A guarded call returns straight to a call with other handlers, so both ranges hold its return address. */
export const finallyRunsTwice: Recogniser = {
  async find(unit) {
    if (!definedIn(await unit.marked()).some(usesSeh)) return [];
    return sitesIn(await unit.optimised(), (owner, module) =>
      (usesSeh(owner) ? instructionsOf(owner) : []).filter((call) => {
        if (call.opcode !== "invoke" || !isCall(call) || isLibrary(call, module)) return false;
        const next = nextAfter(call, owner);
        if (next?.opcode !== "invoke" || !isCall(next) || next.unwind === call.unwind) return false;
        return !padsFrom(owner, next.unwind).every(isDispatch);
      }),
    );
  },
};
