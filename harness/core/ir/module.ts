// Reads the text that clang prints for -S -emit-llvm, as far as exception handling needs it.
import { DebugInfo, type SourcePlace } from "./debug-info.js";
import { unquoted } from "./names.js";

export interface Instruction {
  /** The value that it defines, with its `%`. */
  result?: string;
  opcode: string;
  /** All that follows the opcode, without the metadata. */
  operands: string;
  /** The symbol that a `call` or `invoke` names. An indirect call has none. */
  callee?: string;
  /** Those of a call, such as `nounwind`. */
  attributes: string[];
  /** The labels of the blocks that it may go to, apart from `unwind`. */
  targets: string[];
  /** The label of the pad that it unwinds to. */
  unwind?: string;
  /** The pad that a call says it runs in. */
  funclet?: string;
  /** Needs -gline-tables-only or more. In inlined code it names the function that was inlined. */
  place?: SourcePlace;
}

export interface Block {
  /** With its `%`. */
  label: string;
  instructions: Instruction[];
}

export interface IrFunction {
  symbol: string;
  /** Where it is defined, and its name in the source. */
  place?: SourcePlace;
  personality?: string;
  /** Such as `nounwind` and `noreturn`. */
  attributes: string[];
  /** The entry block first. A declaration has none. */
  blocks: Block[];
}

export interface IrModule {
  /** By symbol, declarations included. */
  functions: Map<string, IrFunction>;
  /** The definition of each variable and constant, by symbol. */
  globals: Map<string, string>;
}

const NAME = String.raw`(?:"[^"]*"|[\w$.-]+)`;
const FUNCTION = new RegExp(String.raw`@(${NAME})\(`);
const CALLEE = new RegExp(String.raw`([@%])(${NAME})\(`);
const PERSONALITY = new RegExp(` personality [^@]*@(${NAME})`);
const GLOBAL = new RegExp(`^@(${NAME}) = (.*)`, "gm");
const SYMBOL = new RegExp(`@(${NAME})`, "g");
const LABEL = new RegExp(`^(${NAME}):`);
const TARGET = new RegExp(`(unwind )?label (%${NAME})`, "g");
const FUNCLET = new RegExp(String.raw`"funclet"\(token (%${NAME})\)`);
const STATEMENT = new RegExp(String.raw`^(?:(%${NAME}) = )?(?:(?:must|no)?tail )?(\w+) ?(.*?)((?:, ![\w.]+ !\d+)*)$`);

interface Tables {
  debugInfo: DebugInfo;
  attributesIn(text: string): string[];
}

function readInstruction(text: string, { debugInfo, attributesIn }: Tables): Instruction {
  const [, result, opcode = "", operands = "", metadata = ""] = STATEMENT.exec(text) ?? [];
  const labels = operands.includes("label ") ? [...operands.matchAll(TARGET)] : [];
  const [, sigil, callee = ""] = (opcode === "call" || opcode === "invoke" ? CALLEE.exec(operands) : null) ?? [];
  return {
    result,
    opcode,
    operands,
    callee: sigil === "@" ? unquoted(callee) : undefined,
    attributes: attributesIn(operands),
    targets: labels.flatMap(([, unwinds, label = ""]) => (unwinds ? [] : label)),
    unwind: labels.find(([, unwinds]) => unwinds)?.[2],
    funclet: FUNCLET.exec(operands)?.[1],
    place: debugInfo.placeOf(/!dbg (!\d+)/.exec(metadata)?.[1]),
  };
}

function readBlocks(body: string, tables: Tables): Block[] {
  const blocks: Block[] = [];
  // An invoke, a switch and a landingpad go on over deeper lines.
  for (const line of body.replace(/\n {3,}(?![ #])|\n {2}(?=\])/g, " ").split("\n")) {
    const label = LABEL.exec(line)?.[1];
    if (label !== undefined) blocks.push({ label: `%${label}`, instructions: [] });
    else if (/^ {2}[^ ;]/.test(line)) {
      // An entry block without a name has no label, and nothing jumps to it.
      if (blocks.length === 0) blocks.push({ label: "", instructions: [] });
      blocks.at(-1)?.instructions.push(readInstruction(line.trim(), tables));
    }
  }
  return blocks;
}

export function readIr(ir: string): IrModule {
  const text = ir.replaceAll("\r\n", "\n");
  const debugInfo = new DebugInfo(text);
  const groups = new Map(
    [...text.matchAll(/^attributes (#\d+) = \{ (.*) \}$/gm)].map(([, id, list = ""]) => [id, list.split(" ")]),
  );
  const attributesIn = (line: string) => groups.get(/ (#\d+)/.exec(line)?.[1]) ?? [];
  const tables = { debugInfo, attributesIn };
  const functions = new Map<string, IrFunction>();
  for (const { 0: header, index } of text.matchAll(/^(?:define|declare) .*/gm)) {
    const start = index + header.length;
    const symbol = unquoted(FUNCTION.exec(header)?.[1] ?? "");
    const personality = PERSONALITY.exec(header)?.[1];
    functions.set(symbol, {
      symbol,
      place: debugInfo.placeOf(/!dbg (!\d+)/.exec(header)?.[1]),
      personality: personality && unquoted(personality),
      attributes: attributesIn(header),
      blocks: header.startsWith("define") ? readBlocks(text.slice(start, text.indexOf("\n}", start)), tables) : [],
    });
  }
  const globals = [...text.matchAll(GLOBAL)].map(([, name = "", value = ""]) => [unquoted(name), value] as const);
  return { functions, globals: new Map(globals) };
}

/** The functions and globals that some operands, or the definition of a global, name. */
export const symbolsIn = (text: string): string[] => [...text.matchAll(SYMBOL)].map(([, name = ""]) => unquoted(name));

export const definedIn = (module: IrModule | undefined): IrFunction[] =>
  [...(module?.functions.values() ?? [])].filter(({ blocks }) => blocks.length > 0);
