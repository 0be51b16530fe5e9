import { didRun, endingName, type Observation } from "../../../core/model/observation.js";
import { groupBy, unique } from "../../../core/util/collections.js";
import { listWords, plural } from "../../../core/util/text.js";
import { shortenName } from "../../../report/short-name.js";
import { hang, type Screen, type Style } from "../../../report/terminal/screen.js";
import { shorten } from "../../../report/words.js";
import type { Frame, Handling, InspectedCell, Origin, PathStep, Place, TracedException } from "../inspection.js";

// The events and exceptions of one program, in order.

const MAX_FRAMES = 12;
const MAX_EVENTS_IN_A_ROW = 12;
const MAX_STEPS = 24;

export const briefName = (name: string): string => shorten(shortenName(name, 48), 100);
const nameOf = (place: Place) => briefName(place.function ?? "an unnamed function");
const lineOf = ({ file, line }: Place) => (file === null ? "" : line === null ? file : `${file}:${line}`);
const describePlace = (place: Place) => (place.file === null ? nameOf(place) : `${nameOf(place)} (${lineOf(place)})`);

const ACCESSES = { read: "reading", write: "writing to", execute: "jumping to" };

export function describeException({ code, name, type, rethrown, touched, reason }: TracedException): string {
  if (name === "cxx-exception" || name === "gcc-exception")
    return `C++ ${rethrown ? "rethrow" : "throw"}${type ? ` of ${briefName(type)}` : ""} (${code})`;
  const what = name === null || name === code ? `exception ${code}` : `${name.replaceAll("-", " ")} (${code})`;
  if (touched) return `${what}, ${touched.access ? ACCESSES[touched.access] : "touching"} address ${touched.address}`;
  return reason === undefined ? what : `${what} with reason ${reason}`;
}

function describeUnhandled({ last }: Extract<Handling, { kind: "unhandled" }>): string {
  const where = last?.place ? describePlace(last.place) : "";
  switch (last?.by) {
    case undefined:
      return "nothing handled it";
    case "search":
      return `nothing handled it: the search for a handler stopped in ${where}`;
    case "cleanup":
      return `it never reached a handler: unwinding stopped in ${where}`;
    case "vectored-handler":
      return `the vectored handler ${where} was called, and did not return`;
    case "top-level-filter":
      return `no function handled it, so the top-level filter ${where} was called`;
    case "runtime":
      return "no function handled it, and the C runtime's filter did not return. That filter calls a handler given to signal()";
  }
}

export function describeHandling(handling: Handling): string {
  switch (handling.kind) {
    case "handled":
      return `handled in ${nameOf(handling.place)}${handling.inlined ? `, which has ${listWords(handling.inlined.map(briefName))} inlined` : ""}`;
    case "continued": {
      const { by, place } = handling;
      const who = !place
        ? "the runtime, or a handler that it called"
        : by === "filter"
          ? `a filter in ${nameOf(place)}`
          : `the ${by.replace(/-(?=handler|filter)/, " ")} ${nameOf(place)}`;
      return `execution was continued by ${who}`;
    }
    case "replaced":
      return "a later exception took its place";
    case "unhandled":
      return describeUnhandled(handling);
    case "unknown":
      return "the trace does not show what handled it, or when";
  }
}

/** Frames outside the probe's source are joined into one line, and those outside its first function are left out. */
function stackLines({ stack }: Origin): string[] {
  const lines: { text: string; times: number }[] = [];
  const add = (text: string) => {
    const last = lines.at(-1);
    if (last?.text === text) last.times++;
    else lines.push({ text, times: 1 });
  };
  let foreign: Frame[] = [];
  const addForeign = () => {
    // Every exception passes through the system's dispatcher, so that is named only where there is nothing else.
    const telling = foreign.filter(({ module }) => !/^(ntdll|kernelbase)\.dll$/i.test(module));
    const parts = [...groupBy(telling.length > 0 ? telling : foreign, ({ module }) => module)].map(
      ([module, frames]) => {
        const names = unique(frames.flatMap((frame) => (frame.function === null ? [] : nameOf(frame))));
        const few = names.length > 3 ? ["...", ...names.slice(-2)] : names;
        return module === "" ? "an address in no module" : few.length > 0 ? `${module}: ${few.join(", ")}` : module;
      },
    );
    if (parts.length > 0) add(`[${parts.join("; ")}]`);
    foreign = [];
  };
  const end = stack.findLastIndex(({ own }) => own) + 1 || stack.length;
  for (const frame of stack.slice(0, end)) {
    if (frame.own || frame.omitted) addForeign();
    if (frame.omitted) add(`... ${plural(frame.omitted, "more frame")}`);
    if (frame.own) add(`${describePlace(frame)}${frame.inlined ? ", inlined" : ""}`);
    else foreign.push(frame);
  }
  addForeign();
  const all = lines.map(({ text, times }) => (times > 1 ? `${text}, ${times} times` : text));
  return all.length <= MAX_FRAMES ? all : [...all.slice(0, MAX_FRAMES - 4), "... more frames", ...all.slice(-3)];
}

