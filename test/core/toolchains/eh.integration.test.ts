import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FAMILY_FACTS } from "../../../harness/core/model/families.js";
import { FAMILIES } from "../../../harness/core/toolchains/families.js";
import { CL_STYLE } from "../../helpers/toolchains.js";

const ehOf = (compiler, flags) =>
  FAMILY_FACTS[compiler].ehOf(flags.split(" ").filter(Boolean).map(FAMILIES[compiler].spell));

test.each([
  ["", "none", "none"],
  ["/EHc", "none", "none"],
  ["-EHsc", "sc", "sc"],
  ["/EHsc-", "s", "s"],
  ["/EHca", "a", "a"],
  ["/EHsc /EHs", "sc", "sc"],
  ["/EHsc /EHs-c-", "none", "none"],
  ["/EHs /EHa", "a", "a"],
  ["/EHas", "a", "s"],
  ["/EHa /EHs", "unknown", "s"],
  ["/EHs /EHa /EHa-", "unknown", "none"],
  ["/GX", "sc", "sc"],
  ["/clr", "unknown", "none"],
])("%j is %s for cl and %s for clang-cl", (flags, cl, clangCl) => {
  expect([ehOf("msvc", flags), ehOf("clang-cl", flags)]).toEqual([cl, clangCl]);
});

test.each([
  ["", "sync", "sync"],
  ["-fnon-call-exceptions", "non-call", "sync"],
  ["-fno-exceptions -fnon-call-exceptions", "none", "none"],
  ["-fno-exceptions -fexceptions", "sync", "sync"],
])("%j is %s for gcc and %s for clang", (flags, gcc, clang) => {
  expect([ehOf("mingw", flags), ehOf("gcc", flags), ehOf("clang", flags)]).toEqual([gcc, gcc, clang]);
});

test("for cl, s, c and r may be joined or split, and the last mention of each wins", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom("s", "s-", "c", "c-", "r", "r-"), { minLength: 1 }), (letters) => {
      const on = (letter) => letters.findLast((written) => written[0] === letter) === letter;
      const model = on("s") ? (on("c") ? "sc" : "s") : "none";
      expect([
        ehOf("msvc", `/EH${letters.join("")}`),
        ehOf("msvc", letters.map((letter) => `/EH${letter}`).join(" ")),
      ]).toEqual([model, model]);
    }),
    { seed: 1 },
  );
});

describe.each(CL_STYLE.filter(({ entry }) => entry.compiler === "clang-cl"))("$name", ({ missing, toolchain }) => {
  test.skipIf(missing)("adds up /EH flags as we say", () => {
    const letters = fc.array(fc.constantFrom("s", "s-", "c", "c-", "a", "a-"), { minLength: 1, maxLength: 3 });
    const anyFlag = fc.oneof(
      { weight: 5, arbitrary: letters.map((some) => `/EH${some.join("")}`) },
      fc.constantFrom("/GX", "/GX-"),
    );
    fc.assert(
      fc.property(fc.array(anyFlag, { maxLength: 3 }), (flags) => {
        const { stderr } = spawnSync(toolchain.paths.compiler, ["-###", "/c", ...flags, "/TP", "-"], {
          encoding: "utf8",
        });
        const has = (option) => stderr.includes(`"${option}"`);
        expect(has("-cc1")).toBe(true);
        const model = ehOf("clang-cl", flags.join(" "));
        expect(has("-fcxx-exceptions")).toBe(model !== "none");
        expect(has("-fexternc-nounwind")).toBe(model === "sc");
        if (Number.parseInt(toolchain.version, 10) >= 17) expect(has("-fasync-exceptions")).toBe(model === "a");
      }),
      { seed: 1, numRuns: 25 },
    );
  });
});
