import path from "node:path";
import * as z from "zod";
import { gather, InputError } from "../host/errors.js";
import { isFolder, namesIn, slashed } from "../host/files.js";
import type { Complaint } from "../host/schema-issues.js";
import { locate, readYaml, validateYaml, type YamlFile } from "../host/yaml.js";
import {
  type Case,
  type CaseFile,
  caseFileSchema,
  DEFAULT_TIMEOUT_SECONDS,
  type Probe,
  SOURCE_EXTENSIONS,
} from "../model/case.js";
import { withKnownBugs } from "../model/known-bugs.js";
import { isStandardOf, languagesOf } from "../model/standards.js";
import { groupBy } from "../util/collections.js";
import { listWords, suggest } from "../util/text.js";
import { caseIdOf, findCaseFiles } from "./find.js";
import { isAbsolute } from "./includes.js";
import { KnownBugFinder } from "./known-bugs.js";
import { readReference } from "./reference.js";
import { readSnapshot } from "./snapshot.js";
import { findFile, followIncludes, readSource } from "./sources.js";

/** Only the names of outcomes and their uses, so that these are checked even in a file with other mistakes. */
const namesSchema = z.object({
  outcomes: z.record(z.string(), z.unknown()).default({}),
  expect: z.array(
    z
      .object({ then: z.unknown().optional(), known: z.object({ is: z.unknown() }).optional().catch(undefined) })
      .catch({}),
  ),
});

function unknownOutcomes(data: unknown): Complaint[] {
  const { outcomes = {}, expect = [] } = namesSchema.safeParse(data).data ?? {};
  const defined = Object.keys(outcomes);
  const check = (used: unknown, at: PropertyKey[]): Complaint[] => {
    if (Array.isArray(used)) return used.flatMap((name, index) => check(name, [...at, index]));
    if (typeof used !== "string" || defined.includes(used)) return [];
    const fix = defined.length > 0 ? suggest(used, defined) : "Define it under `outcomes`.";
    return [{ path: at, problem: `no outcome is named ${JSON.stringify(used)}`, fix }];
  };
  return expect.flatMap(({ then, known }, index) => [
    ...check(then, ["expect", index, "then"]),
    ...check(known?.is, ["expect", index, "known", "is"]),
  ]);
}

const isSource = (name: string) => SOURCE_EXTENSIONS.includes(path.extname(name).toLowerCase());

function mainSourceMistakes(yamlPath: string, mains: readonly string[]): Complaint[] {
  const stem = caseIdOf(path.basename(yamlPath));
  if (mains.length === 0)
    return [{ path: [], problem: "this case has no source", fix: `Put ${stem}.cpp or ${stem}.c beside it.` }];
  return mains.length > 1
    ? [{ path: [], problem: `${listWords(mains)} could each be this case's source`, fix: "Keep one." }]
    : [];
}

function probeOfFile(yaml: YamlFile, written: CaseFile, folder: string, mainName: string): Probe {
  const { include = [], defines = [], libs = [], std, mask, stderr } = written;
  const extras = (written.files ?? []).map((file) => ({ ...file, path: path.posix.normalize(file.path) }));
  const names = [mainName, ...extras.map((file) => file.path)];

  const complaints: Complaint[] = [];
  for (const [index, name] of include.entries()) {
    if (!isFolder(path.resolve(folder, name)))
      complaints.push({
        path: ["include", index],
        problem: `there is no folder ${name}`,
        fix: "It is relative to this file.",
      });
  }
  for (const [index, { path: name }] of extras.entries()) {
    const complain = (problem: string, fix: string) =>
      complaints.push({ path: ["files", index, "path"], problem, fix });
    if (isAbsolute(name) || !findFile(folder, name))
      complain(`there is no file ${name} beside this case`, "Give a path relative to this file.");
    else if (!isSource(name)) complain(`${name} is not a C or C++ source`, "Headers need no listing.");
    else if (names.indexOf(name) <= index) complain(`${name} is already a source of this case`, "Remove it here.");
  }
  if (std && !languagesOf({ main: { path: mainName }, files: extras, std }).some((one) => isStandardOf(one, std))) {
    complaints.push({
      path: ["std"],
      problem: `${std} is not a standard of this case's language`,
      fix: "Use c11, c17 or c23 for C, and c++14, c++17, c++20 or c++23 for C++.",
    });
  }
  if (complaints.length > 0) throw new InputError(complaints.map((complaint) => locate(yaml, complaint)));

  const main = readSource(folder, mainName);
  const files = extras.map((file) => ({ ...file, ...readSource(folder, file.path, findFile(folder, file.path)) }));
  const headers = followIncludes(folder, [main, ...files], { include, defines });
  return { main, files, headers, include, defines, libs, std, compileOnly: written["compile-only"], mask, stderr };
}

