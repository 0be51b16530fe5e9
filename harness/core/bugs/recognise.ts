import type { KnownBug, Suspect } from "../model/known-bugs.js";
import type { Observation } from "../model/observation.js";
import { didRun } from "../model/observation.js";
import { anyPresent } from "../model/outcome.js";
import { matches } from "../model/selector.js";
import type { Variant } from "../model/variant.js";
import { firstOfEach } from "../util/collections.js";
import { functionOf, inOwnCode } from "./places.js";
import type { Recogniser } from "./recogniser.js";
import { RECOGNISERS } from "./recognisers/index.js";
import { type Subject, Unit } from "./unit.js";

export const appliesTo = (bug: KnownBug, variant: Variant): boolean =>
  bug.in === "compiler" && matches(bug.when, variant);

/** Whether the bug could be behind what was observed, going by how far the build came. */
function fits({ crashesCompiler }: Recogniser, observed: Observation | undefined): boolean {
  if (!observed) return true;
  return crashesCompiler ? observed.kind === "compiler-crash" : didRun(observed) || observed.kind === "compiled";
}

/** The bugs whose pattern is in one source file, with one suspect for each function that has it. */
export async function recognise(
  subject: Subject,
  bugs: readonly KnownBug[],
  unit = new Unit(subject),
): Promise<Suspect[]> {
  // The recognisers read clang's output, whatever variants a user's own entry of the same name is for.
  if (subject.variant.compiler !== "clang-cl") return [];
  const suspects: Suspect[] = [];
  for (const { id } of bugs.filter((bug) => appliesTo(bug, subject.variant))) {
    const recogniser = RECOGNISERS.get(id);
    if (!recogniser || !fits(recogniser, subject.observed)) continue;
    const found = (await recogniser.find(unit)).flatMap((site): Suspect[] => {
      const own = inOwnCode(site, subject, recogniser.inLibraries ?? false);
      if (!own?.place) return [];
      const { file, line } = own.place;
      return [{ bug: id, confirmed: own.confirmed ?? false, function: functionOf(own), file, line }];
    });
    suspects.push(...firstOfEach(found, (one) => `${one.file} ${one.function}`));
  }
  return suspects;
}

/** The entries that give a piece of a crash's signature or of a diagnostic, and whose piece is in the observation. */
export function matchEntries(observed: Observation, variant: Variant, bugs: readonly KnownBug[]): Suspect[] {
  const signature = typeof observed.signature === "string" ? observed.signature : "";
  const errors = observed.kind === "compile-error" || observed.kind === "link-error" ? observed.diagnostics : [];
  return bugs
    .filter((bug) => appliesTo(bug, variant))
    .flatMap(({ id: bug, signature: pieces = [], diagnostic = [] }): Suspect[] => {
      if (pieces.some((piece) => signature.includes(piece))) return [{ bug, confirmed: true }];
      const found = [...errors, ...(observed.warnings ?? [])].find((one) => anyPresent(diagnostic, [one]));
      if (!found) return [];
      return [{ bug, confirmed: found.severity === "error", file: found.file, line: found.line ?? undefined }];
    });
}
