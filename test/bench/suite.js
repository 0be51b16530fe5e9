import fs from "node:fs";
import path from "node:path";
import { findTests, loadTests } from "../../harness/core/cases/tests.ts";
import { withSession } from "../../harness/core/cells/session.ts";
import { loadMatrix } from "../../harness/core/matrix/load.ts";
import { layOutCells, timeBare } from "./by-hand.js";
import { ehmatrix, JOBS, row, s } from "./timing.js";

const program = (n) => `#include <stdio.h>
#include <stdexcept>
int main() {
  try { throw std::runtime_error("test ${n}"); } catch (const std::exception& error) { puts(error.what()); }
}
`;

/** A cold `run --tests` of 2,000 different C++ programs on the host's gcc, against their compiles, links and runs alone. */
export async function suiteOfTests(folder, { every }) {
  const count = Math.ceil(2000 / every);
  const [suite, matrix] = [path.join(folder, "suite"), path.join(folder, "matrix.yaml")];
  fs.writeFileSync(matrix, JSON.stringify({ toolchains: [{ compiler: "gcc" }] }));
  fs.mkdirSync(suite);
  for (let n = 0; n < count; n++) {
    fs.writeFileSync(path.join(suite, `${n}.cpp`), program(n));
    if (n % 2 === 0) fs.writeFileSync(path.join(suite, `${n}.reference_output`), `test ${n}\nexit 0\n`);
  }
  const cases = loadTests(suite, findTests([suite]).tests, {});
  const cells = await withSession({ matrix: loadMatrix(matrix) }, async (session) => session.plan(cases));
  const bare = await timeBare(layOutCells(cells, folder), ({ commands }) => [...commands, "./probe"], folder);
  const args = ["--tests", suite, "--matrix", matrix, "--jobs", JOBS, "--out", path.join(folder, "suite.json")];
  const ours = await ehmatrix(["run", "--strict", "--fail-on-untested", ...args]);
  const ratio = ours.seconds / bare.seconds;
  const measure = `\`run --tests\`, ${count.toLocaleString("en")} tests`;
  row(
    measure,
    `${s(ours.seconds)}, bare commands ${s(bare.seconds)}`,
    `${ratio.toFixed(2)} times`,
    "1.1",
    ratio <= 1.1,
  );
}
