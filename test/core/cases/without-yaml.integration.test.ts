import path from "node:path";
import { expect, test } from "vitest";
import { check } from "../../../harness/index.js";
import { casesOf, matrixOf, project, run } from "../../helpers/project.js";
import { NATIVE } from "../../helpers/toolchains.js";

const EMPTY = "int main(void) { return 0; }";
const PASSES = "outcomes: { ends: { exit: 0 } }\nexpect: [{ then: ends }]";

test("check names a source that no case uses, and none that one does", async () => {
  const folder = project({
    ...casesOf({ "a.c": ['#include "included.c"', "files: [{ path: linked.c }]"], "b.c": EMPTY }),
    ...{ "cases/t/included.c": "", "cases/t/linked.c": "", "cases/t/shared.c": "", "cases/t/Forgotten.CPP": "" },
    ...{ "cases/u/c.yaml": "title: c\nfiles: [{ path: ../t/shared.c }]", "cases/u/c.c": "" },
    "cases/t/vendor/library.c": "",
  });
  const named = async (...select) =>
    (await check({ cases: path.join(folder, "cases"), select })).warnings.map(({ at }) => path.basename(at.file));
  expect(await named()).toEqual(["Forgotten.CPP"]);
  expect(await named("t/*")).toEqual(["Forgotten.CPP"]);
  expect([await named("t/b"), await named("u")]).toEqual([[], []]);
});

test.skipIf(NATIVE.missing)("run names it, and fails with --strict", async () => {
  const files = { ...casesOf({ "a.c": [EMPTY, PASSES] }), "cases/t/forgotten.c": EMPTY };
  const cwd = project({ "matrix.yaml": matrixOf(NATIVE.entry), ...files });
  const stdout = expect.stringContaining("No YAML file, so not run: cases/t/forgotten.c");
  expect(await run(cwd)).toMatchObject({ exitCode: 0, stdout });
  expect(await run(cwd, ["--strict"])).toMatchObject({ exitCode: 1, stdout });
});
