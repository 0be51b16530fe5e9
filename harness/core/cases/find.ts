import path from "node:path";
import fastGlob from "fast-glob";
import { InputError, type Problem } from "../host/errors.js";
import { isFolder, shownPath, slashed } from "../host/files.js";
import { groupBy } from "../util/collections.js";
import { compareText, suggest } from "../util/text.js";
import { isKnownBugsFile } from "./known-bugs.js";

const YAML = /\.ya?ml$/i;

export const caseIdOf = (file: string): string => file.replace(YAML, "");

/** People also give a case's file, as the shell completes it: cases\faults\null-write.cpp. */
function asIdPattern(typed: string, folder: string): string {
  const pattern = slashed(typed)
    .replace(/\.(ya?ml|c|cc|cpp|cxx)$/i, "")
    .replace(/\/+$/, "");
  const inside = slashed(path.relative(folder, pattern));
  const isPath = !inside.startsWith("..") && !path.isAbsolute(inside) && path.resolve(folder) !== process.cwd();
  return isPath ? inside || "**" : pattern.replace(/^\.\//, "");
}

/** The YAML files of the cases that the patterns select, relative to `folder`. A pattern that starts with ! leaves cases out. */
export function findCaseFiles(folder: string, patterns: readonly string[]): string[] {
  const at = { file: shownPath(folder) };
  if (!isFolder(folder))
    throw new InputError({ at, problem: "there is no such folder of cases", fix: "Name one with --cases." });
  const filesOf = (...ids: string[]) =>
    fastGlob.sync(
      ids.map((id) => `${id}.{yaml,yml}`),
      { cwd: folder, caseSensitiveMatch: false, ignore: ["**/node_modules/**", "matrix.{yaml,yml}"] },
    );
  const all = filesOf("**/*")
    .filter((file) => !isKnownBugsFile(path.join(folder, file)))
    .sort(compareText);
  if (all.length === 0)
    throw new InputError({
      at,
      problem: "this folder holds no case",
      fix: "A case is <group>/<name>.yaml beside <name>.cpp.",
    });

  const problems: Problem[] = [];
  const selectedBy = (typed: string) => {
    const pattern = asIdPattern(typed, folder);
    const exact = all.filter((file) =>
      [pattern, slashed(typed)].some((id) => caseIdOf(file) === id || file.startsWith(`${id}/`)),
    );
    const found = exact.length > 0 ? exact : filesOf(pattern, `${pattern}/**/*`).filter((file) => all.includes(file));
    const ids = all.map(caseIdOf);
    const fix = () => {
      const inGroup = ids.find((id) => id.endsWith(`/${pattern}`));
      return inGroup
        ? `Did you mean "${inGroup}"?`
        : suggest(pattern, [...new Set(ids.map(path.posix.dirname)), ...ids]);
    };
    if (found.length === 0) problems.push({ problem: `no case in ${at.file} matches "${typed}"`, fix: fix() });
    return found;
  };
  const wanted = patterns.filter((pattern) => !pattern.startsWith("!"));
  const included = new Set(wanted.length > 0 ? wanted.flatMap(selectedBy) : all);
  const excluded = new Set(
    patterns.filter((pattern) => pattern.startsWith("!")).flatMap((pattern) => selectedBy(pattern.slice(1))),
  );
  const files = all.filter((file) => included.has(file) && !excluded.has(file));

  // Windows would take ids that differ in letter case for one.
  for (const [first, second] of groupBy(files, (file) => caseIdOf(file).toLowerCase()).values()) {
    if (second)
      problems.push({
        at: { file: shownPath(path.join(folder, second)) },
        problem: `${first} is a case of the same name`,
        fix: "Rename or remove one.",
      });
  }
  if (problems.length > 0) throw new InputError(problems);
  return files;
}
