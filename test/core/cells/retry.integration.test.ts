import path from "node:path";
import { expect, test } from "vitest";
import { PORTABLE, pathFor } from "../../helpers/processes.js";
import { casesOf, matrixOf, project, run, write } from "../../helpers/project.js";
import { NATIVE } from "../../helpers/toolchains.js";

/** The one cell of a program that hangs only the first time that it runs. */
async function hangingOnce(args) {
  const folder = project({ "matrix.yaml": matrixOf(NATIVE.entry) });
  const mark = pathFor(NATIVE.toolchain, path.join(folder, "has-run"));
  const source = `${PORTABLE}int main(void) {
    if (fopen(${mark}, "r")) return 0;
    fclose(fopen(${mark}, "w"));
    for (volatile int forever = 1; forever;) {}
  }`;
  write(folder, casesOf({ "hang.c": [source, "timeout: 2"] }));
  return (await run(folder, args)).results.cells[0];
}

test.skipIf(NATIVE.missing)("a cell that only finishes on its second attempt is marked", async () => {
  expect(await hangingOnce([])).toMatchObject({ retried: true, observed: { kind: "exit", code: 0 } });
});

test.skipIf(NATIVE.missing)("with --repeat, a hang in the first attempt makes the cell flaky", async () => {
  const cell = await hangingOnce(["--repeat", "2"]);
  expect(cell).toMatchObject({ verdict: "flaky", retried: true });
  expect(cell.observations.map(({ kind }) => kind).sort()).toEqual(["exit", "timeout"]);
});
