import { deadRules, sourcesWithoutYaml } from "../../core/cases/check.js";
import { loadCases } from "../../core/cases/load.js";
import { gather, type Problem } from "../../core/host/errors.js";
import { shownPath } from "../../core/host/files.js";
import { loadMatrix } from "../../core/matrix/load.js";
import type { Context } from "../../core/options/context.js";
import { casesFolder, matrixFile, yamlOf } from "../../core/options/locations.js";

export interface CheckOptions extends Context {
  matrix?: string;
  cases?: string;
  /** Globs of case ids. */
  select?: string[];
}

export interface CheckResult {
  /** The matrix file and the folder of cases that were checked. */
  matrix: string;
  folder: string;
  /** The ids of the cases. */
  cases: string[];
  /** Rules that can never decide, and sources that no case uses. */
  warnings: Problem[];
}

/** Validates the matrix and the cases, with no compiler. What is invalid throws. */
export async function check(options: CheckOptions = {}): Promise<CheckResult> {
  options.signal?.throwIfAborted();
  const [matrix, folder] = [matrixFile(options.matrix), casesFolder(options.cases)];
  const [, cases] = gather([() => loadMatrix(matrix), () => loadCases(folder, options.select)]);
  return {
    matrix: shownPath(matrix),
    folder: shownPath(folder),
    cases: cases.map(({ id }) => id),
    warnings: [
      ...cases.flatMap((one) => deadRules(one, yamlOf(folder, one))),
      ...sourcesWithoutYaml(folder, cases, options.select).map((file) => ({
        at: { file },
        problem: "no case uses this source, so it is never run",
        fix: "Put a YAML file of the same name beside it, or remove it.",
      })),
    ],
  };
}
