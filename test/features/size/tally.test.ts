import { expect, test } from "vitest";
import { Tally } from "../../../harness/features/size/tally.js";

const code = (bytes) => ({ code: bytes, eh: 0, data: 0 });
const inline = (bytes) => ({ symbol: "inline", comdat: "inline", metrics: code(bytes) });
const local = (bytes) => ({ symbol: "local", metrics: code(bytes) });

const FILES = [
  [0, "a.cpp", { before: [inline(10), local(1)], after: [inline(30), local(3)] }],
  [1, "b.cpp", { before: [inline(11), local(100)], after: [inline(33), local(95)] }],
];

test.each([[FILES], [FILES.toReversed()]])("the first file's copy counts, whichever finishes first", (files) => {
  const tally = new Tally();
  for (const file of files) tally.add(...file);
  expect([tally.total("before"), tally.total("after")]).toEqual([code(111), code(128)]);
  expect(tally.changedFunctions(10)).toEqual([
    { symbol: "inline", before: code(10), after: code(30) },
    { symbol: "local", file: "a.cpp", before: code(1), after: code(3) },
    { symbol: "local", file: "b.cpp", before: code(100), after: code(95) },
  ]);
  expect(tally.changedFunctions(2).map(({ file }) => file)).toEqual([undefined, "b.cpp"]);
});

test("with no file there is no total", () => expect(new Tally().total("before")).toBeUndefined());
