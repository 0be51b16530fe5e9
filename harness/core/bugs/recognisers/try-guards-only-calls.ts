import { usesSeh } from "../../ir/handlers.js";
import { guardedFaults } from "../../ir/regions.js";
import type { Recogniser } from "../recogniser.js";
import { sitesIn } from "../recogniser.js";

export const tryGuardsOnlyCalls: Recogniser = {
  find: async (unit) =>
    sitesIn(await unit.marked(), (owner) => (usesSeh(owner) ? guardedFaults(owner).map(({ fault }) => fault) : [])),
};
