import { describe, expect, test } from "vitest";
import { interpret } from "../../../harness/features/hunt/interpret.js";
import { isWellFormed } from "../../../harness/features/hunt/scope.js";
import type { Program } from "../../../harness/features/hunt/tree.js";
import { at, call, catching, cxx, just, loop, object, seh, throwing, tryExcept, tryFinally, trying } from "./build.js";

const exits = (program: Program, events: string[], code = 0) =>
  expect(interpret(program)).toMatchObject({ kind: "exits", code, events });

describe("C++", () => {
  test("a throw destroys objects, the last first, before the first handler that matches", () => {
    const handlers = [catching("int", at()), catching("Base", at("caught")), catching("...", at())];
    exits(cxx(trying([object(), object(), throwing("Derived"), object()], ...handlers)), [
      "~o3",
      "~o2",
      "at 7 caught=4",
    ]);
  });

  test("a callee rethrows what its caller handles, and not what was handled in between", () => {
    const between = trying([throwing()], catching("..."));
    const inner = trying([throwing()], catching("...", between, call(just("rethrow"))));
    exits(cxx(trying([inner], catching("int", at("caught")))), ["at 8 caught=3"]);
  });

  test("a return from main is the exit code", () => {
    exits(cxx(loop(object(), just("return"))), ["~o2"], 3);
  });
});

describe("SEH", () => {
  test("filters run first, then __finally, then the handler", () => {
    const searching = tryExcept([just("raise")], "search", [at()]);
    exits(seh(tryExcept([tryFinally([searching], [at("abnormal")])], "handle", [at("code")])), [
      "filter 3",
      "filter 1",
      "at 6 abnormal=1",
      "at 7 code=E0000004",
    ]);
  });

  test("a resumed exception unwinds nothing", () => {
    exits(seh(tryExcept([tryFinally([just("raise"), at()], [at("abnormal")])], "resume", [at()])), [
      "filter 1",
      "at 4",
      "at 5 abnormal=0",
    ]);
  });

  test("a filter for raised exceptions lets a fault pass", () => {
    const inner = tryExcept([just("fault")], "resume", [], "raise");
    exits(seh(tryExcept([inner], "handle", [at("code")])), ["filter 2", "filter 1", "at 4 code=C0000005"]);
  });

  test("a handler is outside its own __try", () => {
    const inner = tryExcept([just("raise")], "handle", [just("raise")]);
    exits(seh(tryExcept([inner], "handle")), ["filter 2", "filter 1"]);
  });

  test.each([
    ["leave", ["at 5 abnormal=0", "at 6", "at 5 abnormal=0", "at 6"]],
    ["continue", ["at 5 abnormal=1", "at 5 abnormal=1"]],
    ["break", ["at 5 abnormal=1"]],
  ] as const)("%s runs __finally, abnormally unless it is __leave", (jump, events) => {
    exits(seh(loop(tryFinally([just(jump), at()], [at("abnormal")]), at())), [...events]);
  });

  test("a return in a __finally that runs normally gives its value", () => {
    exits(seh(call(tryFinally([], [just("return")]), at())), ["f1 returned 3"]);
  });
});

test.each([
  ["an uncaught throw", cxx(throwing()), /not caught/],
  ["a rethrow with no exception", cxx(trying([just("rethrow")], catching("..."))), /nothing to rethrow/],
  ["a throw out of a destructor", cxx(trying([object(throwing())], catching("..."))), /destructor/],
  ["an unhandled exception", seh(tryExcept([just("raise")], "search")), /no handler/],
  ["a resumed fault", seh(tryExcept([just("fault")], "resume")), /again/],
  ["a jump out of an unwind", seh(tryExcept([tryFinally([just("raise")], [just("return")])], "handle")), /C4532/],
  ["a jump out of a jump", seh(loop(tryFinally([just("return")], [just("break")]))), /C4532/],
  ["an exception out of an unwind", seh(tryExcept([tryFinally([just("raise")], [just("raise")])], "handle")), /leaves/],
])("%s has no one right behaviour", (_, program, why) => {
  expect(interpret(program)).toEqual({ kind: "unspecified", why: expect.stringMatching(why) });
});

test.each([
  ["__except inside __finally", seh(tryFinally([], [loop(tryExcept([], "handle"))]))],
  ["__leave outside __try", seh(tryExcept([], "handle", [just("leave")]))],
  ["__leave out of __finally", seh(tryExcept([tryFinally([], [just("leave")])], "handle"))],
  ["break in a callee of a loop", seh(loop(call(just("break"))))],
  ["AbnormalTermination outside __finally", seh(tryFinally([at("abnormal")], []))],
  ["GetExceptionCode in a callee of the handler", seh(tryExcept([], "handle", [call(at("code"))]))],
  ["the value in catch (...)", cxx(trying([], catching("...", at("caught"))))],
])("%s is ill-formed", (_, program) => {
  expect(isWellFormed(program.main)).toBe(false);
});
