import { caseIdOf, findCaseFiles } from "../../core/cases/find.js";
import { loadCaseFiles } from "../../core/cases/load.js";
import { readSnapshot } from "../../core/cases/snapshot.js";
import { packagePath } from "../../core/host/files.js";
import type { StoredCase } from "../../core/results/format.js";
import { storedCase } from "../../core/results/stored-case.js";

function bundledCases(ids: ReadonlySet<string>): StoredCase[] {
  const folder = packagePath("cases");
  const files = findCaseFiles(folder, []).filter((file) => ids.has(caseIdOf(file)));
  if (files.length === 0) return [];
  return (readSnapshot(folder) ?? loadCaseFiles(folder, files)).map(storedCase);
}

/**
 * Gives a case that was stored without its source the source and description of the same probe, by id and hash:
 * from `others`, such as the other side of a comparison, or else from the catalogue.
 */
export function withProbes(cases: readonly StoredCase[], others: readonly StoredCase[]): StoredCase[] {
  const lacking = new Set(cases.filter(({ sources }) => !sources).map(({ id }) => id));
  const keyOf = ({ id, hash }: StoredCase) => `${hash} ${id}`;
  const known = lacking.size > 0 ? [...bundledCases(lacking), ...others.filter(({ sources }) => sources)] : [];
  const byKey = new Map(known.map((one) => [keyOf(one), one]));
  return cases.map((one) => {
    const same = one.sources ? undefined : byKey.get(keyOf(one));
    return same ? { ...one, sources: same.sources, description: one.description ?? same.description } : one;
  });
}
