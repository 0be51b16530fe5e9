import { describe, expect, test } from "vitest";
import { groupBy } from "../../../harness/core/util/collections.js";
import { renderBehaviours } from "../../../harness/features/try/behaviours.js";
import { decidingAxes } from "../../../harness/features/try/deciding.js";
import { varyingNumbers } from "../../../harness/features/try/numbers.js";
import { report } from "../../../harness/report/write.js";
import {
  CAUGHT,
  CRASHED,
  clangCl,
  columns,
  exits,
  faultCase,
  madeUp,
  TWENTY_SIX,
  variant,
} from "../../helpers/made-up.js";

const snippet = faultCase("a", { title: "a.cpp", outcomes: undefined, expect: undefined });
const render = (answer, variants = TWENTY_SIX) =>
  renderBehaviours({ results: madeUp([snippet], variants, answer), ownMatrix: false }, { width: 300, colour: false });

describe("what decides", () => {
  const deciding = (keyOf, variants = TWENTY_SIX) => decidingAxes([...groupBy(variants, keyOf).values()]);

  test("names each axis that changes the behaviour when it alone is changed", () => {
    expect(deciding(({ opt }) => opt)).toEqual(["opt"]);
    expect(deciding(({ compiler }) => compiler === "gcc")).toEqual(["compiler"]);
    expect(deciding(({ eh, version }) => eh === "a" && version !== "16.0.6")).toEqual(["flags", "version"]);
    expect(deciding(({ compiler, eh }) => (compiler === "clang-cl" ? 0 : eh))).toEqual(["compiler", "flags"]);
  });

  test("names neither of two axes that always change together", () => {
    const pair = [variant("clang-cl", "19.1.7", "/EHsc", "O0"), variant("clang-cl", "19.1.7", "/EHa", "O2")];
    expect(deciding(({ eh }) => eh, pair)).toBeUndefined();
  });

  test.each([
    ["a timeout", { kind: "timeout", events: [] }],
    ["cut output", { ...CAUGHT, truncated: true }],
  ])("is never said of %s", (_, unfinished) => {
    const text = render(({ opt }) => (opt === "O0" ? unfinished : CAUGHT));
    expect(text).toContain("2 behaviours");
    expect(text).not.toContain("What decides");
  });

  test("is said of output that was the same in each repeat", () => {
    const results = madeUp([snippet], clangCl("19.1.7"), ({ id }) => exits(id));
    expect(renderBehaviours({ results }, { width: 300, repeated: true })).toMatch(/6 behaviours[^-]*What decides/);
  });

  test("is not said where every variant printed something else", () => {
    expect(render(({ id }) => exits(id), clangCl("19.1.7"))).toMatch(/6 behaviours[^:]*--repeat/);
  });
});

