import { usesSeh } from "../../ir/handlers.js";
import { guardedFaults, isDispatch } from "../../ir/regions.js";
import type { Recogniser } from "../recogniser.js";
import { sitesIn } from "../recogniser.js";

/** An instruction that can fault while an object of the same function lives. */
export const ehaX86DropsCleanup: Recogniser = {
  find: async (unit) =>
    sitesIn(await unit.marked(), (owner) =>
      usesSeh(owner) ? [] : guardedFaults(owner).flatMap(({ fault, pads }) => (pads.every(isDispatch) ? [] : fault)),
    ),
};
