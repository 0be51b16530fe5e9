import { instructionsOf } from "../../ir/flow.js";
import { usesSeh } from "../../ir/handlers.js";
import type { Instruction } from "../../ir/module.js";
import { beginsRegion, guardedFaults } from "../../ir/regions.js";
import type { Recogniser } from "../recogniser.js";
import { sitesIn } from "../recogniser.js";

const needsEha = (one: Instruction) => beginsRegion(one) || /^\??_set_se_translator/.test(one.callee ?? "");

/** All that /EHa would change: a `catch(...)`, an object's life, a translator, and a `__try` round a fault of the function's own. */
export const ehaIgnored: Recogniser = {
  find: async (unit) =>
    sitesIn(unit.subject.variant.eh === "a" ? await unit.marked() : undefined, (owner) =>
      usesSeh(owner) ? guardedFaults(owner).map(({ fault }) => fault) : instructionsOf(owner).filter(needsEha),
    ),
};
