import { instructionsOf } from "../../ir/flow.js";
import { usesSeh } from "../../ir/handlers.js";
import { beginsRegion, guardedFaults } from "../../ir/regions.js";
import type { Recogniser } from "../recogniser.js";
import { sitesIn } from "../recogniser.js";

/** All that /EHa would change: each `try` block, each object's life, and a `__try` round a fault of the function's own. */
export const ehaIgnored: Recogniser = {
  find: async (unit) =>
    sitesIn(unit.subject.variant.eh === "a" ? await unit.marked() : undefined, (owner) =>
      usesSeh(owner) ? guardedFaults(owner).map(({ fault }) => fault) : instructionsOf(owner).filter(beginsRegion),
    ),
};
