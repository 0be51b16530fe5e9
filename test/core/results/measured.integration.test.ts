import glob from "fast-glob";
import stringWidth from "string-width";
import { expect, test } from "vitest";
import { diffResults } from "../../../harness/core/results/diff.js";
import { readResults } from "../../../harness/core/results/read.js";
import type { ChangeRecord } from "../../../harness/report/diff/json.js";
import { ehmatrix, ROOT } from "../../helpers/project.js";

// These read the real runs that are committed in results/.

const [OLD, NEW] = ["results/clang-cl-16-wine.json", "results/clang-cl-19-wine.json"];

test("clang-cl 16 against 19 lists the faults that /EHa began to catch, as fixes", async () => {
  const { exitCode, stdout } = await ehmatrix(["diff", OLD, NEW, "--format", "json"]);
  const changes: ChangeRecord[] = JSON.parse(stdout).changes;
  expect(exitCode).toBe(1);
  const eha = readResults(`${ROOT}/${NEW}`).variants.filter(({ flags }) => flags.join() === "/EHa");
  for (const id of ["faults/null-read", "faults/null-write", "faults/divide-by-zero"]) {
    expect(changes.filter((change) => change.case === id)).toMatchObject(
      eha.map(({ id: to }) => ({ change: "fix", to, before: { kind: "crash" }, after: { events: ["try", "caught"] } })),
    );
  }
  expect(changes.filter(({ change }) => change === "added" || change === "removed")).toEqual([]);
});

test("each file against itself gives nothing, and exit 0", async () => {
  const files = glob.sync("results/*.json", { cwd: ROOT, absolute: true, ignore: ["**/latest.json"] });
  expect(files.length).toBeGreaterThan(2);
  for (const file of files) expect(diffResults(readResults(file), readResults(file)).changes, file).toEqual([]);
  expect(await ehmatrix(["diff", NEW, NEW])).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining("No changes"),
  });
});

test("the whole catalogue on every toolchain reads at 80 columns", async () => {
  const { exitCode, stdout } = await ehmatrix(["report", "results/*-wine.json", "results/*-linux.json"]);
  expect(exitCode).toBe(0);
  expect(stdout).toMatch(/catch\(\.\.\.\) caught the null write only on clang-cl 17 to 23/);
  expect(stdout.split("\n").filter((line) => stringWidth(line) > 80)).toEqual([]);
});
