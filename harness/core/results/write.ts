import { writeAtomically } from "../host/files.js";
import type { Results } from "./format.js";

/** One variant, case or cell on each line, so that a committed file diffs well. */
export function serialiseResults(results: Results): string {
  const members = Object.entries(results)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => {
      const rows = Array.isArray(value) ? value.map((row) => JSON.stringify(row)) : [];
      return `${JSON.stringify(key)}: ${rows.length > 0 ? `[\n${rows.join(",\n")}\n]` : JSON.stringify(value)}`;
    });
  return `{\n${members.join(",\n")}\n}\n`;
}

export function writeResults(file: string, results: Results): Promise<void> {
  return writeAtomically(file, serialiseResults(results));
}
