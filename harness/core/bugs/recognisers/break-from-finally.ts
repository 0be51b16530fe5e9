import { jumpsOutOfFinally } from "../finally-blocks.js";
import type { Recogniser } from "../recogniser.js";

const STATEMENT = /^\d+\.\t(.+?):(\d+):\d+\b.*: LLVM IR generation of compound statement/gm;

/** The front end crashes in a block, and has warned of a jump out of `__finally` in that block. */
export const breakFromFinally: Recogniser = {
  crashesCompiler: true,
  async find(unit) {
    const printed = await unit.printed();
    const [, file, line] = [...printed.matchAll(STATEMENT)].at(-1) ?? [];
    const jump = jumpsOutOfFinally(printed).find((one) => one.file === file && one.line >= Number(line));
    if (!jump) return [];
    const name = [...printed.matchAll(/Generating code for declaration '(.*)'/g)].at(-1)?.[1];
    return [{ place: { ...jump, function: name }, confirmed: true }];
  },
};
