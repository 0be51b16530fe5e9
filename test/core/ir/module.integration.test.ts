import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { instructionsOf } from "../../../harness/core/ir/flow.js";
import { handlersOf } from "../../../harness/core/ir/handlers.js";
import { readIr } from "../../../harness/core/ir/module.js";
import { CL_STYLE } from "../../helpers/toolchains.js";

const SOURCE = `void work(); void (*hook)();
namespace größe { template <class T> struct Box {
  void open(int n) {
    try {
      work();
      switch (n) { case 1: hook(); break; case 2: work(); }
    } catch (int) {
    } catch (...) {
      work();
    }
  }
}; }
void guard() {
  __try { größe::Box<int>().open(1); } __except (1) {}
}`;

describe.each(CL_STYLE.filter(({ entry }) => entry.compiler === "clang-cl"))("$entry.version", ({ toolchain }) => {
  const irOf = (...flags) =>
    execFileSync(
      toolchain.paths.compiler,
      ["/TP", "/clang:-S", "/clang:-emit-llvm", "/clang:-o-", "-gline-tables-only", ...flags, "-"],
      { input: SOURCE, encoding: "utf8" },
    );

  test.skipIf(!toolchain)("functions, calls and handlers are read with their names and lines", () => {
    const text = irOf("/EHsc");
    const [guard, open] = [...readIr(text).functions.values()].filter(({ blocks }) => blocks.length > 0);
    expect(open.place).toMatchObject({ function: "größe::Box<int>::open", line: 3 });
    expect(handlersOf(open).map(({ kind, takesFaults }) => [kind, takesFaults])).toEqual([
      ["catch", false],
      ["catch-all", false],
    ]);
    expect(handlersOf(guard).map(({ kind }) => kind)).toEqual(["except"]);

    const [{ dispatch }, { pad }] = handlersOf(open);
    const calls = instructionsOf(open).filter(({ opcode }) => opcode === "call" || opcode === "invoke");
    expect(calls.map(({ callee, place, unwind, funclet }) => [callee, place.line, unwind ?? funclet]).sort()).toEqual([
      [undefined, 6, dispatch],
      ["?work@@YAXXZ", 5, dispatch],
      ["?work@@YAXXZ", 6, dispatch],
      ["?work@@YAXXZ", 9, pad.result],
    ]);
    expect(instructionsOf(open).find(({ opcode }) => opcode === "switch").targets).toHaveLength(3);
    expect(readIr(text.replaceAll("\n", "\r\n"))).toEqual(readIr(text));
  });
});
