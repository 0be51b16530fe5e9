import { remembering } from "../util/collections.js";
import { faultingIn } from "./faults.js";
import { blockAt, padOf, terminatorOf } from "./flow.js";
import type { Block, Instruction, IrFunction } from "./module.js";

// Under /EHa, clang marks where each try block and each object's life begins and ends. A region goes by its pad's label.

const BEGINS = /^llvm\.seh\.(try|scope)\.begin$/;
const ENDS = /^llvm\.seh\.(try|scope)\.end$/;

export const beginsRegion = ({ callee = "" }: Instruction): boolean => BEGINS.test(callee);

/** The pads that an exception meets on its way from this one to the caller, this one first. */
export function padsFrom(owner: IrFunction, label: string | undefined): Block[] {
  const block = blockAt(owner, label);
  const pad = block && padOf(block);
  if (!block || !pad) return [];
  const exit =
    pad.opcode === "cleanuppad"
      ? owner.blocks.map(terminatorOf).find((last) => last?.operands.startsWith(`from ${pad.result} `))
      : pad;
  return [block, ...padsFrom(owner, exit?.unwind)];
}

export const isDispatch = (block: Block): boolean => padOf(block)?.opcode === "catchswitch";

/**
 * For each instruction, the pads that the function's tables will give it, the innermost first.
 * As in LLVM's back end, a block that can be reached in several regions counts as in the outermost.
 */
export function regionsOf(owner: IrFunction): Map<Instruction, Block[]> {
  const chainFrom = remembering((label: string | undefined) => padsFrom(owner, label));
  const chains = new Map<Block, Block[]>();
  const first = owner.blocks.find(
    (block) => padOf(block)?.operands.startsWith("within none") && chainFrom(block.label).length === 1,
  );
  // The end of a catch block leaves the region round its try block too, unless that is the function's first, state 0.
  const afterEnd = (pads: Block[], next: Block | undefined) =>
    pads[0] === first && next && terminatorOf(next)?.opcode === "catchret" ? pads : pads.slice(1);
  const work = owner.blocks.slice(0, 1).map((block): [Block, Block[]] => [block, []]);
  for (const [block, chain] of work) {
    if ((chains.get(block)?.length ?? Number.POSITIVE_INFINITY) <= chain.length) continue;
    chains.set(block, chain);
    const { callee = "", unwind, targets = [] } = terminatorOf(block) ?? {};
    const pads = chainFrom(unwind);
    const after = BEGINS.test(callee) ? pads : ENDS.test(callee) ? afterEnd(pads, blockAt(owner, targets[0])) : chain;
    for (const target of targets.flatMap((label) => blockAt(owner, label) ?? [])) work.push([target, after]);
    if (pads[0]) work.push([pads[0], pads.slice(1)]);
  }
  return new Map([...chains].flatMap(([{ instructions }, chain]) => instructions.map((one) => [one, chain])));
}

/** The instructions that can fault inside a region, with the pads that should then run. */
export function guardedFaults(owner: IrFunction): { fault: Instruction; pads: Block[] }[] {
  if (!owner.personality) return [];
  const regions = regionsOf(owner);
  return faultingIn(owner)
    .map((fault) => ({ fault, pads: regions.get(fault) ?? [] }))
    .filter(({ pads }) => pads.length > 0);
}
