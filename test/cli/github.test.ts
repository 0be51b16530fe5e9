import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { serialiseResults } from "../../harness/results/write.js";
import { commandsIn, outputsIn } from "../helpers/github-log.js";
import { CAUGHT, clangCl, exits, faultCase, madeUp } from "../helpers/made-up.js";
import { NASTY, resultsSaying } from "../helpers/nasty.js";
import { casesOf, ehmatrix, matrixOf, project } from "../helpers/project.js";
import { NATIVE } from "../helpers/toolchains.js";

/** Runs in the folder `sub` of a workspace that holds `files` there. */
async function onGitHub(files: Record<string, string>, ...args: string[]) {
  const inSub = Object.entries(files).map(([name, text]) => [`sub/${name}`, text]);
  const workspace = project({ summary: "", output: "", ...Object.fromEntries(inSub) });
  const [summary, output] = [path.join(workspace, "summary"), path.join(workspace, "output")];
  const env = {
    GITHUB_ACTIONS: "true",
    GITHUB_WORKSPACE: workspace,
    GITHUB_STEP_SUMMARY: summary,
    GITHUB_OUTPUT: output,
  };
  const ran = await ehmatrix(args, { cwd: path.join(workspace, "sub"), env });
  const commands = commandsIn(`${ran.stdout}\n${ran.stderr}`);
  return { ...ran, commands, summary: fs.readFileSync(summary, "utf8"), outputs: outputsIn(output) };
}

test.skipIf(NATIVE.missing)(
  "run annotates the failing rule's line, and a probe that prints commands issues none",
  async () => {
    const source = `#include <stdio.h>
int main(void) { puts("::error::out"); puts("x ##[error]out"); fputs("first\\n  ::stop-commands::x\\n100%0A\\n", stderr); return 0; }`;
    const yaml = "outcomes: { quiet: { exit: 0, events: [] } }\nexpect:\n  - then: quiet\n";
    const ran = await onGitHub(
      { "matrix.yaml": matrixOf(NATIVE.entry), ...casesOf({ "loud.c": [source, yaml] }) },
      "run",
    );
    expect(ran).toMatchObject({
      exitCode: 1,
      outputs: { results: "results/latest.json", cells: "1", fail: "1", pass: "0" },
    });
    expect(ran.commands).toMatchObject([{ name: "error", properties: { file: "sub/cases/t/loud.yaml", line: "4" } }]);
    expect(ran.commands[0]?.message).toContain("\nstderr: 100%0A\n");
    expect(ran.stdout).toContain("\\x3A:stop-commands::x");
    expect(ran.summary).toMatch(/FAIL t\/loud[\s\S]*\| t\/loud \|/);
  },
);

test("no format and no error message issues a command", async () => {
  const files = { "r.json": serialiseResults(resultsSaying(`::${NASTY.join(" ")}`)) };
  const runs = await Promise.all([
    ...["terminal", "markdown", "csv"].map((format) => onGitHub(files, "report", "r.json", "--format", format)),
    onGitHub(files, "report", "::error::no such file"),
    onGitHub(files, "report", "r.json", "--##[error]x"),
  ]);
  expect(runs.map(({ exitCode }) => exitCode)).toEqual([0, 0, 0, 2, 2]);
  expect(runs.flatMap(({ commands }) => commands)).toEqual([]);
});

test("a huge diff keeps within GitHub's limits, regressions first, says what was cut, and leaves its JSON whole", async () => {
  const cases = Array.from({ length: 700 }, (_, i) => faultCase(`g/case${i}`, i < 699 ? { expect: [] } : {}));
  const column = clangCl("19.1.7").slice(-1);
  const long = (id: string) => exits(...Array.from({ length: 12 }, () => `${id} ${"_".repeat(70)}`));
  const files = {
    "old.json": serialiseResults(madeUp(cases, column, () => CAUGHT)),
    "new.json": serialiseResults(madeUp(cases, column, (_, { id }) => long(id))),
  };
  const ran = await onGitHub(files, "diff", "old.json", "new.json", "--format", "json");
  expect(JSON.parse(ran.stdout).changes).toHaveLength(700);
  expect(ran.outputs).toEqual({ changes: "700", regressions: "1", fixes: "0" });
  expect(ran.commands).toHaveLength(10);
  expect(ran.commands[0]).toMatchObject({ name: "error", properties: { file: "sub/cases/g/case699.yaml", line: "9" } });
  expect(ran.commands[9]?.message).toContain("691 more");
  expect(Buffer.byteLength(ran.summary)).toBeLessThanOrEqual(1024 * 1024);
  expect(ran.summary).toMatch(/### REGRESSION[\s\S]*Cut to fit:\*\* \d+ changes/);
});
