import { findLabel, type Instruction, isData, type Listing, type Routine, type Statement, tableAt } from "./listing.js";
import type { TableEntry } from "./microsoft-tables.js";

// The table of call sites that gcc and clang list for the Itanium C++ ABI.

const difference = (statement: Statement | undefined) =>
  statement && isData(statement) ? /^(\.?L\w+)-(\.?L\w+)$/.exec(statement.operands)?.slice(1) : undefined;

/** Four values from `at`: the start, the length, the landing pad and the action. */
function siteAt(statements: readonly Statement[], at: number) {
  const [[start] = [], [end, from] = []] = [difference(statements[at]), difference(statements[at + 1])];
  if (!start || !end || from !== start) return undefined;
  return { start, end, pad: difference(statements[at + 2])?.[0], action: Number(statements[at + 3]?.operands) };
}

/** An entry of the table of types is 0 for `...`, the symbol of a type, or the label of a pointer to that. */
function typeIn(listing: Listing, value: string): string | null {
  const direct = /_?_ZTI\w+/;
  return value === "0"
    ? null
    : ((direct.exec(value) ?? direct.exec(tableAt(listing, value.replace(/-\.?\w*$/, ""))[0] ?? ""))?.[0] ?? value);
}

/** After the call sites come the actions, each a filter and the distance to the next, and then the types, the last first. */
function entriesOf(listing: Listing, after: number, action: number, label: string): TableEntry[] {
  const rest = listing.statements.slice(after, after + 2000).filter(({ op }) => !op.includes("align"));
  const bytes = rest
    .slice(
      0,
      rest.findIndex(({ op }) => op !== ".byte"),
    )
    .map(({ operands }) => (Number(operands) << 25) >> 25);
  const following = rest.slice(bytes.length);
  const types = following
    .slice(
      0,
      following.findIndex((one) => !/^\.(long|quad)$/.test(one.op) || one.labels.length > 0),
    )
    .reverse();
  const entries: TableEntry[] = [];
  for (let at = action - 1; at >= 0 && at + 1 < bytes.length && entries.length < bytes.length; ) {
    const [filter = 0, next = 0] = bytes.slice(at);
    const type = types[filter - 1]?.operands ?? "an unknown type";
    entries.push(
      filter > 0
        ? { kind: "catch", label, type: typeIn(listing, type) }
        : { kind: filter ? "specification" : "cleanup", label },
    );
    at = next === 0 ? -1 : at + 1 + next;
  }
  return entries;
}

/** What the call site that covers an offset leads to. Undefined if none covers it. */
export function callSiteAt(listing: Listing, routine: Routine, offset: number): TableEntry[] | undefined {
  const { statements } = listing;
  const own = new Set(routine.statements.flatMap(({ labels }) => labels));
  const offsetOf = (label: string) => (own.has(label) ? findLabel(listing, label)?.offset : undefined) ?? Number.NaN;
  for (let at = 0; at < statements.length; at++) {
    const site = siteAt(statements, at);
    if (!site || !(offsetOf(site.start) <= offset && offset < offsetOf(site.end))) continue;
    if (!site.pad) return [];
    let after = at;
    while (siteAt(statements, after)) after += 4;
    const handlers = entriesOf(listing, after, site.action, site.pad).filter(({ kind }) => kind !== "cleanup");
    // One landing pad runs the cleanups and then chooses a handler.
    return [{ kind: "cleanup", label: site.pad }, ...handlers];
  }
  return undefined;
}

const LEAVES_LANDING_PAD = /Unwind_Resume|cxa_begin_catch|cxa_call_unexpected/;
const TERMINATES = /_ZSt9terminatev|__(clang|cxa)_call_terminate/;

/** The instructions that can run from a landing pad until it resumes unwinding or enters a handler. */
export function landingPadCode(listing: Listing, label: string): { routine: Routine; instruction: Instruction }[] {
  const reached = new Map<Instruction, Routine>();
  const pending = [label];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const place = findLabel(listing, next);
    for (const instruction of place?.routine.instructions.filter(({ start }) => start >= place.offset) ?? []) {
      const { op, operands } = instruction;
      if (!place || reached.has(instruction) || LEAVES_LANDING_PAD.test(operands)) break;
      reached.set(instruction, place.routine);
      if (op.startsWith("j")) pending.push(operands);
      if (/^(jmp|ret|ud2)/.test(op) || TERMINATES.test(operands)) break;
    }
  }
  return [...reached].map(([instruction, routine]) => ({ routine, instruction }));
}
