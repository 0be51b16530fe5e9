import { didRun, endingName } from "../../core/model/observation.js";
import { unique } from "../../core/util/collections.js";
import { type Dispatch, isThrow, unfinishedCall } from "./dispatch.js";
import type { Frame, InspectedCell, PathStep } from "./inspection.js";
import type { TracedRun } from "./path.js";
import type { Address } from "./trace-file.js";

// Finds where two paths part, and which function that concerns.

export interface Side {
  cell: InspectedCell;
  run: TracedRun;
}

/** A function, and the place in it if the exception passed through it. */
export interface Concern {
  function: string;
  address: Address | undefined;
  isThrow: boolean;
}

const ownFrames = ({ run }: Side, address: Address | undefined) =>
  (address ? run.locations.framesAt(address) : []).filter((frame) => frame.own && frame.function);

const ownNames = (side: Side, address: Address | undefined) =>
  ownFrames(side, address).flatMap((frame) => frame.function ?? []);

/**
 * The names that `other` has for the functions at an address of `side`. Compilers spell lambdas, templates and anonymous
 * namespaces differently, so two names are one function if each side knows only one of them, and at the same line.
 */
function namesOn(other: Side, side: Side, address: Address | undefined): string[] {
  const [ours = [], theirs = []] = [side, other].map((one) =>
    one.run.dispatches.flatMap(({ origin }) => origin.frames.flatMap((frame) => ownFrames(one, frame))),
  );
  const lacks = (frames: readonly Frame[], frame: Frame) => !frames.some((one) => one.function === frame.function);
  return ownFrames(side, address).flatMap((frame) => {
    const isCounterpart = (one: Frame) => one.file === frame.file && one.line === frame.line && lacks(ours, one);
    const counterparts = lacks(theirs, frame) ? unique(theirs.filter(isCounterpart).map((one) => one.function)) : [];
    return (counterparts.length === 1 ? counterparts[0] : frame.function) ?? [];
  });
}

/** The frame that took the exception, or at which it stopped. */
function decidingFrame(side: Side, dispatch: Dispatch | undefined): Address | undefined {
  const call = dispatch && (dispatch.result?.call ?? unfinishedCall(dispatch));
  const isFrame = call && call.kind !== "vectored" && call.kind !== "top-filter";
  return isFrame && ownNames(side, call.address).length > 0 ? call.address : undefined;
}

const raisingFrame = (side: Side, dispatch: Dispatch | undefined) =>
  dispatch?.origin.frames.find((frame) => ownNames(side, frame).length > 0);

function keyOf({ cell, run }: Side, step: PathStep): string {
  switch (step.kind) {
    case "event":
      return didRun(cell.observed) ? (cell.observed.events[step.index] ?? "") : "";
    case "raise": {
      const origin = run.dispatches[step.index]?.origin;
      return origin && isThrow(origin) ? "throw" : (cell.exceptions[step.index]?.name ?? String(origin?.code));
    }
    case "handling":
      return cell.exceptions[step.index]?.handling.kind ?? "";
    default:
      return endingName(cell.observed);
  }
}

/** Inlining and lines differ with optimisation, so steps are compared by what they mean. */
function isSameStep(a: Side, b: Side, at: number): boolean {
  const [ours, theirs] = [a.cell.path[at], b.cell.path[at]];
  if (!ours || !theirs || ours.kind !== theirs.kind) return false;
  const keys = [keyOf(a, ours), keyOf(b, theirs)];
  if (ours.kind !== "handling" || theirs.kind !== "handling") return keys[0] === keys[1];
  if (keys.includes("unknown")) return !keys.includes("unhandled");
  const here = namesOn(b, a, decidingFrame(a, a.run.dispatches[ours.index]));
  const there = ownNames(b, decidingFrame(b, b.run.dispatches[theirs.index]));
  return (
    keys[0] === keys[1] &&
    (keys[0] !== "handled" || here.length + there.length === 0 || here.some((name) => there.includes(name)))
  );
}

/** Where the tracer stopped, the path lacks exceptions from some step on. The last raise is the last that is sure. */
const isTraced = ({ cell, run }: Side, at: number) =>
  !run.trace.stopped || at <= cell.path.findLastIndex(({ kind }) => kind === "raise");

export function partingStep(a: Side, b: Side): number | undefined {
  const at = a.cell.path.findIndex((_, index) => !isSameStep(a, b, index));
  return at >= 0 && isTraced(a, at) && isTraced(b, at) ? at : undefined;
}

