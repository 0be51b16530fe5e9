import { inChunks, unique } from "../../core/util/collections.js";
import { findLabel, isData, type Listing, type Routine, referenceIn, tableAt } from "./listing.js";

// The x64 tables of __CxxFrameHandler3 and __C_specific_handler, as clang-cl lists them.

/** An action as the tables give it, before its code has been looked at. `type` is a symbol. */
export type TableEntry = { label: string } & (
  | { kind: "cleanup" | "finally" | "except" | "specification" }
  | { kind: "catch"; type: string | null; onlyCxx?: true }
);

const [ONLY_CXX_FUNCTION, NOEXCEPT_FUNCTION, ONLY_CXX_CATCH] = [1, 4, 0x40];

/** Its offset in `routine`, or undefined if it lies in another. */
function offsetIn(listing: Listing, routine: Routine, value: string | undefined): number | undefined {
  const { name = "", addend } = referenceIn(value);
  const place = findLabel(listing, name);
  return place?.routine === routine ? place.offset + addend : undefined;
}

const handlerData = ({ statements }: Routine) => {
  const start = statements.findIndex(({ op }) => op === ".seh_handlerdata");
  const after = start < 0 ? [] : statements.slice(start + 1).filter(({ op }) => op !== ".set");
  const end = after.findIndex((one) => !isData(one));
  return after.slice(0, end < 0 ? undefined : end).map(({ operands }) => operands);
};

export interface StateTables {
  stateAt(offset: number): number;
  /** The cleanups and the handlers that a state leads to, the innermost first. */
  entriesOf(state: number): TableEntry[];
  cleanups: { state: number; label: string }[];
  onlyCxx: boolean;
  noexcept: boolean;
}

export function stateTables(listing: Listing, routine: Routine): StateTables | undefined {
  const table = (value: string | undefined, width: number) =>
    inChunks(tableAt(listing, referenceIn(value).name ?? ""), width);
  const [info] = table(handlerData(routine)[0], 10);
  if (info?.length !== 10) return undefined;
  const [, , unwindMap, , tryMap, , ipMap, , , flags] = info;
  const states = table(unwindMap, 2).map(([next, action]) => ({ next: Number(next), label: referenceIn(action).name }));
  const tries = table(tryMap, 5).map(([low, high, , , handlers]) => ({
    covers: (state: number) => Number(low) <= state && state <= Number(high),
    catches: table(handlers, 5).map(
      ([adjectives, type, , handler]): TableEntry => ({
        kind: "catch",
        label: referenceIn(handler).name ?? "",
        type: referenceIn(type).name ?? null,
        ...(Number(adjectives) & ONLY_CXX_CATCH ? { onlyCxx: true } : {}),
      }),
    ),
  }));
  const ranges = table(ipMap, 2).flatMap(([ip, state]) => {
    const from = offsetIn(listing, routine, ip);
    return from === undefined ? [] : { from, state: Number(state) };
  });

  function entriesOf(first: number): TableEntry[] {
    const chain: number[] = [];
    for (let state = first; state >= 0 && !chain.includes(state); state = states[state]?.next ?? -1) chain.push(state);
    // A handler runs once the states inside its try block have been left.
    const entries = chain.flatMap((state) => {
      const { next = -1, label } = states[state] ?? {};
      const left = tries.filter(({ covers }) => covers(first) && covers(state) && !covers(next));
      return [...(label ? [{ kind: "cleanup" as const, label }] : []), ...left.flatMap(({ catches }) => catches)];
    });
    return unique(entries);
  }
  return {
    stateAt: (offset) => ranges.findLast(({ from }) => from <= offset)?.state ?? -1,
    entriesOf,
    cleanups: states.flatMap(({ label }, state) => (label ? { state, label } : [])),
    onlyCxx: Boolean(Number(flags) & ONLY_CXX_FUNCTION),
    noexcept: Boolean(Number(flags) & NOEXCEPT_FUNCTION),
  };
}

/** The __try blocks that cover an offset, the innermost first. */
export function scopesAt(listing: Listing, routine: Routine, offset: number): TableEntry[] {
  return inChunks(handlerData(routine).slice(1), 4).flatMap(([begin, end, handler, target]): TableEntry[] => {
    const [from = Number.NaN, to = Number.NaN] = [begin, end].map((value) => offsetIn(listing, routine, value));
    const body = referenceIn(target).name;
    if (!(from <= offset && offset < to)) return [];
    return [body ? { kind: "except", label: body } : { kind: "finally", label: referenceIn(handler).name ?? "" }];
  });
}
