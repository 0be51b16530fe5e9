import path from "node:path";
import { InputError, type Problem } from "../host/errors.js";
import { namesIn, shownPath } from "../host/files.js";
import { type Case, SOURCE_EXTENSIONS } from "../model/case.js";
import { isCovered } from "../model/coverage.js";
import type { Selector } from "../model/selector.js";
import { groupBy } from "../util/collections.js";
import { listWords } from "../util/text.js";
import { findCaseFiles } from "./find.js";
import { loadCases } from "./load.js";
import { ownPathsOf } from "./own-paths.js";

/** The variants that never reach a case's rules. */
function leftOut({ only, variants }: Case): Selector[] {
  const own = variants && { compiler: variants.flatMap(({ compiler }) => compiler) };
  return [only, own].flatMap((selector) => (selector ? [{ not: [selector] }] : []));
}

/** The rules that can never decide a cell. `file` is the case's YAML, as it is shown. */
export function deadRules(one: Case, file: string): Problem[] {
  const rules = one.expect ?? [];
  const outside = leftOut(one);
  return rules.flatMap(({ when = {}, line }, index): Problem[] => {
    const at = { file, line };
    const hiddenBy = (earlier: typeof rules) =>
      isCovered(when, [...outside, ...earlier.map((rule) => rule.when ?? {})]);
    let culprits = rules.slice(0, index);
    if (!hiddenBy(culprits)) return [];
    for (const rule of culprits.toReversed()) {
      const rest = culprits.filter((other) => other !== rule);
      if (hiddenBy(rest)) culprits = rest;
    }
    if (culprits.length === 0) {
      const fix = `Correct its \`when\`${outside.length > 0 ? ", or the case's `only` or `variants`" : ""}.`;
      return [{ at, problem: "this rule matches no variant that the case can run on", fix }];
    }
    const lines = listWords(culprits.map((rule) => String(rule.line)));
    const problem = `this rule is hidden by the ${culprits.length > 1 ? "rules on lines" : "rule on line"} ${lines}`;
    return [{ at, problem, fix: "The first rule that matches decides. Move this one up, or remove it." }];
  });
}

/**
 * The sources that no case uses, in the folders of which every case is `selected`. Most likely their YAML was forgotten.
 * `patterns` are what selected them.
 */
export function sourcesWithoutYaml(
  casesFolder: string,
  selected: readonly Case[],
  patterns: readonly string[] = [],
): string[] {
  const unusedBy = (cases: readonly Case[], files: readonly string[]) => {
    const used = new Set(cases.flatMap((one) => ownPathsOf(one, casesFolder)).map((file) => file.toLowerCase()));
    return files.filter((file) => !used.has(file.toLowerCase()));
  };
  const files = new Set(selected.map(({ file }) => file));
  const sources = [...groupBy(findCaseFiles(casesFolder, []), path.posix.dirname)]
    .filter(([, yamls]) => yamls.every((file) => files.has(file)))
    .flatMap(([folder]) =>
      namesIn(path.join(casesFolder, folder)).map((name) => path.resolve(casesFolder, folder, name)),
    )
    .filter((file) => SOURCE_EXTENSIONS.includes(path.extname(file).toLowerCase()));
  const unused = unusedBy(selected, sources);
  if (unused.length === 0 || patterns.length === 0) return unused.map(shownPath);
  try {
    return unusedBy(loadCases(casesFolder), unused).map(shownPath);
  } catch (error) {
    // A case that was not selected has a mistake, so there is no telling what it uses.
    if (error instanceof InputError) return [];
    throw error;
  }
}
