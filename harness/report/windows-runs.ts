import { compareVariants, type Variant } from "../core/model/variant.js";
import { groupBy, unique } from "../core/util/collections.js";
import { listWords } from "../core/util/text.js";
import { compilerTitle } from "./rule-words.js";

/** A line for each toolchain of the stored runs from Windows, with its toolset and the day on which it was measured. */
export function describeWindowsRuns(variants: readonly Variant[]): string[] {
  const dated = variants.filter(({ date }) => date).sort(compareVariants);
  const runs = groupBy(dated, ({ compiler, version, toolset, host, date }) =>
    JSON.stringify([compiler, version, toolset, host, date]),
  );
  return [...runs.values()].map((like) => {
    const [{ compiler, version, toolset, host, date }] = like;
    const toolchain = `${compilerTitle(compiler)} ${version}${toolset ? ` (toolset ${toolset})` : ""}`;
    return `${toolchain} for ${listWords(unique(like.map(({ arch }) => arch)))} on ${host}, measured on ${date}`;
  });
}
