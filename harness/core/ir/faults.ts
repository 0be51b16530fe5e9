import { instructionsOf } from "./flow.js";
import type { Instruction, IrFunction } from "./module.js";

const VALUE = String.raw`(%"[^"]*"|[%@]?[\w$.-]+|@)`;
const POINTER = new RegExp(String.raw`\bptr (?:(?:noundef|nonnull|align \d+|\w+\(\d+\)) )*${VALUE}`, "g");

/** A constant `getelementptr` stands for the global that follows it. */
const pointersIn = ({ operands }: Instruction) =>
  [...operands.matchAll(POINTER)].flatMap(([, value = ""]) => (/^([%@]|null$|inttoptr$)/.test(value) ? value : []));

/** The function's own instructions that can raise a hardware fault. Its locals, what it catches and the globals are taken to be sound. */
export function faultingIn(owner: IrFunction): Instruction[] {
  const instructions = instructionsOf(owner);
  const definitions = new Map(instructions.map((one) => [one.result, one]));
  const caught = instructions.flatMap((one) => (one.opcode === "catchpad" ? pointersIn(one) : []));
  const isSound = (pointer: string | undefined): boolean => {
    if (pointer === undefined || pointer.startsWith("@")) return true;
    const definition = definitions.get(pointer);
    if (definition?.opcode === "getelementptr") return isSound(pointersIn(definition)[0]);
    if (definition?.opcode === "load") return caught.includes(pointersIn(definition).at(-1) ?? "");
    return definition?.opcode === "alloca" || /^llvm\.(localrecover|threadlocal)/.test(definition?.callee ?? "");
  };
  return instructions.filter((one) => {
    const { opcode, operands, callee = "" } = one;
    if (opcode === "load" || opcode === "store") return !isSound(pointersIn(one).at(-1));
    if (opcode === "atomicrmw" || opcode === "cmpxchg") return !isSound(pointersIn(one)[0]);
    if (/^[su](div|rem)$/.test(opcode)) return !/, [1-9]\d*$/.test(operands);
    if (/^llvm\.mem(cpy|move|set)/.test(callee)) return !pointersIn(one).every(isSound);
    return /^llvm\.(debug)?trap$/.test(callee) || (opcode === "call" && / asm sideeffect /.test(operands));
  });
}
