import { expect, test } from "vitest";
import { contains } from "../../../harness/features/hunt/contains.js";
import { growProgram } from "../../../harness/features/hunt/grow.js";
import { interpret } from "../../../harness/features/hunt/interpret.js";
import { isWellFormed } from "../../../harness/features/hunt/scope.js";
import { shrink } from "../../../harness/features/hunt/shrink.js";
import { DIALECTS, type Program } from "../../../harness/features/hunt/tree.js";
import { at, call, just, loop, seh, tryExcept, tryFinally } from "./build.js";

async function shrunk(start: Program, fails: (program: Program) => boolean): Promise<Program> {
  let last = start;
  for await (last of shrink(start, async (program) => fails(program)));
  return last;
}

const jumpOutOfFinally = seh(loop(tryFinally([], [just("break")])));

test("shrinking leaves only what the failure needs, in its plainest form", async () => {
  const inner = tryFinally([at(), just("count")], [at("abnormal"), just("continue")]);
  const start = seh(at(), tryExcept([call(loop(at(), inner), just("fault"))], "handle", [at("code")]));
  expect(await shrunk(start, (program) => contains(program, jumpOutOfFinally))).toEqual(jumpOutOfFinally);
});

test.each(DIALECTS)(
  "no %s program that is tried on the way is ill-formed, unspecified or tried twice",
  async (dialect) => {
    for (let index = 1; index <= 5; index++) {
      const tried: string[] = [];
      const last = await shrunk(growProgram(dialect, 3, index), (program) => {
        const prediction = interpret(program);
        expect([isWellFormed(program.main), prediction.kind]).toEqual([true, "exits"]);
        tried.push(JSON.stringify(program));
        return prediction.kind === "exits" && prediction.events.length >= 3;
      });
      expect(new Set(tried).size).toBe(tried.length);
      expect(tried).toContain(JSON.stringify(last));
    }
  },
);

test.each([
  [true, "in a callee, with more in between", seh(call(loop(at(), tryFinally([tryFinally([], [just("break")])], []))))],
  [true, "with continue for break", seh(loop(tryFinally([at()], [at(), just("continue")])))],
  [false, "in the guarded block", seh(loop(tryFinally([just("break")], [])))],
  [false, "in __except", seh(loop(tryExcept([], "handle", [just("break")])))],
  [false, "in a function that __finally calls", seh(loop(tryFinally([], [call(loop(just("break")))])))],
])("it is %s that a break out of __finally is found %s", (found, _, program) => {
  expect(contains(program, jumpOutOfFinally)).toBe(found);
});
