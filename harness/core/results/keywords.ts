import { didRun, type Observation } from "../model/observation.js";
import type { Selector } from "../model/selector.js";
import { formatStatus, STATUSES } from "../model/status.js";
import { unique } from "../util/collections.js";
import type { StoredCase } from "./format.js";
import type { Keywords } from "./search.js";

const joined = (texts: readonly (string | undefined)[]) => unique(texts.filter(Boolean)).join("\n");

/** On Microsoft's release runtime, abort ends with a fast fail. */
function statusOfCrash(crash: string | undefined): string | undefined {
  const status = STATUSES.find(({ name }) => name === (crash === "abort" ? "fast-fail" : crash));
  return status && formatStatus(status.code);
}

const selectorWords = ({ compiler = [], arch = [], eh = [] }: Selector = {}) => [
  ...compiler,
  ...arch,
  ...eh.map((model) => `EH${model}`),
];

function printedBy(observed: Observation): string[] {
  const errors = observed.kind === "compile-error" || observed.kind === "link-error" ? observed.diagnostics : [];
  const messages = [...errors, ...(observed.warnings ?? [])].map(({ id, message }) => `${id} ${message}`);
  return didRun(observed) ? [...messages, ...observed.events] : messages;
}

/** What the search knows of a case from its rules, and from what was seen of it. */
export function keywordsOf(stored: StoredCase, seen: readonly Observation[]): Keywords {
  const { expect = [], knownBugs = [], variants = [] } = stored;
  const outcomes = Object.entries(stored.outcomes ?? {}).flatMap(([name, one]) => [
    ...[name, one.label, one.crash, one.events, one["compile-error"], one["link-error"], one.warns].flat(),
    one.exit && one.exit > 0xffff ? formatStatus(one.exit) : statusOfCrash(one.crash),
  ]);
  // Most cases name every model. One that has a rule for a single model tells it from the others.
  const singled = expect.flatMap(({ when }) => (when?.eh?.length === 1 ? `EH${when.eh[0]}` : []));
  return {
    major: joined([
      ...outcomes,
      ...singled,
      ...variants.flatMap(({ flags = [] }) => flags),
      ...knownBugs.flatMap(({ id, title }) => [id, title]),
    ]),
    minor: joined([
      ...knownBugs.map(({ link }) => link),
      ...[...expect, ...knownBugs].flatMap(({ note, when }) => [note, ...selectorWords(when)]),
      ...seen.flatMap(printedBy),
    ]),
  };
}
