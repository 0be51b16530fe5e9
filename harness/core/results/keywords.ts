import { eventsOf, type Observation } from "../model/observation.js";
import { formatStatus, STATUSES } from "../model/status.js";
import type { StoredCase } from "./format.js";
import type { Keywords } from "./search.js";

type Text = string | readonly string[] | undefined;

/** Gathers texts, each once. It runs for every case of a large report, so it makes no lists on the way. */
function gatherer() {
  const texts = new Set<string>();
  const add = (...more: Text[]) => {
    for (const text of more) {
      if (typeof text === "string") texts.add(text);
      else for (const one of text ?? []) texts.add(one);
    }
  };
  return { add, joined: () => [...texts].join("\n") };
}

/** On Microsoft's release runtime, abort ends with a fast fail. */
function statusOfCrash(crash: string | undefined): string | undefined {
  const status = STATUSES.find(({ name }) => name === (crash === "abort" ? "fast-fail" : crash));
  return status && formatStatus(status.code);
}

const modelFlag = (model: string) => `EH${model}`;

function messagesOf(observed: Observation): string[] {
  const errors = observed.kind === "compile-error" || observed.kind === "link-error" ? observed.diagnostics : [];
  return [...errors, ...(observed.warnings ?? [])].map(({ id, message }) => `${id} ${message}`);
}

/** What the search knows of a case from its rules, and from what was seen of it. */
export function keywordsOf(stored: StoredCase, seen: readonly Observation[]): Keywords {
  const { expect = [], knownBugs = [], variants = [] } = stored;
  const [major, minor] = [gatherer(), gatherer()];
  for (const [name, one] of Object.entries(stored.outcomes ?? {})) {
    major.add(name, one.label, one.crash, one.events, one["compile-error"], one["link-error"], one.warns);
    major.add(one.exit && one.exit > 0xffff ? formatStatus(one.exit) : statusOfCrash(one.crash));
  }
  // Most cases name every model. One that has a rule for a single model tells it from the others.
  for (const { when } of expect) if (when?.eh?.length === 1) major.add(when.eh.map(modelFlag));
  for (const { flags } of variants) major.add(flags);
  for (const { id, title, link } of knownBugs) {
    major.add(id, title);
    minor.add(link);
  }
  for (const { note, when } of [...expect, ...knownBugs])
    minor.add(note, when?.compiler, when?.arch, when?.eh?.map(modelFlag));
  for (const observed of seen) minor.add(messagesOf(observed), eventsOf(observed));
  return { major: major.joined(), minor: minor.joined() };
}
