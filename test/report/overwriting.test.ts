import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { reportSize } from "../../harness/features/size/size.js";
import { checkDestination } from "../../harness/report/overwriting.js";
import { withMarker } from "../../harness/report/own-output.js";
import { writeReports } from "../../harness/report/write.js";
import { casesOf, ehmatrix, project, ROOT, readJson } from "../helpers/project.js";
import { RELEASES, SECOND } from "../released/release.js";

const STORED = fs.readFileSync(path.join(ROOT, "test/released/a5fbe56/results/gcc-12-linux.json"), "utf8");
const MATRIX = "toolchains: [{ compiler: gcc }]\n";
const sarifOf = (...names) =>
  JSON.stringify({ version: "2.1.0", runs: names.map((name) => ({ tool: { driver: { name } } })) });

test.each([
  ["old.json", STORED, ["results"]],
  ["cut-short.json", STORED.slice(0, 300), ["results"]],
  ["from-powershell.json", Buffer.from(`\uFEFF${STORED}`, "utf16le"), ["results"]],
  ["made-by-mktemp", "", ["results", "report"]],
  ["reformatted.json", JSON.stringify(JSON.parse(STORED), undefined, 4), ["results"]],
  ["plan.md", "## ehmatrix results\n\nTo be discussed on Friday.\n", []],
  ["log.txt", "From 9 to 5 we ran 6 cells (all of them), and left 2 cells unchanged\n", []],
  ["junit.xml", '<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="pytest" tests="1">\n</testsuites>\n', []],
  ["page.html", "<!doctype html>\n<title>ehmatrix: our notes</title>", []],
  ["tickets.csv", "case,title,owner\n1,Crash,me\n", []],
  ["notebook.json", '{ "format": 1, "complete": true, "cells": [] }', []],
  ["history.json", '{ "changes": [], "unchanged": 4 }', []],
  ["bench.json", '{ "comparisons": [], "notes": [] }', []],
  ["audit.json", '{ "files": [], "binaries": [], "findings": [], "notChecked": [] }', ["report"]],
  ["lint.json", '{ "files": [], "findings": [] }', []],
  ["ours.sarif", sarifOf("ehmatrix"), ["report"]],
  ["theirs.sarif", sarifOf("clang-tidy"), []],
  ["joined.sarif", sarifOf("ehmatrix", "clang-tidy"), []],
  ["README.md", "# Our probes\n\nWe run them with ehmatrix.\n", []],
  ["NOTES.md", "## Our probes\n", []],
  ["CMakeLists.txt", "project(probes)\n", []],
  ["Makefile", "all:\n\tehmatrix run\n", []],
  ["index.html", "<!doctype html><title>Home</title>", []],
  ["pom.xml", "<project></project>", []],
  ["sales.csv", "month,total\n", []],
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

const isReplaceable = (name, content) => {
  try {
    checkDestination(path.join(project({ [name]: content }), name), []);
    return true;
  } catch (error) {
    expect(error.message).toContain("would replace");
    return false;
  }
};

describe.each(RELEASES.flatMap(({ name, at }) => fs.readdirSync(at("reports")).map((file) => [file, name, at])))(
  "%s of release %s",
  (name, _, at) => {
    const text = fs.readFileSync(at("reports", name), "utf8");

    test("may be replaced, also as Windows saves it", () => {
      const windows = `\uFEFF${text.replace(/^\uFEFF/, "").replace(/\r?\n/g, "\r\n")}`;
      for (const content of [text, windows, Buffer.from(windows, "utf16le")])
        expect(isReplaceable(name, content)).toBe(true);
    });

    test("is kept where a document quotes it", () => {
      expect(isReplaceable(name, `What we saw last week:\n\n${text}`)).toBe(false);
      if (/^(run|diff).*txt$/.test(name)) expect(isReplaceable(name, `${text}\nSo we keep /EHsc.\n`)).toBe(false);
    });
  },
);

test.each(["txt", "html", "md", "xml", "csv"])(
  "today's report.%s may be replaced, and is kept where it is quoted",
  async (extension) => {
    const name = `report.${extension}`;
    const file = path.join(project(), name);
    await writeReports([file], JSON.parse(STORED));
    const text = fs.readFileSync(file, "utf8");
    expect([isReplaceable(name, text), isReplaceable(name, `# Notes\n\n${text}`)]).toEqual([true, false]);
  },
);

test.each(["terminal", "markdown", "json"])("today's size as %s may be replaced", (format) => {
  const text = reportSize(readJson(SECOND.at("reports", "size.json")), format);
  expect(isReplaceable("size.out", withMarker(text, format))).toBe(true);
});

test.each([
  ["terminal", "Any text\n"],
  ["markdown", "# Any heading\n"],
  ["html", "<!DOCTYPE html>\n<title>Any page</title>\n"],
  ["junit", '<?xml version="1.0"?>\n<testsuites/>\n'],
])("the marker alone makes a file in the format %s ours", (format, text) => {
  expect([text, withMarker(text, format)].map((content) => isReplaceable("out", content))).toEqual([false, true]);
});

test("anything at results/latest.json may be replaced", async () => {
  const cwd = project({ "old.json": STORED, "results/latest.json": "<<<<<<< HEAD" });
  expect(await ehmatrix(["merge", "old.json", "--out", "results/latest.json"], { cwd })).toMatchObject({ exitCode: 0 });
});

test.each([
  "diff old.json old.json",
  "diff old.json old.json --format markdown",
  "diff old.json old.json --format html",
  "diff old.json old.json --format json",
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
