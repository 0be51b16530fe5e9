import { padOf } from "../../ir/flow.js";
import { isDispatch } from "../../ir/regions.js";
import type { Recogniser } from "../recogniser.js";
import { sitesIn } from "../recogniser.js";

const INCOMING = /\[ (%[^ ,]+), (%[^ ]+) \]/g;

/**
 * The back end moves each `phi` of a pad to the stack. It deletes that of a `catchswitch` while a later pad's `phi` still
 * takes it from another block, so nothing is stored there.
 */
export const ehaLosesVariable: Recogniser = {
  inLibraries: true,
  find: async (unit) =>
    sitesIn(await unit.optimisedWithHandlers(), (owner) => {
      const deleted = new Map<string | undefined, string>();
      return owner.blocks.flatMap((block) => {
        const phis = padOf(block) ? block.instructions.filter(({ opcode }) => opcode === "phi") : [];
        const loses = phis.some(({ operands }) =>
          [...operands.matchAll(INCOMING)].some(([, value, from]) => deleted.has(value) && deleted.get(value) !== from),
        );
        if (isDispatch(block)) for (const { result } of phis) deleted.set(result, block.label);
        return loses ? (padOf(block) ?? []) : [];
      });
    }),
};
