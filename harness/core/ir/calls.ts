import { groupBy } from "../util/collections.js";
import { instructionsOf, isCall } from "./flow.js";
import { handlersOf } from "./handlers.js";
import type { Instruction, IrFunction, IrModule } from "./module.js";
import { definedIn, symbolsIn } from "./module.js";
import { padsFrom } from "./regions.js";

/** The functions with a call that `starts` picks, and those that come to one of them by calls that `passes` picks. */
export function callersOf(
  module: IrModule,
  starts: (call: Instruction) => boolean,
  passes: (call: Instruction, owner: IrFunction) => boolean = () => true,
): Set<string> {
  const calls = definedIn(module).flatMap((owner) =>
    instructionsOf(owner)
      .filter((call) => isCall(call) && passes(call, owner))
      .map((call) => ({ call, caller: owner.symbol })),
  );
  const byCallee = groupBy(calls, ({ call }) => call.callee);
  const found = new Set(calls.filter(({ call }) => starts(call)).map(({ caller }) => caller));
  for (const symbol of found) for (const { caller } of byCallee.get(symbol) ?? []) found.add(caller);
  return found;
}

/** Whether no `catch(...)` of the function stands in the way of what the call throws. */
export function escapes(call: Instruction, owner: IrFunction): boolean {
  if (!call.unwind) return true;
  const pads = padsFrom(owner, call.unwind).map(({ label }) => label);
  return !handlersOf(owner).some(({ kind, dispatch }) => kind === "catch-all" && pads.includes(dispatch));
}

/** Tells the calls that can end in a throw: one that the module has, or one in C++ code that it cannot see. */
export function throwingCalls(module: IrModule): (call: Instruction) => boolean {
  const mayUnwind = (call: Instruction) => isCall(call) && !call.attributes.includes("nounwind");
  const throws = ({ callee }: Instruction) =>
    callee === undefined ||
    callee === "_CxxThrowException" ||
    callee === "RaiseException" ||
    (callee.startsWith("?") && module.functions.get(callee)?.blocks.length === 0);
  const throwers = callersOf(module, throws, (call, owner) => mayUnwind(call) && escapes(call, owner));
  return (call) => mayUnwind(call) && (throws(call) || throwers.has(call.callee ?? ""));
}

/** A throw names a ThrowInfo, that an array of CatchableTypes, and each of those a type descriptor and a copy constructor. */
export const symbolsOfThrow = (module: IrModule, text: string): string[] =>
  symbolsIn(text).flatMap((symbol) =>
    /^_(TI|CT)/.test(symbol) ? symbolsOfThrow(module, module.globals.get(symbol) ?? "") : symbol,
  );
