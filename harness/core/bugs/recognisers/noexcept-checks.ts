import { callersOf, escapes, throwingCalls } from "../../ir/calls.js";
import { instructionsOf, isCall } from "../../ir/flow.js";
import type { Block, Instruction, IrModule } from "../../ir/module.js";
import { padsFrom } from "../../ir/regions.js";
import type { Recogniser } from "../recogniser.js";
import { sitesIn } from "../recogniser.js";
import type { Unit } from "../unit.js";

// clang checks noexcept in a clean-up that calls terminate. Two bugs follow from that.

const terminates = ({ instructions }: Block) =>
  instructions.some(({ callee }) => /^(__std_terminate$|\?terminate@@)/.test(callee ?? ""));

/** The calls that `picks` gives and that unwind to such a clean-up, in a program that also calls `needed`. */
async function checkedCalls(unit: Unit, needed: RegExp, picks: (module: IrModule) => (call: Instruction) => boolean) {
  if (![...((await unit.marked())?.functions.keys() ?? [])].some((symbol) => needed.test(symbol))) return [];
  const module = await unit.unoptimised();
  if (!module) return [];
  const isPicked = picks(module);
  return sitesIn(module, (owner) =>
    instructionsOf(owner).filter(
      (call) => isPicked(call) && padsFrom(owner, call.unwind).some(terminates) && escapes(call, owner),
    ),
  );
}

export const noexceptCheckedLate: Recogniser = {
  find: (unit) => checkedCalls(unit, /^SetUnhandledExceptionFilter$/, throwingCalls),
};

const LONGJMP = /^_?longjmp$/;

export const longjmpTerminates: Recogniser = {
  find: (unit) =>
    checkedCalls(unit, LONGJMP, (module) => {
      const jumps = (call: Instruction) => isCall(call) && (call.callee === undefined || LONGJMP.test(call.callee));
      const jumpers = callersOf(module, jumps);
      return (call) => jumps(call) || jumpers.has(call.callee ?? "");
    }),
};
