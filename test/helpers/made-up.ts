// Made-up results, for testing what reads results. No compiler produced them.
import { judge } from "../../harness/core/model/judge.js";
import type { Observation } from "../../harness/core/model/observation.js";
import { type Variant, withId } from "../../harness/core/model/variant.js";
import { type Cell, inFixedOrder, type Results, type StoredCase } from "../../harness/core/results/format.js";

const EH: Record<string, string> = { "/EHs": "s", "/EHsc": "sc", "/EHa": "a", "-fnon-call-exceptions": "non-call" };

export function variant(
  compiler: string,
  version: string,
  flag = "",
  opt = "O0",
  more: Partial<Variant> = {},
): Variant {
  const place = { platform: "wine", crt: "wine-ucrt", host: "Wine 8.0" };
  return withId({
    compiler,
    version,
    arch: "x64",
    flags: flag ? [flag] : [],
    eh: EH[flag] ?? "sync",
    opt,
    ...place,
    ...more,
  });
}

export const ON_WINDOWS = { platform: "windows", crt: "ucrt", host: "Windows 10.0.26100" };

export function columns(compiler: string, versions: string[], flags: string[], more: Partial<Variant> = {}): Variant[] {
  return versions.flatMap((version) =>
    flags.flatMap((flag) => ["O0", "O2"].map((opt) => variant(compiler, version, flag, opt, more))),
  );
}

export const clangCl = (...versions: string[]) => columns("clang-cl", versions, ["/EHs", "/EHsc", "/EHa"]);

export const TWENTY_SIX = [
  ...clangCl("16.0.6", "19.1.7", "22.1.0"),
  ...columns("mingw", ["12.2.0"], ["", "-fnon-call-exceptions"], { crt: "wine-msvcrt" }),
  ...columns("gcc", ["12.2.0"], ["", "-fnon-call-exceptions"], { platform: "linux", crt: "libc", host: "Linux" }),
];

export const exits = (...events: string[]): Observation => ({ kind: "exit", code: 0, events });
export const CAUGHT = exits("try", "caught");
export const CRASHED: Observation = { kind: "crash", crash: "access-violation", status: "0xC0000005", events: ["try"] };

/** A case that expects a fault to be caught under /EHa alone, which clang-cl 16 is known not to do. */
export function faultCase(id: string, more: Partial<StoredCase> = {}): StoredCase {
  const evidence = { documented: "https://example.com/eh" };
  return {
    id,
    title: `The case ${id}`,
    hash: "0123456789abcdef",
    file: `${id}.yaml`,
    sources: [{ path: "probe.cpp", text: "int main() {}\n" }],
    outcomes: {
      caught: { exit: 0, events: ["try", "caught"] },
      crashes: { crash: "access-violation", events: ["try"] },
    },
    expect: [
      {
        when: { compiler: ["clang-cl"], version: ["<17"], eh: ["a"] },
        then: ["caught"],
        known: { is: ["crashes"] },
        line: 6,
      },
      { when: { eh: ["a"] }, then: ["caught"], evidence, line: 9 },
      { then: ["crashes"], evidence, line: 12 },
    ],
    ...more,
  };
}

/** What `faultCase` expects. */
export const asExpected = ({ eh, version }: Variant) => (eh === "a" && !version.startsWith("16.") ? CAUGHT : CRASHED);

/** An observation to be judged, a ready cell, or no cell. */
type Answer = Observation | Omit<Cell, "case" | "variant"> | undefined;

export function madeUp(
  cases: StoredCase[],
  variants: Variant[],
  answer: (variant: Variant, stored: StoredCase) => Answer = asExpected,
): Results {
  const cells = cases.flatMap((stored) =>
    variants.flatMap((column) => {
      const given = answer(column, stored);
      if (!given) return [];
      const rest = "kind" in given ? { ...judge(stored, column, given as Observation), observed: given } : given;
      return { case: stored.id, variant: column.id, ...rest } as Cell;
    }),
  );
  return JSON.parse(JSON.stringify(inFixedOrder({ format: 1, complete: true, variants, cases, cells })));
}
