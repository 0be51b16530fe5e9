import { describe, expect, test } from "vitest";
import { behaviourKey, endingName } from "../../../harness/core/model/observation.js";
import { matchesOutcome } from "../../../harness/core/model/outcome.js";
import { NewOutcomes } from "../../../harness/features/bless/outcomes.js";
import { observeOnce } from "../../helpers/project.js";
import { CLANG_CL, NATIVE, ON_WINDOWS } from "../../helpers/toolchains.js";

const program = (body) => `#include <stdlib.h>\n#include "probe.h"\nint main(void) { event("start"); ${body} }`;
const FREED = program("char *volatile p = malloc(1); free(p); return *p;");
const OVERFLOW = program('event("%d", probe_opaque(2147483647) + probe_opaque(1) < 0); return 0;');
const SWITCHES_STACK = `#include <ucontext.h>\n${program(
  "ucontext_t a, b; volatile int again = 0; getcontext(&a); if (!again++) swapcontext(&b, &a); return 0;",
)}`;
const SUMMARY = "SUMMARY: AddressSanitizer: heap-use-after-free";

describe.skipIf(ON_WINDOWS || NATIVE.missing)("gcc's sanitizers", () => {
  const own = (flags) => `variants: [{ compiler: gcc, flags: "${flags}" }]`;
  const cellsOf = observeOnce(
    [{ ...NATIVE.entry, flags: "-fsanitize=address,undefined" }],
    {
      right: '#include "probe.h"\nint main() { try { throw 12; } catch (int code) { event("%d", code); } }',
      "freed.c": FREED,
      "freed-merged.c": [FREED, "stderr: events"],
      "overflow-merged.c": [OVERFLOW, "stderr: events"],
      "notice.c": [SWITCHES_STACK, "stderr: events"],
      "overflow.c": [OVERFLOW, own("-fsanitize=undefined")],
      "null.c": [program("*probe_null() = 1;"), own("-fsanitize=address")],
      "leak.c": program("for (int i = 0; i < 9; i++) { char *volatile p = malloc(1); } return 0;"),
      "imitation.c": [program(`fputs("${SUMMARY}\\n", stderr); return 1;`), own("")],
      "unavailable.c": [FREED, own("-fsanitize=memory")],
    },
    { files: { "cases/known-bugs.yaml": "ours: { title: Ours, when: { compiler: gcc }, signature: use-after-free }" } },
  );
  const seen = (name) => cellsOf(name)[0].observed;

  test("leave a right program alone", () => {
    expect(seen("right")).toEqual({ kind: "exit", code: 0, events: ["12"] });
  });

  test.each([
    ["freed", "heap-use-after-free"],
    ["null", "access-violation"],
    ["leak", "memory-leak"],
  ])("report %s as %s, and the report has no process id", (name, signature) => {
    expect(seen(name)).toMatchObject({ kind: "crash", crash: "sanitizer", signature, events: ["start"] });
    expect(seen(name).stderr).toMatch(/^ERROR: \w+Sanitizer.*^SUMMARY/ms);
    expect(seen(name).stderr).not.toMatch(/==\d+==/);
  });

  test("a report after which the program exits with 0 is not a clean run", () => {
    expect(seen("overflow")).toMatchObject({ status: "exit 0", events: ["start", "1"] });
    expect(endingName(seen("overflow"))).toBe("sanitizer: signed integer overflow");
    expect(matchesOutcome({ exit: 0 }, seen("overflow"))).toBe(false);
  });

  test.each(["freed", "overflow"])("with stderr among the events, the report of %s is kept out of them", (name) => {
    expect(behaviourKey(seen(`${name}-merged`))).toBe(behaviourKey(seen(name)));
    expect(seen(`${name}-merged`).stderr).toContain("SUMMARY");
  });

  test("a notice among the events has no process id", () => {
    expect(seen("notice")).toMatchObject({ code: 0, events: ["start", expect.stringMatching(/^WARNING: ASan/)] });
  });

  test("a user's own known bug is recognised by the kind of error, its signature", () => {
    expect(cellsOf("freed")[0].suspects).toEqual([{ bug: "ours", confirmed: true }]);
    expect(cellsOf("null")[0].suspects).toBeUndefined();
  });

  test("two kinds of error are two behaviours, and bless writes which it saw", () => {
    expect(behaviourKey(seen("freed"))).not.toBe(behaviourKey(seen("null")));
    const outcomes = new NewOutcomes({}, []);
    const written = outcomes.made.get(outcomes.nameFor(seen("freed")));
    expect([seen("freed"), seen("null")].map((one) => matchesOutcome(written, one))).toEqual([true, false]);
  });

  test("a program without a sanitizer that prints such a line only exits", () => {
    expect(seen("imitation")).toMatchObject({ kind: "exit", code: 1 });
  });

  test("a case's own sanitizer that this toolchain lacks is untested", () => {
    expect(cellsOf("unavailable")).toMatchObject([{ untested: true, reason: expect.stringContaining("memory") }]);
  });
});

describe.skipIf(ON_WINDOWS || CLANG_CL.missing)("under Wine", () => {
  const flags = ["/EHsc /fsanitize=address", "/EHsc -fsanitize=undefined"];
  const cellsOf = observeOnce([{ ...CLANG_CL.entry, flags }], { "freed.c": FREED });

  test("a sanitizer's cells are untested, with the reason", () => {
    const untested = { untested: true, reason: expect.stringMatching(/Sanitizer/) };
    expect(cellsOf("freed")).toMatchObject([untested, untested]);
  });
});
