import { isDeepStrictEqual } from "node:util";
import type { Mapping } from "../../core/cases/yaml-text.js";
import { didRun, type Observation, UNNAMED_DIAGNOSTIC } from "../../core/model/observation.js";
import { matchesOutcome, type Outcome, outcomeSchema } from "../../core/model/outcome.js";
import { formatExitCode } from "../../core/model/status.js";
import { namesFor } from "./outcome-names.js";

/** More than this is no longer something to read, and a few such outcomes would pass the limit on a YAML file. */
const MAX_EVENT_CHARACTERS = 32_000;
const MAX_MESSAGE_CHARACTERS = 100;

/** Output that was cut never passes an exact check, so only the ending can be expected of it. */
export function printsTooMuch(observed: Observation): boolean {
  return didRun(observed) && (observed.truncated || JSON.stringify(observed.events).length > MAX_EVENT_CHARACTERS);
}

/** The ways to write the ending, the best first. */
function endingsOf(observed: Observation): Mapping[] {
  switch (observed.kind) {
    case "exit": {
      const code = formatExitCode(observed.code);
      return [{ exit: code.startsWith("0x") ? code : Number(code) }];
    }
    case "crash":
      return [
        { crash: observed.crash, ...(observed.signature && { signature: observed.signature }) },
        { crash: observed.status },
      ];
    case "compile-error":
    case "link-error":
      // One error, since a list is met by any of its items. Those after the first are often its echoes.
      return observed.diagnostics
        .filter(({ severity }) => severity === "error")
        .map(({ id, message }) =>
          id === UNNAMED_DIAGNOSTIC ? [...message].slice(0, MAX_MESSAGE_CHARACTERS).join("").trim() : id,
        )
        .map((piece) => ({ [observed.kind]: [piece] }));
    case "compiled":
      return [{ compiles: true }];
    case "timeout":
    case "compiler-crash":
    case "compiler-timeout":
      return [{ [observed.kind]: true }];
  }
}

/** An outcome that the observation matches, as it is written in a case. Undefined if no outcome can say it. */
function outcomeOf(observed: Observation): Mapping | undefined {
  const { digest, events: lines } = didRun(observed) ? observed : {};
  const events = lines && !printsTooMuch(observed) ? { events: lines } : digest ? { digest } : {};
  return endingsOf(observed)
    .map((ending) => ({ ...ending, ...events }))
    .find((written) => {
      const { data } = outcomeSchema.safeParse(written);
      return data && matchesOutcome(data, observed);
    });
}

/** The outcomes that a case lacks, each made once and named so that it clashes with none. */
export class NewOutcomes {
  readonly made = new Map<string, Mapping>();
  readonly #written: Readonly<Record<string, Outcome>>;
  readonly #among: readonly Observation[];

  constructor(written: Readonly<Record<string, Outcome>>, among: readonly Observation[]) {
    this.#written = written;
    this.#among = among;
  }

  nameFor(observed: Observation): string | undefined {
    const outcome = outcomeOf(observed);
    if (!outcome) return undefined;
    for (const [name, other] of this.made) if (isDeepStrictEqual(other, outcome)) return name;
    const isFree = (name: string) => !Object.hasOwn(this.#written, name) && !this.made.has(name);
    const names = namesFor(observed, this.#among, Object.values(this.#written));
    let name = names.find(isFree);
    for (let count = 2; name === undefined || !isFree(name); count++) name = `${names[0]}-${count}`;
    this.made.set(name, outcome);
    return name;
  }
}
