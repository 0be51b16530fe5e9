import fc from "fast-check";
import { decodeText } from "../../../harness/core/host/decode.js";
import { parseYaml, validateYaml } from "../../../harness/core/host/yaml.js";
import { caseFileSchema } from "../../../harness/core/model/case.js";
import { judge } from "../../../harness/core/model/judge.js";
import { withKnownBugs } from "../../../harness/core/model/known-bugs.js";
import type { Observation } from "../../../harness/core/model/observation.js";
import type { Variant } from "../../../harness/core/model/variant.js";
import { blessCase } from "../../../harness/features/bless/bless-case.js";
import type { BlessOptions, VariantObservation } from "../../../harness/features/bless/plan.js";
import { asExpected, ON_WINDOWS, variant } from "../../helpers/made-up.js";
import { NASTY } from "../../helpers/nasty.js";

export function bless(file: string | Buffer, observations: VariantObservation[], options?: BlessOptions) {
  const read = (bytes: Buffer) => {
    const { text, form } = decodeText(bytes);
    return parseYaml(text, "case.yaml", form);
  };
  const blessing = blessCase(read(Buffer.from(file)), observations, options);
  const bytes = blessing.bytes ?? Buffer.from(file);
  const written = validateYaml(read(bytes), caseFileSchema);
  const judged = { ...written, expect: withKnownBugs(written.expect ?? [], options?.knownBugs) };
  const verdictOf = (column: Variant, observed: Observation) => judge(judged, column, observed).verdict;
  return { ...blessing, changed: Boolean(blessing.bytes), bytes, text: read(bytes).text, written, verdictOf };
}

export const seenOn = (variants: Variant[], answer: (variant: Variant) => Observation = asExpected) =>
  variants.map((column) => ({ variant: column, observed: answer(column) }));

export const OUTCOMES = `outcomes:
  caught: { exit: 0, events: [try, caught] }
  crashes: { crash: access-violation, events: [try] }
`;

export const rejected = (id: string, message: string): Observation => ({
  kind: "compile-error",
  diagnostics: [{ severity: "error", id, message }],
});

const anyVariant = fc
  .record({
    compiler: fc.constantFrom("msvc", "clang-cl", "mingw"),
    version: fc.constantFrom("16.0.6", "19.1", "19.1.7", "19.44.35219"),
    opt: fc.constantFrom("O0", "O2"),
    more: fc.constantFrom<Partial<Variant>>(
      {},
      ON_WINDOWS,
      { arch: "x86" },
      { host: "Wine 9.0" },
      { label: "patched" },
      { crt: "ucrt", runtime: "14.44.1" },
      { flags: [] },
      { flags: ["/EHa", "/GS-"] },
      { flags: ["/GS-", "/EHa"] },
      { flags: ["/EHscr", "/DX=a b"] },
    ),
    flag: fc.constantFrom("/EHs", "/EHsc", "/EHa"),
  })
  .map(({ compiler, version, flag, opt, more }) => variant(compiler, version, flag, opt, more));

const anyEvent = fc.oneof(
  fc.constantFrom(
    "no",
    "007",
    "",
    " x ",
    "~",
    "a: b",
    "# c",
    "19.40",
    "-",
    "- x",
    "a,b",
    "é😀",
    "constructor",
    ...NASTY,
  ),
  fc.string({ unit: "binary", maxLength: 4 }),
  fc.string({ maxLength: 4 }),
);
const events = fc.array(anyEvent, { maxLength: 3 });
export const anyObservation: fc.Arbitrary<Observation> = fc.oneof(
  fc.record({
    kind: fc.constant("exit"),
    code: fc.constantFrom(0, 3, 2 ** 32 - 1, 0x80004005),
    events,
    truncated: fc.boolean(),
  }),
  fc
    .tuple(
      fc.constantFrom(["abort", "0x00000003"], ["0xE0001234", "0xE0001234"], ["dll-init-failed", "0xC0000142"]),
      events,
    )
    .map(([[crash, status], printed]) => ({ kind: "crash", crash, status, events: printed })),
  fc.record({ kind: fc.constant("timeout"), events }),
  fc.constantFrom(rejected("C2712", "x"), rejected("other", "expected ';': here"), rejected("other", "no")),
  fc.constantFrom({ kind: "compiler-crash" }, { kind: "compiler-timeout" }),
);
export const tableOn = (variants: Variant[]) =>
  fc
    .array(anyObservation, { minLength: 1, maxLength: 4 })
    .chain((few) =>
      fc.tuple(...variants.map((one) => fc.record({ variant: fc.constant(one), observed: fc.constantFrom(...few) }))),
    );
export const anyVariants = fc.uniqueArray(anyVariant, { minLength: 1, maxLength: 10, selector: ({ id }) => id });
