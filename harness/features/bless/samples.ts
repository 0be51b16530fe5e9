import { familyFacts } from "../../core/model/families.js";
import { decidingRule } from "../../core/model/judge.js";
import type { Rule } from "../../core/model/rule.js";
import { admitsCompiler, type Selector } from "../../core/model/selector.js";
import type { Variant } from "../../core/model/variant.js";
import { compareVersions, shortVersion, versionsAround } from "../../core/model/version.js";
import { groupBy } from "../../core/util/collections.js";
import type { CellChange } from "./cell-change.js";
import { isBasedOnRuns, versionsSeen } from "./evidence.js";

// Carries what was observed over to the versions that were not: a behaviour lasts from its release until the next change.

/** A variant of the run. Without a change it must keep the rule that it has. */
export interface Target {
  variant: Variant;
  change?: CellChange;
}

/** A variant, observed or imagined, that the new rules must treat rightly. */
export interface Sample extends Target {
  /** The version at which its stretch of versions starts. No rule tells two versions of one stretch apart. */
  from: string;
  /** The index of the rule that decides it now. */
  rule?: number;
  isObserved: boolean;
}

interface Step {
  version: string;
  change?: CellChange;
}

const numbersOf = (version: string) => /^\d+(\.\d+)*/.exec(version)?.[0] ?? "0";
const isSameVersion = (a: string, b: string) => compareVersions(a, b) === 0;
const at = (variant: Variant, version: string): Variant => ({ ...variant, id: "", version });

/** What stays the same when a compiler is upgraded. The host, toolset and SDK often change with it. */
const configurationOf = ({ compiler, arch, platform, flags, eh, opt, crt, stdlib, label }: Variant) =>
  JSON.stringify([compiler, arch, platform, flags, eh, opt, crt, stdlib, label]);

/** The versions on which earlier runs found this configuration to be as its rules say. */
function rememberedVersions(expect: Rule[], targets: readonly [Target, ...Target[]]): string[] {
  const [{ variant }] = targets;
  return expect.flatMap((rule, index) => {
    const seen = versionsSeen(rule, variant.compiler);
    // If the very same compiler now does something else, the probe or the host has changed, and those runs are outdated.
    const isOutdated = targets.some(({ change }) => change?.rule === index && seen.includes(change.variant.version));
    return isOutdated ? [] : seen.filter((version) => decidingRule({ expect }, at(variant, version)) === index);
  });
}

/** One configuration through its versions, the oldest first. Each step has the shortest version that starts it. */
function stepsOf(expect: Rule[], targets: readonly [Target, ...Target[]], earlier: readonly string[]): Step[] {
  const [{ variant }] = targets;
  const changes = targets.flatMap(({ change }) => change ?? []);
  const isExpectedAlready = (version: string) => {
    const index = decidingRule({ expect }, at(variant, version)) ?? expect.length;
    const { then, known } = expect[index] ?? {};
    return changes.some(({ rule = expect.length, outcome }) => index < rule && !known && then?.includes(outcome));
  };
  const observed = targets.map(({ variant: { version }, change }) => ({ version, change }));
  const remembered = [...earlier, ...rememberedVersions(expect, targets)]
    .filter((version) => !observed.some((step) => isSameVersion(step.version, version)))
    .map((version): Step => ({ version }));
  return [...observed, ...remembered]
    .filter(({ version, change }) => change || !isExpectedAlready(version))
    .sort((a, b) => compareVersions(a.version, b.version) || Number(!a.change) - Number(!b.change))
    .filter(({ version }, i, all) => !all.slice(i + 1).some((later) => isSameVersion(later.version, version)))
    .map(({ version, change }, i, all) => {
      const before = all.slice(Math.max(i - 1, 0), i).map((step) => numbersOf(step.version));
      return { version: shortVersion({ compiler: variant.compiler, version: numbersOf(version) }, before), change };
    });
}

const rangesIn = ({ version = [], not = [] }: Selector): string[] => [...version, ...not.flatMap(rangesIn)];

/** The versions at which a rule or a behaviour of this compiler starts or ends, in order. */
function stretchStarts(expect: readonly Rule[], compiler: string, steps: readonly Step[]): string[] {
  const ranges = expect.flatMap(({ when = {} }) => (admitsCompiler(when, compiler) ? rangesIn(when) : []));
  const isAlias = (version: string) => familyFacts(compiler)?.majorAliases?.[Number.parseInt(version, 10)];
  return [...steps.map(({ version }) => version), ...versionsAround(ranges).filter((version) => !isAlias(version))]
    .sort((a, b) => compareVersions(a, b) || a.length - b.length)
    .filter((version, i, all) => i === 0 || !isSameVersion(version, all[i - 1] ?? ""));
}

function imagined(expect: Rule[], like: Variant, steps: readonly Step[], from: string): Sample[] {
  const variant = at(like, from);
  const rule = decidingRule({ expect }, variant);
  const isUnder = (change: CellChange | undefined) => change && (rule === undefined || rule === change.rule);
  const step = steps.findLast(({ version }) => compareVersions(version, from) <= 0);
  if (step) return [{ variant, from, rule, isObserved: false, change: isUnder(step.change) ? step.change : undefined }];

  // Older than anything that was seen. A rule that a person wrote speaks for such versions too, so they keep it.
  const first = steps[0]?.change;
  const old = expect[first?.rule ?? -1];
  const isFree = isUnder(first) && (!old || isBasedOnRuns(old, like.compiler));
  return isFree ? [] : [{ variant, from, rule, isObserved: false }];
}

/** `earlier` are variants that did what the rules say in another run. */
export function samplesOf(expect: Rule[], targets: readonly Target[], earlier: readonly Variant[]): Sample[] {
  const earlierOf = groupBy(earlier, configurationOf);
  return [...groupBy(targets, ({ variant }) => variant.compiler)].flatMap(([compiler, own]) => {
    const configurations = [...groupBy(own, ({ variant }) => configurationOf(variant))].map(([key, like]) => ({
      variant: like[0].variant,
      steps: stepsOf(expect, like, earlierOf.get(key)?.map(({ version }) => version) ?? []),
    }));
    const starts = stretchStarts(
      expect,
      compiler,
      configurations.flatMap(({ steps }) => steps),
    );
    return [
      ...own.map((target) => ({
        ...target,
        from: starts.findLast((start) => compareVersions(start, target.variant.version) <= 0) ?? "0",
        rule: decidingRule({ expect }, target.variant),
        isObserved: true,
      })),
      ...configurations.flatMap(({ variant, steps }) =>
        starts.flatMap((from) => imagined(expect, variant, steps, from)),
      ),
    ];
  });
}
