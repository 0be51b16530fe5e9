import path from "node:path";
import { expect, test } from "vitest";
import { diff, failures, InputError, judge, merge, readResults, report, run, writeResults } from "../harness/index.js";
import { casesOf, matrixOf, project } from "./helpers/project.js";
import { NATIVE } from "./helpers/toolchains.js";

test.skipIf(NATIVE.missing)("the API runs, judges, saves, reads, merges, compares and reports", async () => {
  const yaml = "outcomes: { five: { exit: 5 }, six: { exit: 6 } }\nexpect: [{ then: six }]";
  const folder = project({
    "matrix.yaml": matrixOf({ ...NATIVE.entry, opt: ["O0", "O2"] }),
    ...casesOf({ "five.c": ["int main(void) { return 5; }", yaml] }),
  });
  const at = { matrix: path.join(folder, "matrix.yaml"), cases: path.join(folder, "cases") };
  const [plain, optimised] = [await run({ ...at, only: ["opt=O0"] }), await run({ ...at, only: ["opt=O2"] })];
  expect(failures(plain)).toMatchObject([{ case: "t/five", outcome: "five", observed: { code: 5 } }]);
  expect(judge(plain.cases[0], plain.variants[0], { kind: "exit", code: 6, events: [] }).verdict).toBe("pass");

  await writeResults(path.join(folder, "r.json"), merge([plain, optimised]));
  const both = readResults(path.join(folder, "r.json"));
  expect(diff(both, both, { from: ["opt=O0"], to: ["opt=O2"] })).toMatchObject({ changes: [], unchanged: 1 });
  expect(diff(plain, both).changes).toMatchObject([{ change: "added", from: null, after: { code: 5 } }]);
  expect(await report(both)).toContain("2 fail");
});

test("bad options throw an InputError that lists them all", async () => {
  const error = await run({ only: ["compiler=mscv"], repeat: 0 }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.problems).toHaveLength(2);
});
