import { blockAt, instructionsOf } from "../../ir/flow.js";
import { isFinallyBlock } from "../finally-blocks.js";
import type { Recogniser } from "../recogniser.js";
import { sitesIn } from "../recogniser.js";

/** The block's function jumps to a label that it lacks. Such IR is broken, so it is the cause of any crash after it. */
export const gotoFromFinally: Recogniser = {
  crashesCompiler: true,
  async find(unit) {
    const sites = sitesIn(await unit.marked(), (owner) =>
      (isFinallyBlock(owner.symbol) ? instructionsOf(owner) : []).filter(
        ({ operands, targets }) => operands.includes("<badref>") || targets.some((label) => !blockAt(owner, label)),
      ),
    );
    return sites.map((site) => ({ ...site, confirmed: unit.subject.observed !== undefined }));
  },
};
