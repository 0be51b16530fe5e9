import { queriesOf } from "../../core/matrix/columns.js";
import type { LoadedEntry } from "../../core/matrix/load.js";
import type { Case } from "../../core/model/case.js";
import { type Compiler, FAMILY_FACTS } from "../../core/model/families.js";
import { matches, type Selector } from "../../core/model/selector.js";
import { inVersionRange } from "../../core/model/version.js";
import { FAMILIES } from "../../core/toolchains/families.js";
import type { Target } from "../../core/toolchains/family.js";

/** The newest release that fits, else the version that was named, for which the link then takes the nearest. */
function versionFor(compiler: Compiler, ranges: readonly string[]): string {
  const fits = (version: string) => ranges.some((range) => inVersionRange(range, { compiler, version }));
  const named = ranges.flatMap((range) => range.match(/\d+(\.\d+)*/g) ?? []);
  const ownNames = named.map((version) => {
    const [major, minor] = version.split(".");
    const alias = FAMILY_FACTS[compiler].majorAliases?.[Number(major)];
    return alias && minor ? `${alias}.${minor}` : version;
  });
  const known = FAMILIES[compiler].explorer.releases.map(({ version }) => version);
  return known.findLast(fits) ?? ownNames[0] ?? known.at(-1) ?? "";
}

/** The variants that `only` would select from these entries on a machine that had their compilers. */
export function targetsElsewhere(one: Case, entries: readonly LoadedEntry[], only: Selector): Target[] {
  const targets = entries.flatMap((entry) => {
    const { compiler, opt: levels = ["O0" as const] } = entry;
    const family = FAMILIES[compiler];
    const own = one.variants?.filter((variant) => variant.compiler.includes(compiler));
    const flagSets = own?.map(({ flags = [] }) => flags) ?? entry.flags ?? [[]];
    const { control, ehOf } = FAMILY_FACTS[compiler];
    const place = control ? { platform: "linux", crt: "libc" } : { platform: "windows", crt: "ucrt" };
    return queriesOf(entry).flatMap((query) => {
      const version = versionFor(compiler, only.version ?? [query.version]);
      return (only.arch ?? [query.arch])
        .flatMap((arch) => flagSets.map((flags) => ({ arch, flags: flags.map(family.spell) })))
        .flatMap((build) => levels.map((opt) => ({ compiler, version, opt, ...build })))
        .filter((target) => {
          const variant = { ...target, ...place, id: "", host: "", eh: ehOf(target.flags), label: entry.label };
          return matches({ ...only, version: undefined }, variant) && matches(one.only, variant);
        });
    });
  });
  return [...new Map(targets.map((target) => [JSON.stringify(target), target])).values()];
}
