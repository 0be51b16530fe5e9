import { CompilerUnfit, InputError } from "../host/errors.js";
import { absenceOf, type Column, ownColumns, type ResolvedMatrix } from "../matrix/columns.js";
import { ARCHES } from "../model/axes.js";
import type { Case } from "../model/case.js";
import { COMPILERS } from "../model/families.js";
import { probeHash } from "../model/probe-hash.js";
import { familiesOfBareVersion, formatSelector, matches, type Selector } from "../model/selector.js";
import { shortHash, type Variant } from "../model/variant.js";
import { HOST_ARCH } from "../toolchains/discovery/machine.js";
import { FAMILIES } from "../toolchains/families.js";
import type { BuildRequest } from "../toolchains/family.js";
import { unique } from "../util/collections.js";
import { listWords, suggest } from "../util/text.js";

export const MAX_CELLS = 200_000;

export interface PlannedCell {
  case: Case;
  column: Column;
}

export interface Shard {
  /** From 1. */
  index: number;
  count: number;
}

/** How to get the version or architecture that the selection names, where no variant has it. */
function howToAdd({ compiler = [], version, arch }: Selector, variants: readonly Variant[]): string[] {
  const family = COMPILERS.find((name) => compiler.join() === name && !FAMILIES[name].impossible);
  const lacks = (part: Selector) =>
    !variants.some((variant) => matches({ ...part, ...(family && { compiler }) }, variant));
  const [otherVersion] = version && lacks({ version }) ? version : [];
  const otherArch = arch && lacks({ arch }) ? ARCHES.find((name) => arch.includes(name)) : undefined;
  if (!otherVersion && !otherArch) return [];
  const keys = [otherVersion && `\`version: "${otherVersion}"\``, otherArch && `\`arch: ${otherArch}\``].filter(
    Boolean,
  );
  const listing = `To run on it, the matrix needs an entry that admits ${keys.join(" and ")}.`;
  if (!family) return [listing];
  const { name, remedy } = absenceOf({
    compiler: family,
    version: otherVersion ?? "latest",
    arch: otherArch ?? HOST_ARCH,
  });
  return [`If this machine lacks ${name}, ${remedy}. ${listing}`];
}

function nothingSelected(
  only: Selector,
  variants: readonly Variant[],
  { absent, unusable }: ResolvedMatrix,
): InputError {
  const selection = formatSelector(only);
  const [id] = only.variant ?? [];
  const have = unique(variants.map(({ compiler, version }) => `${compiler} ${version}`));
  const hints = [
    id && variants.length > 0 ? suggest(id, unique(variants.map((variant) => variant.id))) : [],
    have.length > 0 ? `The matrix has ${listWords(have)} here. \`ehmatrix doctor\` lists their variants.` : [],
    howToAdd(only, variants),
    absent.map(({ name, remedy }) => `${name} is absent: ${remedy}.`),
    unusable.map(({ path, why }) => `${path} is not usable: ${why}.`),
  ];
  const problem = selection
    ? `no variant of these cases matches ${selection}`
    : "no toolchain that these cases need was found";
  const Failure = variants.length === 0 && absent.length > 0 ? CompilerUnfit : InputError;
  return new Failure({ problem: `there is no cell to run: ${problem}`, fix: hints.flat().join("\n  ") });
}

/** Every case on every variant that `only` selects. */
export function planCells(cases: readonly Case[], resolved: ResolvedMatrix, only: Selector): PlannedCell[] {
  const rows = cases.map((one) => ({
    case: one,
    columns: one.variants ? ownColumns(one.variants, resolved.columns) : resolved.columns,
  }));
  const variants = unique(rows.map(({ columns }) => columns)).flatMap((columns) =>
    columns.map(({ variant }) => variant),
  );
  const families = familiesOfBareVersion(only, variants);
  if (families.length > 1) {
    const problem = `${formatSelector(only)} matches versions of ${listWords(families)}`;
    throw new InputError({ problem, fix: `Say which compiler is meant: --only compiler=${families[0]}` });
  }

  const selected = new Set(variants.filter((variant) => matches(only, variant)));
  const cells: PlannedCell[] = [];
  for (const row of rows) {
    cells.push(
      ...row.columns.filter(({ variant }) => selected.has(variant)).map((column) => ({ case: row.case, column })),
    );
    if (cells.length > MAX_CELLS) {
      throw new InputError({
        problem: `this is more than the limit of ${MAX_CELLS} cells`,
        fix: "Select fewer cases or variants.",
      });
    }
  }
  if (cells.length === 0) throw nothingSelected(only, variants, resolved);
  return cells;
}

/** Goes by the case's id alone, so a case keeps its cells together, and its shard when others come and go. */
export function isInShard(caseId: string, { index, count }: Shard): boolean {
  return Number.parseInt(shortHash(caseId, 8), 16) % count === index - 1;
}

/** The same for all the shards of one run, so that `merge` can tell which belong together. */
export function planHash(cells: readonly PlannedCell[]): string {
  const cases = unique(cells.map((cell) => cell.case)).map(({ id, probe }) => [id, probeHash(probe)]);
  return shortHash(JSON.stringify([cases, unique(cells.map(({ column }) => column.variant.id)).sort()]), 12);
}

export function requestOf({ case: { probe }, column: { toolchain, flags, opt } }: PlannedCell): BuildRequest {
  return { toolchain, flags, opt, probe };
}
