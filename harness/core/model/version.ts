import { FAMILY_FACTS, familyFacts } from "./families.js";

/** `19`, `19.1` or `>=17 <20`. A bound speaks only of the components that it spells out. */
const BOUND = /^(>=|<=|>|<|=)?(\d+(?:\.\d+)*)$/;

function components(version: string): number[] {
  return (/^\d+(?:\.\d+)*/.exec(version)?.[0] ?? "0").split(".").map(Number);
}

function compareFirst(count: number, a: readonly number[], b: readonly number[]): number {
  for (let i = 0; i < count; i++) {
    const difference = (a[i] ?? 0) - (b[i] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

export function compareVersions(a: string, b: string): number {
  const [left, right] = [components(a), components(b)];
  return compareFirst(Math.max(left.length, right.length), left, right);
}

function bounds(range: string): (RegExpExecArray | null)[] {
  const words = range.replace(/([<>=])\s+/g, "$1").trim();
  return words.split(/\s+/).map((word) => BOUND.exec(word));
}

export function isVersionRange(text: string): boolean {
  return bounds(text).every((bound) => bound !== null);
}

export function inVersionRange(range: string, of: { compiler: string; version: string; toolset?: string }): boolean {
  return bounds(range).every((bound) => {
    if (!bound) return false;
    const [, operator = "=", text = ""] = bound;
    const wanted = components(text);
    const alias = familyFacts(of.compiler)?.majorAliases?.[wanted[0] ?? 0];
    // A toolset's build number is not its compiler's, so a full 14.xx.yyyyy is compared with the toolset itself.
    const toolset = alias !== undefined && wanted.length > 2 ? of.toolset : undefined;
    if (alias !== undefined && toolset === undefined) wanted[0] = alias;
    const order = compareFirst(wanted.length, components(toolset ?? of.version), wanted);
    return order === 0 ? operator.includes("=") : operator.includes(order > 0 ? ">" : "<");
  });
}

/** The components that name a release: `19` for clang-cl 19.1.7, `19.44` for MSVC; more where `others` need them. */
export function shortVersion(of: { compiler: string; version: string }, others: readonly string[] = []): string {
  const parts = of.version.split(".");
  const fewest = familyFacts(of.compiler)?.majorAliases ? 2 : 1;
  for (let count = fewest; count < parts.length; count++) {
    const short = parts.slice(0, count).join(".");
    if (!others.some((other) => other !== of.version && `${other}.`.startsWith(`${short}.`))) return short;
  }
  return of.version;
}

/** A version from each of the stretches into which the ranges cut all versions. */
export function versionsAround(ranges: readonly string[]): string[] {
  const edges = ranges.flatMap(bounds).flatMap((bound) => {
    const [major = 0, ...rest] = components(bound?.[2] ?? "0");
    const majors = [major, ...Object.values(FAMILY_FACTS).flatMap(({ majorAliases }) => majorAliases?.[major] ?? [])];
    return majors.map((first) => [first, ...rest]);
  });
  const next = (edge: number[]) => edge.with(-1, (edge.at(-1) ?? 0) + 1);
  return [...new Set(["0", ...edges.flatMap((edge) => [edge.join("."), next(edge).join(".")])])];
}
