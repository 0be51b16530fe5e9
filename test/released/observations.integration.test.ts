import path from "node:path";
import { expect, test } from "vitest";
import { readResults, sameBehaviour } from "../../harness/index.js";
import { matrixOf, project, run } from "../helpers/project.js";
import { CL_STYLE, CLANG_CL, MINGW, NATIVE, ON_WINDOWS } from "../helpers/toolchains.js";
import { BUILDING_QUESTIONS, expectReleasedJson } from "./json.js";
import { FIRST, SECOND } from "./release.js";

// The released cases that use the C++ library, and one of each kind of ending.
const SAMPLE = [
  "faults/typed-catch",
  "cxx/set-terminate",
  "cxx/catch-by-base",
  "faults/null-write",
  "mixing/seh-in-catch",
];

test.skipIf(ON_WINDOWS).for([
  ["clang-cl-16-wine.json", FIRST, CL_STYLE[0], { flags: "/EHa" }, SAMPLE],
  ["mingw-12-wine.json", FIRST, MINGW, { flags: "" }, SAMPLE],
  [
    "clang-cl-22-wine.json",
    SECOND,
    CL_STYLE[2],
    { flags: "/EHa", opt: "O2" },
    ["dlls/detach-on-abort", "threads/std-thread-throw"],
  ],
  ["every-verdict.json", SECOND, CL_STYLE[2], { flags: "/EHa", opt: "O0" }, ["mine/masked", "mine/compile-only"]],
])("released cases give the ids and observations of %s", async ([file, { at }, toolchain, axes, sample], { skip }) => {
  const before = readResults(at("results", file));
  const { version, host } = before.variants[0];
  skip(toolchain.toolchain?.version !== version || toolchain.toolchain.host !== host, `it needs ${version} on ${host}`);
  const cwd = project({ "matrix.yaml": matrixOf({ ...toolchain.entry, ...axes }) });
  const { exitCode, results } = await run(cwd, [...sample, "--cases", at("cases")]);
  const changed = results.cells.filter((cell) => {
    const was = before.cells.find((other) => other.case === cell.case && other.variant === cell.variant);
    return !was || was.verdict !== cell.verdict || (was.observed && !sameBehaviour(was.observed, cell.observed));
  });
  expect({ exitCode, cases: results.cases.length, changed }).toEqual({
    exitCode: 0,
    cases: sample.length,
    changed: [],
  });
});

test.skipIf(NATIVE.missing).each([
  [1, "mine/fails"],
  [0, "mine/no-rule"],
  [1, "mine/no-rule", "--strict"],
  [1, "mine/flaky", "--repeat", "2"],
])("run gives exit code %i for %s (%#)", async (exitCode, ...args) => {
  const cwd = project({ "matrix.yaml": matrixOf({ ...NATIVE.entry, opt: "O0" }) });
  expect(await run(cwd, [...args, "--cases", SECOND.at("cases")])).toMatchObject({ exitCode });
});

test.for(Object.keys(BUILDING_QUESTIONS))("the JSON of %s keeps its keys and their meaning", async (name, { skip }) => {
  const { version, host } = CLANG_CL.toolchain ?? {};
  skip(version !== "19.1.7" || host !== "Wine 8.0", "it needs clang-cl 19.1.7 on Wine 8.0");
  const question = BUILDING_QUESTIONS[name];
  await expectReleasedJson(name, question, path.join(project({ "m.yaml": matrixOf(question.entry) }), "m.yaml"));
});
