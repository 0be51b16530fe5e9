import type { Rule } from "../../core/model/rule.js";
import type { Variant } from "../../core/model/variant.js";
import { compareVersions } from "../../core/model/version.js";
import { groupBy, unique } from "../../core/util/collections.js";
import { listWords } from "../../core/util/text.js";

// The `observed` evidence that bless writes. It is stored in users' files and read back, so its form must not change.

const ONE_PLACE = /^(\S+) (\d\S*(?:(?:, | and )\d\S*)*) on \S/;

/** "clang-cl 19.1.7 and 22.1.0 on Wine 8.0; mingw 12 on Wine 8.0". */
export function whereSeen(variants: readonly Variant[]): string {
  const host = ({ host, runtime }: Variant) => `${host}${runtime ? ` with runtime ${runtime}` : ""}`;
  const versions = (like: readonly Variant[]) => unique(like.map(({ version }) => version)).sort(compareVersions);
  return [...groupBy(variants, (variant) => `${variant.compiler} ${host(variant)}`).values()]
    .map((like) => `${like[0].compiler} ${listWords(versions(like))} on ${host(like[0])}`)
    .join("; ");
}

export const isWhereSeen = (text: string): boolean => text.split("; ").every((place) => ONE_PLACE.test(place));

/** The versions of a compiler on which the rule says that it was observed. */
export function versionsSeen({ evidence }: Rule, compiler: string): string[] {
  return (evidence?.observed ?? "").split("; ").flatMap((place) => {
    const [, name, versions = ""] = ONE_PLACE.exec(place) ?? [];
    return name === compiler ? versions.split(/, | and /) : [];
  });
}

/** Whether the rule rests only on runs of this compiler, so that it says nothing of versions that it does not list. */
export function isBasedOnRuns(rule: Rule, compiler: string): boolean {
  return Object.keys(rule.evidence ?? {}).length === 1 && versionsSeen(rule, compiler).length > 0;
}
