import { faultingIn } from "../../ir/faults.js";
import { isCall, padOf } from "../../ir/flow.js";
import type { Block, Instruction } from "../../ir/module.js";
import { definedIn } from "../../ir/module.js";
import { guardedFaults, isDispatch, regionsOf } from "../../ir/regions.js";
import type { Recogniser } from "../recogniser.js";
import { sitesIn } from "../recogniser.js";

const cleanUps = (pads: readonly Block[] = []) => pads.filter((pad) => !isDispatch(pad)).length;
/** Other clean-ups only end the life of a variable. */
const destroys = (pad: Block) => pad.instructions.some(isCall);
const keyOf = ({ opcode, place }: Instruction) => `${opcode} ${place?.function} ${place?.line} ${place?.column}`;

/** An instruction that can fault has fewer objects to destroy after the optimiser than before it. */
export const ehaDropsCleanup: Recogniser = {
  async find(unit) {
    const guarded = definedIn(await unit.marked()).flatMap(guardedFaults);
    const before = new Map(guarded.map(({ fault, pads }) => [keyOf(fault), cleanUps(pads.filter(destroys))]));
    if (![...before.values()].some(Boolean)) return [];
    return sitesIn(await unit.optimised(), (owner) => {
      if (!owner.blocks.some((block) => padOf(block)?.opcode === "cleanuppad")) return [];
      const regions = regionsOf(owner);
      return faultingIn(owner).filter(
        (fault) => fault.place && cleanUps(regions.get(fault)) < (before.get(keyOf(fault)) ?? 0),
      );
    });
  },
};
