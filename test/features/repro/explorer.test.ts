import fc from "fast-check";
import { expect, test } from "vitest";
import { probeOf } from "../../../harness/core/model/case.js";
import { FAMILY_FACTS } from "../../../harness/core/model/families.js";
import { undoingHiddenEh } from "../../../harness/core/toolchains/msvc/explorer.js";
import { explorerLink } from "../../../harness/features/repro/explorer.js";

test("a Compiler Explorer link has flags that add up, after the site's /EHsc, to what the column's do", () => {
  const flag = fc.constantFrom("/EHs", "/EHsc", "/EHa", "/EHc", "/EHs-", "/EHc-", "/EHsc-", "/EHca", "/GS-");
  const flagSet = fc.oneof(fc.array(flag, { maxLength: 3 }), fc.constantFrom(["/GX"], ["/GX-"]));
  fc.assert(
    fc.property(fc.constantFrom(FAMILY_FACTS.msvc, FAMILY_FACTS["clang-cl"]), flagSet, ({ ehOf }, flags) => {
      expect(ehOf(["/EHsc", ...undoingHiddenEh(flags)])).toBe(ehOf(flags));
    }),
    { seed: 7, numRuns: 300 },
  );
});

test("a link leaves out the site's clang-cl 18 for a probe with C++ headers, which its library would refuse", () => {
  const target = { compiler: "clang-cl", version: "19.1.7", arch: "x64", flags: ["/EHsc"], opt: "O0" };
  const linkFor = (header) => explorerLink(probeOf({ path: "a.cpp", text: `#include <${header}>` }), [target]);
  expect(linkFor("stdio.h").opens).toBe("clang-cl 18.1.0");
  expect(linkFor("vector").opens).toBe("clang-cl 22.1.6");
  expect(linkFor("vector").caveats[0]).toContain("18.1.0 is too old for its C++ library");
});