/** Fills in the outcome that names a reference file. */
function withReference(yaml: YamlFile, { outcomes }: CaseFile, folder: string) {
  const [[name, outcome] = [], second] = Object.entries(outcomes ?? {}).filter(([, one]) => one.reference);
  if (name === undefined || !outcome?.reference) return { outcomes };
  if (second) {
    const problem = "a case has only one reference file";
    throw new InputError(locate(yaml, { path: ["outcomes", second[0], "reference"], problem, fix: "Use `events`." }));
  }
  const read = readReference(path.resolve(folder, slashed(outcome.reference)));
  return { outcomes: { ...outcomes, [name]: { ...outcome, ...read.outcome } }, reference: read.reference };
}

/** `namesakes` are the files beside the YAML that differ from it only in extension. */
export function caseOfYaml(
  yaml: YamlFile,
  yamlPath: string,
  namesakes: readonly string[],
  finder: KnownBugFinder,
  defaultTimeout = DEFAULT_TIMEOUT_SECONDS,
): Omit<Case, "id" | "file"> {
  const folder = path.dirname(yamlPath);
  const mains = namesakes.filter(isSource);
  const { bugs, complaints } = finder.namedBy(yaml.data, folder);
  const written = validateYaml(yaml, caseFileSchema, [
    ...complaints,
    ...unknownOutcomes(yaml.data),
    ...mainSourceMistakes(yamlPath, mains),
  ]);
  const { title, description, only, variants, timeout = defaultTimeout } = written;
  const { outcomes, reference } = withReference(yaml, written, folder);
  const rules = written.expect?.map((rule, index) => ({ ...rule, line: yaml.placeOf(["expect", index]).line }));
  return {
    title,
    description,
    probe: { ...probeOfFile(yaml, written, folder, mains[0] ?? ""), ...(reference && { reference }) },
    timeoutSeconds: timeout,
    variants,
    only,
    outcomes,
    expect: rules && withKnownBugs(rules, bugs),
    knownBugs: bugs.length > 0 ? bugs : undefined,
    recognisableBugs: finder.recognisableIn(folder),
  };
}

/** `files` are the cases' YAML files, relative to the folder. The mistakes of every file are reported together. */
export function loadCaseFiles(casesFolder: string, files: readonly string[]): Case[] {
  // Listed once a folder and grouped by stem, since a generated group may hold thousands of files.
  const listings = new Map<string, Map<string, string[]>>();
  const namesakes = (file: string) => {
    const folder = path.join(casesFolder, path.dirname(file));
    const listing = listings.get(folder) ?? groupBy(namesIn(folder), (name) => path.parse(name).name.toLowerCase());
    listings.set(folder, listing);
    return listing.get(path.parse(file).name.toLowerCase()) ?? [];
  };
  const finder = new KnownBugFinder(casesFolder);
  const load = (file: string): Case => {
    const yamlPath = path.join(casesFolder, file);
    return { id: caseIdOf(file), file, ...caseOfYaml(readYaml(yamlPath), yamlPath, namesakes(file), finder) };
  };
  return gather(files.map((file) => () => load(file)));
}

/** Loads the cases that the patterns select, or all. */
export function loadCases(casesFolder: string, patterns: readonly string[] = []): Case[] {
  const ready = readSnapshot(casesFolder);
  if (ready && patterns.length === 0) return ready;
  const files = findCaseFiles(casesFolder, patterns);
  return ready?.filter(({ file = "" }) => files.includes(file)) ?? loadCaseFiles(casesFolder, files);
}
