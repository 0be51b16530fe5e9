// Reads the assembly that clang and gcc write. It has no addresses, so it is assembled again with labels to measure it by.

export interface Statement {
  /** Those that stand just before it. */
  labels: string[];
  /** A mnemonic, or a directive with its dot. */
  op: string;
  operands: string;
  /** The index of its line. */
  line: number;
}

export interface Instruction extends Statement {
  /** Bytes from the start of its routine. */
  start: number;
  end: number;
}

/** A stretch of code with a symbol: a function, a funclet, or the cold part of a function. */
export interface Routine {
  symbol: string;
  statements: Statement[];
  instructions: Instruction[];
}

export interface Listing {
  statements: Statement[];
  routines: Routine[];
}

const MARK = "ehmatrix: offsets follow";
const LABEL = /^("[^"]+"|[^\s:"#]+):/;
/** On x86 Windows a local label has no dot, and every symbol starts with an underscore or the like. */
const LOCAL = /^(\.L|\$ehgcr|\d+$|L(tmp|BB|func|JTI|FB|FE|EH|VL|CFI|COLD|HOT|\d))/;

export const unquoted = (name: string): string => name.replace(/^"(.*)"$/, "$1");
export const isInstruction = (statement: Statement): statement is Instruction => "start" in statement;

export function readListing(text: string): Listing {
  const statements: Statement[] = [];
  const routines: Routine[] = [];
  let labels: string[] = [];
  for (const [line, whole] of text.split("\n").entries()) {
    const label = LABEL.exec(whole.trimStart());
    const name = label && unquoted(label[1] ?? "");
    if (name) labels.push(name);
    if (name && !LOCAL.test(name)) routines.push({ symbol: name, statements: [], instructions: [] });
    const code = /^(?:"(?:\\.|[^"\\])*"|[^"#])*/.exec(whole.trimStart().slice(label?.[0].length))?.[0] ?? "";
    const [, op, operands = ""] = /^\s*(\.?[A-Za-z]\S*)\s*(.*?)\s*$/.exec(code) ?? [];
    if (!op || operands.startsWith("=")) continue;
    const routine = routines.at(-1);
    const statement = { labels, op, operands, line, ...(!op.startsWith(".") && { start: 0, end: 0 }) };
    labels = [];
    statements.push(statement);
    routine?.statements.push(statement);
    if (isInstruction(statement)) routine?.instructions.push(statement);
  }
  return { statements, routines: routines.filter(({ instructions }) => instructions.length > 0) };
}

/** The listing with a label on each side of each instruction, and a table of their offsets. */
export function withMeasuringLabels(text: string, { routines }: Listing): string {
  const lines = text.split("\n");
  const table = routines.flatMap(({ instructions }) =>
    instructions.map(({ line }) => {
      lines[line] = `.Lehmatrix_start${line}:\n${lines[line]}\n.Lehmatrix_end${line}:`;
      const first = `.Lehmatrix_start${instructions[0]?.line}`;
      return `.long .Lehmatrix_start${line}-${first}, .Lehmatrix_end${line}-${first}`;
    }),
  );
  return [...lines, ".data", `.ascii "${MARK}"`, ...table, ""].join("\n");
}

/** Takes the offsets from the object that `withMeasuringLabels` gave. */
export function setOffsets({ routines }: Listing, object: Buffer): void {
  let at = object.lastIndexOf(MARK) + MARK.length;
  for (const instruction of routines.flatMap(({ instructions }) => instructions)) {
    [instruction.start, instruction.end] = [object.readUInt32LE(at), object.readUInt32LE(at + 4)];
    at += 8;
  }
}

/** Any labels and comments, then an offset, bytes that may take several lines, and the instruction. */
const CL_INSTRUCTION =
  /^((?:\S+:\n|;.*\n|\n)*)[ \t]+([\da-f]{5,})\t((?:[\da-f]{2}(?:[ \t]+|\n\t))+)(\S+)[ \t]*(?:SHORT )?([^;\n]*)/gm;

/** cl.exe's listing with /FAc, in which each instruction has its offset and its bytes. */
export function readClListing(text: string): Listing {
  // On x86 a procedure goes on in another segment, with its cleanups, where the offsets start again.
  const procedures = text.matchAll(/^(\S+)[ \t]+PROC\b.*\n([\s\S]*?)^\S+[ \t]+END[PS]\b/gm);
  const routines = [...procedures].map(([, symbol = "", body = ""]) => {
    let first: number | undefined;
    const found = [...body.matchAll(CL_INSTRUCTION)];
    const instructions = found.map(([, before = "", offset = "", bytes = "", op = "", operands = ""]) => {
      first ??= Number.parseInt(offset, 16);
      const start = Number.parseInt(offset, 16) - first;
      const end = start + bytes.trim().split(/\s+/).length;
      return { labels: before.match(/^[^;\s]+(?=:$)/gm) ?? [], op, operands: operands.trim(), line: 0, start, end };
    });
    return { symbol, statements: instructions, instructions };
  });
  return { statements: [], routines: routines.filter(({ instructions }) => instructions.length > 0) };
}

/** A label's offset is the end of the instruction before it. After an alignment directive, it is the start of the next one. */
export function findLabel({ routines }: Listing, label: string): { routine: Routine; offset: number } | undefined {
  for (const routine of routines) {
    const at = routine.statements.findIndex(({ labels }) => labels.includes(label));
    if (at < 0) continue;
    const before = routine.statements.slice(0, at).findLast((one) => isInstruction(one) || one.op.includes("align"));
    const after = routine.statements.slice(at).find(isInstruction);
    const offset =
      before && isInstruction(before) ? before.end : (after?.start ?? routine.instructions.at(-1)?.end ?? 0);
    return { routine, offset };
  }
  return undefined;
}

const DATA = [".long", ".quad", ".byte", ".uleb128", ".sleb128"];
export const isData = ({ op }: Statement): boolean => DATA.includes(op);

/** The values of the table that starts at `label` and ends at the next. */
export function tableAt({ statements }: Listing, label: string): string[] {
  const at = statements.findIndex(({ labels }) => labels.includes(label));
  const values: string[] = [];
  for (
    let next = at, one = statements[at];
    one && isData(one) && (next === at || one.labels.length === 0);
    one = statements[++next]
  )
    values.push(one.operands);
  return values;
}

/** `"name"@IMGREL+1` as its parts. A plain number has no name. */
export function referenceIn(value: string | undefined = "0"): { name: string | undefined; addend: number } {
  const [, name, addend = "0"] = /^\(?("[^"]+"|[^\s()"]+?)\)?@IMGREL\)?([+-]\d+)?$/.exec(value) ?? [];
  return name ? { name: unquoted(name), addend: Number(addend) } : { name: undefined, addend: Number(value) };
}
