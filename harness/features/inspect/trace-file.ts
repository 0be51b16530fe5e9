import * as z from "zod";
import type { Observation } from "../../core/model/observation.js";

// The other end of support/trace/trace-log.h.

export const TRACE_FILE = "ehmatrix-trace";

/** What the file holds before the run. The tracer watches for an abort or a fast fail only if the plain program ended so. */
export function traceRequest(plain: Observation, modules: readonly string[]): string {
  const crash = plain.kind === "crash" ? plain.crash : undefined;
  return `${crash === "abort" ? "a" : crash === "fast-fail" ? "f" : "-"}/${modules.join("/")}/\n`;
}

const hex = z.string().regex(/^[\da-f]+$/);
const number = hex.transform((digits) => Number.parseInt(digits, 16));
const ORIGINS = ["raise", "signal", "abort", "fast-fail"] as const;
const CALLS = ["search", "unwind", "target", "vectored", "top-filter"] as const;
const KINDS = [...ORIGINS, ...CALLS, "started", "stopped", "touched", "frame", "answer"] as const;
const lineSchema = z.tuple([z.enum(KINDS), number, number, number, number, hex, z.string(), number, z.string()]);

export interface Address {
  /** Empty if no module lies there. */
  module: string;
  offset: number;
  /** It follows a call, so the instruction concerned is the one before. */
  isReturn: boolean;
}

export interface RawFrame extends Address {
  depth: number;
  /** The name under which its DLL exports the function. */
  exported: string;
}

interface EntryFields {
  thread: number;
  /** Bytes of output before it. */
  printed: number;
  code: number;
  /** In hex: the reason of a fast fail, or for a frame's handler the address of the frame. */
  value: string;
}

export interface RawOrigin extends EntryFields {
  kind: (typeof ORIGINS)[number];
  type: string;
  touched?: { address: string; access: number };
  frames: RawFrame[];
}

/** A call of a handler. It has no `answer` if it never returned. */
export interface RawCall extends EntryFields {
  kind: (typeof CALLS)[number];
  /** In a frame, the place in its function. Otherwise the handler itself. */
  address: Address;
  answer?: number;
}

export interface RawAnswer extends EntryFields {
  kind: "answer";
  call: RawCall;
}

export interface Trace {
  mainThread: number | undefined;
  /** There were more exceptions than the tracer logs. */
  stopped: boolean;
  entries: (RawOrigin | RawCall | RawAnswer)[];
}

export const isOrigin = (entry: Trace["entries"][number]): entry is RawOrigin => "frames" in entry;

/** A line that the end of the process cut short is passed over. */
export function readTrace(text: string): Trace {
  const trace: Trace = { mainThread: undefined, stopped: false, entries: [] };
  const calls = new Map<number, RawCall>();
  const latest = new Map<number, RawOrigin>();
  // While a handler runs, the instruction that faulted is on the stack among the return addresses.
  const faults = new Set<string>();
  for (const line of text.split("\n")) {
    const fields = lineSchema.safeParse(line.split("\t")).data;
    if (!fields) continue;
    const [kind, thread, printed, code, id, value, module, offset, name] = fields;
    const entry = { thread, printed, code, value };
    const origin = latest.get(thread);
    switch (kind) {
      case "started":
        trace.mainThread ??= thread;
        break;
      case "stopped":
        trace.stopped = true;
        break;
      case "touched":
        if (origin) origin.touched = { address: value, access: code };
        break;
      case "frame":
        if (id === 0) faults.add(`${module} ${offset}`);
        origin?.frames.push({
          module,
          offset,
          isReturn: !faults.has(`${module} ${offset}`),
          depth: id,
          exported: name,
        });
        break;
      case "answer": {
        const call = calls.get(id);
        if (!call) break;
        call.answer = code | 0;
        trace.entries.push({ ...entry, kind, call });
        break;
      }
      case "raise":
      case "signal":
      case "abort":
      case "fast-fail": {
        const added: RawOrigin = { ...entry, kind, type: name, frames: [] };
        latest.set(thread, added);
        trace.entries.push(added);
        break;
      }
      default: {
        const isReturn = kind !== "vectored" && kind !== "top-filter" && !faults.has(`${module} ${offset}`);
        const call = { ...entry, kind, address: { module, offset, isReturn } };
        calls.set(id, call);
        trace.entries.push(call);
      }
    }
  }
  return trace;
}

export type TraceEntry = Trace["entries"][number];
