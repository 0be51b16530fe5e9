export const DIALECTS = ["cxx", "seh"] as const;
export type Dialect = (typeof DIALECTS)[number];

export type ThrownType = "int" | "Base" | "Derived";

export interface Handler {
  type: ThrownType | "...";
  byValue: boolean;
  body: Block;
}

export interface Filter {
  answer: "handle" | "search" | "resume";
  /** The answer is for this kind of exception, told by its code. For the other kind the search goes on. */
  only?: "raise" | "fault";
  prints: boolean;
}

/** What an event shows: the function's counter, the C++ exception, AbnormalTermination or GetExceptionCode. */
export type Shown = "nothing" | "counter" | "caught" | "abnormal" | "code";

/** `always` and `never` are hidden from the optimiser. The others ask for a pass of the innermost loop. */
export type Condition = "always" | "never" | "first-pass" | "second-pass";

/** A callee and a destructor lie in the statement that runs them, so that a whole program is one tree. */
export type Construct =
  | { kind: "event"; shows: Shown }
  | { kind: "count" }
  | { kind: "if"; condition: Condition; body: Block }
  | { kind: "loop"; body: Block }
  | { kind: "call"; noinline: boolean; printsResult: boolean; body: Block }
  | { kind: "return" | "break" | "continue" }
  | { kind: "object"; body: Block }
  | { kind: "try"; body: Block; handlers: Handler[] }
  | { kind: "throw"; type: ThrownType }
  | { kind: "rethrow" }
  | { kind: "try-except"; body: Block; filter: Filter; handler: Block }
  | { kind: "try-finally"; body: Block; handler: Block }
  | { kind: "leave" | "raise" | "fault" };

/** `id` names the statement in events, and is the value that it throws, returns or adds. */
export type Statement = Construct & { id: number };
export type StatementOf<Kind> = Statement & { kind: Kind };
export type Block = Statement[];

export interface Program {
  dialect: Dialect;
  main: Block;
}

export function blocksOf(statement: Statement): Block[] {
  if (!("body" in statement)) return [];
  if (statement.kind === "try") return [statement.body, ...statement.handlers.map(({ body }) => body)];
  return "handler" in statement ? [statement.body, statement.handler] : [statement.body];
}

/** A copy with each block changed, in the order of `blocksOf`. */
export function mapBlocks(statement: Statement, change: (block: Block, index: number) => Block): Statement {
  if (!("body" in statement)) return statement;
  const body = change(statement.body, 0);
  if (statement.kind === "try") {
    const handlers = statement.handlers.map((handler, i) => ({ ...handler, body: change(handler.body, i + 1) }));
    return { ...statement, body, handlers };
  }
  return "handler" in statement
    ? { ...statement, body, handler: change(statement.handler, 1) }
    : { ...statement, body };
}

/** Every statement at any depth, each before those inside it. */
export function statementsIn(block: Block): Statement[] {
  return block.flatMap((statement) => [statement, ...blocksOf(statement).flatMap(statementsIn)]);
}

export function isFunction(statement: Statement): statement is StatementOf<"call" | "object"> {
  return statement.kind === "call" || statement.kind === "object";
}

/** Numbers the statements in order, so that two programs of one shape are equal. */
export function numbered(program: Program): Program {
  let last = 0;
  const number = (block: Block): Block => block.map((statement) => mapBlocks({ ...statement, id: ++last }, number));
  return { ...program, main: number(program.main) };
}
