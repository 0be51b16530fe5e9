import type { Option } from "../../core/database/options.js";
import { FAMILY_FACTS } from "../../core/model/families.js";
import { unique } from "../../core/util/collections.js";
import { listWords, plural } from "../../core/util/text.js";
import type { SizeComparison } from "./sizes.js";

const MAX_FILES_NAMED = 3;
const MAX_OPTIONS_NAMED = 10;

export function someFiles(files: readonly string[], max = MAX_FILES_NAMED): string {
  const names = unique(files);
  const more = names.length - max;
  return listWords([...names.slice(0, max), ...(more > 0 ? [`${more} more`] : [])]);
}

export function linkTimeNotes(dropped: readonly Option[]): string[] {
  const flags = unique(dropped.map(({ flag }) => flag));
  if (flags.length === 0) return [];
  return [
    `${listWords(flags)} ${flags.length === 1 ? "was" : "were"} dropped, because objects for link-time optimisation hold no machine code. The figures are those of a build without it.`,
  ];
}

export function unknownNotes(dropped: readonly Option[]): string[] {
  if (dropped.length === 0) return [];
  const flags = someFiles(
    dropped.map(({ words }) => words.join(" ")),
    MAX_OPTIONS_NAMED,
  );
  return [
    `These options were dropped, because ehmatrix cannot be sure that they write no file: ${flags}. The figures are those of a build without them.`,
  ];
}

/** `replaced` has, for each file, the flags of its own that gave way. */
export function replacementNotes(replaced: readonly (readonly string[])[]): string[] {
  const counts = new Map<string, number>();
  for (const flag of replaced.flatMap(unique)) counts.set(flag, (counts.get(flag) ?? 0) + 1);
  const each = [...counts].map(([flag, count]) => `${flag} in ${plural(count, "command")}`);
  return each.length > 0 ? [`The flags being compared replaced ${listWords(each)}.`] : [];
}

/** A flag that is accepted and does nothing would seem to cost nothing. */
export function ignoredFlag({
  compiler,
  version,
  from,
  to,
}: Pick<SizeComparison, "compiler" | "version" | "from" | "to">) {
  return [from, to].map(({ flags }) => FAMILY_FACTS[compiler].ignoredFlag?.(flags, version)).find(Boolean);
}
