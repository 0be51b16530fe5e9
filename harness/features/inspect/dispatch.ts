import { isOrigin, type RawAnswer, type RawCall, type RawOrigin, type Trace, type TraceEntry } from "./trace-file.js";

// Works out what became of each exception, from the calls of handlers that the trace holds.

export const MICROSOFT_THROW = 0xe06d7363;
export const GCC_THROW = 0x20474343;
const GCC_CLEANUP = 0x21474343;
/** Unwinding that no exception asked for: longjmp, and a jump out of a __try. */
const JUMPS = [0x80000026, 0xc0000027];
const RETHROW = "(rethrow)";

export interface Dispatch {
  origin: RawOrigin;
  rethrown: boolean;
  /** The handlers that were called for it, in order. */
  calls: RawCall[];
  /** `at` is the entry at which that was settled. */
  result?: { kind: "handled" | "continued" | "replaced"; call: RawCall; at: TraceEntry };
}

export const isThrow = ({ code }: { code: number }): boolean => code === MICROSOFT_THROW || code === GCC_THROW;

const isContinuing = ({ kind, answer }: RawCall) =>
  kind === "search" ? answer === 0 : (kind === "vectored" || kind === "top-filter") && answer === -1;

/** A handler that takes an exception unwinds to its own frame, and so never returns from the search. */
const takenAt = ({ calls }: Dispatch) =>
  calls.findLast(({ kind, answer }) => kind === "search" && answer === undefined);

/** `open` are the thread's exceptions that are not settled yet. Each may have arisen while the one before was dealt with. */
function settle(open: Dispatch[], answer: RawAnswer): void {
  const { call } = answer;
  const owner = open.findLast(({ calls }) => calls.includes(call));
  // An uncaught throw of gcc's is continued too, so that its library gets to call terminate.
  if (owner && isContinuing(call) && owner.origin.code !== GCC_THROW) {
    owner.result = { kind: "continued", call, at: answer };
    open.length = open.indexOf(owner);
  }
  if (!owner || call.kind !== "target" || call.code === GCC_CLEANUP || JUMPS.includes(call.code)) return;

  const first = open.find((one) => takenAt(one)?.value === call.value) ?? owner;
  const left = open.splice(open.indexOf(first));
  const taken = left.findLast((one) => one === owner || isThrow(one.origin));
  for (const one of left.filter((each) => each === taken || takenAt(each)))
    one.result = { kind: one === taken ? "handled" : "replaced", call, at: answer };
}

function ownerOf(open: readonly Dispatch[], call: RawCall): Dispatch | undefined {
  if (call.kind === "target")
    return open.findLast((one) => takenAt(one)?.value === call.value) ?? open.findLast(takenAt) ?? open.at(-1);
  if (call.kind === "unwind") return open.findLast(takenAt) ?? open.at(-1);
  return open.findLast(({ origin }) => origin.code === call.code);
}

export function dispatchesOf({ entries }: Trace): Dispatch[] {
  const all: Dispatch[] = [];
  const threads = new Map<number, Dispatch[]>();
  for (const entry of entries) {
    const open = threads.get(entry.thread) ?? [];
    threads.set(entry.thread, open);
    if (entry.kind === "answer") settle(open, entry);
    else if (!isOrigin(entry)) {
      if (!JUMPS.includes(entry.code)) ownerOf(open, entry)?.calls.push(entry);
    } else if (entry.kind !== "abort") {
      const last = open.at(-1);
      // Microsoft's `throw;` raises an empty exception, which the runtime takes in order to raise the first one again.
      if (last?.origin.type === RETHROW && !takenAt(last) && entry.kind === "raise" && entry.type !== RETHROW) {
        Object.assign(last.origin, { code: entry.code, type: entry.type });
        last.calls = [];
        continue;
      }
      const added = { origin: entry, rethrown: entry.type === RETHROW, calls: [] };
      all.push(added);
      open.push(added);
    }
  }
  for (const { origin } of all) if (origin.type === RETHROW) origin.type = "";
  return all;
}

/** The last handler that was called for it and never returned. gcc's leaves for a cleanup in that way, and comes back. */
export function unfinishedCall({ calls }: Dispatch): RawCall | undefined {
  const last = calls.at(-1);
  return last?.code === GCC_CLEANUP ? last : calls.findLast(({ answer }) => answer === undefined);
}
