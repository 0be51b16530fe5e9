import { applyMask } from "../../core/model/mask.js";
import { behaviourKey, didRun, type Observation, type RunObservation } from "../../core/model/observation.js";
import { groupBy, unique } from "../../core/util/collections.js";

// Addresses and ids differ from build to build, but so do wrong sums. What is found here is only a hint to offer a mask.
// The patterns have no backslash, so that they can be pasted between double quotes in any shell.

const ADDRESS = "0x[0-9A-Fa-f]{5,}|[0-9A-Fa-f]{8,}";
const ANY_NUMBER = "(0x)?[A-Fa-f]*[0-9][0-9A-Fa-f]*";
const NUMBER = /(?<![0-9A-Za-z])(?:0x[0-9A-Fa-f]+|[A-Fa-f]*[0-9][0-9A-Fa-f]*)(?![0-9A-Za-z])/g;
/** An exception code or an HRESULT is as long as an address, and says what happened. */
const STATUS = /^(0x)?(0{8}|f{8})?[48ce][0-9a-f]{7}$|^-?(107374|32212)\d{4,5}$/i;
const NAMES_AN_ID = /\b(thread|process|handle|[tp]?id)[ =:#]*$/i;

/** A place in the output where the number varies. */
interface Slot {
  /** The text just before it. */
  lead: string;
  values: string[];
}

export interface VaryingNumbers {
  /** What to give to `--mask`. */
  mask: string;
  /** They look like addresses or ids. Other numbers, such as counts, may well be the answer. */
  incidental: boolean;
}

export function masked(observed: Observation, mask: string | undefined): Observation {
  return mask && didRun(observed)
    ? { ...observed, events: observed.events.map((line) => applyMask([mask], line)) }
    : observed;
}

function slotsOf(alike: readonly [RunObservation, ...RunObservation[]]): Slot[] {
  return alike[0].events.flatMap((line, row) => {
    const lines = unique(alike.map(({ events }) => events[row] ?? ""));
    if (lines.length === 1) return [];
    const numbers = lines.map((each) => each.match(NUMBER) ?? []);
    return [...line.matchAll(NUMBER)]
      .map(({ index }, i) => ({ lead: line.slice(0, index), values: unique(numbers.map((some) => some[i] ?? "")) }))
      .filter(({ values }) => values.length > 1);
  });
}

/** A null pointer beside a real one is a difference that matters. */
const isAddress = ({ values }: Slot) =>
  values.every((value) => new RegExp(`^(${ADDRESS})$`).test(value) && !STATUS.test(value) && !/^(0x)?0+$/.test(value));

const isId = ({ lead, values }: Slot) => NAMES_AN_ID.test(lead) && values.some((value) => value.length > 1);

function patternOf(slot: Slot, all: readonly RunObservation[]): string {
  const word = /[A-Za-z]+[ =:#]*$/.exec(slot.lead)?.[0];
  const after = word ? `(?<=${word})` : "";
  if (!isAddress(slot)) return after + (slot.values.every((value) => /^\d+$/.test(value)) ? "[0-9]+" : ANY_NUMBER);
  const hasStatus = all.some(({ events }) => events.some((line) => line.match(NUMBER)?.some((n) => STATUS.test(n))));
  return hasStatus ? `${after}(${ADDRESS})` : ADDRESS;
}

const MAX_PATTERNS = 4;

/** Undefined unless some of the observations differ in nothing but numbers. */
export function varyingNumbers(observations: readonly Observation[]): VaryingNumbers | undefined {
  const runs = [...groupBy(observations.filter(didRun), behaviourKey).values()].map(([first]) => first);
  const slots = [...groupBy(runs, (run) => behaviourKey(masked(run, NUMBER.source))).values()].flatMap(slotsOf);
  const incidental = slots.filter((slot) => isAddress(slot) || isId(slot));
  const chosen = incidental.length > 0 ? incidental : slots;
  const distinct = [...groupBy(chosen, (slot) => `${isAddress(slot)} ${slot.lead.replace(NUMBER, "")}`).values()];
  const patterns = unique(distinct.map(([slot]) => patternOf(slot, runs)));
  const mask = patterns.length > MAX_PATTERNS && incidental.length === 0 ? ANY_NUMBER : patterns.join("|");
  const folds = mask && unique(runs.map((run) => behaviourKey(masked(run, mask)))).length < runs.length;
  return folds ? { mask, incidental: incidental.length > 0 } : undefined;
}

/** For each of some runs that are alike under the mask, the numbers that are not the same in all of them. */
export function numbersOf(runs: readonly Observation[], mask: string): string[][] {
  const matches = runs.map((run) =>
    didRun(run) ? run.events.flatMap((line) => line.match(new RegExp(mask, "g")) ?? []) : [],
  );
  return matches.map((own) => own.filter((value, i) => matches.some((other) => other[i] !== value)));
}
