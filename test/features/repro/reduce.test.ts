import { describe, expect, test } from "vitest";
import { probeOf } from "../../../harness/core/model/case.js";
import { choosePair } from "../../../harness/features/repro/reduce/choose.js";
import { describeReduction, reducedCaveats } from "../../../harness/features/repro/reduce/reduced-report.js";
import { whyNot } from "../../../harness/features/repro/reduce/reduction.js";
import { partingOf } from "../../../harness/features/repro/reduce/symptom.js";
import { CAUGHT, CRASHED, clangCl, exits, variant } from "../../helpers/made-up.js";

const seen = (variants, answer, verdict = () => "new") =>
  variants.map((one) => ({ variant: one, observed: answer(one), verdict: verdict(one) }));
const names = (pair) => Object.values(pair).map(({ variant: { version, eh, opt } }) => `${version} ${eh} ${opt}`);
const crash = (signature: string) => ({ kind: "compiler-crash", signature });

describe("the pair to keep apart", () => {
  const ALL = clangCl("16.0.6", "19.1.7", "22.1.8");

  test("differs in the level rather than in flags, and blames the newest optimiser", () => {
    const answer = ({ eh, opt }) => (eh !== "a" ? CRASHED : opt === "O2" ? exits("caught") : CAUGHT);
    expect(names(choosePair(seen(ALL, answer)))).toEqual(["22.1.8 a O2", "22.1.8 a O0"]);
  });

  test("follows the verdicts of a case, and never takes a wrong cell for the reference", () => {
    const isWrong = ({ version }) => version === "16.0.6";
    const cells = seen(
      ALL.filter(({ eh }) => eh === "a"),
      (one) => (!isWrong(one) ? CAUGHT : one.opt === "O0" ? exits("x") : CRASHED),
      (one) => (isWrong(one) ? "fail" : "pass"),
    );
    expect(names(choosePair(cells))).toEqual(["16.0.6 a O2", "19.1.7 a O2"]);
  });

  test.each([true, false])(
    "blames the variant with a known bug, whichever is selected (confirmed: %s)",
    (confirmed) => {
      const [buggy, sound] = seen(clangCl("22.1.8").slice(0, 2), ({ opt }) => (opt === "O0" ? exits("x") : CAUGHT));
      buggy.suspects = [{ bug: "ours", confirmed }];
      for (const pair of [choosePair([buggy, sound]), choosePair([sound], [buggy]), choosePair([buggy], [sound])])
        expect(pair).toEqual({ suspect: buggy, reference: sound });
    },
  );

  test("blames a variant that is selected alone", () => {
    const [plain, optimised] = seen(ALL.slice(0, 2), ({ opt }) => (opt === "O0" ? CAUGHT : CRASHED));
    expect(choosePair([plain], [optimised])).toEqual({ suspect: plain, reference: optimised });
  });

  test("is one variant if the compiler crashes, and none if all agree", () => {
    expect(names(choosePair(seen(ALL, ({ opt }) => (opt === "O2" ? crash("x") : CAUGHT))))).toEqual(["22.1.8 s O2"]);
    expect(choosePair(seen(ALL, () => CAUGHT))).toBeUndefined();
  });
});

describe("a smaller source", () => {
  const [reference, suspect, warner] = clangCl("19.1.7");
  const witness = variant("gcc", "12.2.0");
  const base = { probe: probeOf({ path: "a.cpp", text: "" }), timeoutSeconds: 1 };
  const parting = partingOf(exits("start", "sum 7"), exits("start", "closed 1", "sum 7"));
  const reduction = {
    ...base,
    suspect: { variant: suspect, ending: "exit 0" },
    reference: { variant: reference, ending: "exit 0", parting },
    warner: { variant: warner, allowed: ["-Wformat"] },
    witness,
  };
  const warns = (...ids) => ({ kind: "compiled", warnings: ids.map((id) => ({ id })) });
  const good = { wrong: exits("sum 0"), right: exits("closed 2"), warned: warns("-Wformat", "-Wunused-variable") };
  const judge = (plan, changes) => {
    const { wrong, right, warned, witnessed = right } = { ...good, ...changes };
    const answers = { [suspect.id]: wrong, [reference.id]: right, [warner.id]: warned, [witness.id]: witnessed };
    return whyNot({ run: async (_, { only }) => ({ cells: [{ observed: answers[only.variant[0]] }] }) }, plan, "");
  };

  test("may print less, and other numbers", async () => {
    expect(await judge(reduction, {})).toBeUndefined();
  });

  test.each([
    [{ wrong: CRASHED }, /O2 gives access violation, not exit 0/],
    [{ right: undefined }, /O0 gives no result/],
    [{ wrong: good.right }, /no longer differ in the same event/],
    [{ wrong: exits("something else") }, /no longer differ in the same event/],
    [{ warned: warns("-Wsometimes-uninitialized") }, /new warning -Wsometimes-uninitialized/],
    [{ warned: warns("C4715") }, /new warning C4715/],
    [{ witnessed: CRASHED }, /gcc .* no longer agrees/],
  ])("is refused: %j", async (changes, why) => {
    expect(await judge(reduction, changes)).toMatch(why);
  });

  test("must crash the compiler with the same signature", async () => {
    const plan = { ...base, suspect: { variant: suspect, ending: "compiler crash: in adce" } };
    expect(await judge(plan, { wrong: crash("in adce") })).toBeUndefined();
    expect(await judge(plan, { wrong: crash("in sroa") })).toMatch(/in sroa, not/);
  });
});

test("the report says when a difference may be intended", () => {
  const [plain, optimised, otherFlags] = clangCl("19.1.7").map((one) => ({ variant: one, observed: CAUGHT }));
  const caveats = (suspect) => reducedCaveats({ suspect, reference: plain, guards: { warnings: true } }).join();
  expect([optimised, otherFlags].map((one) => caveats(one).includes("may be intended"))).toEqual([false, true]);
});

test("a source that formatting gave more lines is still said to be shorter", () => {
  const said = (after) => describeReduction({ lines: { before: 2, after: 6 }, characters: { before: 300, after } });
  expect(said(80)).toBe("C-Vise reduced the source from 300 to 80 characters.");
  expect(said(300)).toBe("C-Vise could not make the source shorter.");
});
