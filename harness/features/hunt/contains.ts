import { type Block, blocksOf, isFunction, type Program, type Statement, statementsIn } from "./tree.js";

const kindOf = ({ kind }: Statement) =>
  ({ continue: "break", fault: "raise", rethrow: "throw" })[kind as string] ?? kind;

const jumps = (block: Block) => statementsIn(block).some((one) => ["return", "break", "leave"].includes(kindOf(one)));

function standsFor(wanted: Statement, statement: Statement): boolean {
  if (kindOf(wanted) !== kindOf(statement)) return false;
  const [body = [], ...handlers] = blocksOf(statement);
  const [wantedBody = [], ...wantedHandlers] = blocksOf(wanted);
  return holds(body, wantedBody) && wantedHandlers.every((one) => handlers.some((handler) => holds(handler, one)));
}

/** How many of `wanted`, from its start, stand in the block in that order, at any depth. */
function countHeld(block: Block, wanted: Block): number {
  let count = 0;
  for (const statement of block) {
    const rest = wanted.slice(count);
    if (!rest[0]) break;
    // A jump in another function goes somewhere else.
    const inside = isFunction(statement) && jumps(rest) ? 0 : countHeld(blocksOf(statement).flat(), rest);
    count += Math.max(inside, Number(standsFor(rest[0], statement)));
  }
  return count;
}

function holds(block: Block, wanted: Block): boolean {
  return countHeld(block, wanted) === wanted.length;
}

/** Whether the program has the constructs of `part`, nested and ordered alike, whatever lies between them. */
export function contains(program: Program, part: Program): boolean {
  const callees = statementsIn(program.main).filter(isFunction);
  const functions = [program.main, ...callees.map(({ body }) => body)];
  return program.dialect === part.dialect && functions.some((body) => holds(body, part.main));
}
