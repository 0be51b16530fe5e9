// Lists of events as text. A long one is cut where it says least.

export const MAX_EVENTS = 12;
export const MAX_EVENT_LENGTH = 80;

/** Events before the first difference that are shown with it. */
const CONTEXT = 4;

type Events = readonly string[];

export function shorten(text: string, max: number): string {
  // A cut between the halves of a surrogate pair would leave text that is not Unicode.
  return text.length <= max ? text : `${text.slice(0, max - 3).replace(/[\uD800-\uDBFF]$/, "")}...`;
}

/** The place of the first event that differs, or undefined where the lists are the same. */
export function firstDifference(one: Events, other: Events): number | undefined {
  const index = (one.length < other.length ? other : one).findIndex((_, i) => one[i] !== other[i]);
  return index < 0 ? undefined : index;
}

/** A long line is shown from just before the place where it parts from `other`. */
function fromDifference(event: string, other = ""): string {
  let shared = 0;
  while (shared < event.length && event[shared] === other[shared]) shared++;
  return shared > 60 ? `...${event.slice(shared - 30).replace(/^[\uDC00-\uDFFF]/, "")}` : event;
}

export function eventWord(event: string): string {
  return /^[^\s,"[\]](?:[^,"[\]]{0,78}[^\s,"[\]])?$/.test(event)
    ? event
    : JSON.stringify(shorten(event, MAX_EVENT_LENGTH));
}

/** Whether `describeEvents` leaves something out. */
export const isLong = (events: Events): boolean =>
  events.length > MAX_EVENTS || events.some(({ length }) => length > MAX_EVENT_LENGTH);

/**
 * "[try, caught]". A long list is shown round its first difference from `other`, and so is `other` beside it.
 * With no difference it shows its start and its end, which is often the cause.
 */
export function describeEvents(events: Events, other: Events = events): string {
  const at = firstDifference(events, other);
  const words = (from: number, to?: number) =>
    events.slice(from, to).map((event, i) => {
      const isCut = from + i === at && event.length > MAX_EVENT_LENGTH;
      return eventWord(isCut ? fromDifference(event, other[from + i]) : event);
    });
  const gap = (count: number) => (count > 0 ? [`(${count} more)`] : []);
  const list = (...parts: string[][]) => `[${parts.flat().join(", ")}]`;
  if (events.length <= MAX_EVENTS) return list(words(0));
  const half = MAX_EVENTS / 2;
  if (at === undefined) return list(words(0, half), gap(events.length - MAX_EVENTS), words(events.length - half));
  const from = Math.max(at - CONTEXT, 0);
  return list(gap(from), words(from, from + MAX_EVENTS), gap(events.length - from - MAX_EVENTS));
}

/** `event 2: "caught" became nothing`, or undefined where the events are the same. */
export function describeFirstDifference(before: Events, after: Events, link: string): string | undefined {
  const at = firstDifference(before, after);
  if (at === undefined) return undefined;
  const word = (event?: string, other?: string) =>
    event === undefined ? "nothing" : JSON.stringify(shorten(fromDifference(event, other), MAX_EVENT_LENGTH));
  return `event ${at + 1}: ${word(before[at], after[at])} ${link} ${word(after[at], before[at])}`;
}
