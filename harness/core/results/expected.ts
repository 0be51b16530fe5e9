// What the rules say of a compiler that was not run. It is worked out when it is shown, and is never stored or counted.
import type { Driver } from "../model/axes.js";
import { COMPILERS, type Compiler, FAMILY_FACTS } from "../model/families.js";
import { decidingRule, skipOf } from "../model/judge.js";
import { EVIDENCE_KINDS, type Rule } from "../model/rule.js";
import { admitsCompiler, matches, type Selector } from "../model/selector.js";
import { compareVariants, type Variant, withId } from "../model/variant.js";
import { compareVersions, inVersionRange, versionsAround } from "../model/version.js";
import { lastOfEach, unique } from "../util/collections.js";
import type { Results, StoredCase } from "./format.js";

/** The `host` of a variant that nothing ran on. It keeps the id apart from that of any measured variant. */
const NO_HOST = "expected";

export const isExpected = (variant: Variant): boolean => variant.host === NO_HOST;

const USUAL_FLAGS: Record<Driver, string[][]> = { cl: [["/EHs"], ["/EHsc"], ["/EHa"]], gnu: [[]] };
/** Flags for the models that the usual ones lack. They are shown only when `eh` asks for them. */
const OTHER_FLAGS: Record<Driver, string[][]> = { cl: [[]], gnu: [["-fnon-call-exceptions"], ["-fno-exceptions"]] };

export interface Evidence {
  /** One of `EVIDENCE_KINDS`. */
  kind: string;
  text: string;
  /** The first web address in the text. */
  link?: string;
}

export interface ExpectedCell {
  case: string;
  variant: Variant;
  /** `unknown` where no rule matches, and `skipped` where the case says that it does not apply. */
  state: "expected" | "unknown" | "skipped";
  /** The outcomes that are right. Any one of them is allowed. */
  outcomes: string[];
  /** What the rule says that this compiler wrongly does instead. */
  known?: Rule["known"];
  /** The strongest first. */
  evidence: Evidence[];
  /** The index in the case's `expect` of the rule that decided. */
  rule?: number;
  /** Why it is skipped. */
  reason?: string;
}

export interface Expected {
  /** The columns of the main table. A case with its own variants has cells on those instead. */
  variants: Variant[];
  cells: ExpectedCell[];
}

/** What is needed of a results file. Cases alone will do. */
type Source = Pick<Results, "cases"> & Partial<Pick<Results, "variants">>;

/** One rule decides many cells, which share its list. */
const evidenceLists = new WeakMap<object, Evidence[]>();

export function evidenceOf(rule: Rule | undefined): Evidence[] {
  if (!rule?.evidence) return [];
  const known = evidenceLists.get(rule.evidence);
  if (known) return known;
  const kinds: readonly string[] = EVIDENCE_KINDS;
  const rank = (kind: string) => (kinds.includes(kind) ? kinds.indexOf(kind) : kinds.length);
  const list = Object.entries(rule.evidence)
    .sort(([a], [b]) => rank(a) - rank(b))
    .map(([kind, text]) => ({ kind, text, link: /https?:\/\/\S*[^\s.,;]/.exec(text)?.[0] }));
  evidenceLists.set(rule.evidence, list);
  return list;
}

/** What the rules of a case say of one variant. */
export function expectedCell(stored: StoredCase, variant: Variant): ExpectedCell {
  // Spreading a common part into each of these would take most of the time of a large report.
  const { id } = stored;
  const skipped = skipOf(stored, variant);
  if (skipped) {
    return {
      case: id,
      variant,
      outcomes: [],
      evidence: [],
      state: "skipped",
      rule: skipped.rule,
      reason: skipped.reason,
    };
  }
  const index = decidingRule(stored, variant);
  const rule = index === undefined ? undefined : stored.expect?.[index];
  if (!rule?.then) return { case: id, variant, outcomes: [], evidence: [], state: "unknown" };
  const { then: outcomes, known } = rule;
  return { case: id, variant, outcomes, evidence: evidenceOf(rule), state: "expected", known, rule: index };
}

function compilersOf(wanted: Selector): Compiler[] {
  const admitted = COMPILERS.filter((compiler) => admitsCompiler(wanted, compiler));
  return wanted.compiler ? admitted : admitted.slice(0, 1);
}

/** One version for each range: the newest that was measured, else the assumed one, else one at the range's edge. */
function versionsOf(compiler: Compiler, wanted: Selector, measured: readonly Variant[]): string[] {
  const seen = measured.filter((variant) => variant.compiler === compiler).map(({ version }) => version);
  const usual = [...seen.sort(compareVersions).reverse(), FAMILY_FACTS[compiler].assumed.version];
  if (!wanted.version) return usual.slice(0, 1);
  const aliased = (version: string) => FAMILY_FACTS[compiler].majorAliases?.[Number.parseInt(version, 10)];
  const before = (version: string) => version.replace(/\d+$/, (last) => String(Math.max(Number(last) - 1, 0)));
  return wanted.version.flatMap((range) => {
    const edges = versionsAround([range]).flatMap((edge) => [edge, before(edge)]);
    const newestFirst = edges.filter((edge) => !aliased(edge)).sort((a, b) => compareVersions(b, a));
    return [...usual, ...newestFirst].find((version) => inVersionRange(range, { compiler, version })) ?? [];
  });
}

