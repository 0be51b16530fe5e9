import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { serialiseResults } from "../../../harness/core/results/write.js";
import { CAUGHT, CRASHED, clangCl, faultCase, madeUp } from "../../helpers/made-up.js";
import { ehmatrix, project } from "../../helpers/project.js";

const of = (...versions: string[]) => madeUp([faultCase("faults/null-write")], clangCl(...versions));
const FILES = {
  "16.json": serialiseResults(of("16.0.6")),
  "19.json": serialiseResults(of("19.1.7")),
  "both.json": serialiseResults(of("16.0.6", "19.1.7")),
  "stopped.json": serialiseResults({ ...of("19.1.7"), complete: false }),
  "cut.json": serialiseResults(of("16.0.6")).slice(0, 500),
  "later.json": '{ "format": 2 }',
  "other.json": '{ "name": "a package" }',
};
const diff = (line: string, cwd = project(FILES)) => ehmatrix(["diff", ...line.split(" ")], { cwd });

test.each([
  ["19.json 19.json", 0, "No changes; 6 cells unchanged"],
  ["16.json 19.json", 1, "2 fixes"],
  ["16.json 19.json --fail-on regression", 0, "2 fixes"],
  ["19.json 16.json --fail-on regression", 1, "2 regressions"],
  ["both.json --from version=16 --to version=19 --only opt=O2 --format markdown", 1, "## ehmatrix diff: 1 fix;"],
  ["1?.json both.json", 0, "12 cells unchanged"],
  ["19.json stopped.json", 0, "The new side is incomplete"],
  ["19.json --baseline 16.json", 1, "ehmatrix bless 19.json --baseline 16.json"],
])("diff %s exits %i", async (line, exitCode, words) => {
  expect(await diff(line)).toMatchObject({ exitCode, stdout: expect.stringContaining(words), stderr: "" });
});

test("as JSON each change has its case, its name, both variants' ids and both observations", async () => {
  const { changes } = JSON.parse((await diff("16.json 19.json --only opt=O0 --format json")).stdout);
  const [from, to] = ["16.0.6", "19.1.7"].map((version) => clangCl(version)[4]?.id);
  expect(changes).toMatchObject([
    { case: "faults/null-write", change: "fix", from, to, before: CRASHED, after: CAUGHT },
  ]);
});

test("with no baseline yet it says how to adopt one", async () => {
  expect(await diff("19.json --baseline base.json")).toMatchObject({
    exitCode: 0,
    stderr: expect.stringContaining("copy 19.json to base.json"),
  });
});

test.each([
  ["cut.json 19.json", "cut.json: this file is cut short"],
  ["16.json later.json", "later.json: this file has format 2"],
  ["other.json 19.json", "other.json: this is not a results file"],
  ["gone.json 19.json", "gone.json: cannot read this file"],
  ["both.json --from version=16", "both --from and --to"],
  ["16.json 19.json --fail-on regresion", 'Did you mean "regression"?'],
  ["16.json 19.json --out 19.json", "would replace the results"],
])("diff %s is refused with exit 2, and nothing is lost", async (line, message) => {
  const cwd = project(FILES);
  expect(await diff(line, cwd)).toEqual({ exitCode: 2, stdout: "", stderr: expect.stringContaining(message) });
  expect(fs.readFileSync(path.join(cwd, "19.json"), "utf8")).toBe(FILES["19.json"]);
});
