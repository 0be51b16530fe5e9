import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { deadRules } from "../../../harness/core/cases/check.js";
import { formatSelector } from "../../../harness/core/model/selector.js";
import type { Variant } from "../../../harness/core/model/variant.js";
import { CAUGHT, CRASHED, clangCl, columns, exits, ON_WINDOWS, variant } from "../../helpers/made-up.js";
import { anyObservation, bless, OUTCOMES, seenOn } from "./blessing.js";

const NEW = "title: t\n";
const OVERRIDE = { override: true };

/** The rules without what every one of them names. */
const brief = ({ written }) =>
  written.expect.map(({ when: { compiler: _c, arch: _a, platform: _p, ...rest } = {}, then, known }) =>
    `${formatSelector(rest)} -> ${then}${known ? ` known ${known.is}` : ""}`.trim(),
  );

const always = (observed) => () => observed;
const underEha = (observed, otherwise) => (one: Variant) => (one.eh === "a" ? observed : otherwise);

describe("for any history of upgrades", () => {
  const VERSIONS = {
    "clang-cl": ["16.0.6", "18.1.8", "19.1.1", "19.1.7", "22.1.8"],
    msvc: ["19.29.30159", "19.44.35211", "19.44.35219", "19.50.35717", "19.51.36231"],
  };
  const anyConfiguration = fc.record({
    compiler: fc.constantFrom("clang-cl", "msvc"),
    flag: fc.constantFrom("/EHs", "/EHsc", "/EHa"),
    opt: fc.constantFrom("O0", "O2"),
    more: fc.constantFrom({}, {}, { arch: "x86" }, ON_WINDOWS, { crt: "ucrt" }, { flags: ["/EHa", "/GS-"] }),
  });
  const on = ({ compiler, flag, opt, more }, version: string) => variant(compiler, version, flag, opt, more);
  const anyHistory = fc.record({
    configurations: fc.uniqueArray(anyConfiguration, {
      minLength: 1,
      maxLength: 6,
      selector: (one) => on(one, "1").id,
    }),
    behaviours: fc.array(anyObservation, { minLength: 1, maxLength: 3 }),
    picks: fc.array(fc.nat(5), { minLength: 30, maxLength: 30 }),
    /** For each run, which of the versions it has. */
    runs: fc.constantFrom(
      [[0, 1, 2, 3, 4]],
      [[0], [3, 4]],
      [[0], [1], [2], [3], [4]],
      [
        [0, 2],
        [0, 3],
        [3, 4],
      ],
      [[2], [3]],
    ),
    start: fc.constantFrom(NEW, `${NEW}outcomes: { right: { exit: 77 } }\nexpect: [{ then: right }]\n`),
  });

  function* successors(version: string) {
    const [major, minor, patch] = version.split(".").map(Number);
    yield* [`${major}.${minor}.${patch + 1}`, `${major}.${minor + 1}.0`, `${major + 1}.1.0`];
  }

  test("every run so far passes, blessing again changes nothing, and the next patch and release pass too", () => {
    fc.assert(
      fc.property(anyHistory, ({ configurations, behaviours, picks, runs, start }) => {
        const cellsAt = (age: number) =>
          configurations.map((configuration, i) => ({
            configuration,
            variant: on(configuration, VERSIONS[configuration.compiler][age]),
            observed: behaviours[picks[i * 5 + age] % behaviours.length],
          }));
        let bytes = Buffer.from(start);
        let earlier = [];
        for (const ages of runs) {
          const cells = ages.flatMap(cellsAt);
          const blessed = bless(bytes, cells, { override: true, earlier });
          const { verdictOf, written } = blessed;
          for (const cell of [...earlier, ...cells]) expect(verdictOf(cell.variant, cell.observed)).toBe("pass");
          expect(bless(blessed.bytes, cells, OVERRIDE).changed).toBe(false);
          for (const { configuration, variant: newest, observed } of cellsAt(ages.at(-1))) {
            for (const next of successors(newest.version))
              expect(verdictOf(on(configuration, next), observed)).toBe("pass");
          }
          expect([written.only, deadRules(written, "case.yaml")]).toEqual([undefined, []]);
          [bytes, earlier] = [blessed.bytes, cells];
        }
      }),
      { seed: 16, numRuns: 60 },
    );
  });
});

