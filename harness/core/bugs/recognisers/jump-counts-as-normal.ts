import { instructionsOf } from "../../ir/flow.js";
import { definedIn, type IrFunction } from "../../ir/module.js";
import { groupBy } from "../../util/collections.js";
import { isFinallyBlock } from "../finally-blocks.js";
import type { GuardedBlock } from "../guarded-jumps.js";
import { guardedBlocksOf } from "../guarded-jumps.js";
import { functionOf } from "../places.js";
import type { Recogniser, Site } from "../recogniser.js";
import { sitesIn } from "../recogniser.js";

// A __finally block asks AbnormalTermination and is given a constant 0, though its guarded block ends by a jump.

function asksHowItEnded(block: IrFunction): boolean {
  return instructionsOf(block).some(
    ({ opcode, operands }) => opcode === "zext" && /^i8 %(0|abnormal_termination) /.test(operands),
  );
}

function recogniser(isThisBug: (block: GuardedBlock) => boolean): Recogniser {
  return {
    async find(unit) {
      const module = await unit.marked();
      const toldNormal = definedIn(module)
        .flatMap(instructionsOf)
        .filter(({ callee, operands }) => isFinallyBlock(callee) && /\(i8 (\w+ )*0,/.test(operands));
      const told = sitesIn(module, (block) =>
        toldNormal.some(({ callee }) => callee === block.symbol) && asksHowItEnded(block) ? [block] : [],
      );
      const sites: Site[] = [];
      for (const [name, ofFunction] of groupBy(told, functionOf)) {
        const blocks = name === undefined ? [] : (await guardedBlocksOf(unit, name)).filter(isThisBug);
        sites.push(...ofFunction.filter(({ place }) => blocks.some(({ line }) => line === place?.line)));
      }
      return sites;
    },
  };
}

const returns = ({ jumps }: GuardedBlock) => jumps.includes("ReturnStmt");

export const breakCountsAsNormal = recogniser((block) => block.jumps.length > 0 && !returns(block) && !block.nested);
export const returnCountsAsNormal = recogniser((block) => block.jumps.length > 0 && block.nested);
export const returnBesideLocalCountsAsNormal = recogniser((block) => returns(block) && !block.nested);
