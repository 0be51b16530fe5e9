import { familyFacts } from "../../core/model/families.js";
import type { Observation } from "../../core/model/observation.js";
import { DEFAULT_CXX_STANDARD, standardNeededBy } from "../../core/model/standards.js";
import type { Variant } from "../../core/model/variant.js";
import { unique } from "../../core/util/collections.js";
import { listWords } from "../../core/util/text.js";

// What someone who tried a program must know to read the answer rightly, or to get further.

export interface ProbeTraits {
  usesCxxLibrary?: boolean;
  /** A sentence for each function that it uses and that Microsoft's C++ library carries out in another way. */
  libraryDifferences?: string[] | undefined;
  /** It has C++ sources, and nobody said which standard they are written in. */
  hasDefaultStandard?: boolean;
}

interface Seen {
  variant: Variant;
  observed: Observation;
}

/** No standard would change these. */
const UNRELATED_TO_STANDARD =
  /^(missing-header|rejected-option|exceptions-disabled|mixed-try|seh-|leave-|misplaced-seh|C271[23]|C1083|D\d)/;

function aboutStandard(seen: readonly Seen[]): string[] {
  const errors = seen
    .filter(({ variant }) => !variant.flags.some((flag) => /^(\/clang:)?[/-]std[:=]/.test(flag)))
    .flatMap(({ observed }) => (observed.kind === "compile-error" ? observed.diagnostics.slice(0, 1) : []))
    .filter(({ id }) => !UNRELATED_TO_STANDARD.test(id));
  if (errors.length === 0) return [];
  const [needed] = errors.flatMap(({ message }) => standardNeededBy(message) ?? []);
  const offer = needed
    ? `It seems to be written for ${needed.toUpperCase()}: try --std ${needed}.`
    : "If it is written for another standard, name that with --std, as in --std c++20.";
  return [`It was compiled as ${DEFAULT_CXX_STANDARD.toUpperCase()}, which is ehmatrix's default. ${offer}`];
}

function aboutLibrary(seen: readonly Seen[]): string[] {
  const users = seen.filter(
    ({ variant }) => variant.stdlib === "libc++" && familyFacts(variant.compiler)?.driver === "cl",
  );
  const names = listWords(unique(users.map(({ variant }) => variant.compiler)));
  if (!names) return [];
  return [
    `Here ${names} used libc++ as its C++ library. On Windows it uses Microsoft's, which differs in places, such as the texts of what().`,
  ];
}

const lacksImport = ({ observed }: Seen) =>
  observed.kind === "link-error" && observed.diagnostics.some(({ message }) => /__imp_|dllimport/.test(message));

export function adviceFor(seen: readonly Seen[], traits: ProbeTraits): string[] {
  const { usesCxxLibrary, libraryDifferences = [], hasDefaultStandard } = traits;
  return [
    ...(seen.some(({ observed }) => observed.kind === "compiled")
      ? ["It has no main function, so it was only compiled. Nothing was linked or run."]
      : []),
    ...(hasDefaultStandard ? aboutStandard(seen) : []),
    ...(seen.some(lacksImport)
      ? ["A Windows function outside kernel32 needs its library. Name that with -l, as in -l user32."]
      : []),
    ...(usesCxxLibrary ? aboutLibrary(seen) : []),
    ...libraryDifferences,
  ];
}
