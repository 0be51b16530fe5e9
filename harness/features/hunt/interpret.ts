import type { Block, Condition, Handler, Program, Shown, Statement, StatementOf, ThrownType } from "./tree.js";

// The reference: what the C++ standard and Microsoft's pages say that a program does. It never sees the printed text.

export type Prediction =
  { kind: "exits"; code: number; events: string[]; executed: Set<Statement> } | { kind: "unspecified"; why: string };

interface Thrown {
  type: ThrownType;
  value: number;
}

/** How control leaves a statement. `undefined` is by its end. */
type Jump =
  | { kind: "break" | "continue" | "leave" }
  | { kind: "return"; value: number }
  | { kind: "throw"; thrown: Thrown }
  | { kind: "unwind"; target: Statement; code: number }
  | undefined;

interface Context {
  events: string[];
  executed: Set<Statement>;
  frame: { counter: number };
  /** The `__except` blocks that an exception may reach, innermost first. */
  guards: StatementOf<"try-except">[];
  pass?: number;
  handling?: Thrown;
  abnormal?: boolean;
  code?: number;
}

const ACCESS_VIOLATION = 0xc0000005;
const FIRST_OWN_CODE = 0xe0000000;

class Unspecified extends Error {}

function shown(what: Shown, { frame, handling, abnormal, code }: Context): string {
  return {
    nothing: "",
    counter: ` n=${frame.counter}`,
    caught: ` caught=${handling?.value}`,
    abnormal: ` abnormal=${abnormal ? 1 : 0}`,
    code: ` code=${code?.toString(16).toUpperCase()}`,
  }[what];
}

function holds(condition: Condition, { pass }: Context): boolean {
  return { always: true, never: false, "first-pass": pass === 0, "second-pass": pass === 1 }[condition];
}

/** [stmt.jump], [except.ctor]: however a block is left, the objects made so far are destroyed, the last one first. */
function runBlock(block: Block, context: Context): Jump {
  const objects: StatementOf<"object">[] = [];
  let jump: Jump;
  for (const statement of block) {
    if (statement.kind === "object") objects.push(statement);
    jump = run(statement, context);
    if (jump) break;
  }
  for (const { id, body } of objects.toReversed()) {
    context.events.push(`~o${id}`);
    // A destructor gets no exception to rethrow: one that is already on its way out would be thrown twice over.
    const escaped = runFunction(body, { ...context, handling: undefined });
    if (escaped?.kind === "throw") throw new Unspecified("an exception leaves a destructor");
  }
  return jump;
}

function runFunction(body: Block, { events, executed, guards, handling }: Context): Jump {
  return runBlock(body, { events, executed, guards, handling, frame: { counter: 0 } });
}

function runCall({ id, body, printsResult }: StatementOf<"call">, context: Context): Jump {
  const jump = runFunction(body, context);
  if (jump && jump.kind !== "return") return jump;
  if (printsResult) context.events.push(`f${id} returned ${jump?.value ?? 0}`);
  return undefined;
}

function runLoop(body: Block, context: Context): Jump {
  for (const pass of [0, 1]) {
    const jump = runBlock(body, { ...context, pass });
    if (jump?.kind === "break") break;
    if (jump && jump.kind !== "continue") return jump;
  }
  return undefined;
}

/** [except.handle] */
function catches({ type }: Handler, thrown: Thrown): boolean {
  return type === "..." || type === thrown.type || (type === "Base" && thrown.type === "Derived");
}

function runTry({ body, handlers }: StatementOf<"try">, context: Context): Jump {
  const jump = runBlock(body, context);
  if (jump?.kind !== "throw") return jump;
  const handler = handlers.find((candidate) => catches(candidate, jump.thrown));
  return handler ? runBlock(handler.body, { ...context, handling: jump.thrown }) : jump;
}

/** Filters run, innermost first, before anything is unwound. */
function dispatch(kind: "raise" | "fault", code: number, { guards, events }: Context): Jump {
  for (const target of guards) {
    const { answer, only = kind, prints } = target.filter;
    if (prints) events.push(`filter ${target.id}`);
    if (only !== kind || answer === "search") continue;
    if (answer === "handle") return { kind: "unwind", target, code };
    if (kind === "fault") throw new Unspecified("a fault is resumed, and so happens again");
    return undefined;
  }
  throw new Unspecified("an exception has no handler, or leaves a __finally that runs abnormally");
}

function runGuarded(body: Block, context: Context): Jump {
  const jump = runBlock(body, context);
  return jump?.kind === "leave" ? undefined : jump;
}

function runTryExcept(statement: StatementOf<"try-except">, context: Context): Jump {
  const jump = runGuarded(statement.body, { ...context, guards: [statement, ...context.guards] });
  if (jump?.kind !== "unwind" || jump.target !== statement) return jump;
  return runBlock(statement.handler, { ...context, code: jump.code });
}

function runTryFinally({ body, handler }: StatementOf<"try-finally">, context: Context): Jump {
  const pending = runGuarded(body, context);
  const abnormal = pending !== undefined;
  // Microsoft does not say what a second exception does to an unwind that is under way, so none may get out.
  const jump = runBlock(handler, { ...context, abnormal, guards: abnormal ? [] : context.guards });
  if (jump && abnormal) throw new Unspecified("a jump leaves a __finally that runs abnormally (C4532)");
  return jump ?? pending;
}

function run(statement: Statement, context: Context): Jump {
  const { id } = statement;
  context.executed.add(statement);
  switch (statement.kind) {
    case "event":
      context.events.push(`at ${id}${shown(statement.shows, context)}`);
      return undefined;
    case "count":
      context.frame.counter += id;
      return undefined;
    case "object":
      return undefined;
    case "if":
      return holds(statement.condition, context) ? runBlock(statement.body, context) : undefined;
    case "loop":
      return runLoop(statement.body, context);
    case "call":
      return runCall(statement, context);
    case "return":
      return { kind: "return", value: id };
    case "break":
    case "continue":
    case "leave":
      return { kind: statement.kind };
    case "try":
      return runTry(statement, context);
    case "throw":
      return { kind: "throw", thrown: { type: statement.type, value: id } };
    case "rethrow":
      if (!context.handling) throw new Unspecified("there is nothing to rethrow");
      return { kind: "throw", thrown: context.handling };
    case "try-except":
      return runTryExcept(statement, context);
    case "try-finally":
      return runTryFinally(statement, context);
    case "raise":
      return dispatch("raise", FIRST_OWN_CODE + id, context);
    case "fault":
      return dispatch("fault", ACCESS_VIOLATION, context);
  }
}

/** What a well-formed program must do, or why the rules leave that open. */
export function interpret({ main }: Program): Prediction {
  const events: string[] = [];
  const executed = new Set<Statement>();
  try {
    const jump = runBlock(main, { events, executed, guards: [], frame: { counter: 0 } });
    if (jump?.kind === "throw") throw new Unspecified("an exception is not caught");
    return { kind: "exits", code: jump?.kind === "return" ? jump.value : 0, events, executed };
  } catch (error) {
    if (error instanceof Unspecified) return { kind: "unspecified", why: error.message };
    throw error;
  }
}
