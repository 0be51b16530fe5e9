import { expect, test } from "vitest";
import { changesByRelease } from "../../../harness/core/results/releases.js";
import { reportDiff } from "../../../harness/features/diff/diff.js";
import { show } from "../../../harness/features/show/show.js";
import { CAUGHT, CRASHED, clangCl, columns, faultCase, madeUp } from "../../helpers/made-up.js";
import { ehmatrix } from "../../helpers/project.js";

const CASE = faultCase("faults/a");
/** Under /EHa it catches from 17, except in 20. */
const answer = ({ eh, version }) => (eh === "a" && !/^(16|20)\./.test(version) ? CAUGHT : CRASHED);
const runOf = (...versions) => madeUp([CASE], clangCl(...versions), answer);
const gist = (changes) => changes.map(({ previous, release, change }) => `${previous} ${release} ${change}`);
const textOf = async (options) => (await reportDiff(options)).text;

test("a change is placed in its release, even one that was undone later", () => {
  const changes = changesByRelease(runOf("21.1.0", "16.0.6"), runOf("17.0.6", "18.1.8", "20.1.8"));
  expect(gist(changes)).toEqual(["16 17 fix", "18 20 regression", "20 21 fix"]);
  expect(changes[0].cells.map(({ after }) => after.variant.flags.join())).toEqual(["/EHa", "/EHa"]);
});

test("a skipped version, another runtime and an edited probe are not taken for a release's doing", () => {
  const skipping = (variant) => (variant.version === "17.0.6" ? { verdict: "skipped" } : answer(variant));
  const otherRuntime = madeUp([CASE], columns("clang-cl", ["19.1.7"], ["/EHa"], { crt: "ucrt" }), () => CRASHED);
  const edited = madeUp([{ ...CASE, hash: "edited" }], clangCl("20.1.8"), answer);
  const run = madeUp([CASE], clangCl("16.0.6", "17.0.6", "18.1.8"), skipping);
  expect(gist(changesByRelease(run, otherRuntime, edited))).toEqual(["16 18 fix"]);
});

test("diff of one run with many versions names a release only if the one before it was measured", async () => {
  const newer = runOf("16.0.6", "17.0.6", "20.1.8");
  const text = await textOf({ newer });
  expect(text).toMatch(/In clang-cl 17, fixed[\s\S]*faults\/a[\s\S]*\/EHa[\s\S]*Between clang-cl 17 and 20, regressed/);
  expect(await reportDiff({ newer, failOn: "regression" })).toMatchObject({ failed: true });
  expect(await reportDiff({ newer, only: ["eh=sc"] })).toMatchObject({ failed: false });
  for (const format of ["markdown", "html"]) expect(await textOf({ newer, format })).toContain("In clang-cl 17, fixed");
  await expect(reportDiff({ newer: runOf("16.0.6", "17.0.6") })).rejects.toThrow("no two sides");
});

test("diff of two versions lists the releases between them, and no others", async () => {
  const newer = runOf("16.0.6", "17.0.6", "18.1.8", "20.1.8");
  const releasesTo = async (to) =>
    JSON.parse(await textOf({ newer, from: ["version=16"], to: [`version=${to}`], format: "json" })).releases;
  expect(gist(await releasesTo(18))).toEqual(["16 17 fix"]);
  expect(await releasesTo(17)).toBeUndefined();
});

test("the command takes more than two files, in any order", async () => {
  const files = [22, 16, 19].map((version) => `results/clang-cl-${version}-wine.json`);
  const { exitCode, stdout } = await ehmatrix(["diff", ...files]);
  expect(exitCode).toBe(1);
  expect(stdout).toMatch(/Between clang-cl 16 and 19, fixed: \/EHa is accepted but has no effect/);
});

test("show says in which release a bundled case changed", async () => {
  const { text, record } = await show("found/finally-runs-twice");
  expect(text).toMatch(/In which release it changed:\s+In clang-cl \d+, fixed: A __finally can run twice/);
  expect(record.releases).toMatchObject([{ compiler: "clang-cl", change: "fix" }]);
  expect((await show("cxx/catch-all")).text).not.toContain("In which release");
});
