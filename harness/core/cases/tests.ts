// A compiler's test suite as cases. A test with no YAML file is given the one that `bless` would start from.

import fs from "node:fs";
import path from "node:path";
import fastGlob from "fast-glob";
import { gather, InputError } from "../host/errors.js";
import { isFile, isFolder, isInside, namesIn, shownPath, slashed } from "../host/files.js";
import type { YamlFile } from "../host/yaml.js";
import { parseYaml, readYaml } from "../host/yaml.js";
import type { Case, TestSettings } from "../model/case.js";
import { isYamlFile, SOURCE_EXTENSIONS, sourcesOf } from "../model/case.js";
import { DEFAULT_CXX_STANDARD, isStandardOf, languageOf, type Standard } from "../model/standards.js";
import { groupBy, remembering, unique } from "../util/collections.js";
import { compareText, listWords } from "../util/text.js";
import { KnownBugFinder } from "./known-bugs.js";
import { caseOfYaml } from "./load.js";
import { headersOf, isSourceFile } from "./snippet.js";

/** Both files are relative to the suite's folder. */
export interface Test {
  id: string;
  source: string;
  yaml?: string;
}

const REFERENCE_EXTENSION = ".reference_output";
const IGNORED = ["**/node_modules/**", "**/CMakeFiles/**"];

const sourcesMatching = (patterns: string[], cwd = ".") =>
  fastGlob
    .sync(patterns, { cwd, ignore: IGNORED, onlyFiles: false, followSymbolicLinks: false, absolute: true })
    .map((file) => path.resolve(file))
    .filter(isSourceFile);

