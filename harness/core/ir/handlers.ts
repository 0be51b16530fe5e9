import { blockAt, padOf } from "./flow.js";
import type { Block, Instruction, IrFunction } from "./module.js";

/** A `catch` or `__except` in Microsoft's ABI. */
export interface Handler {
  kind: "catch" | "catch-all" | "except";
  /** For `catch-all`: it lacks the adjective 0x40, which keeps it to C++ exceptions. */
  takesFaults: boolean;
  block: Block;
  pad: Instruction;
  /** The label that the guarded code unwinds to. */
  dispatch: string;
}

const CXX_ONLY = 0x40;

/** Whether the function has a `__try` for which clang kept a handler. */
export const usesSeh = ({ personality = "" }: IrFunction): boolean =>
  /^(__C_specific_handler|_except_handler\d)$/.test(personality);

/** Without /EHa, clang leaves no handler for a `try` or `__try` that guards no call. */
export function handlersOf(owner: IrFunction): Handler[] {
  return owner.blocks.flatMap((dispatch) => {
    const catchswitch = padOf(dispatch);
    return (catchswitch?.opcode === "catchswitch" ? catchswitch.targets : []).flatMap((label): Handler[] => {
      const block = blockAt(owner, label);
      const pad = block && padOf(block);
      if (!block || !pad) return [];
      const adjectives = /\[\S+ null, i32 (\d+),/.exec(pad.operands)?.[1];
      const kind = usesSeh(owner) ? "except" : adjectives === undefined ? "catch" : "catch-all";
      const takesFaults = kind === "except" || (kind === "catch-all" && !(Number(adjectives) & CXX_ONLY));
      return [{ kind, takesFaults, block, pad, dispatch: dispatch.label }];
    });
  });
}
