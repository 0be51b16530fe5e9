import path from "node:path";
import type { Case } from "../model/case.js";

/** Its YAML, its sources, and the headers and folders that it names by a relative path. */
export function ownPathsOf({ id, file = id, probe }: Case, casesFolder: string): string[] {
  const yaml = path.resolve(casesFolder, file);
  const sources = [probe.main, ...probe.files, ...probe.headers].map((source) => source.path);
  const reference = probe.reference ? [probe.reference.file] : [];
  return [yaml, ...reference, ...[...sources, ...probe.include].map((name) => path.resolve(path.dirname(yaml), name))];
}