describe("an upgrade", () => {
  const upgrade = (first, ...later) =>
    later.reduce((last, cells) => bless(last.bytes, cells, OVERRIDE), bless(NEW, first));

  test("makes the newest behaviour open-ended, and names only the axes that decide", () => {
    const blessed = upgrade(seenOn(clangCl("16.0.6")), seenOn(clangCl("19.1.7", "22.1.8")));
    expect(brief(blessed)).toEqual(["version=>=19 eh=a -> caught", "-> access-violation"]);
  });

  test("ends an old rule where its variants come to do what the others do", () => {
    const blessed = upgrade(
      seenOn(clangCl("16.0.6"), underEha(CRASHED, CAUGHT)),
      seenOn(clangCl("19.1.7"), always(CAUGHT)),
    );
    expect(brief(blessed)).toEqual(["version=<19 eh=a -> access-violation", "-> caught"]);
  });

  test("takes one rule where all the old behaviours become one", () => {
    const blessed = upgrade(
      seenOn(clangCl("16.0.6"), underEha(CRASHED, CAUGHT)),
      seenOn(clangCl("19.1.7"), always(exits("try", "fine"))),
    );
    expect(brief(blessed)).toEqual(["version=>=19 -> fine", "eh=a -> access-violation", "-> caught"]);
  });

  test.each([
    ["clang-cl", "16.0.6", "19.1.7", ">=19"],
    ["clang-cl", "19.1.7", "19.1.8", ">=19.1.8"],
    ["clang-cl", "22.1.8", "16.0.6", "<22"],
    ["clang-cl", "22.1.8", "23.0.0git", ">=23"],
    ["msvc", "19.29.30159", "19.44.35219", ">=19.44"],
    ["msvc", "19.44.35211", "19.44.35219", ">=19.44.35219"],
  ])("of %s from %s to %s is bounded by %s", (compiler, from, to, range) => {
    const on = (version: string) => columns(compiler, [version], ["/EHa"]);
    const blessed = upgrade(seenOn(on(from), always(CRASHED)), seenOn(on(to), always(CAUGHT)));
    expect(brief(blessed)).toEqual([`version=${range} -> caught`, "-> access-violation"]);
  });

  test("does not take from a patch that only the baseline has seen", () => {
    const { bytes } = bless(NEW, seenOn(clangCl("16.0.6")));
    const earlier = seenOn(clangCl("19.1.1"), always(CRASHED));
    const blessed = bless(bytes, seenOn(clangCl("19.1.7")), { override: true, earlier });
    expect(brief(blessed)[0]).toBe("version=>=19.1.7 eh=a -> caught");
  });

  test("against a document is an open-ended known bug, which a later fix ends", () => {
    const file = `${NEW}${OUTCOMES}expect:\n  - { then: caught, evidence: { documented: there } }\n`;
    const broken = bless(file, seenOn(clangCl("19.1.7"), underEha(CRASHED, CAUGHT)), OVERRIDE);
    expect(brief(broken)).toEqual(["version=>=19 eh=a -> caught known crashes", "-> caught"]);
    const fixed = bless(broken.bytes, seenOn(clangCl("22.1.8"), always(CAUGHT)));
    expect(brief(fixed)).toEqual(["version=>=19 <22 eh=a -> caught known crashes", "-> caught"]);
  });

  test("frees a case from rules that are pinned to a patch", () => {
    const pinned = "{ compiler: clang-cl, version: [19.1.7, 22.1.8], arch: x64, opt: [O0, O2], eh: a, platform: wine }";
    const file = `${NEW}${OUTCOMES}expect:
  - { when: ${pinned}, then: caught, evidence: { observed: clang-cl 19.1.7 and 22.1.8 on Wine 8.0 } }
  - { when: { compiler: clang-cl }, then: crashes, evidence: { observed: clang-cl 16.0.6 on Wine 8.0 } }
`;
    expect(brief(bless(file, seenOn(clangCl("19.1.8", "22.1.8")), OVERRIDE))[1]).toBe("version=>=19 eh=a -> caught");
  });

  test("is not assumed where the same compiler does something else, as after an edit of the probe", () => {
    const blessed = upgrade(
      seenOn(clangCl("16.0.6", "19.1.7"), always(CRASHED)),
      seenOn(clangCl("19.1.7"), always(CAUGHT)),
    );
    expect(brief(blessed)).toEqual(["-> caught"]);
  });
});
