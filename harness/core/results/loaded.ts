import type { Variant } from "../model/variant.js";
import { groupBy, unique } from "../util/collections.js";
import { listWords, plural } from "../util/text.js";
import type { Results } from "./format.js";
import type { Pair } from "./pair.js";

// The runtime's DLLs hold the frame handlers, so a difference in them may explain one that looks like the compiler's.

type Loaded = Variant["loaded"];

/** One variant's DLLs in several runs. */
export function joinLoaded(...all: Loaded[]): Loaded {
  const byName = groupBy(
    all.flatMap((loaded) => Object.entries(loaded ?? {})),
    ([dll]) => dll,
  );
  const joined = [...byName].map(([dll, entries]) => [
    dll,
    unique(entries.flatMap(([, versions]) => versions.split(", ")))
      .sort()
      .join(", "),
  ]);
  return joined.length > 0 ? Object.fromEntries(joined) : undefined;
}

/** "2 variants: a.dll and b.dll from 1.0 to 2.0", once for each difference. A DLL that one side did not record is none. */
function differences(pairs: readonly Pair[], describe: (from: string, to: string) => string): string[] {
  const described = pairs.flatMap(({ from, to }) => {
    const changed = Object.entries(from?.loaded ?? {}).flatMap(([dll, old]) => {
      const version = to?.loaded?.[dll] ?? old;
      return version === old ? [] : { dll, change: describe(old, version) };
    });
    const parts = [...groupBy(changed, ({ change }) => change)].map(
      ([change, dlls]) => `${listWords(dlls.map(({ dll }) => dll))} ${change}`,
    );
    return to && parts.length > 0 ? { id: to.id, text: parts.join("; ") } : [];
  });
  return [...groupBy(described, ({ text }) => text)].map(
    ([text, same]) => `${plural(unique(same.map(({ id }) => id)).length, "variant")}: ${text}`,
  );
}

export const diffRuntimeNotices = (pairs: readonly Pair[]): string[] =>
  differences(pairs, (from, to) => `from ${from} to ${to}`).map(
    (text) => `The runtime changed for ${text}. A difference there may be the runtime's and not the compiler's.`,
  );

export function mergeRuntimeNotices(runs: readonly Results[]): string[] {
  const alike = groupBy(
    runs.flatMap(({ variants }) => variants.filter(({ loaded }) => loaded)),
    ({ id }) => id,
  );
  const pairs = [...alike.values()].flatMap(([from, ...others]) => others.map((to) => ({ from, to })));
  return differences(pairs, (from, to) => `(${from} in one file, ${to} in another)`).map(
    (text) => `The files ran on different runtimes for ${text}.`,
  );
}
