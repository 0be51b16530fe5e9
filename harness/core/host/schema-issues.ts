import type * as z from "zod";

/** A mistake at a path inside a document. */
export interface Complaint {
  path: readonly PropertyKey[];
  /** Point at the key and not at its value. */
  atKey?: boolean;
  problem: string;
  fix?: string;
}

type Issue = z.core.$ZodIssue;

const SHAPES: Record<string, string> = {
  object: "keys and values, as in { key: value }",
  record: "keys and values, as in { key: value }",
  array: "a list, as in [a, b]",
};

function isWrongShape(issues: readonly Issue[]): boolean {
  return issues.some(
    (issue) =>
      issue.path.length === 0 &&
      (issue.code === "invalid_type" || (issue.code === "invalid_union" && issue.errors.every(isWrongShape))),
  );
}

function valueAt(data: unknown, path: readonly PropertyKey[]): unknown {
  return path.reduce((value, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key], data);
}

function wrongShape(data: unknown, path: readonly PropertyKey[], expected: string): Complaint {
  const found = valueAt(data, path);
  const key = path.findLast((part) => typeof part === "string");
  if (found === undefined) return { path, problem: `"${key}" is missing`, fix: `Add "${key}".` };
  if (found === null)
    return { path, problem: key ? `"${key}" has no value` : "this file is empty", fix: `Give it ${expected}.` };
  const quoting = typeof found === "object" && !Array.isArray(found) && expected === "one value";
  return {
    path,
    problem: `expected ${expected}${key ? ` for "${key}"` : ""}`,
    fix: quoting ? 'Put text that holds ": " or braces in quotes.' : undefined,
  };
}

/** Turns zod's issues into complaints. Of a union's branches, the one that has the shape of the data speaks. */
export function complaintsOf(issues: readonly Issue[], data: unknown, base: readonly PropertyKey[] = []): Complaint[] {
  return issues.flatMap((issue): Complaint[] => {
    const path = [...base, ...issue.path];
    const lines = issue.message.split("\n");
    switch (issue.code) {
      case "invalid_union": {
        const branch = issue.errors.find((errors) => !isWrongShape(errors));
        if (branch) return complaintsOf(branch, data, path);
        const takesKeys = issue.errors
          .flat()
          .some((error) => error.code === "invalid_type" && error.expected === "object");
        return [wrongShape(data, path, (takesKeys && SHAPES.object) || "one value")];
      }
      case "invalid_type":
        return [wrongShape(data, path, SHAPES[issue.expected] ?? "one value")];
      case "unrecognized_keys":
        return issue.keys.map((key, i) => ({
          path: [...path, key],
          atKey: true,
          problem: lines[2 * i] ?? "",
          fix: lines[2 * i + 1],
        }));
      default:
        return [{ path, problem: lines[0] ?? "", fix: lines[1] }];
    }
  });
}
