import { instructionsOf } from "../../ir/flow.js";
import { definedIn } from "../../ir/module.js";
import { isFinallyBlock, jumpsOutOfFinally } from "../finally-blocks.js";
import type { Recogniser } from "../recogniser.js";
import { sitesIn } from "../recogniser.js";

const BREAKS = /^(llvm\.debugtrap|DebugBreak|RaiseException)$/;

/** The block's function has `unreachable` where the compiler warned of a jump. */
export const returnFromFinally: Recogniser = {
  async find(unit) {
    const module = await unit.marked();
    const jumps = jumpsOutOfFinally(await unit.printed());
    const sites = sitesIn(module, (owner) =>
      (isFinallyBlock(owner.symbol) ? instructionsOf(owner) : []).filter(
        ({ opcode, place }) => opcode === "unreachable" && jumps.some(({ line }) => line === place?.line),
      ),
    );
    const { observed } = unit.subject;
    const trapped = observed?.kind === "crash" && observed.crash === "breakpoint";
    const hasOwnTrap = definedIn(module)
      .flatMap(instructionsOf)
      .some(({ callee = "", operands }) => BREAKS.test(callee) || operands.includes(" asm "));
    return sites.map((site) => ({ ...site, confirmed: trapped && !hasOwnTrap }));
  },
};
