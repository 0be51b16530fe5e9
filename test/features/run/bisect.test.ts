import { expect, test } from "vitest";
import { bisectAnswer } from "../../../harness/features/run/bisect.js";

const VARIANT = { id: "v", compiler: "gcc", version: "14.1.0", arch: "x64", flags: [], opt: "O0" };
const exited = { kind: "exit", code: 0, events: [] };
const CELLS = {
  pass: { verdict: "pass", observed: exited },
  known: { verdict: "known", observed: { kind: "compiler-crash" } },
  fail: { verdict: "fail", observed: exited },
  new: { verdict: "new", observed: exited },
  crash: { verdict: "new", observed: { kind: "compiler-crash" } },
  flaky: { verdict: "flaky", observed: exited },
  error: { verdict: "error" },
  untested: { verdict: "skipped", untested: true },
  excluded: { verdict: "skipped", untested: false },
};

function answer(names, run = {}, ownMatrix = false) {
  const cells = names.map((name) => ({ case: name, variant: "v", ...CELLS[name] }));
  return bisectAnswer({ run, variants: [VARIANT], cases: names.map((id) => ({ id })), cells }, { ownMatrix }).commit;
}

test.each([
  ["pass known new excluded", "good"],
  ["pass fail", "bad"],
  ["pass crash", "bad"],
  ["pass flaky", "unknown"],
  ["pass untested", "unknown"],
  ["fail error", "unknown"],
  ["new excluded", "unknown"],
])("with the cells %s, a commit is %s", (names, commit) => {
  expect(answer(names.split(" "))).toBe(commit);
});

test("a compiler that is missing makes the answer unknown, unless only the bundled matrix lists it", () => {
  expect(answer(["pass"], { absent: ["msvc"] })).toBe("good");
  expect(answer(["pass"], { absent: ["clang-cl"] }, true)).toBe("unknown");
  expect(answer(["pass"], { unusable: ["clang-cl 24"] })).toBe("unknown");
});
