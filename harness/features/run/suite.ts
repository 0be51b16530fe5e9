// What `run` takes its cases from: a folder of cases, or a suite of tests.

import path from "node:path";
import { sourcesWithoutYaml } from "../../core/cases/check.js";
import { loadCases } from "../../core/cases/load.js";
import { findTests, loadTests, mayHaveEntryPoint, selectTests } from "../../core/cases/tests.js";
import { gather, InputError } from "../../core/host/errors.js";
import { isFolder, shownPath, slashed } from "../../core/host/files.js";
import type { Case, TestSettings } from "../../core/model/case.js";
import { caseFileSchema, define, isYamlFile, library } from "../../core/model/case.js";
import { seconds } from "../../core/model/fields.js";
import { optionName } from "../../core/options/context.js";
import { casesFolder } from "../../core/options/locations.js";
import { parseWord } from "../../core/options/parse.js";
import type { SnippetOptions } from "../../core/options/snippet.js";
import { linkersMissEntryPoint } from "../../core/results/entry-point.js";
import type { Results } from "../../core/results/format.js";
import { ofCases } from "../../core/results/rejudge.js";
import { groupBy } from "../../core/util/collections.js";

const FOR_TESTS = ["include", "define", "lib", "std", "timeout"] as const;

/** `include`, `define`, `lib`, `std` and `timeout` are for `tests`. */
export interface SuiteOptions extends Pick<SnippetOptions, (typeof FOR_TESTS)[number] | "spellOption"> {
  /** The folder of cases; by default cases, else the bundled catalogue. */
  cases?: string;
  /** Folders, files and globs of sources that need no YAML, in place of `cases`. */
  tests?: readonly string[];
  /** Globs of case ids. */
  select?: string[];
}

export interface Suite {
  cases: Case[];
  /** Adds what was run, and what was not, to the results. */
  finish(results: Results): Results;
}

export function refuseOptionsOfTests(options: SuiteOptions): void {
  const unfit = FOR_TESTS.find((option) => [options[option] ?? []].flat().length > 0);
  if (!unfit) return;
  const problem = `${optionName(options, unfit)} is only for ${optionName(options, "tests")}`;
  throw new InputError({ problem, fix: "A case has such settings in its YAML file." });
}

function folderOfCases(options: SuiteOptions): Suite {
  refuseOptionsOfTests(options);
  const folder = casesFolder(options.cases);
  const cases = loadCases(folder, options.select);
  const withoutYaml = sourcesWithoutYaml(folder, cases, options.select);
  const more = { cases: options.cases && shownPath(options.cases), ...(withoutYaml.length > 0 && { withoutYaml }) };
  return { cases, finish: (results) => ({ ...results, run: { ...results.run, ...more } }) };
}

function settingsOf(options: SuiteOptions): TestSettings {
  const { std, timeout } = options;
  const word = (option: string, text: string) => `${optionName(options, option)} ${text}`;
  const folder = (name: string) => {
    if (isFolder(slashed(name))) return shownPath(slashed(name));
    throw new InputError({ at: { file: name }, problem: "there is no such folder of headers" });
  };
  return {
    include: options.include?.map(folder),
    define: options.define?.map((text) => parseWord(define, word("define", text), text)),
    lib: options.lib?.map((text) => parseWord(library, word("lib", text), text)),
    std: std === undefined ? undefined : parseWord(caseFileSchema.shape.std.unwrap(), word("std", std), std),
    timeout: timeout === undefined ? undefined : parseWord(seconds, word("timeout", `${timeout}`), `${timeout}`),
  };
}

function suiteOfTests(typed: readonly string[], options: SuiteOptions): Suite {
  if (options.cases !== undefined)
    throw new InputError({
      problem: `give ${optionName(options, "tests")} or ${optionName(options, "cases")}, not both`,
    });
  const [{ root, tests }, settings] = gather([() => findTests(typed), () => settingsOf(options)]);
  const all = loadTests(root, selectTests(root, tests, options.select ?? []), settings);
  const hasYaml = ({ file = "" }: Case) => isYamlFile(file);
  const cases = all.filter((one) => hasYaml(one) || mayHaveEntryPoint(one));
  const noTests = () =>
    new InputError({ problem: `there is no test to run: no source of ${typed.join(" ")} has an entry point` });
  if (cases.length === 0) throw noTests();

  const finish = (results: Results): Results => {
    const cellsOf = groupBy(results.cells, (cell) => cell.case);
    const programs = cases.filter((one) => hasYaml(one) || !linkersMissEntryPoint(cellsOf.get(one.id) ?? []));
    if (programs.length === 0) throw noTests();
    const ids = new Set(programs.map(({ id }) => id));
    const others = all.filter(({ id }) => !ids.has(id)).map(({ file = "" }) => shownPath(path.join(root, file)));
    const more = { cases: shownPath(root), tests: settings, ...(others.length > 0 && { withoutEntryPoint: others }) };
    return { ...ofCases(results, ids), run: { ...results.run, ...more } };
  };
  return { cases, finish };
}

export const loadSuite = (options: SuiteOptions): Suite =>
  options.tests?.length ? suiteOfTests(options.tests, options) : folderOfCases(options);
