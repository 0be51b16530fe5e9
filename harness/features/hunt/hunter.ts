import type { Case } from "../../core/model/case.js";
import type { Selector } from "../../core/model/selector.js";
import { caseOf, generated, type Series } from "./cases.js";
import {
  explains,
  type Failure,
  type Finding,
  failsAlike,
  failureOf,
  repeats,
  sharedBug,
  type Trial,
} from "./finding.js";
import { shrink } from "./shrink.js";
import type { Program } from "./tree.js";

export interface Hunt extends Series {
  count: number;
  /** How many programs `run` is given at once. */
  batch: number;
  /** The trials of each case, in the order of the cases. A run that is cut short leaves some out. */
  run(cases: Case[], only?: Selector): Promise<Trial[][]>;
  /** Asked between runs. */
  mustStop(): boolean;
}

export type HuntStep =
  | { kind: "tried"; id: string; trials: Trial[] }
  | { kind: "shrinking"; id: string; failure: Failure; program: Program }
  | { kind: "found"; finding: Finding }
  | { kind: "duplicate" }
  | { kind: "set aside"; bug: string }
  | { kind: "unconfirmed"; id: string; failure: Failure };

/** A generated program ends at once, and shrinking one that hangs would wait for this many times over. */
const SHRINKING_TIMEOUT_SECONDS = 2;

async function failuresOf(hunt: Hunt, program: Program, only?: Selector): Promise<Failure[]> {
  const candidate = caseOf(program, { id: "shrunk", title: "A step in shrinking" });
  if (only) candidate.timeoutSeconds = SHRINKING_TIMEOUT_SECONDS;
  const [trials = []] = await hunt.run([candidate], only);
  return trials.flatMap((trial) => failureOf(trial) ?? []);
}

/** Shrinks on the one variant, then tries the result on all. There is no finding if the failure does not come again. */
async function* investigate(
  hunt: Hunt,
  id: string,
  start: Program,
  first: Failure,
): AsyncGenerator<HuntStep, Finding | undefined> {
  const isSame = ({ variant, kind }: Failure) => variant.id === first.variant.id && kind === first.kind;
  const narrowed = { variant: [first.variant.id] };
  let [program, failure] = [start, first];
  const stillFails = async (candidate: Program) => {
    const again = hunt.mustStop() ? undefined : (await failuresOf(hunt, candidate, narrowed)).find(isSame);
    failure = again ?? failure;
    return again !== undefined;
  };

  yield { kind: "shrinking", id, failure, program };
  for await (program of shrink(start, stillFails)) yield { kind: "shrinking", id, failure, program };

  const fullyShrunk = !hunt.mustStop();
  const failures = fullyShrunk ? await failuresOf(hunt, program) : [];
  const confirmed = failures.find(isSame);
  if (confirmed) {
    return { program, origin: id, failures: [confirmed, ...failures.filter((one) => one !== confirmed)], fullyShrunk };
  }
  return hunt.mustStop() ? { program, origin: id, failures: [failure], fullyShrunk: false } : undefined;
}

/** `known` holds every shrunk program, the duplicates too: each explains the variants that it fails on. */
async function* account(
  hunt: Hunt,
  known: Finding[],
  { id, program, failures }: { id: string; program: Program; failures: Failure[] },
): AsyncGenerator<HuntStep> {
  const causes: Finding[] = [];
  for (const failure of failures) {
    if (causes.some((cause) => failsAlike(cause, failure))) continue;
    const bug = known.map((finding) => sharedBug(finding, failure)).find(Boolean);
    if (bug) {
      yield { kind: "set aside", bug };
      continue;
    }
    const explanation = known.find((finding) => explains(finding, program, failure));
    if (explanation) {
      causes.push(explanation);
      yield { kind: "duplicate" };
      continue;
    }
    // Once the hunt must stop, a program is kept as it stands for one failure, and not once for each variant.
    if (hunt.mustStop() && causes.length > 0) return;
    const finding = yield* investigate(hunt, id, program, failure);
    if (!finding) {
      yield { kind: "unconfirmed", id, failure };
      continue;
    }
    yield known.some((earlier) => repeats(finding, earlier)) ? { kind: "duplicate" } : { kind: "found", finding };
    known.push(finding);
    causes.push(finding);
  }
}

/** Generates programs, runs them, and shrinks each failure that no earlier finding explains. */
export async function* huntSteps(hunt: Hunt): AsyncGenerator<HuntStep> {
  const known: Finding[] = [];
  for (let next = 0; next < hunt.count && !hunt.mustStop(); next += hunt.batch) {
    const batch = Array.from({ length: Math.min(hunt.batch, hunt.count - next) }, (_, i) => generated(hunt, next + i));
    const results = await hunt.run(batch.map((one) => one.case));
    for (const [i, { program, case: tried }] of batch.entries()) {
      const trials = results[i] ?? [];
      if (trials.length > 0) yield { kind: "tried", id: tried.id, trials };
      const failures = trials.flatMap((trial) => failureOf(trial) ?? []);
      yield* account(hunt, known, { id: tried.id, program, failures });
    }
  }
}
