import fs from "node:fs";
import path from "node:path";
import glob from "fast-glob";
import { afterAll, beforeAll, expect, test } from "vitest";
import { mergeResults } from "../../../harness/core/results/merge.js";
import { readResults } from "../../../harness/core/results/read.js";
import { serialiseResults } from "../../../harness/core/results/write.js";
import { reportDiff } from "../../../harness/features/diff/diff.js";
import { ehmatrix, makeFolder, ROOT, removeFolder } from "../../helpers/project.js";

// Every `ehmatrix diff` of the manual, run on the stored runs. Output that follows a command with a prompt is checked too.

const stored = (name) => path.join(ROOT, "results", `${name}.json`);
const COMMAND = /^\$ ehmatrix (diff .*)\n([^`]*)|^ehmatrix (diff .*)|`ehmatrix (diff (?!--help)[^`]+)`/gm;
const found = glob.sync(["README.md", "docs/*.md"], { cwd: ROOT }).flatMap((page) => {
  const text = fs.readFileSync(path.join(ROOT, page), "utf8").replaceAll("\r\n", "\n");
  return [...text.matchAll(COMMAND)].map(([, prompted, output = "", plain, inline]) => ({
    line: (prompted ?? plain ?? inline).replace(/ +#.*/, ""),
    output,
  }));
});
const commands = found.filter(
  ({ line, output }, index) => output || found.findIndex((other) => other.line === line) === index,
);

let cwd: string;
beforeAll(() => {
  // What `npm start` measures on Linux.
  const names = ["clang-cl-16-wine", "clang-cl-19-wine", "clang-cl-22-wine", "mingw-12-wine", "gcc-12-linux"];
  const latest = mergeResults(names.map((file) => ({ file, results: readResults(stored(file)) })));
  cwd = makeFolder({ "results/latest.json": serialiseResults(latest) });
  fs.cpSync(path.join(ROOT, "results"), path.join(cwd, "results"), { recursive: true, force: false });
  for (const [copy, name] of Object.entries({ old: names[0], new: names[1], "results/baseline": names[0] })) {
    fs.copyFileSync(stored(name), path.join(cwd, `${copy}.json`));
  }
});
afterAll(() => removeFolder(cwd));

test("the manual's commands are found", () => {
  expect(commands.length).toBeGreaterThan(6);
  expect(commands.filter(({ output }) => output).length).toBeGreaterThan(1);
});

test.each(commands)("ehmatrix $line", async ({ line, output }) => {
  const words = line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
  const { exitCode, stdout, stderr } = await ehmatrix(words, { cwd });
  expect(exitCode, stderr).toBe(1);
  const written = words.includes("--out")
    ? fs.readFileSync(path.join(cwd, words[words.indexOf("--out") + 1]), "utf8")
    : stdout;
  expect(written).toMatch(/cells\sunchanged|the\ssame;/);
  for (const excerpt of output.split(/^\.\.\.\n/m)) expect(stdout).toContain(excerpt.trimEnd());
});

test.each([
  ["clang-cl-23-wine", "clang-cl-23-x86-wine", "--from arch=x64 --to arch=x86"],
  ["clang-cl-22-wine", "mingw-12-wine", "--from compiler=clang-cl --from eh="],
])("%s and %s share no cell: exit 2, with options that do compare them", async (older, newer, hint) => {
  const files = [older, newer].map(stored);
  const { exitCode, stdout, stderr } = await ehmatrix(["diff", ...files]);
  expect({ exitCode, stderr }).toEqual({ exitCode: 2, stderr: expect.stringContaining(hint) });
  expect(stdout).toContain("Nothing was compared");
  const terms = (option) => [...stderr.matchAll(new RegExp(`--${option} (\\S+)`, "g"))].map(([, term]) => term);
  const { diff } = await reportDiff({ older: files[0], newer: files[1], from: terms("from"), to: terms("to") });
  expect(diff.same.length).toBeGreaterThan(100);
});

test("MSVC's rules against clang-cl leave out no case without a reason", async () => {
  const { text, diff } = await reportDiff({
    expected: true,
    from: ["compiler=msvc"],
    to: ["compiler=clang-cl"],
    format: "json",
  });
  const { reasons, changes } = JSON.parse(text);
  const told = new Set([
    ...[...changes, ...diff.same].map((cell) => cell.case),
    ...reasons.flatMap(({ cases }) => cases),
  ]);
  const { cases } = readResults(stored("clang-cl-23-wine"));
  expect(cases.map(({ id }) => id).filter((id) => !told.has(id))).toEqual([]);
  expect(reasons.find(({ cases }) => cases.includes("threads/std-thread-throw")).reason).toMatch(
    /under Wine that is libc\+\+/,
  );
});
