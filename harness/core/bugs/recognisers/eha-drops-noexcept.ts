import { escapes, throwingCalls } from "../../ir/calls.js";
import { instructionsOf } from "../../ir/flow.js";
import type { Recogniser } from "../recogniser.js";
import { sitesIn } from "../recogniser.js";

/** A function that promises not to throw, and has no pad for a call that can. */
export const ehaDropsNoexcept: Recogniser = {
  async find(unit) {
    const module = await unit.marked();
    if (!module) return [];
    const throws = throwingCalls(module);
    return sitesIn(module, (owner) =>
      owner.attributes.includes("nounwind") && owner.symbol.startsWith("?") && owner.place?.function
        ? instructionsOf(owner).filter((call) => throws(call) && escapes(call, owner))
        : [],
    );
  },
};
