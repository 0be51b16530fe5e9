import { shownPath } from "../../core/host/files.js";
import { ON_WINDOWS } from "../../core/host/system.js";
import type { Variant } from "../../core/model/variant.js";
import { inVersionRange } from "../../core/model/version.js";
import type { Results } from "../../core/results/format.js";
import { unique } from "../../core/util/collections.js";
import { withCommand } from "../../report/advice.js";
import { commandLine } from "../../report/links.js";

/** The term that selects the columns of one `--compiler`, where its words show that. */
function termFor(named: string, variants: readonly Variant[]): string | undefined {
  const parts = named.includes("=") ? named.split("=", 1) : named.split("/");
  const [label, another] = unique(variants.flatMap(({ label }) => (label && parts.includes(label) ? label : [])));
  if (label) return another ? undefined : `label=${label}`;
  const version = /@(\d[\d.]*)$/.exec(named)?.[1];
  return version && variants.some((one) => inVersionRange(version, one)) ? `version=${version}` : undefined;
}

/** After a run on two builds or versions of one compiler. The first that was named is the old one. */
export function howToCompare({ run, variants }: Results, file: string): string | undefined {
  const [from, to, third] = (run?.compilers ?? []).map((named) => termFor(named, variants) ?? "");
  const isOneFamily = unique(variants.map(({ compiler }) => compiler)).length === 1;
  if (!from || !to || from === to || third !== undefined || !isOneFamily) return undefined;
  return withCommand("To see what changed:", commandLine("diff", [shownPath(file)], { from, to }, ON_WINDOWS));
}
