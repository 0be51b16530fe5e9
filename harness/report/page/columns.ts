import { groupBy } from "../../core/util/collections.js";
import type { PageAxes, PageVariant } from "../html/page-data.js";

// Folds variants into columns, and names some of them among the others. Nothing here touches the document.

export const grouped = <T, K>(items: Iterable<T>, keyOf: (item: T) => K) => [...groupBy(items, keyOf).values()];

export const valuesOf = (variants: readonly PageVariant[], axis: keyof PageAxes) =>
  [...new Set(variants.map((variant) => variant[axis]))].filter(Boolean);

/** "16, 19, 22", or "16–23" where no release between them is missing. */
export function versionList(versions: string[]) {
  const sorted = versions.toSorted((a, b) => a.localeCompare(b, "en", { numeric: true }));
  const runs = grouped(sorted.entries(), ([i, version]) => (/^\d+$/.test(version) ? Number(version) - i : version));
  const words = runs.flatMap((run) => (run.length > 2 ? `${run[0][1]}–${run.at(-1)?.[1]}` : run.map(([, one]) => one)));
  return words.join(", ");
}

const anyOf = (values: string[]) => [values.slice(0, -1).join(", "), values.at(-1)].filter(Boolean).join(" or ");

/** The axes that may set variants of one compiler apart, the most telling first. */
const LEADS: [keyof PageAxes, string][] = [
  ["flags", "with"],
  ["version", "in"],
  ["opt", "at"],
  ["arch", "on"],
  ["runtime", "on"],
  ["host", "on"],
];

/** For each axis that it names, the values that are allowed. */
type Box = Map<keyof PageAxes, string[]>;

function holds(box: Box, variant: PageVariant) {
  for (const [axis, values] of box) if (!values.includes(variant[axis])) return false;
  return true;
}

/** Phrases such as "in 17–23 at O2", which together hold every variant of `inside` and none of `outside`. */
export function phrasesOf(inside: readonly PageVariant[], outside: readonly PageVariant[], withFlags: boolean) {
  const isClean = (box: Box) => !outside.some((variant) => holds(box, variant));
  const phrases = [];
  for (let left = inside; left[0]; ) {
    const seed = left[0];
    let box: Box = new Map(LEADS.map(([axis]) => [axis, [seed[axis]]]));
    for (const [axis] of LEADS.toReversed()) {
      const without = new Map([...box].filter(([other]) => other !== axis));
      if (!(withFlags && axis === "flags") && isClean(without)) box = without;
    }
    for (const axis of [...box.keys()].reverse()) {
      for (const variant of left) {
        const wider = new Map(box).set(axis, [...(box.get(axis) ?? []), variant[axis]]);
        if (!holds(box, variant) && holds(wider, variant) && isClean(wider)) box = wider;
      }
    }
    const words = LEADS.flatMap(([axis, lead]) => {
      const values = box.get(axis);
      return values ? `${lead} ${axis === "version" ? versionList(values) : anyOf(values)}` : [];
    });
    phrases.push(words.join(" "));
    left = left.filter((variant) => !holds(box, variant));
  }
  return phrases;
}

/** The variants under one top heading. */
export interface Family {
  side: string;
  title: string;
  subtitle: string;
  expected: boolean;
  variants: PageVariant[];
}

/** Variants of one compiler on one platform share a heading, but for the axes in `split`. */
export function familiesOf(
  variants: readonly PageVariant[],
  split: readonly string[],
  sparse: ReadonlySet<PageVariant> = new Set(),
): Family[] {
  const showsArch = valuesOf(variants, "arch").some((arch) => arch !== "x64");
  const keyOf = (one: PageVariant) =>
    JSON.stringify([
      [one.side, one.compiler, one.platform, one.expected],
      split.includes("version") && one.version,
      split.includes("arch") && one.arch,
      split.includes("runtime") && [one.runtime, one.host],
    ]);
  return grouped(variants, keyOf).map((members) => {
    const [{ side, title, platform, expected }] = members;
    const [hosts, runtimes] = [valuesOf(members, "host"), valuesOf(members, "runtime")];
    const usual = valuesOf(
      members.filter((one) => !sparse.has(one)),
      "runtime",
    );
    const several =
      usual[0] && usual.length < runtimes.length ? `mostly ${usual.join(" and ")}` : `${runtimes.length} runtimes`;
    // Only under Wine is there a doubt whose runtime it is.
    const runs = members.flatMap(({ run }) => run ?? []);
    const all = (key: "toolset" | "date") => [...new Set(runs.map((run) => run[key]))].join(", ");
    const place = [
      runs.length > 0 ? `measured on ${platform}, ${all("date")}` : hosts.length > 1 ? platform : hosts[0],
      runs[0]?.toolset && `toolset ${all("toolset")}`,
      runtimes.length > 1 ? several : platform === "Wine" && runtimes[0],
    ];
    const arches = valuesOf(members, "arch");
    const usualArches = valuesOf(
      members.filter((one) => !sparse.has(one)),
      "arch",
    );
    const subtitle = [
      ...(expected ? ["expected, not measured"] : place),
      showsArch &&
        arches
          .map((arch) => (usualArches[0] && !usualArches.includes(arch) ? `${arch} in some cases` : arch))
          .join(", "),
    ];
    return {
      side,
      title: `${title} ${versionList(valuesOf(members, "version"))}`.trim(),
      subtitle: subtitle.filter(Boolean).join(" · "),
      expected,
      variants: members,
    };
  });
}
