import { expect, test } from "vitest";
import { serialiseResults } from "../../harness/core/results/write.js";
import { CAUGHT, clangCl, exits, faultCase, madeUp } from "../helpers/made-up.js";
import { NASTY, resultsSaying } from "../helpers/nasty.js";
import { onGitHub } from "../helpers/on-github.js";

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
