import type { Toolchain } from "../../core/toolchains/family.js";
import type { Linked } from "./assembly.js";
import type { Frame } from "./inspection.js";
import { type Instruction, type Routine, unquoted } from "./listing.js";
import type { Locations } from "./locations.js";
import type { Address } from "./trace-file.js";

/** The routine that is shown, and its surroundings. */
export interface View extends Linked {
  all: readonly Linked[];
  toolchain: Toolchain;
  locations: Locations;
  /** The readable form of each symbol that is called or caught. */
  names: ReadonlyMap<string, string>;
}

export const isCall = ({ op }: Instruction) => /^(call[lq]?|blr?)$/.test(op);
export const calleeOf = ({ operands }: Instruction) =>
  unquoted(/__imp_([^\]\s("]+)/.exec(operands)?.[1] ?? operands.replace(/@PLT$/, ""));

export function addressOf(
  { all, listing, module, offset: near }: Omit<View, "names">,
  routine: Routine,
  { start }: Instruction,
): Address {
  const [placed] = all
    .filter((one) => one.routine === routine && one.listing === listing && one.module === module)
    .sort((a, b) => Math.abs(a.offset - near) - Math.abs(b.offset - near));
  return { module: placed ? module : "", offset: (placed?.offset ?? 0) + start, isReturn: false };
}

export const framesOf = (view: View, routine: Routine, instruction: Instruction): Frame[] =>
  view.locations.framesAt(addressOf(view, routine, instruction));
