import path from "node:path";
import { expect, test } from "vitest";
import { readAsOne } from "../../harness/core/options/result-files.js";
import { diffResults } from "../../harness/core/results/diff.js";
import { contrastsOf } from "../../harness/report/contrasts.js";
import { gridOf } from "../../harness/report/grid.js";
import { renderTerminal } from "../../harness/report/terminal/terminal.js";
import { ROOT } from "../helpers/project.js";

const stored = (...names: string[]) =>
  readAsOne(names.map((name) => path.join(ROOT, "results", `${name}.json`))).results;

/** Of 60 lines, the rest is for what `run` says on stderr: its progress, what is missing, its files and the next step. */
const MAX_LINES = 48;

test.each([
  [["clang-cl-{16,17,19,22,23}-wine", "mingw-12-wine", "gcc-12-linux"], "only on clang-cl 17, 19, 22 and 23 with /EHa"],
  [["clang-cl-{16,23}-wine", "clang-cl-{16,23}-x86-wine", "mingw-12-x86-wine"], "only on clang-cl 23 with /EHa"],
  [["gcc-12-linux"], "on no variant of this run"],
])("the catalogue on %j fits a screen, and ends with what catches a null write", (names, where) => {
  const text = renderTerminal(stored(...names), { width: 80, colour: false });
  const lines = text.trimEnd().split("\n");
  expect(lines.length, text).toBeLessThanOrEqual(MAX_LINES);
  expect(lines.filter(({ length }) => length > 80)).toEqual([]);
  expect(lines.slice(-2).join(" ").trim()).toBe(
    `catch(...) caught the null write ${where}. MSVC with /EHa is expected to catch it.`,
  );
});

test("the cases that differ between two versions are those of diff, without Wine's and those with flags of their own", () => {
  const [before, after] = [stored("clang-cl-16-wine"), stored("clang-cl-22-wine")];
  const grid = gridOf(stored("clang-cl-{16,22}-wine"));
  const isCompilers = (id: string, ...variants: unknown[]) => {
    const entries = grid.rows.find((row) => row.case.id === id)?.entries;
    return variants.every((variant) => ["pass", "known"].includes(entries?.get(String(variant))?.status ?? ""));
  };
  const changed = diffResults(before, after).changes.filter((one) =>
    isCompilers(one.case, one.before?.variant.id, one.after?.variant.id),
  );
  expect(contrastsOf(grid)[0]).toMatchObject({
    title: "clang-cl 16 against clang-cl 22",
    differing: new Set(changed.map((one) => one.case)).size,
  });
});
