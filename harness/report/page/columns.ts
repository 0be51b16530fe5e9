import { groupBy } from "../../core/util/collections.js";
import type { PageAxes, PageVariant } from "../html/page-data.js";
import { versionList } from "../variant-names.js";

// Folds variants into columns. Nothing here touches the document.

export const grouped = <T, K>(items: Iterable<T>, keyOf: (item: T) => K) => [...groupBy(items, keyOf).values()];

export const valuesOf = (variants: readonly PageVariant[], axis: keyof PageAxes) =>
  [...new Set(variants.map((variant) => variant[axis]))].filter(Boolean);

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