export function describeEnding(observed: Observation): string {
  const ending = endingName(observed);
  return observed.kind === "crash" && observed.status !== ending ? `${ending} (${observed.status})` : ending;
}

type Row = [heading: string, style: Style, text: string, ...more: string[]];

function rowOf(cell: InspectedCell, step: PathStep): Row {
  const observed = cell.traced ?? cell.observed;
  const number = (index: number) => (cell.exceptions.length > 1 ? ` ${index + 1}` : "");
  const onThread = ({ thread }: Origin) => (thread > 1 ? `, on thread ${thread}` : "");
  if (step.kind === "event")
    return ["event", "dim", shorten((didRun(observed) && observed.events[step.index]) || "", 200)];
  const exception = "index" in step ? cell.exceptions[step.index] : undefined;
  if (exception && step.kind === "raise")
    return [
      `raised${number(step.index)}`,
      "yellow",
      describeException(exception) + onThread(exception),
      ...stackLines(exception),
    ];
  if (exception && step.kind === "handling")
    return [`result${number(step.index)}`, "cyan", describeHandling(exception.handling)];
  if (cell.abort && step.kind === "abort")
    return ["abort", "red", `abort() was called${onThread(cell.abort)}`, ...stackLines(cell.abort)];
  return [
    "ended",
    "dim",
    describeEnding(observed) + (didRun(observed) && observed.truncated ? ", output truncated" : ""),
  ];
}

/** Of a long path, the steps around the start, the end and `partAt`; of many events in a row, the first and the last. */
function isShown(
  path: readonly PathStep[],
  at: number,
  partAt: number | undefined,
  others: readonly number[],
): boolean {
  if (partAt !== undefined && Math.abs(at - partAt) <= 3) return true;
  if (others.length > MAX_STEPS && at > (others[MAX_STEPS / 2] ?? 0) && at < (others.at(-MAX_STEPS / 4) ?? 0))
    return false;
  const reach = MAX_EVENTS_IN_A_ROW / 2;
  return at < reach || path.slice(at - reach, at + reach + 1).some(({ kind }) => kind !== "event");
}

export function pathLines(screen: Screen, cell: InspectedCell, partAt: number | undefined): string[] {
  const others = cell.path.flatMap(({ kind }, at) => (kind === "event" ? [] : at));
  const width = 8 + (cell.exceptions.length > 1 ? String(cell.exceptions.length).length + 1 : 0);
  const lines: string[] = [];
  let hidden = 0;
  for (const [at, step] of cell.path.entries()) {
    if (!isShown(cell.path, at, partAt, others)) {
      hidden++;
      continue;
    }
    if (hidden > 0) lines.push(`  ... ${plural(hidden, "more step")}`);
    hidden = 0;
    const [heading, style, text, ...more] = rowOf(cell, step);
    lines.push(
      ...hang(screen, `${at === partAt ? ">" : " "} ${heading.padEnd(width)}`, text, at === partAt ? "bold" : style),
      ...more.flatMap((frame, index) =>
        hang(screen, `${" ".repeat(width + 4)}${index === 0 ? "at   " : "from "}`, frame, "dim"),
      ),
    );
  }
  return lines;
}

/** What a variant does at the step where the paths part, as the rest of a sentence. */
export function describeStep(cell: InspectedCell, at: number): string {
  const step = cell.path[at] ?? { kind: "end" };
  const exception = "index" in step ? cell.exceptions[step.index] : undefined;
  if (step.kind === "event") return `the program prints ${JSON.stringify(shorten(rowOf(cell, step)[2], 60))}`;
  if (step.kind === "raise" && exception) return `an exception is raised: ${describeException(exception)}`;
  if (step.kind === "handling" && exception) {
    const { handling } = exception;
    if (handling.kind === "unhandled") return "the exception is not handled";
    return `${handling.kind === "handled" ? "the exception is " : ""}${describeHandling(handling)}`;
  }
  return step.kind === "abort" ? "abort() is called" : `the program ends with ${describeEnding(cell.observed)}`;
}
