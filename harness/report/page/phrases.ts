// Says which variants gave each answer of a cell. Nothing here touches the document.
import { lastOfEach, unique } from "../../core/util/collections.js";
import { listWords } from "../../core/util/text.js";
import { conditionWords, flagsName, type NamedVariant, variantSets } from "../variant-names.js";

const AXES = ["flags", "version", "label", "opt", "arch", "crt", "host"] as const;
type Axis = (typeof AXES)[number];

/** Every mix of the values that `all` has and that a phrase allows, whether or not such a variant was run. */
function mixesAllowed(members: readonly NamedVariant[], named: readonly string[], all: readonly NamedVariant[]) {
  const valuesOf = (axis: Axis) => lastOfEach(named.includes(axis) ? members : all, (one) => String(one[axis]));
  return AXES.reduce(
    (mixes, axis) =>
      valuesOf(axis).flatMap((one) => mixes.map((mix) => ({ ...mix, [axis]: one[axis], id: `${mix.id} ${one.id}` }))),
    members.slice(0, 1),
  );
}

/**
 * For each group of one compiler's variants, phrases such as "in 17 to 23 at O2". No two phrases overlap, even where
 * nothing was run: "in 16" beside "on x86" would give two answers for 16 on x86.
 */
export function phrasesOf(groups: readonly NamedVariant[][], withFlags: boolean): string[][] {
  const all = groups.flat();
  const taken: NamedVariant[] = [];
  return groups.map((group) => {
    const phrases = [];
    for (let left = group; left.length > 0; ) {
      const [set] = variantSets(left, [...all, ...taken]);
      if (!set) break;
      const { variants, versions, who } = set;
      const conditions = set.conditions.filter(({ axis }) => axis !== "flags");
      const saysFlags = withFlags || conditions.length < set.conditions.length;
      const words = [
        saysFlags && `with ${listWords(unique(variants.map(flagsName)), "or")}`,
        versions ? `in ${versions}` : who && `on ${who}`,
        ...conditionWords({ conditions }),
      ];
      phrases.push(words.filter(Boolean).join(" "));
      const named = [saysFlags ? "flags" : "", versions ? "version" : "", ...conditions.map(({ axis }) => axis)];
      // `who` without versions is the id of a variant that no axis tells from another.
      if (versions || !who) taken.push(...mixesAllowed(variants, named, all));
      left = left.filter((one) => !variants.includes(one));
    }
    return phrases;
  });
}
