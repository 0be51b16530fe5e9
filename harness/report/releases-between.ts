// Where a behaviour changed between two versions that are not neighbours: the commands that find the release.

import { ON_WINDOWS } from "../core/host/system.js";
import { familyFacts } from "../core/model/families.js";
import { sameBehaviour } from "../core/model/observation.js";
import type { Variant } from "../core/model/variant.js";
import type { Change, Diff } from "../core/results/diff.js";
import type { Results } from "../core/results/format.js";
import { changesByRelease } from "../core/results/releases.js";
import { HOST_ARCH } from "../core/toolchains/discovery/machine.js";
import { unique } from "../core/util/collections.js";
import { listWords, visible } from "../core/util/text.js";
import type { CommandOptions } from "./links.js";
import { commandLine, optionsOfRun } from "./links.js";

const MAX_CASES_NAMED = 5;

const majorOf = ({ version }: Variant) => Number.parseInt(version, 10);
const configurationOf = ({ compiler, arch, flags, opt, platform, crt }: Variant) =>
  JSON.stringify([compiler, arch, flags, opt, platform, crt]);

/** The first compiler that has such changes. `setup` cannot install MSVC's releases by number, so it has none. */
function gapOf(changes: readonly Pick<Change, "before" | "after">[]) {
  const jumps = changes.flatMap(({ before, after }) => {
    const [was, is] = [before?.cell.observed, after?.cell.observed];
    if (!before || !after || !was || !is || sameBehaviour(was, is) || before.case.hash !== after.case.hash) return [];
    const { variant } = after;
    const facts = familyFacts(variant.compiler);
    if (!facts || facts.majorAliases || configurationOf(before.variant) !== configurationOf(variant)) return [];
    const [from = 0, to = 0] = [before.variant, variant].map(majorOf).sort((a, b) => a - b);
    const between = Array.from({ length: Math.max(0, Math.min(to - from - 1, 20)) }, (_, i) => from + 1 + i);
    return between.length > 0 ? [{ id: after.case.id, variant, ends: [from, to], between }] : [];
  });
  const [first] = jumps;
  if (!first) return undefined;
  const { compiler, arch } = first.variant;
  const like = jumps.filter(({ variant }) => variant.compiler === compiler && variant.arch === arch);
  const inOrder = (majors: number[]) => unique(majors).sort((a, b) => a - b);
  const between = inOrder(like.flatMap((jump) => jump.between));
  const named = (majors: number[]) => majors.map((major) => `${compiler}@${major}`);
  return {
    ids: unique(like.map(({ id }) => id)),
    lead: `${compiler} ${listWords(between.map(String))} ${between.length > 1 ? "lie" : "lies"} between versions that differ. To find the release that made the change:`,
    setup: commandLine("setup", [...named(between), ...(arch === HOST_ARCH ? [] : [arch])], {}, ON_WINDOWS),
    compiler: named(inOrder([...between, ...like.flatMap(({ ends }) => ends)])),
    only: arch === HOST_ARCH ? [] : [`arch=${arch}`],
  };
}

const advice = (lead: string, ...commands: string[]) =>
  [lead, ...commands.map((one) => `  ${visible(one)}`)].join("\n");

/** `options` are those that `try` was given. */
export function releasesBetweenTried(results: Results, files: readonly string[], options: CommandOptions) {
  const gap = gapOf(changesByRelease(results).flatMap(({ cells }) => cells));
  if (!gap) return undefined;
  const others = [options.only ?? []].flat().filter((term) => /^(eh|opt|flags)\b/.test(String(term)));
  const again = { ...options, compiler: gap.compiler, only: [...others.map(String), ...gap.only] };
  return advice(gap.lead, gap.setup, commandLine("try", files, again, ON_WINDOWS));
}

export function releasesBetweenCompared({ releases, changes }: Diff, newer: Results): string | undefined {
  const gap = gapOf(releases?.flatMap(({ cells }) => cells) ?? changes);
  if (!gap) return undefined;
  const { lead, setup, ids, compiler, only } = gap;
  const tried = newer.cases.find(({ file }) => !file);
  if (tried) {
    const files = [tried.sources?.[0]?.path ?? tried.title];
    return advice(lead, setup, commandLine("try", files, { compiler, only }, ON_WINDOWS));
  }
  const out = "results/releases.json";
  const options = { ...optionsOfRun(newer), compiler, only, out };
  const run = commandLine("run", ids.length > MAX_CASES_NAMED ? [] : ids, options, ON_WINDOWS);
  return advice(lead, setup, run, `ehmatrix diff ${out}`);
}
