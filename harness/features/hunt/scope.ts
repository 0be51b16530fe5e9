import { type Block, blocksOf, type Construct, isFunction, type Shown, type Statement } from "./tree.js";

/** What the text round a statement allows it to be. The generator and the shrinker both obey it. */
export interface Scope {
  inLoop: boolean;
  /** A `__leave` here would end a `__try` block, and would not jump out of a `__finally` to do so. */
  canLeave: boolean;
  inFinally: boolean;
  /** What only the handler that we are in can show. */
  offers?: Shown;
}

export const FUNCTION_SCOPE: Scope = { inLoop: false, canLeave: false, inFinally: false };

/** The scope of the block that has this index in `blocksOf(statement)`. */
export function scopeInside(statement: Statement, index: number, outer: Scope): Scope {
  if (isFunction(statement)) return FUNCTION_SCOPE;
  if (statement.kind === "loop") return { ...outer, inLoop: true };
  if (statement.kind === "try" && index > 0) {
    return { ...outer, offers: statement.handlers[index - 1]?.type === "..." ? undefined : "caught" };
  }
  if (!("handler" in statement)) return outer;
  if (index === 0) return { ...outer, canLeave: true, offers: undefined };
  return statement.kind === "try-except"
    ? { ...outer, offers: "code" }
    : { ...outer, canLeave: false, inFinally: true, offers: "abnormal" };
}

export function allows(scope: Scope, construct: Construct): boolean {
  switch (construct.kind) {
    case "event":
      return ["nothing", "counter", scope.offers].includes(construct.shows);
    case "if":
      return scope.inLoop || construct.condition === "always" || construct.condition === "never";
    case "break":
    case "continue":
      return scope.inLoop;
    case "leave":
      return scope.canLeave;
    case "try-except":
      // cl.exe for x86 refuses it there: C2702.
      return !scope.inFinally;
    default:
      return true;
  }
}

/** Whether every compiler must accept the block. */
export function isWellFormed(block: Block, scope = FUNCTION_SCOPE): boolean {
  return block.every(
    (statement) =>
      allows(scope, statement) &&
      blocksOf(statement).every((inner, i) => isWellFormed(inner, scopeInside(statement, i, scope))),
  );
}
