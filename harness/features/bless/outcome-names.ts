import { didRun, endingName, type Observation, sameBehaviour } from "../../core/model/observation.js";
import { matchesOutcome, type Outcome } from "../../core/model/outcome.js";

// Names an outcome for what tells it from the case's other behaviours.

const MAX_WORDS = 4;
const MAX_WORD_LENGTH = 20;

type Events = readonly string[];

/** `~name` is how probes say that a destructor ran. */
function nameWords(event: string): string[] {
  const text = event.toLowerCase().replace(/^~(?=\w)(.*)/, "$1 destroyed");
  const words = text.replace(/(?<![\p{L}\p{N}])-(?=\d)/gu, "minus ").match(/[\p{L}\p{N}]+/gu) ?? [];
  return words.map((word) => [...word].slice(0, MAX_WORD_LENGTH).join(""));
}

/** A few words of the event. In a long one, they lead up to the first word that `others` lack. */
function phrase(event: string, others: Events = []): string {
  const words = nameWords(event);
  const common = new Set(words.length > MAX_WORDS ? others.flatMap(nameWords) : []);
  const end = Math.max(words.findIndex((word) => !common.has(word)) + 1, MAX_WORDS);
  return words.slice(end - MAX_WORDS, end).join("-");
}

/** The first of `events` that `others` lack, also once it is cut down to words. */
function firstOwn(events: Events, others: Events): string | undefined {
  const printed = new Set(others.map((event) => nameWords(event).join()));
  const own = events.find((event) => phrase(event) && !printed.has(nameWords(event).join()));
  return own && phrase(own, others);
}

function difference(events: Events, rival: Events): string | undefined {
  const [own, missing] = [firstOwn(events, rival), firstOwn(rival, events)];
  if (own ?? missing) return own ?? `no-${missing}`;
  const at = events.findIndex((event, i) => event !== rival[i]);
  const event = events[at] ?? rival[events.length] ?? "";
  if (!phrase(event)) return undefined;
  const count = (all: Events) => all.filter((other) => other === event).length;
  if (count(events) === count(rival)) return `${phrase(event)}-first`;
  return `${phrase(event)}-${["once", "twice"][count(events) - 1] ?? `${count(events)}-times`}`;
}

/** What sets these events apart from each of the rivals, the best first. */
function differences(events: Events, rivals: readonly Events[]): string[] {
  const apart = rivals.flatMap((rival) => difference(events, rival) ?? []);
  return [firstOwn(events, rivals.flat()) ?? [], apart].flat();
}

/** Names for the observation, the best first. `among` and `outcomes` are all that the case is known to do. */
export function namesFor(observed: Observation, among: readonly Observation[], outcomes: readonly Outcome[]): string[] {
  const ending = nameWords(endingName(observed)).join("-");
  if (observed.kind === "compile-error" || observed.kind === "link-error") {
    return [ending, ...observed.diagnostics.map(({ id }) => `${ending}-${phrase(id)}`)];
  }
  if (!didRun(observed)) return [ending];

  const { events } = observed;
  const others = among.filter(didRun).filter((other) => !sameBehaviour(other, observed));
  const written = outcomes.flatMap(({ events: printed, ...rest }) => (printed ? { printed, rest } : []));
  const all = [...others.map((other) => other.events), ...written.map(({ printed }) => printed)];
  const rivals = [
    ...others.filter((other) => endingName(other) === endingName(observed)).map((other) => other.events),
    ...written.filter(({ rest }) => matchesOutcome(rest, observed)).map(({ printed }) => printed),
  ];
  const last = events.findLast((event) => phrase(event));

  if (observed.kind !== "exit" || observed.code !== 0) {
    const after = last === undefined ? "at-once" : `after-${phrase(last, rivals.flat())}`;
    const endsApart = rivals.every((rival) => rival.at(-1) !== events.at(-1));
    const details = rivals.length === 0 ? [] : [...(endsApart ? [after] : []), ...differences(events, rivals)];
    return [...details.map((detail) => `${ending}-${detail}`), ending];
  }
  if (observed.mismatch) return ["other-output"];
  if (observed.truncated) return ["long-output"];
  if (events.length === 0) return ["silent"];
  const own = all.length > 0 ? firstOwn(events, all.flat()) : undefined;
  return [
    own ?? [],
    rivals.length > 0 ? differences(events, rivals) : [],
    last === undefined ? "finishes" : phrase(last),
  ]
    .flat()
    .map((name) => (/^\d/.test(name) ? `prints-${name}` : name));
}
