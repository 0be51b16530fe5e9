import type { Block, Instruction, IrFunction } from "./module.js";

export const instructionsOf = ({ blocks }: Pick<IrFunction, "blocks">): Instruction[] =>
  blocks.flatMap(({ instructions }) => instructions);

export const terminatorOf = ({ instructions }: Block): Instruction | undefined => instructions.at(-1);

/** The `catchswitch`, `catchpad`, `cleanuppad` or `landingpad` that the block starts with. */
export function padOf({ instructions }: Block): Instruction | undefined {
  const first = instructions.find(({ opcode }) => opcode !== "phi");
  return first && /^catchswitch$|pad$/.test(first.opcode) ? first : undefined;
}

/** A call of a function, as against one of LLVM's intrinsics. */
export const isCall = ({ opcode, callee }: Instruction): boolean =>
  (opcode === "call" || opcode === "invoke") && !callee?.startsWith("llvm.");

const byLabel = new WeakMap<IrFunction, Map<string, Block>>();

export function blockAt(owner: IrFunction, label: string | undefined): Block | undefined {
  if (!byLabel.has(owner)) byLabel.set(owner, new Map(owner.blocks.map((block) => [block.label, block])));
  return label === undefined ? undefined : byLabel.get(owner)?.get(label);
}

/** The blocks that `start` leads to, itself included. `next` gives the labels to follow from a block's last instruction. */
export function reachable(
  owner: IrFunction,
  start: readonly string[],
  next: (terminator: Instruction, block: Block) => readonly (string | undefined)[] = ({ targets }) => targets,
): Block[] {
  const found = new Set(start.flatMap((label) => blockAt(owner, label) ?? []));
  for (const block of found) {
    const last = terminatorOf(block);
    for (const target of (last ? next(last, block) : []).flatMap((label) => blockAt(owner, label) ?? [])) {
      found.add(target);
    }
  }
  return [...found];
}