describe("numbers", () => {
  const address = ({ compiler, opt }) => (compiler === "gcc" ? "0x7ffd1c2a" : "000000000021FE") + opt.replace("O", "C");

  test("that are addresses or ids blame no axis, and the offered mask folds them", () => {
    const line = (one) => `worker 7, thread ${one.eh === "a" ? 36 : 260} at ${address(one)}`;
    const text = render((one) => exits(line(one)));
    expect(text).toContain("6 behaviours on 26 variants");
    expect(text).not.toContain("What decides");
    const mask = new RegExp(/--mask "([^"\\]+)"/.exec(text)[1], "g");
    expect(new Set(TWENTY_SIX.map((one) => line(one).replace(mask, "*")))).toEqual(
      new Set(["worker 7, thread * at *"]),
    );
  });

  test.each([
    ["crc 1c291ca3", "crc 5d0f7e21"],
    ["total 40000001", "total 39999999"],
    ["control 00001f80", "control 00009fc0"],
    ["process 12", "process 13"],
  ])("such as %s and %s are two behaviours, and both are shown", (one, other) => {
    const text = render(({ opt }) => exits(opt === "O0" ? one : other));
    for (const piece of ["2 behaviours on 26 variants", `[${one}]`, `[${other}]`, "--mask"])
      expect(text).toContain(piece);
  });

  test("at the end of a long line are shown too", () => {
    const text = render(({ opt }) => exits(`${"step ".repeat(40)}gives ${opt === "O0" ? 71 : 72}`));
    expect(text).toMatch(/gives 71" in place of ".*gives 72"/);
  });

  test("that differ on every variant are all shown, in one paragraph for each real difference beside them", () => {
    const place = (one) => `0x7ffd1c2a${TWENTY_SIX.indexOf(one) + 10}`;
    const text = render((one) => exits(`at ${place(one)}`, `destroyed ${one.eh === "a" ? 2 : 1}`));
    expect(
      text
        .match(/^ +observed .*/gm)
        .map((line) => /\[.*/.exec(line)[0])
        .sort(),
    ).toEqual(["[at *, destroyed 1]", "[at *, destroyed 2]"]);
    for (const one of TWENTY_SIX) expect(text).toContain(place(one));
    expect(text).toMatch(/26 behaviours on 26 variants\. .*no cause is named/);
  });

  test.each([
    ["counts", "destroyed 1", "destroyed 2"],
    ["exception codes", "code C0000005", "code C0000094"],
    ["a null pointer", "at 0000000000000000", "at 000000000021FE2C"],
  ])("that are %s stay a difference", (_, one, other) => {
    expect(varyingNumbers([exits(one), exits(other)])).toMatchObject({ incidental: false });
  });
});

test("a difference on stderr is shown with its place, and line ends are none", () => {
  const text = render(({ eh, opt }) => ({ ...CAUGHT, stderr: eh === "a" && opt === "O0" ? "closed\n" : undefined }));
  expect(text).toMatch(/"closed" on clang-cl with \/EHa at O0\n +nothing on the rest/);
  expect(text).toMatch(/1 behaviour.*stderr differs.*--stderr/);
  expect(render(({ opt }) => ({ ...CAUGHT, stderr: opt === "O0" ? "a\r\n" : "a\n" }))).not.toContain("differs");
});

describe("Wine's runtime", () => {
  const microsofts = columns("clang-cl", ["19.1.7"], ["/EHa"], { crt: "ucrt", runtime: "14.44.1" });
  const wines = columns("clang-cl", ["19.1.7"], ["/EHa"]);
  const mingw = columns("mingw", ["12.2.0"], [""], { crt: "wine-msvcrt" });

  test("is named, with the command that installs Microsoft's", () => {
    expect(render(() => CAUGHT, wines)).toContain("clang-cl ran on Wine's runtime. `ehmatrix setup runtime` installs");
    expect(render(() => CAUGHT, [...wines, ...microsofts])).toMatch(/same answers as Microsoft's\.\n\n.*on 2 variants/);
  });

  test.each([true, false])("is named without that command once it is installed (own matrix: %s)", (ownMatrix) => {
    const results = { ...madeUp([snippet], wines, () => CAUGHT), run: { runtimeInstalled: true } };
    const text = renderBehaviours({ results, ownMatrix }, { width: 300 });
    expect(text).toContain("clang-cl ran on Wine's runtime");
    expect([text.includes("setup runtime"), text.includes("runtime: microsoft")]).toEqual([false, ownMatrix]);
  });

  test("comes after Microsoft's where they disagree, and no compiler is blamed for it", () => {
    const text = render(({ runtime }) => (runtime ? CAUGHT : CRASHED), [...wines, ...microsofts, ...mingw]);
    expect(text).toMatch(/\ncaught: clang-cl.*disagrees: clang-cl.*Wine +access violation.*What decides: runtime\./s);
  });
});

test("a compiler that ran out of time comes with the key that gives it more", async () => {
  const results = madeUp([snippet], clangCl("19.1.7"), () => ({ kind: "compiler-timeout" }));
  expect(renderBehaviours({ results }, { width: 300 })).toContain("`compile-timeout`");
  expect(await report(results)).toContain("`compile-timeout`");
});

test("sizes are shown on request, and a build that has none says why", () => {
  const results = madeUp([snippet], columns("clang-cl", ["19.1.7"], ["/EHa"]), () => CAUGHT);
  results.cells[0].metrics = { code: 1200, eh: 80, data: 4 };
  results.cells[1].noMetrics = "the objects hold no machine code";
  const shown = (size) => renderBehaviours({ results }, { width: 100, colour: false, size });
  expect(shown(true)).toMatch(/\/EHa O0 +1,200 +80 +4 +1,284\n +No size for .* O2: the objects hold no machine code/);
  expect(shown(false)).not.toContain("1,200");
});

test("two long traces are shown round their first difference, and whole on request", () => {
  const steps = Array.from({ length: 40 }, (_, i) => `step${i}`);
  const answer = ({ opt }) => exits(...(opt === "O0" ? steps : steps.with(20, "other")));
  expect(render(answer)).toMatch(/step19, step20, step21.*--all shows.*step19, other, step21/s);
  const results = madeUp([snippet], TWENTY_SIX, answer);
  const whole = renderBehaviours({ results }, { width: 300, colour: false, all: true });
  expect(steps.filter((step, i) => !whole.includes(` ${i + 1}: ${step}\n`))).toEqual([]);
});
