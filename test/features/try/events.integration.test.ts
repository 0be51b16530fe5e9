import { spawnSync } from "node:child_process";
import path from "node:path";
import { expect, test } from "vitest";
import { SCRIPT_NAME } from "../../../harness/features/repro/folder.js";
import { ehmatrix, matrixOf, project, readJson, run } from "../../helpers/project.js";
import { NATIVE, ON_WINDOWS } from "../../helpers/toolchains.js";

const SOURCE = '#include <stdio.h>\nint main(void) { puts("id 12"); fputs("logged\\n", stderr); puts("done"); }';

test.skipIf(NATIVE.missing)("--mask and --stderr are kept by --save, and honoured by repro", async () => {
  const cwd = project({ "matrix.yaml": matrixOf(NATIVE.entry), "a.c": SOURCE });
  await ehmatrix(["try", "a.c", "--stderr", "--mask", "\\d+", "--save", "t/a", "--out", "try.json"], { cwd });
  const tried = readJson(cwd, "try.json");
  expect(tried.cells[0].observed.events).toEqual(["id *", "logged", "done"]);

  const { results } = await run(cwd);
  expect([results.cases[0].hash, results.cells[0].observed]).toEqual([tried.cases[0].hash, tried.cells[0].observed]);

  await ehmatrix(["repro", "t/a"], { cwd });
  const [shell, ...args] = ON_WINDOWS ? ["cmd.exe", "/d", "/c", `.\\${SCRIPT_NAME}`] : ["sh", SCRIPT_NAME];
  const { stdout } = spawnSync(shell, args, { cwd: path.join(cwd, "repro-a"), encoding: "utf8" });
  expect(stdout).toMatch(/id 12\r?\nlogged\r?\ndone/);
});
