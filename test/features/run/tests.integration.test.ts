import fs from "node:fs";
import path from "node:path";
import fastGlob from "fast-glob";
import { describe, expect, test } from "vitest";
import { bless, judgeResults, merge, run } from "../../../harness/index.js";
import { renderTerminal } from "../../../harness/report/terminal/terminal.js";
import { matrixOf, project, write } from "../../helpers/project.js";
import { CLANG_CL, NATIVE } from "../../helpers/toolchains.js";

const prints = (statements) => `int printf(const char*, ...);\nint main(void) { ${statements} }\n`;
const verdicts = ({ cells }) => Object.fromEntries(cells.map((cell) => [cell.case, cell.verdict]));
const shown = (results) => renderTerminal(results, { width: 200 });

function suite(files, { entry } = NATIVE) {
  const folder = project({ "matrix.yaml": matrixOf(entry) });
  const root = path.join(folder, "my süite");
  write(root, files);
  return { root, options: { tests: [root], matrix: path.join(folder, "matrix.yaml") } };
}

describe.skipIf(NATIVE.missing)("a suite of tests", () => {
  test("runs as it is, takes its settings, and is not written to", async () => {
    const { root, options } = suite({
      "classes.C": "int main() { return []<class T>(T n) consteval { return n; }(0); }",
      "twin.c": "int main(void) { return 0; }",
      "twin.cpp": "int main() { return 4; }",
      "deep/sum.c": `#include "base.h"\n${prints('printf("%d\\nno line end", BASE + MORE); return 3;')}`,
      "deep/sum.reference_output": "\uFEFF12\r\nno line endexit 3\r\n",
      "deep/wrong.c": prints('printf("one\\ntwo\\n");'),
      "deep/wrong.reference_output": "one\nthree\nexit 0\n",
      "summed.c": prints(""),
      "summed.reference_output": "0123456789abcdef0123456789abcdef\n",
      "helper.c": "int twice(int n) { return 2 * n; }",
      "remainder.c": "int remains(int n) { return n % 2; }",
      "headers/base.h": "#define BASE 5",
    });
    const before = fastGlob.sync("**", { cwd: root, dot: true });
    const settings = { include: [path.join(root, "headers")], define: ["MORE=7"], std: "c++20" };
    const results = await run({ ...options, ...settings });
    expect(verdicts(results)).toEqual({
      classes: "pass",
      "deep/sum": "pass",
      "deep/wrong": "fail",
      summed: "skipped",
      "twin.c": "pass",
      "twin.cpp": "fail",
    });
    expect(results.run.withoutEntryPoint.map((file) => path.basename(file))).toEqual(["helper.c", "remainder.c"]);
    expect(shown(results)).toContain('event 2: "two" in place of "three"');
    expect(shown(results)).toMatch(/ehmatrix run deep\/wrong .* --tests .* --define MORE=7 --std c\+\+20/);
    expect(fastGlob.sync("**", { cwd: root, dot: true })).toEqual(before);
  });

  test("has its failures recorded by bless, in YAML that wins and still reads the reference", async () => {
    const { root, options } = suite({
      "off.c": prints('printf("%d\\n", N);'),
      "off.reference_output": "2\nexit 0\n",
      "fine.c": prints(""),
    });
    const again = () => run({ ...options, define: ["N=1"] });
    const first = await again();
    expect((await bless(first)).cases[0].refused[0].reason).toBe("failing");
    await bless(first, { override: true });
    expect(fs.readdirSync(root).filter((name) => name.endsWith(".yaml"))).toEqual(["off.yaml"]);
    expect(verdicts((await judgeResults(first)).results)).toEqual({ fine: "pass", off: "known" });
    expect(verdicts(await again())).toEqual({ fine: "pass", off: "known" });
    write(root, { "off.reference_output": "3\nexit 0\n" });
    expect(verdicts(await run({ ...options, define: ["N=3"], select: ["o*"] }))).toEqual({ off: "fixed" });
  });

  test("runs in shards, and is reused only while its reference stays", async () => {
    const files = Object.fromEntries(["a", "b", "c"].map((name) => [`${name}.c`, prints(`printf("${name}");`)]));
    const { root, options } = suite({ ...files, "a.reference_output": "a\nexit 0\n" });
    const shards = [await run({ ...options, shard: "1/2" }), await run({ ...options, shard: "2/2" })];
    expect(verdicts(await merge(shards))).toEqual({ a: "pass", b: "pass", c: "pass" });
    write(root, { "a.reference_output": "another\nexit 0\n" });
    const reused = await run({ ...options, reuse: true });
    expect(verdicts(reused)).toEqual({ a: "fail", b: "pass", c: "pass" });
    expect(reused.cells.at(-1).reused).toBe(true);
  });

  test.each([
    [{ tests: ["no/such"] }, "no/such: there is no such folder or file of tests"],
    [{ select: ["other"] }, 'matches "other"'],
    [{ select: ["helper"] }, "there is no test to run"],
    [{ cases: "cases" }, "give tests or cases, not both"],
    [{ tests: undefined, define: ["A"] }, "define is only for tests"],
  ])("refuses %j", async (more, message) => {
    await expect(run({ ...suite({ "a.c": prints(""), "helper.c": "int n;" }).options, ...more })).rejects.toThrow(
      message,
    );
  });
});

test.for([NATIVE, CLANG_CL])("an output of any length is compared whole, on $name", async (compiler, { skip }) => {
  skip(compiler.missing);
  const LINES = 60_000;
  const PAD = "x".repeat(40);
  const counting = (odd) =>
    `#include <stdio.h>\nint main(void) { for (int i = 1; i <= ${LINES}; i++) printf("${PAD} %d\\n", i == ${odd} ? 0 : i); }`;
  const reference = `${Array.from({ length: LINES }, (_, i) => `${PAD} ${i + 1}\n`).join("")}exit 0\n`;
  const files = { "same.c": counting(0), "late.c": counting(LINES - 1) };
  const { options } = suite(
    { ...files, "same.reference_output": reference, "late.reference_output": reference },
    compiler,
  );
  const results = await run({ ...options, timeout: 120 });
  expect(verdicts(results)).toEqual({ same: "pass", late: "fail" });
  expect(shown(results)).toMatch(/from line 59999:\s+expected "x+ 59999"\s+expected "x+ 60000"\s+printed "x+ 0"/);
  await bless(results, { override: true });
  expect(verdicts((await judgeResults(results)).results)).toEqual({ same: "pass", late: "known" });
});