function flagSetsOf(compiler: Compiler, wanted: Selector): string[][] {
  const { driver, ehOf } = FAMILY_FACTS[compiler];
  const usual = wanted.eh ? [...USUAL_FLAGS[driver], ...OTHER_FLAGS[driver]] : USUAL_FLAGS[driver];
  if (!wanted.flags) return usual;
  const spell = (flag: string) => flag.replace(/^[/-]?/, driver === "cl" ? "/" : "-");
  return wanted.flags.flatMap((text) => {
    const flags = text.trim().split(/\s+/).map(spell);
    const setsModel = ehOf(flags) !== ehOf([]) || flags.some((flag) => /^\/(EH|GX)/.test(flag));
    return setsModel ? [flags] : usual.map((model) => [...model, ...flags]);
  });
}

function variantsWith(
  compiler: Compiler,
  flagSets: readonly string[][],
  levels: readonly string[],
  wanted: Selector,
  measured: readonly Variant[],
): Variant[] {
  const assumed = FAMILY_FACTS[compiler].assumed;
  const place = {
    platform: wanted.platform?.[0] ?? assumed.platform,
    crt: wanted.crt?.[0] ?? assumed.crt,
    stdlib: wanted.stdlib?.[0] ?? assumed.stdlib,
    host: NO_HOST,
  };
  const { ehOf } = FAMILY_FACTS[compiler];
  return versionsOf(compiler, wanted, measured)
    .flatMap((version) => (wanted.arch ?? ["x64"]).map((arch) => ({ compiler, version, arch, ...place })))
    .flatMap((toolchain) => flagSets.map((flags) => ({ ...toolchain, flags, eh: ehOf(flags) })))
    .flatMap((build) => levels.map((opt) => withId({ ...build, opt })))
    .filter((variant) => matches(wanted, variant));
}

const inOrder = (variants: readonly Variant[]) => lastOfEach(variants, ({ id }) => id).sort(compareVariants);

/**
 * The expected columns and cells of the variants that `wanted` describes. What it leaves open is MSVC on x64,
 * with /EHs, /EHsc and /EHa, at O0 and O2.
 */
export function expectedOf({ cases, variants: measured = [] }: Source, wanted: Selector = {}): Expected {
  const compilers = compilersOf(wanted);
  const levels = wanted.opt ?? ["O0", "O2"];
  const variants = inOrder(
    compilers.flatMap((compiler) => variantsWith(compiler, flagSetsOf(compiler, wanted), levels, wanted, measured)),
  );
  // A file of release 0.1.0 does not say which flags such a case gives each compiler, so it gets no cells.
  const ownVariants = ({ variants: listed = [] }: StoredCase) =>
    listed.flatMap(({ compiler: names, flags = [], opt = levels }) =>
      compilers
        .filter((compiler) => names.includes(compiler))
        .flatMap((compiler) => variantsWith(compiler, [flags], opt, wanted, measured)),
    );
  const cells = cases.flatMap((stored) =>
    (stored.ownVariants ? inOrder(ownVariants(stored)) : variants).map((variant) => expectedCell(stored, variant)),
  );
  return { variants, cells };
}

function msvcOnEachArch(source: Source): Expected {
  const arches = unique(source.variants?.map(({ arch }) => arch) ?? []);
  return expectedOf(source, { compiler: ["msvc"], arch: arches.length > 0 ? arches : undefined });
}

/**
 * MSVC's expected columns, on each architecture that was measured. There are none where MSVC itself was measured,
 * nor for a suite of tests, which says only that every compiler should pass.
 */
export function expectedMsvc(source: Source & Pick<Results, "run">): Expected {
  const isMeasured = source.variants?.some(({ compiler }) => compiler === "msvc");
  return isMeasured || source.run?.tests ? { variants: [], cells: [] } : msvcOnEachArch(source);
}

/** MSVC's expected cells, but for those that some toolset has answered. */
export function expectedWhereUnmeasured(results: Results): Expected {
  const placeOf = (id: string, { arch, flags, opt }: Variant) => JSON.stringify([id, arch, flags, opt]);
  const msvc = new Map(results.variants.filter(({ compiler }) => compiler === "msvc").map((one) => [one.id, one]));
  const answered = new Set(
    results.cells.flatMap((cell) => {
      const variant = msvc.get(cell.variant);
      return variant && cell.observed ? placeOf(cell.case, variant) : [];
    }),
  );
  const { variants, cells } = msvcOnEachArch(results);
  // That a case does not apply needs no column of its own beside a measured one.
  const gaps = cells.filter(
    (cell) => !answered.has(placeOf(cell.case, cell.variant)) && (cell.state !== "skipped" || msvc.size === 0),
  );
  return { variants: variants.filter((variant) => gaps.some((cell) => cell.variant === variant)), cells: gaps };
}

/** The variant for which the rules speak, where this measured one lacks a cell. */
export function asExpected({ compiler, version, arch, flags, eh, opt, platform, crt, stdlib }: Variant): Variant {
  return withId({ compiler, version, arch, flags, eh, opt, platform, crt, stdlib, host: NO_HOST });
}
