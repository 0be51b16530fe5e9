import { expect, test } from "vitest";
import { expectedCell, expectedOf } from "../../harness/core/results/expected.js";
import { storedCase } from "../../harness/core/results/stored-case.js";
import { storedRunsOf } from "../../harness/core/results/stored-runs.js";
import { unique } from "../../harness/core/util/collections.js";
import { ON_WINDOWS, variant } from "../helpers/made-up.js";
import { CASES } from "./shipped.js";

// A first run on Windows may fail for a compiler's bug, but never for a guess of ours.

const STORED = CASES.map(storedCase);
const caseOf = (id) => STORED.find((one) => one.id === id);
const AS_ON_WINDOWS = { ...ON_WINDOWS, stdlib: "microsoft" };

test("what a program must do on Windows rests on the standard or on a source that can be opened", () => {
  const { cells } = expectedOf({ cases: STORED }, { compiler: ["msvc", "clang-cl", "mingw"], arch: ["x64", "x86"] });
  const running = cells.filter((cell) => cell.outcomes.some((name) => caseOf(cell.case).outcomes[name].events));
  const unfounded = running.filter(({ evidence }) => !evidence.some(({ kind, link }) => kind === "standard" || link));
  expect(running.length).toBeGreaterThan(3000);
  expect(unique(unfounded.map((cell) => cell.case))).toEqual([]);
});

test("what the compiler called unsupported, though libc++ let it pass, is not expected of Microsoft's library", () => {
  const { cells, variants } = storedRunsOf(STORED);
  const warned = cells.filter(({ observed }) =>
    observed.warnings?.some(({ id }) => id.endsWith("-unsupported-target")),
  );
  const onWindows = (cell) => ({ ...variants.find(({ id }) => id === cell.variant), ...AS_ON_WINDOWS });
  expect(unique(warned.map((cell) => expectedCell(caseOf(cell.case), onWindows(cell)).state))).toEqual(["skipped"]);
});

test.each([
  ["22.1.8", "x86"],
  ["23.1.3", "x64"],
])("coroutines are still expected to work with clang-cl %s on %s", (version, arch) => {
  const column = variant("clang-cl", version, "/EHsc", "O0", { ...AS_ON_WINDOWS, arch });
  expect(expectedCell(caseOf("coroutines/throw-in-body"), column).outcomes).toEqual(["handled"]);
});

test.each([
  ["coroutines/rethrow-before-suspension", "O0"],
  ["faults/literal-null-write", "O0"],
  ["faults/literal-null-write", "O2"],
])("%s at %s depends on chance with clang-cl, so it has a rule only where it was measured", (id, opt) => {
  const state = (place) => expectedCell(caseOf(id), variant("clang-cl", "20.1.8", "/EHsc", opt, place)).state;
  expect([state({}), state(AS_ON_WINDOWS)]).toEqual(["expected", "unknown"]);
});

test.each(["seh/finally-when-unhandled", "unwinding/unhandled-fault-destructors"])(
  "the launcher's error mode may decide %s, so on Windows either result passes",
  (id) => {
    const { outcomes } = expectedCell(caseOf(id), variant("msvc", "19.44.35207", "/EHa", "O0", AS_ON_WINDOWS));
    expect(outcomes.toSorted()).toEqual(Object.keys(caseOf(id).outcomes).toSorted());
  },
);
