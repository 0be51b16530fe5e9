import { expect, test } from "vitest";
import { serialiseResults } from "../../../harness/core/results/write.js";
import { CRASHED, clangCl, faultCase, madeUp } from "../../helpers/made-up.js";
import { ehmatrix, project, readJson } from "../../helpers/project.js";

const failing = (version: string) => madeUp([faultCase("faults/null-write")], clangCl(version), () => CRASHED);

test("report prints the table of failing results and exits 0, and never writes over them", async () => {
  const cwd = project({ "r.json": serialiseResults(failing("19.1.7")) });
  expect(await ehmatrix(["report", "r.json"], { cwd })).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining("2 fail"),
  });
  expect((await ehmatrix(["report", "r.json", "--format", "csv", "--out", "r.json"], { cwd })).exitCode).toBe(2);
  expect(readJson(cwd, "r.json").format).toBe(1);
});

test("merge expands globs itself, also under a folder with brackets, and says which file is incomplete", async () => {
  const cwd = project({
    "in (x86) [1]/a.json": serialiseResults(failing("19.1.7")),
    "in (x86) [1]/b.json": serialiseResults({ ...failing("22.1.0"), complete: false }),
  });
  const { exitCode, stderr } = await ehmatrix(["merge", "in (x86) [1]\\*.json", "--out", "all.json"], { cwd });
  expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: expect.stringContaining("b.json is incomplete") });
  expect(readJson(cwd, "all.json")).toMatchObject({ complete: false, cells: { length: 12 } });
  expect((await ehmatrix(["merge", "none/*.json", "--out", "x.json"], { cwd })).stderr).toContain(
    "no file matches none/*.json",
  );
});
