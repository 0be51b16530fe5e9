import {
  type Block,
  blocksOf,
  type Condition,
  type Dialect,
  type Filter,
  type Handler,
  isFunction,
  type Program,
  type Shown,
  type Statement,
  type StatementOf,
  statementsIn,
} from "./tree.js";

/** The names and forms that the enclosing text has set. */
interface Place {
  returnsValue: boolean;
  loopVariable?: string;
  caughtValue?: string;
}

const indent = (lines: string[]) => lines.map((line) => `  ${line}`);

/** `head { ... } head { ... }`, as in a try and its handlers. */
function braced(...parts: [head: string, body: string[]][]): string[] {
  return [...parts.flatMap(([head, body], i) => [`${i > 0 ? "} " : ""}${head} {`, ...indent(body)]), "}"];
}

function eventCall(id: number, shows: Shown, { caughtValue }: Place): string {
  const rest = {
    nothing: '"',
    counter: ' n=%d", n',
    caught: ` caught=%d", ${caughtValue}`,
    abnormal: ' abnormal=%d", AbnormalTermination() != 0',
    code: ' code=%08lX", GetExceptionCode()',
  }[shows];
  return `event("at ${id}${rest});`;
}

function conditionText(condition: Condition, { loopVariable }: Place): string {
  return {
    always: "probe_opaque(1)",
    never: "probe_opaque(0)",
    "first-pass": `${loopVariable} == 0`,
    "second-pass": `${loopVariable} == 1`,
  }[condition];
}

const ANSWERS = {
  handle: "EXCEPTION_EXECUTE_HANDLER",
  search: "EXCEPTION_CONTINUE_SEARCH",
  resume: "EXCEPTION_CONTINUE_EXECUTION",
};

function filterText(id: number, { answer, only, prints }: Filter): string {
  const test = `GetExceptionCode() ${only === "fault" ? "==" : "!="} 0xC0000005`;
  const value = only ? `${test} ? ${ANSWERS[answer]} : ${ANSWERS.search}` : ANSWERS[answer];
  return prints ? `event("filter ${id}"), ${value}` : value;
}

function catchClause(id: number, { type, byValue, body }: Handler, place: Place): [string, string[]] {
  const caughtValue = type === "int" ? `e${id}` : `e${id}.value`;
  const declaration = type === "..." ? type : `${type} ${byValue ? "" : "&"}e${id}`;
  return [`catch (${declaration})`, blockLines(body, { ...place, caughtValue })];
}

function statementLines(statement: Statement, place: Place): string[] {
  const { id } = statement;
  const inner = (block: Block) => blockLines(block, place);
  switch (statement.kind) {
    case "event":
      return [eventCall(id, statement.shows, place)];
    case "count":
      return [`n += ${id};`];
    case "if": {
      const head = `if (${conditionText(statement.condition, place)})`;
      const body = inner(statement.body);
      const fitsOneLine = body.length === 1 && statement.body.every((only) => !("body" in only));
      return fitsOneLine ? [`${head} ${body[0]}`] : braced([head, body]);
    }
    case "loop": {
      const i = `i${id}`;
      return braced([
        `for (int ${i} = 0; ${i} < 2; ${i}++)`,
        blockLines(statement.body, { ...place, loopVariable: i }),
      ]);
    }
    case "call":
      return [statement.printsResult ? `event("f${id} returned %d", f${id}());` : `f${id}();`];
    case "return":
      return [place.returnsValue ? `return ${id};` : "return;"];
    case "break":
    case "continue":
      return [`${statement.kind};`];
    case "object":
      return [statement.body.length > 0 ? `Object${id} o${id};` : `Noisy o${id}("o${id}");`];
    case "try":
      return braced(["try", inner(statement.body)], ...statement.handlers.map((one) => catchClause(id, one, place)));
    case "throw":
      return [statement.type === "int" ? `throw ${id};` : `throw ${statement.type}(${id});`];
    case "rethrow":
      return ["throw;"];
    case "try-except":
      return braced(
        ["__try", inner(statement.body)],
        [`__except (${filterText(id, statement.filter)})`, inner(statement.handler)],
      );
    case "try-finally":
      return braced(["__try", inner(statement.body)], ["__finally", inner(statement.handler)]);
    case "leave":
      return ["__leave;"];
    case "raise":
      return [`RaiseException(0xE${id.toString(16).toUpperCase().padStart(7, "0")}, 0, 0, 0);`];
    case "fault":
      return ["fault();"];
  }
}

function blockLines(block: Block, place: Place): string[] {
  return block.flatMap((statement) => statementLines(statement, place));
}

function usesCounter(statement: Statement): boolean {
  if (statement.kind === "count" || (statement.kind === "event" && statement.shows === "counter")) return true;
  return !isFunction(statement) && blocksOf(statement).flat().some(usesCounter);
}

function functionBody(body: Block, dialect: Dialect, returnsValue: boolean): string[] {
  // Microsoft promises nothing about a plain local that a __try block changes before a fault.
  const counter = dialect === "seh" ? "volatile int n = 0;" : "int n = 0;";
  return [
    ...(body.some(usesCounter) ? [counter] : []),
    ...blockLines(body, { returnsValue }),
    ...(returnsValue && body.at(-1)?.kind !== "return" ? ["return 0;"] : []),
  ];
}

function definition(statement: StatementOf<"call" | "object">, dialect: Dialect): string[] {
  const { id, body } = statement;
  if (statement.kind === "call") {
    const { noinline, printsResult } = statement;
    const head = `${noinline ? "PROBE_NOINLINE " : ""}static ${printsResult ? "int" : "void"} f${id}(void)`;
    return braced([head, functionBody(body, dialect, printsResult)]);
  }
  if (body.length === 0) return [];
  const destructor = braced([`~Object${id}()`, [`event("~o${id}");`, ...functionBody(body, dialect, false)]]);
  return [`struct Object${id} {`, ...indent(destructor), "};"];
}

function declarations(statements: Statement[]): string[] {
  const used = new Set<string>(
    statements.flatMap((statement) => {
      if (statement.kind === "try") return statement.handlers.map(({ type }) => type);
      return statement.kind === "throw" ? statement.type : statement.kind;
    }),
  );
  return [
    (used.has("Base") || used.has("Derived")) && "struct Base { int value; explicit Base(int v) : value(v) {} };",
    used.has("Derived") && "struct Derived : Base { using Base::Base; };",
    // windows.h would take longer to compile than all the rest.
    used.has("raise") &&
      "__declspec(dllimport) void __stdcall RaiseException(unsigned long, unsigned long, unsigned long, const size_t *);",
    // Without /EHa, clang-cl documents that __try misses a fault in its own frame.
    used.has("fault") && "PROBE_NOINLINE static void fault(void) { *probe_null() = 1; }",
  ].filter((line) => line !== false);
}

/** The program as C++, or for SEH as C. */
export function printProgram({ dialect, main }: Program): string {
  const statements = statementsIn(main);
  const callersLast = statements.filter(isFunction).reverse();
  const paragraphs = [
    [...(dialect === "seh" ? ["#include <excpt.h>"] : []), '#include "probe.h"'],
    declarations(statements),
    ...callersLast.map((statement) => definition(statement, dialect)),
    braced(["int main(void)", functionBody(main, dialect, true)]),
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}
