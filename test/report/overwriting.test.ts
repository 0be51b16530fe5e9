import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { checkDestination } from "../../harness/report/overwriting.js";
import { report } from "../../harness/report/write.js";
import { casesOf, ehmatrix, project, ROOT } from "../helpers/project.js";

const STORED = fs.readFileSync(path.join(ROOT, "test/released/a5fbe56/results/gcc-12-linux.json"), "utf8");
const MATRIX = "toolchains: [{ compiler: gcc }]\n";

test.each([
  ["old.json", STORED, ["results"]],
  ["cut-short.json", STORED.slice(0, 300), ["results"]],
  ["from-powershell.json", Buffer.from(`\uFEFF${STORED}`, "utf16le"), ["results"]],
  ["made-by-mktemp", "", ["results", "report"]],
  ["summary.md", "## ehmatrix results\n", ["report"]],
  ["README.md", "# Our probes\n\nWe run them with ehmatrix.\n", []],
  ["NOTES.md", "## Our probes\n", []],
  ["CMakeLists.txt", "project(probes)\n", []],
  ["Makefile", "all:\n\tehmatrix run\n", []],
  ["index.html", "<!doctype html><title>Home</title>", []],
  ["pom.xml", "<project></project>", []],
  ["sales.csv", "month,total\n", []],
  ["diff.json", '{\n"changes": [],\n"unchanged": 4\n}\n', ["report"]],
  ["m.yaml", MATRIX, []],
  ["empty.h", "", []],
  ["a.cpp", "int main() {}", []],
  ["package.json", '{ "name": "mine" }', []],
  ["compile_commands.json", '[{ "file": "a.c" }]', []],
  ["probe.exe", Buffer.from([0x4d, 0x5a, 0x90, 0, 3, 0]), []],
])("%s may be replaced only by its own kind", (name, content, allowed) => {
  const file = path.join(project({ [name]: content }), name);
  for (const kind of ["results", "report"]) {
    const check = () => checkDestination(file, [], kind);
    if (allowed.includes(kind)) check();
    else expect(check, kind).toThrow("would replace");
    expect(() => checkDestination(file, [file], kind)).toThrow("would replace");
  }
});

test.each(["terminal", "html", "markdown", "junit", "csv"])("a %s report may be replaced", async (format) => {
  const text = await report(JSON.parse(STORED), format);
  const file = path.join(project({ "report.md": text }), "report.md");
  expect(() => checkDestination(file, [])).not.toThrow();
});

test.each([
  "diff old.json old.json",
  "diff old.json old.json --format markdown",
  "diff old.json old.json --format html",
  "diff old.json --from opt=O0 --to opt=O2",
])("the output of %s may be written again", async (line) => {
  const cwd = project({ "old.json": STORED });
  const write = () => ehmatrix([...line.split(" "), "--out", "diff.txt"], { cwd });
  const { exitCode } = await write();
  expect(exitCode).toBeLessThan(2);
  expect(await write()).toMatchObject({ exitCode });
});

test.each([
  "run --matrix m.yaml --out m.yaml",
  "run --matrix m.yaml --out cases/t/a.yaml",
  "try cases/t/a.c --matrix m.yaml --out m.yaml",
  "judge old.json --out cases/t/a.yaml",
  "merge old.json --out m.yaml",
  "report old.json --format html --out cases/t/a.c",
  "diff old.json old.json --format json --out other.json",
])("%s is refused, and the file is kept", async (line) => {
  const files = { "m.yaml": MATRIX, "old.json": STORED, "other.json": STORED, ...casesOf({ "a.c": "int main;" }) };
  const cwd = project(files);
  const args = line.split(" ");
  const out = args.at(-1);
  expect(await ehmatrix(args, { cwd })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(`${out}: this would replace`),
  });
  expect(fs.readFileSync(path.join(cwd, out), "utf8")).toBe(files[out]);
});
