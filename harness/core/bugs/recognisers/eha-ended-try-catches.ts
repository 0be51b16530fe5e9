import { throwingCalls } from "../../ir/calls.js";
import { instructionsOf } from "../../ir/flow.js";
import { usesSeh } from "../../ir/handlers.js";
import { beginsRegion, isDispatch, regionsOf } from "../../ir/regions.js";
import type { Recogniser, Site } from "../recogniser.js";
import { sitesIn } from "../recogniser.js";
import type { Unit } from "../unit.js";

/** The calls that can throw, and that the tables put in a `try` block although they unwind to the caller. */
async function callsInEndedTry(unit: Unit, wasInlined: boolean): Promise<Site[]> {
  const module = await unit.optimisedWithHandlers();
  if (!module) return [];
  const throws = throwingCalls(module);
  return sitesIn(module, (owner) => {
    if (!owner.personality || usesSeh(owner)) return [];
    const begins = instructionsOf(owner).filter(beginsRegion);
    return [...regionsOf(owner)].flatMap(([call, pads]) => {
      const ended = call.opcode === "call" && throws(call) ? pads.find(isDispatch) : undefined;
      const begin = ended && begins.find(({ unwind }) => unwind === ended.label);
      return ended && (begin?.place?.inlinedAt !== undefined) === wasInlined ? call : [];
    });
  });
}

export const ehaEndedTryCatches: Recogniser = { find: (unit) => callsInEndedTry(unit, false) };

export const ehaInlinedTryCatches: Recogniser = {
  inLibraries: true,
  cure: ["/Ob0"],
  find: (unit) => callsInEndedTry(unit, true),
};