/** The sources that one folder, file or glob names, and the folder in which they are looked for. */
function expand(typed: string): { base: string; files: string[] } {
  const name = slashed(typed);
  if (isFolder(name)) return { base: name, files: sourcesMatching(["**"], name) };
  if (isFile(name)) return { base: path.dirname(name), files: [path.resolve(name)].filter(isSourceFile) };
  const base = name.slice(0, name.search(/[*?[{(]|$/)).replace(/[^/]*$/, "") || ".";
  const rest = base === "." ? name : name.slice(base.length);
  return { base, files: rest ? sourcesMatching([rest, `${rest}/**`], base) : [] };
}

function commonFolder(folders: readonly string[]): string {
  let root = path.resolve(folders[0] ?? ".");
  while (!folders.every((folder) => isInside(folder, root))) {
    if (root === path.dirname(root)) throw new InputError({ problem: "these tests are on different drives" });
    root = path.dirname(root);
  }
  return root;
}

/** A test is named for its file. It keeps the extension where NAME.yaml could mean another source, or the matrix. */
function testsOf(root: string, files: readonly string[]): Test[] {
  const stemOf = (name: string) => path.parse(name).name.toLowerCase();
  const listing = remembering((folder: string) => groupBy(namesIn(folder), stemOf));
  return files.toSorted(compareText).map((file) => {
    const { dir, base, name, ext } = path.parse(file);
    const namesakes = (stem: string): string[] => listing(dir).get(stem.toLowerCase()) ?? [];
    const sources = namesakes(name).filter((other) => SOURCE_EXTENSIONS.includes(path.extname(other).toLowerCase()));
    const keepsExtension = sources.length > 1 || stemOf(base) === "matrix";
    const yaml = namesakes(keepsExtension ? base : name).find(
      (other) => isYamlFile(other) && (!keepsExtension || other.startsWith(base)),
    );
    const source = slashed(path.relative(root, file));
    return {
      id: keepsExtension ? source : source.slice(0, -ext.length),
      source,
      yaml: yaml && path.posix.join(path.posix.dirname(source), yaml),
    };
  });
}

/** The tests that folders, files and globs name. One that starts with ! leaves tests out. */
export function findTests(typed: readonly string[]): { root: string; tests: Test[] } {
  const named = gather(
    typed.map((text) => () => {
      const leavesOut = text.startsWith("!");
      const found = expand(text.slice(Number(leavesOut)));
      if (found.files.length > 0) return { ...found, leavesOut };
      const fix = `A test's name ends in ${listWords([...SOURCE_EXTENSIONS, ".C"], "or")}.`;
      throw fs.existsSync(slashed(text)) || /[*?]/.test(text)
        ? new InputError({ at: { file: text }, problem: "this names no C or C++ source", fix })
        : new InputError({ at: { file: text }, problem: "there is no such folder or file of tests" });
    }),
  );
  const wanted = named.filter(({ leavesOut }) => !leavesOut);
  const unwanted = new Set(named.flatMap(({ leavesOut, files }) => (leavesOut ? files : [])));
  const files = unique(wanted.flatMap((one) => one.files)).filter((file) => !unwanted.has(file));
  const root = commonFolder(wanted.map(({ base }) => base));
  return { root, tests: testsOf(root, files) };
}

/** Patterns are as for cases: an id, a folder or a glob. One that starts with ! leaves tests out. */
export function selectTests(root: string, tests: readonly Test[], patterns: readonly string[]): Test[] {
  const selectedBy = (typed: string) => {
    const pattern = slashed(typed).replace(/\/+$/, "");
    const files = new Set(sourcesMatching([pattern, `${pattern}.*([a-zA-Z])`, `${pattern}/**`], root));
    const found = tests.filter(({ id, source }) => id === pattern || files.has(path.resolve(root, source)));
    if (found.length === 0) throw new InputError({ problem: `no test in ${shownPath(root)} matches "${typed}"` });
    return found;
  };
  const wanted = patterns.filter((pattern) => !pattern.startsWith("!"));
  const unwanted = new Set(patterns.flatMap((one) => (one.startsWith("!") ? selectedBy(one.slice(1)) : [])));
  return (wanted.length > 0 ? unique(wanted.flatMap(selectedBy)) : tests).filter((test) => !unwanted.has(test));
}

/** Some of LLVM's references hold only an MD5 sum, of the output as their own scripts rewrite it. */
const isChecksum = (file: string) =>
  fs.statSync(file).size <= 34 && /^[\da-f]{32}\s*$/.test(fs.readFileSync(file, "utf8"));

/** What a test with no YAML file expects. `source` is its path. */
export function yamlOfTest(source: string, file: string): YamlFile {
  const { dir, base, name } = path.parse(source);
  const reference = name + REFERENCE_EXTENSION;
  const expecting = (outcome: string, why: string) => [
    "outcomes:",
    `  passes: { ${outcome} }`,
    "expect:",
    "  - then: passes",
    `    evidence: { documented: ${why} }`,
  ];
  const lines = !isFile(path.join(dir, reference))
    ? expecting("exit: 0", "A test passes if it exits with 0")
    : isChecksum(path.join(dir, reference))
      ? ["expect:", "  - skip: its reference is a checksum, and ehmatrix compares only text"]
      : ["stderr: events", ...expecting(`reference: ${JSON.stringify(reference)}`, "The test's reference output")];
  return parseYaml([`title: ${JSON.stringify(base)}`, ...lines, ""].join("\n"), shownPath(file));
}

/** A suite's standard is for the tests of its language. In suites a .C file is C++, and a standard of C++ makes it so. */
export function standardOfTest(source: string, std: Standard | undefined): Standard | undefined {
  if (source.endsWith(".C")) return std?.startsWith("c++") ? std : std === "latest" ? "c++23" : DEFAULT_CXX_STANDARD;
  return std && isStandardOf(languageOf(source), std) ? std : undefined;
}

function withSettings(one: Case, folder: string, { include = [], define = [], lib = [], std }: TestSettings): Case {
  const { main, files } = one.probe;
  const defines = [...define, ...one.probe.defines];
  const folders = [
    ...include.map((name) => path.resolve(name)),
    ...one.probe.include.map((name) => path.resolve(folder, name)),
  ];
  const probe = {
    ...one.probe,
    ...(include.length + define.length > 0 && headersOf(folder, [main, ...files], unique(folders), defines)),
    defines,
    libs: [...one.probe.libs, ...lib],
    std: one.probe.std ?? standardOfTest(main.path, std),
  };
  return { ...one, probe };
}

/** A test with no YAML has its source as its `file`. */
export function loadTests(root: string, tests: readonly Test[], settings: TestSettings): Case[] {
  const finder = new KnownBugFinder(root);
  return gather(
    tests.map(({ id, source, yaml }) => () => {
      const [file, sourcePath] = [yaml ?? source, path.join(root, source)];
      const written = yaml ? readYaml(path.join(root, yaml)) : yamlOfTest(sourcePath, sourcePath);
      const one = caseOfYaml(written, path.join(root, file), [path.basename(source)], finder, settings.timeout);
      const expect = yaml ? one.expect : one.expect?.map(({ line: _, ...rule }) => rule);
      return withSettings({ ...one, id, file, expect }, path.dirname(sourcePath), settings);
    }),
  );
}

/** False only where the word is nowhere in the test, so that it need not be built. Otherwise the linker decides. */
export const mayHaveEntryPoint = ({ probe }: Case): boolean =>
  [...sourcesOf(probe).map(({ text }) => text), ...probe.defines, ...probe.libs].some((text) => /main/i.test(text));
