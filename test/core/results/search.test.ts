import path from "node:path";
import { expect, test } from "vitest";
import { loadCases } from "../../../harness/core/cases/load.js";
import { keywordsOf } from "../../../harness/core/results/keywords.js";
import { searchAmong } from "../../../harness/core/results/search.js";
import { storedCase } from "../../../harness/core/results/stored-case.js";
import { storedRunsOf } from "../../../harness/core/results/stored-runs.js";
import { ROOT } from "../../helpers/project.js";
import { HELD_OUT, QUESTIONS } from "./questions.js";

const { cases, cells } = storedRunsOf(loadCases(path.join(ROOT, "cases")).map(storedCase));
const seenOf = (id) => cells.filter((cell) => cell.case === id).map(({ observed }) => observed);
const search = searchAmong(cases.map((one) => ({ ...one, keywords: keywordsOf(one, seenOf(one.id)) })));
const ids = (question) => search(question).map(({ found }) => found.id);

test.each([
  ["40 questions", QUESTIONS, 4],
  ["20 that it was not tuned on", HELD_OUT, 4],
])("the right case is among the first three for most of %s", (_, questions, allowed) => {
  const isAnswered = ([question, right]) =>
    ids(question)
      .slice(0, 3)
      .some((id) => right.split(" ").includes(id));
  const missed = Object.entries(questions).filter((entry) => !isAnswered(entry));
  expect(missed.length, missed.join("\n")).toBeLessThanOrEqual(allowed);
  expect(cases.map(({ id }) => id)).toEqual(expect.arrayContaining(Object.values(questions).join(" ").split(" ")));
});

test("every spelling of a status finds the same cases, and among them all that abort", () => {
  const found = ids("0xC0000409");
  for (const spelling of ["STATUS_STACK_BUFFER_OVERRUN", "-1073740791", "3221226505", "c0000409"]) {
    expect(ids(spelling)).toEqual(found);
  }
  const aborting = cases.filter(({ outcomes }) => Object.values(outcomes).some(({ crash }) => crash === "abort"));
  expect(found).toEqual(expect.arrayContaining(["faults/fast-fail", ...aborting.map(({ id }) => id)]));
});

test.each([
  ["/EHscr", "flags/ehr"],
  ["-EHscr", "flags/ehr"],
  ["segfault", "faults/null-read"],
  ["leak", "flags/no-eh-throw"],
  ["destructor access violation EHa x86", "unwinding/fault-in-owning-frame"],
  ["longj", "unwinding/longjmp-over-object"],
])("%s finds %s", (question, id) => {
  expect(ids(question).slice(0, 5)).toContain(id);
});

test.each(["", "?!", "qqqq", "C9999", "0xC0001234"])("%j finds nothing", (question) => {
  expect(ids(question)).toEqual([]);
});
