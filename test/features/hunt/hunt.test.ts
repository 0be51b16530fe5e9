import { expect, test } from "vitest";
import type { Observation } from "../../../harness/core/model/observation.js";
import { matches } from "../../../harness/core/model/selector.js";
import type { Variant } from "../../../harness/core/model/variant.js";
import type { Trial } from "../../../harness/features/hunt/finding.js";
import { type Hunt, type HuntStep, huntSteps } from "../../../harness/features/hunt/hunter.js";
import { printProgram } from "../../../harness/features/hunt/print.js";
import { Tally } from "../../../harness/features/hunt/tally.js";
import { columns } from "../../helpers/made-up.js";

// The compilers here are made up, so that each way of going wrong can be had at will.

const VARIANTS = columns("clang-cl", ["19.1.7"], ["/EHa"]);
const CRASH: Observation = { kind: "compiler-crash" };
const RIGHT = { verdict: "pass" } as const;
const failing = (observed: Observation) => ({ verdict: "fail", observed }) as const;

async function hunted(compile: (source: string, variant: Variant) => Omit<Trial, "variant">, mustStop = () => false) {
  const tally = new Tally();
  const run: Hunt["run"] = async (cases, only) =>
    cases.map(({ id, probe }) => {
      const selected = VARIANTS.filter((variant) => matches(only, variant));
      const trials = selected.map((variant) => ({ variant, ...compile(probe.main.text, variant) }));
      tally.addTroubles(id, trials);
      return trials;
    });
  const steps: HuntStep[] = [];
  for await (const step of huntSteps({ seed: 1, dialects: ["seh"], count: 15, batch: 4, run, mustStop })) {
    tally.add(step);
    steps.push(step);
  }
  return { tally, findings: steps.flatMap((step) => (step.kind === "found" ? step.finding : [])) };
}

test("one bug in many programs is one finding, which lists the variants that have it", async () => {
  const { tally, findings } = await hunted((source, { opt }) =>
    opt === "O2" && source.includes("__finally") ? failing(CRASH) : RIGHT,
  );
  expect(findings.map(({ program }) => printProgram(program).split("(void) ")[1])).toEqual([
    "{\n  __try {\n  } __finally {\n  }\n  return 0;\n}\n",
  ]);
  expect(findings[0]?.failures.map(({ variant }) => variant.opt)).toEqual(["O2"]);
  expect(tally.programs).toBe(15);
  expect(tally.duplicates).toBe(tally.failing - 1);
  expect(tally.duplicates).toBeGreaterThan(1);
});

test("shrinking does not slip from one kind of failure into another", async () => {
  const { findings } = await hunted((source) => {
    if (!source.includes("__finally")) return RIGHT;
    return failing(source.includes("for (") ? CRASH : { kind: "exit", code: 0, events: [] });
  });
  const shapes = findings.map(({ program, failures }) => [failures[0].kind, printProgram(program).includes("for (")]);
  expect(shapes).toContainEqual(["compiler crash", true]);
  expect(shapes).toContainEqual(["wrong result", false]);
  expect(shapes).not.toContainEqual(["compiler crash", false]);
});

test.each([
  [{ verdict: "error", reason: "the disk is full" }, "30 cells error: the disk is full (first seh/seed1-0001 on"],
  [{ verdict: "skipped", reason: "x86 needs wine32" }, "30 cells skipped: x86 needs wine32"],
  [
    failing({ kind: "compile-error", diagnostics: [{ severity: "error", id: "C1083", message: "no excpt.h" }] }),
    "30 cells rejected: no excpt.h (first seh/seed1-0001 on",
  ],
] as const)("a cell that says nothing of the compiler is told, and is no finding: %j", async (trial, line) => {
  const { tally, findings } = await hunted(() => trial);
  expect(findings).toEqual([]);
  expect(tally.summary()).toEqual(["15 programs: 0 cells right, 0 wrong. 0 findings.", expect.stringContaining(line)]);
});

test("a failure that does not come again is told, and is no finding", async () => {
  let trials = 0;
  const { tally, findings } = await hunted(() => (trials++ === 0 ? failing(CRASH) : RIGHT));
  expect(findings).toEqual([]);
  expect(tally.summary()[1]).toContain("1 cell did not fail again: compiler crash (first seh/seed1-0001");
});

test("a hunt that must stop while it shrinks keeps the program as far as it got", async () => {
  let trials = 0;
  const { tally, findings } = await hunted(
    (source) => (++trials > 0 && source.includes("__finally") ? failing(CRASH) : RIGHT),
    () => trials > 9,
  );
  expect(findings[0]).toMatchObject({ fullyShrunk: false, origin: "seh/seed1-0001" });
  expect(tally.programs).toBe(4);
  expect(trials).toBe(10);
});

test("a known bug is shrunk once whatever the shape of the program, and its other cells are set aside", async () => {
  const suspects = [{ bug: "ours", confirmed: false }];
  const { tally, findings } = await hunted((source, { opt }) =>
    opt === "O2" && /__finally|__leave/.test(source) ? { ...failing(CRASH), suspects } : RIGHT,
  );
  expect(findings).toMatchObject([{ failures: [{ suspects }] }]);
  expect(tally.summary()[1]).toBe(`  ${tally.failing - 1} cells set aside as the known bug ours`);
});
