import type { RunObservation } from "../../core/model/observation.js";
import { formatStatus, statusInfo } from "../../core/model/status.js";
import { tidy } from "../../core/objects/names.js";
import { STAGED_SUPPORT } from "../../core/toolchains/recipe.js";
import { unique } from "../../core/util/collections.js";
import { type Dispatch, GCC_THROW, unfinishedCall } from "./dispatch.js";
import type { Frame, Handling, InspectedCell, Origin, PathStep, Place, TracedException } from "./inspection.js";
import type { Locations } from "./locations.js";
import { isOrigin, type RawCall, type RawOrigin, type Trace, type TraceEntry } from "./trace-file.js";

// Puts the exceptions of a trace among the probe's events, with names and lines.

/** One run of the debug build. */
export interface TracedRun {
  observed: RunObservation;
  trace: Trace;
  dispatches: Dispatch[];
  locations: Locations;
  /** How many events were whole after so many bytes of output. */
  eventsAfter(printed: number): number;
}

const ACCESSES: Record<number, "read" | "write" | "execute"> = { 0: "read", 1: "write", 8: "execute" };
const NOWHERE: Place = { function: null, file: null, line: null };

const placeOf = ({ function: name, file, line }: Place): Place => ({ function: name, file, line });
const isTracer = ({ file }: Frame) =>
  file?.startsWith(`${STAGED_SUPPORT}/trace-`) || file === `${STAGED_SUPPORT}/watch-abort.h`;

function originOf(raw: RawOrigin, { trace, locations }: TracedRun): Origin {
  const stack = raw.frames.flatMap((frame, index) => {
    const omitted = frame.depth - (raw.frames[index - 1]?.depth ?? -1) - 1;
    return locations.framesAt(frame).map((each, inner) => (omitted > 0 && inner === 0 ? { ...each, omitted } : each));
  });
  const threads = unique([trace.mainThread, ...trace.entries.map(({ thread }) => thread)]);
  return {
    ...placeOf(stack.find(({ own }) => own) ?? NOWHERE),
    thread: threads.indexOf(raw.thread) + 1,
    stack: stack.filter((frame) => !isTracer(frame)),
  };
}

/** The function whose handler this is. Undefined for the runtime's own. */
function functionOf({ address }: RawCall, { locations }: TracedRun): Place | undefined {
  const frames = locations.framesAt(address);
  const outermost = frames.at(-1);
  return outermost && frames.some(({ own }) => own) ? placeOf(outermost) : undefined;
}

const CALLERS = { vectored: "vectored-handler", "top-filter": "top-level-filter" } as const;
/** The frames round `main` whose filter calls the handlers that were given to `signal`. */
const START_UP = /^(ehmatrix_entry|\w*[mM]ainCRTStartup|__scrt_\w+)$/;

const frameOf = ({ address }: RawCall, { locations }: TracedRun) =>
  placeOf(locations.framesAt(address).at(-1) ?? NOWHERE);

function settledHandling({ kind, call }: NonNullable<Dispatch["result"]>, run: TracedRun): Handling {
  if (kind === "replaced") return { kind };
  if (kind === "handled") {
    const isCandidate = ({ own, inlined, file }: Frame) => own && inlined && file !== "probe.h";
    const inlined = run.locations
      .framesAt(call.address)
      .flatMap((frame) => (isCandidate(frame) && frame.function) || []);
    return { kind, place: frameOf(call, run), ...(inlined.length > 0 && { inlined }) };
  }
  const place = functionOf(call, run);
  if (!place) return { kind, by: "runtime" };
  return { kind, by: call.kind === "vectored" || call.kind === "top-filter" ? CALLERS[call.kind] : "filter", place };
}

/** `at` is the call from which on nothing could handle it any more, if there is one. */
function unsettledHandling(dispatch: Dispatch, run: TracedRun): { handling: Handling; at?: RawCall | undefined } {
  const { origin, calls } = dispatch;
  const kind = "unhandled";
  const topFilter = calls.find((call) => call.kind === "top-filter");
  if (topFilter) {
    const place = functionOf(topFilter, run);
    return { handling: { kind, ...(place && { last: { by: "top-level-filter", place } }) }, at: topFilter };
  }
  const call = unfinishedCall(dispatch);
  if (call) {
    const place = frameOf(call, run);
    if (START_UP.test(place.function ?? "")) return { handling: { kind, last: { by: "runtime" } }, at: call };
    const by = call.kind === "vectored" ? CALLERS.vectored : call.kind === "search" ? "search" : "cleanup";
    return { handling: { kind, last: { by, place } } };
  }
  if (origin.code === GCC_THROW && calls.at(-1)?.answer === 0) return { handling: { kind }, at: calls.at(-1) };
  const { observed, dispatches } = run;
  const endedIt =
    observed.kind === "crash" && observed.status === formatStatus(origin.code) && dispatches.at(-1) === dispatch;
  return { handling: { kind: origin.kind !== "raise" || endedIt ? kind : "unknown" } };
}

function exceptionOf({ origin, rethrown }: Dispatch, handling: Handling, run: TracedRun): TracedException {
  const { kind, code, type, touched, value } = origin;
  const signal = kind === "signal" && run.observed.kind === "crash" ? run.observed : undefined;
  const access = touched && ACCESSES[touched.access];
  return {
    code: signal?.status ?? formatStatus(code),
    name: signal?.crash ?? statusInfo(code)?.name ?? null,
    ...(type && { type: tidy(type) }),
    ...(rethrown && { rethrown }),
    ...(touched && { touched: { address: `0x${touched.address.toUpperCase()}`, ...(access && { access }) } }),
    ...(kind === "fast-fail" && { reason: Number.parseInt(value, 16) }),
    ...originOf(origin, run),
    handledIn: ("place" in handling && handling.place?.function) || null,
    handling,
  };
}

export function pathOf(run: TracedRun): Pick<InspectedCell, "exceptions" | "abort" | "path"> {
  const { entries } = run.trace;
  const abort = entries.filter(isOrigin).findLast(({ kind }) => kind === "abort");
  const timed: { at: TraceEntry | undefined; step: PathStep }[] = [];
  const exceptions = run.dispatches.map((dispatch, index) => {
    const { origin, result, calls } = dispatch;
    const { handling, at } = result
      ? { handling: settledHandling(result, run), at: result.at }
      : unsettledHandling(dispatch, run);
    // What never came to an end is told last, after all that it printed.
    const decided = at ?? (handling.kind === "unknown" ? (calls.at(-1) ?? origin) : abort);
    timed.push({ at: origin, step: { kind: "raise", index } }, { at: decided, step: { kind: "handling", index } });
    return exceptionOf(dispatch, handling, run);
  });
  if (abort) timed.push({ at: abort, step: { kind: "abort" } });
  const order = new Map<TraceEntry | undefined, number>([...entries, undefined].map((entry, index) => [entry, index]));

  const path: PathStep[] = [];
  let shown = 0;
  const showEventsUpTo = (count: number) => {
    for (; shown < Math.min(count, run.observed.events.length); shown++) path.push({ kind: "event", index: shown });
  };
  for (const { at, step } of timed.sort((a, b) => (order.get(a.at) ?? 0) - (order.get(b.at) ?? 0))) {
    showEventsUpTo(at && at.kind !== "signal" ? run.eventsAfter(at.printed) : Number.POSITIVE_INFINITY);
    path.push(step);
  }
  showEventsUpTo(Number.POSITIVE_INFINITY);
  return { exceptions, ...(abort && { abort: originOf(abort, run) }), path: [...path, { kind: "end" }] };
}