/** The frame whose cleanup printed an event. */
function printingFrame(side: Side, at: number, index: number): Address | undefined {
  const { path } = side.cell;
  const step = path[at];
  const isSettled = path.slice(0, at).some((earlier) => earlier.kind === "handling" && earlier.index === index);
  if (step?.kind !== "event" || isSettled) return undefined;
  const call = side.run.dispatches[index]?.calls.findLast(({ printed }) => side.run.eventsAfter(printed) <= step.index);
  return call && call.kind !== "vectored" && ownNames(side, call.address).length > 0 ? call.address : undefined;
}

/** How many of the probe's functions the exception has passed when it gets to `address`. */
function depthOf(side: Side, dispatch: Dispatch | undefined, address: Address): number {
  const frames = dispatch?.origin.frames ?? [];
  const at = frames.findIndex(({ module, offset }) => module === address.module && offset === address.offset);
  return frames.slice(0, at < 0 ? undefined : at + 1).flatMap((frame) => ownNames(side, frame)).length;
}

/** The function in which the two sides first do different things. Undefined unless an exception is raised or dealt with there. */
export function concernsOf(sides: readonly Side[], at: number): Concern[] | undefined {
  const raises = (step: PathStep | undefined) => (step?.kind === "raise" ? [step.index] : []);
  const last = sides[0]?.cell.path.slice(0, at).flatMap(raises).at(-1) ?? -1;
  const indexOf = ({ cell }: Side) => {
    const step = cell.path[at];
    return step?.kind === "handling" ? step.index : last;
  };
  const dispatchOf = (side: Side) => side.run.dispatches[indexOf(side)];
  const found = (frameOf: (side: Side) => Address | undefined) =>
    sides.flatMap((side) => [frameOf(side) ?? []].flat().map((address) => ({ side, address })));
  const isOpen = (side: Side) =>
    side.cell.path.slice(at).some((step) => step.kind === "handling" && step.index === indexOf(side));

  const [printing] = found((side) => printingFrame(side, at, indexOf(side)));
  const [raising] = found((side) => raisingFrame(side, side.run.dispatches[raises(side.cell.path[at])[0] ?? -1]));
  const [deciding] = found((side) => decidingFrame(side, dispatchOf(side))).sort(
    (a, b) => depthOf(a.side, dispatchOf(a.side), a.address) - depthOf(b.side, dispatchOf(b.side), b.address),
  );
  const chosen = sides.some(isOpen)
    ? (printing ?? deciding ?? found((side) => raisingFrame(side, dispatchOf(side)))[0])
    : raising;
  if (!chosen) return undefined;

  return sides.map((side) => {
    // A handler belongs to the function that is really on the stack, and a cleanup or a fault to the innermost.
    const name = namesOn(side, chosen.side, chosen.address).at(chosen === deciding ? -1 : 0) ?? "";
    const frames = chosen === raising ? [] : (dispatchOf(side)?.origin.frames ?? []);
    const address =
      side === chosen.side ? chosen.address : frames.find((frame) => ownNames(side, frame).includes(name));
    const dispatch = chosen === raising ? side.run.dispatches[last + 1] : dispatchOf(side);
    return {
      function: name,
      address,
      isThrow: !dispatch || isThrow(dispatch.origin),
    };
  });
}

/**
 * With nothing to compare with, it is about the exception that ended the program, or else the first. The function is the
 * one at which it stopped, the one that faulted, or for a throw the first that was asked to handle it.
 */
export function concernOf(side: Side): Concern | undefined {
  const { dispatches, trace } = side.run;
  if (trace.stopped) return undefined;
  const dispatch =
    dispatches[
      Math.max(
        0,
        side.cell.exceptions.findLastIndex(({ handling }) => handling.kind === "unhandled"),
      )
    ];
  if (!dispatch) return undefined;
  const asked = dispatch.calls.find(({ kind, address }) => kind === "search" && ownNames(side, address).length > 0);
  const handler =
    (dispatch.result ? undefined : decidingFrame(side, dispatch)) ??
    (isThrow(dispatch.origin) ? asked?.address : undefined);
  const address = handler ?? raisingFrame(side, dispatch);
  const name = ownNames(side, address).at(handler ? -1 : 0);
  return name === undefined ? undefined : { function: name, address, isThrow: isThrow(dispatch.origin) };
}
