import { interpret } from "./interpret.js";
import { isWellFormed } from "./scope.js";
import { type Block, blocksOf, mapBlocks, numbered, type Program, type Statement, statementsIn } from "./tree.js";

/** The statement with one detail made plainer. No step undoes another, so shrinking ends. */
function plainer(statement: Statement): Statement[] {
  const { id } = statement;
  switch (statement.kind) {
    case "event":
      return [{ ...statement, shows: "nothing" }];
    case "if":
      return [{ ...statement, condition: "always" }];
    case "call":
      return [
        { ...statement, noinline: false },
        { ...statement, printsResult: false },
      ];
    case "continue":
      return [{ id, kind: "break" }];
    case "throw":
    case "rethrow":
      return [{ id, kind: "throw", type: "int" }];
    case "fault":
      return [{ id, kind: "raise" }];
    case "try": {
      const { handlers } = statement;
      return [
        ...handlers.map(({ body }) => [{ type: "..." as const, byValue: false, body }]),
        ...(handlers.length > 1 ? handlers.map((_, i) => handlers.toSpliced(i, 1)) : []),
        handlers.map((handler) => ({ ...handler, byValue: false })),
      ].map((fewer) => ({ ...statement, handlers: fewer }));
    }
    case "try-except":
      return [{ prints: false }, { only: undefined }, { answer: "handle" as const }].map((change) => ({
        ...statement,
        filter: { ...statement.filter, ...change },
      }));
    default:
      return [];
  }
}

/** Every block that comes of replacing one statement, at any depth, the outer ones first. */
function rewrites(block: Block, replacements: (statement: Statement) => Block[]): Block[] {
  return block.flatMap((statement, at) => {
    const inside = blocksOf(statement).flatMap((inner, index) =>
      rewrites(inner, replacements).map((changed) => [mapBlocks(statement, (old, i) => (i === index ? changed : old))]),
    );
    return [...replacements(statement), ...inside].map((replacement) => block.toSpliced(at, 1, ...replacement));
  });
}

function isSpecified(program: Program): boolean {
  return isWellFormed(program.main) && interpret(program).kind === "exits";
}

/** The programs that are one step simpler and still have one right behaviour, the boldest steps first. */
export function simplerPrograms(program: Program): Program[] {
  const { dialect, main } = program;
  const cuts = rewrites(main, (statement) => [[], ...blocksOf(statement), blocksOf(statement).flat()]);
  const blocks = [
    ...cuts.sort((a, b) => statementsIn(a).length - statementsIn(b).length),
    ...rewrites(main, (statement) => plainer(statement).map((one) => [one])),
  ];
  const distinct = new Map(blocks.map((block) => numbered({ dialect, main: block })).map((one) => [keyOf(one), one]));
  distinct.delete(keyOf(program));
  return [...distinct.values()].filter(isSpecified);
}

function keyOf({ main }: Program): string {
  return JSON.stringify(main, (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value,
  );
}

/** Yields ever simpler programs that still fail. No single step from the last one does. */
export async function* shrink(start: Program, stillFails: (program: Program) => Promise<boolean>) {
  const tried = new Set<string>();
  let candidates = simplerPrograms(start);
  // Steps that have just failed would mostly fail again, so after a success we go on from the same place.
  for (let at = 0, left = candidates.length; left > 0; ) {
    if (at >= candidates.length) at = 0;
    const candidate = candidates[at] as Program;
    const key = keyOf(candidate);
    if (!tried.has(key) && (await stillFails(candidate))) {
      yield candidate;
      candidates = simplerPrograms(candidate);
      left = candidates.length;
    } else {
      tried.add(key);
      at++;
      left--;
    }
  }
}
