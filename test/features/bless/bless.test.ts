import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeText, encodeText } from "../../../harness/core/host/decode.js";
import type { Variant } from "../../../harness/core/model/variant.js";
import { CAUGHT, CRASHED, clangCl, columns, exits, ON_WINDOWS, TWENTY_SIX, variant } from "../../helpers/made-up.js";
import { anyVariants, bless, OUTCOMES, rejected, seenOn, tableOn } from "./blessing.js";

const ASYNC = variant("clang-cl", "19.1.7", "/EHa");
const RULE = "when: { compiler: clang-cl, arch: x64, platform: wine }";
const SEEN = "observed: clang-cl 19.1.7 on Wine 8.0";

const anyFile = fc.constantFrom(
  "title: t",
  '{"title": "t"}\n',
  `# About\ntitle: t\n${OUTCOMES}expect: []\n# The end\n`,
  "{\n  title: t, # one\n  outcomes: {},\n}\n",
  "---\n  title: t\n  description: |+\n    text\n\n...\n",
  "title: t\nvariants: [{ compiler: [msvc, clang-cl], flags: /EHa }]\n",
);
const QUICK = { seed: 7, numRuns: 60 };

describe("for any table of new cells", () => {
  test("bless then judge passes every cell, and blessing again changes nothing", () => {
    fc.assert(
      fc.property(anyFile, anyVariants.chain(tableOn), (file, table) => {
        const first = bless(file, table);
        for (const cell of table) expect(first.verdictOf(cell.variant, cell.observed)).toBe("pass");
        expect(bless(first.bytes, table, { override: true }).changed).toBe(false);
      }),
      QUICK,
    );
  });

  test("no compiler, arch or platform that was not seen is claimed", () => {
    const setting = ({ compiler, arch, platform }: Variant) => [compiler, arch, platform].join();
    fc.assert(
      fc.property(anyVariants.chain(tableOn), anyVariants, (table, strangers) => {
        const { verdictOf } = bless("title: t\n", table);
        const seen = table.map((cell) => setting(cell.variant));
        for (const stranger of strangers.filter((one) => !seen.includes(setting(one))))
          expect(verdictOf(stranger, CAUGHT)).toBe("new");
      }),
      QUICK,
    );
  });

  test("a second table then overrides the first", () => {
    const twoTables = anyVariants.chain((variants) =>
      fc.tuple(tableOn(variants), tableOn(variants), tableOn(variants)),
    );
    fc.assert(
      fc.property(anyFile, twoTables, (file, tables) => {
        let bytes = Buffer.from(file);
        for (const table of tables) {
          const blessed = bless(bytes, table, { override: true });
          for (const cell of table) expect(blessed.verdictOf(cell.variant, cell.observed)).toBe("pass");
          bytes = blessed.bytes;
        }
      }),
      { ...QUICK, numRuns: 20 },
    );
  });
});

describe("the rules", () => {
  test("are few, and name a version only where it decides", () => {
    const { written, verdictOf } = bless("title: t\n", seenOn(TWENTY_SIX));
    expect(Object.keys(written.outcomes ?? {})).toEqual(["access-violation", "caught"]);
    expect(written.expect?.map(({ when }) => when)).toEqual([
      { compiler: ["clang-cl"], version: [">=19"], arch: ["x64"], eh: ["a"], platform: ["wine"] },
      { compiler: ["clang-cl", "mingw"], arch: ["x64"], platform: ["wine"] },
      { compiler: ["gcc"], arch: ["x64"], platform: ["linux"] },
    ]);
    expect(verdictOf(variant("clang-cl", "23.1.0", "/EHs"), CAUGHT)).toBe("fail");
    expect(verdictOf(variant("clang-cl", "23.1.0", "/EHa"), CAUGHT)).toBe("pass");
  });

  test("are four lines for four behaviours", () => {
    const answer = ({ version, eh, opt }: Variant) =>
      eh === "s"
        ? exits("other")
        : eh === "sc" || version === "16.0.6"
          ? CRASHED
          : opt === "O2"
            ? exits("try")
            : CAUGHT;
    const { text } = bless("title: t\n", seenOn(clangCl("16.0.6", "19.1.7", "22.1.8"), answer));
    expect(text.split("expect:\n")[1]?.trimEnd().split("\n")).toHaveLength(4);
  });

  test("leave alone a variant of which nothing can be believed, and one that was not selected", () => {
    const [flaky, unselected] = [variant("clang-cl", "19.1.7", "/EHa", "O2"), variant("clang-cl", "22.1.0", "/EHa")];
    const observations = [...seenOn([ASYNC, unselected]), { variant: flaky }];
    const { verdictOf } = bless("title: t\n", observations, { selects: (one) => one !== unselected });
    expect([ASYNC, flaky, unselected].map((one) => verdictOf(one, CAUGHT))).toEqual(["pass", "new", "new"]);
  });

  test("fall back on ids only for two variants that no axis tells apart", () => {
    const twin = variant("clang-cl", "19.1.7", "/EHa", "O0", { host: "Wine 9.0" });
    const { written } = bless("title: t\n", [...seenOn([ASYNC]), { variant: twin, observed: CRASHED }]);
    expect(written.expect?.map(({ when }) => [when?.compiler, when?.variant])).toEqual([
      [["clang-cl"], [ASYNC.id]],
      [["clang-cl"], undefined],
    ]);
  });

  test("of a case with its own variants name the flags", () => {
    const own = (...flags: string[]) => variant("msvc", "19.44.1", "/EHsc", "O0", { flags });
    const table = [...seenOn([own("/EHsc")]), { variant: own("/EHscr"), observed: CAUGHT }];
    const { written } = bless("title: t\nvariants: [{ compiler: msvc, flags: /EHsc }]\n", table);
    expect(written.expect?.map(({ when }) => when?.flags)).toEqual([["/EHscr"], undefined]);
  });

  test("expect an unnamed rejection by its message, so that another error fails", () => {
    const { verdictOf } = bless(
      "title: t\n",
      seenOn([ASYNC], () => rejected("other", "no such luck")),
    );
    expect(verdictOf(ASYNC, rejected("other", "no such luck"))).toBe("pass");
    expect(verdictOf(ASYNC, rejected("other", "expected ';'"))).toBe("fail");
  });

  test("are not written for a rejection without a diagnostic", () => {
    const blessed = bless(
      "title: t\n",
      seenOn([ASYNC], () => ({ kind: "link-error", diagnostics: [] })),
    );
    expect(blessed).toMatchObject({ changed: false, indescribable: [ASYNC] });
  });

  test("expect only the ending of truncated output, and say so", () => {
    const { written } = bless(
      "title: t\n",
      seenOn([ASYNC], () => ({ ...exits("1"), truncated: true })),
    );
    expect(written.outcomes).toEqual({ "long-output": { exit: 0 } });
    expect(written.expect?.[0]?.note).toMatch(/events are not checked/);
  });
});

describe("a failing cell", () => {
  const file = (kind: string) => `title: t\n${OUTCOMES}expect:\n  - then: crashes\n    evidence: { ${kind}: there }\n`;

  test("is left alone unless it is overridden", () => {
    expect(bless(file("reported"), seenOn([ASYNC]))).toMatchObject({ changed: false, failing: [ASYNC] });
  });

  test.each([
    ["documented", "known"],
    ["standard", "known"],
    ["reported", "pass"],
  ])("against %s evidence becomes %s, from that release on", (kind, verdict) => {
    const { verdictOf } = bless(file(kind), seenOn([ASYNC]), { override: true });
    expect(verdictOf(ASYNC, CAUGHT)).toBe(verdict);
    expect(verdictOf(variant("clang-cl", "22.1.0", "/EHa"), CAUGHT)).toBe(verdict);
    expect(verdictOf(variant("clang-cl", "18.1.8", "/EHa"), CAUGHT)).toBe("fail");
    expect(verdictOf(variant("clang-cl", "19.1.7", "/EHa", "O0", ON_WINDOWS), CAUGHT)).toBe("fail");
  });

  test("that was recorded as a known bug and is then fixed loses its known where it stands", () => {
    const recorded = bless(file("documented"), seenOn([ASYNC]), { override: true });
    const { written, text } = bless(
      recorded.bytes,
      seenOn([ASYNC], () => CRASHED),
    );
    expect(written.expect).toHaveLength(2);
    expect(text).toBe(recorded.text.replace("    known: { is: caught }\n", ""));
  });
});

test("a rule whose variants now part ways is split, and none is left hidden", () => {
  const pair = columns("clang-cl", ["19.1.7"], ["/EHa"]);
  const file = `title: t\n${OUTCOMES}expect:\n  - when: { not: { arch: x86 } }\n    then: crashes\n`;
  const first = bless(file, seenOn(pair), { override: true });
  expect(first.written.expect?.map(({ when }) => when?.not?.length)).toEqual([undefined, 1]);
  const parted = seenOn(pair, ({ opt }) => (opt === "O0" ? CRASHED : exits("other")));
  const { written } = bless(first.bytes, parted, { override: true });
  expect(written.expect?.map(({ then }) => then?.[0])).toEqual(["crashes", "other", "crashes"]);
});

test("retiring a fixed cell keeps the known bug for older releases and for other platforms", () => {
  const file = `title: t\n${OUTCOMES}expect:\n  - when: { eh: a }\n    then: caught\n    known: { is: crashes }\n`;
  const still = variant("clang-cl", "16.0.6", "/EHa");
  const { verdictOf } = bless(file, seenOn([still, ASYNC]));
  expect(verdictOf(ASYNC, CAUGHT)).toBe("pass");
  const unseen = [variant("clang-cl", "18.1.8", "/EHa"), variant("clang-cl", "19.1.7", "/EHa", "O0", { arch: "x86" })];
  for (const one of [still, ...unseen, ...columns("clang-cl", ["19.1.7"], ["/EHa"], ON_WINDOWS)])
    expect(verdictOf(one, CRASHED)).toBe("known");
});

describe("the rest of the file stays as it was typed", () => {
  const ONE_LINE = `{ ${RULE}, then: caught, evidence: { ${SEEN} } }`;

  test("with its comments, spacing and indentation", () => {
    const head = `# Top\ntitle:   't'  # why\n\nexpect:\n- when: {eh: s}\n  skip: >-\n    two\n    lines\n  # of the skip\n`;
    const tail = `\n# Of the outcomes\n${OUTCOMES}`;
    const added = `- ${ONE_LINE}\n`;
    expect(bless(head + tail, seenOn([ASYNC])).text).toBe(head + added + tail);
  });

  test.each([
    ["expect: [{ when: { eh: s }, skip: x }]\n", `expect: [{ when: { eh: s }, skip: x }, ${ONE_LINE}]\n`],
    [
      "expect: [\n  { when: { eh: s }, skip: x } # why\n ]\n",
      `expect: [\n  { when: { eh: s }, skip: x }, # why\n  ${ONE_LINE}\n ]\n`,
    ],
  ])("in flow style: %j", (before, after) => {
    expect(bless(`title: t\n${OUTCOMES}${before}`, seenOn([ASYNC])).text).toBe(`title: t\n${OUTCOMES}${after}`);
  });

  test("a new rule goes above the comment of the rule that it comes before", () => {
    const rule = "  # Everywhere\n  - then: crashes\n";
    const { text } = bless(`title: t\n${OUTCOMES}expect:\n${rule}`, seenOn([ASYNC]), { override: true });
    expect(text.endsWith(`${SEEN} } }\n${rule}`)).toBe(true);
  });

  test("a rule that an alias shares is not changed where it stands", () => {
    const rules = `  - &fault\n    when: { variant: ${ASYNC.id} }\n    then: caught\n    known: { is: crashes }\n  - <<: *fault\n    when: { compiler: msvc }\n`;
    const { text, verdictOf } = bless(`title: t\n${OUTCOMES}expect:\n${rules}`, seenOn([ASYNC]));
    expect(text.endsWith(rules)).toBe(true);
    expect(verdictOf(ASYNC, CAUGHT)).toBe("pass");
    expect(verdictOf(variant("msvc", "19.44.1", "/EHa"), CRASHED)).toBe("known");
  });

  test("outcomes and rules that a merge key brought still count", () => {
    const file =
      "title: t\n<<: { outcomes: { hangs: { timeout: true } }, expect: [{ when: { eh: s }, then: hangs }] }\n";
    const { verdictOf } = bless(file, seenOn([ASYNC]));
    expect([verdictOf(ASYNC, CAUGHT), verdictOf(variant("msvc", "19.44.1", "/EHs"), CAUGHT)]).toEqual(["pass", "fail"]);
  });

  test.each([
    { encoding: "utf8", bom: true, crlf: true },
    { encoding: "utf16-le", bom: true, crlf: true },
    { encoding: "windows-1252", bom: false, crlf: false },
  ] as const)("saved as $encoding", (form) => {
    const before = encodeText("# café\ntitle: t\n", form);
    const { bytes, verdictOf } = bless(
      before,
      seenOn([ASYNC], () => exits("例")),
    );
    expect(bytes.subarray(0, before.length)).toEqual(before);
    expect(decodeText(bytes).form).toEqual(form);
    expect(verdictOf(ASYNC, exits("例"))).toBe("pass");
  });
});

describe("what a person wrote", () => {
  const PINNED = "{ compiler: clang-cl, version: 19.1.7, arch: x64, opt: O0, eh: a, platform: wine, crt: wine-ucrt }";
  const override = (rule: string, observed = CAUGHT) =>
    bless(
      `title: t\n${OUTCOMES}expect:\n${rule}  - then: crashes\n`,
      seenOn([ASYNC], () => observed),
      { override: true },
    );

  test("about an expectation that is replaced goes with it and is listed, and the rest stays", () => {
    const { text, removed } = override(
      `  # Of the rule
  - when: ${PINNED} # the build server
    # Above then
    then: crashes # after then
    known: # of known
      is: caught
      bug: https://example.com/1
      note: "It is # no comment"
    evidence:
      reported: https://example.com/2 # of reported
      derived: by reasoning
      observed: by Ann
    note: Ask Ann.
`,
      exits("other"),
    );
    expect(removed).toEqual([
      "known.bug: https://example.com/1",
      "known.note: It is # no comment",
      "reported: https://example.com/2",
      "derived: by reasoning",
      "observed: by Ann",
      ...["# Above then", "# after then", "# of known", "# of reported"],
    ]);
    expect(text).toContain(`  # Of the rule
  - when: ${PINNED} # the build server
    then: other
    evidence: { ${SEEN} }
    note: Ask Ann.
`);
  });

  test("is listed when a known bug is removed where it stands, and its evidence stays", () => {
    const { written, removed } = override(
      `  - { when: ${PINNED}, then: caught, known: { is: crashes, bug: PROJ-12 }, evidence: { reported: there } }\n`,
    );
    expect(removed).toEqual(["known.bug: PROJ-12"]);
    expect(written.expect?.[0]?.evidence?.reported).toBe("there");
  });

  test("stays whole in a rule that still has variants", () => {
    const rule = "  - when: { eh: a } # why\n    then: crashes # because\n    evidence: { reported: there }\n";
    expect(override(rule)).toMatchObject({ removed: [], text: expect.stringContaining(rule) });
  });

  test.each(["expect: [ # to do\n  ]\n", "expect: [] # to do\n", "expect: [\n  # to do\n  ]\n"])(
    "in an empty list stays above it: %j",
    (list) => {
      const { text, removed } = bless(`title: t\n${OUTCOMES}${list}`, seenOn([ASYNC]));
      expect(text).toContain(`${OUTCOMES}# to do\nexpect:\n  - {`);
      expect(removed).toEqual([]);
    },
  );

  test("in a rule that names an entry of known-bugs.yaml is never edited", () => {
    const rule = "  - { when: { eh: a }, then: caught, known: { is: crashes, bug: eha } }\n  - then: crashes\n";
    const when = { compiler: ["clang-cl"], version: [">=19"], arch: ["x64"], platform: ["wine"] };
    const knownBugs = [{ id: "eha", title: "t", in: "compiler", when }];
    const [fixed, older] = [variant("clang-cl", "22.1.8", "/EHa"), variant("clang-cl", "16.0.6", "/EHa")];
    const cells = [...seenOn([fixed]), ...seenOn([older, ASYNC], () => CRASHED)];
    const { text, verdictOf } = bless(`title: t\n${OUTCOMES}expect:\n${rule}`, cells, { knownBugs });
    expect(text.endsWith(rule)).toBe(true);
    expect(cells.map((cell) => verdictOf(cell.variant, cell.observed))).toEqual(["pass", "pass", "known"]);
  });
});

describe("an outcome is named for what tells it apart", () => {
  const crashed = (...events: string[]) => ({ ...CRASHED, events });
  test.each([
    [[exits("start", "done")], ["done"]],
    [
      [exits(), exits("42")],
      ["silent", "prints-42"],
    ],
    [
      [exits("try", "~file", "caught"), exits("try", "caught")],
      ["file-destroyed", "no-file-destroyed"],
    ],
    [
      [exits("open", "close"), exits("close", "open")],
      ["open-first", "close-first"],
    ],
    [
      [exits("finally"), exits("finally", "finally")],
      ["finally-once", "finally-twice"],
    ],
    [
      [exits("The sum of all rows is: 3"), exits("The sum of all rows is: 7")],
      ["all-rows-is-3", "all-rows-is-7"],
    ],
    [
      [crashed(), crashed("try")],
      ["access-violation-at-once", "access-violation-after-try"],
    ],
    [
      [CAUGHT, CRASHED],
      ["caught", "access-violation"],
    ],
  ])("%j", (observations, names) => {
    const cells = observations.map((observed, i) => ({ variant: clangCl("19.1.7")[i], observed }));
    expect(Object.keys(bless("title: t\n", cells).written.outcomes ?? {})).toEqual(names);
  });
});
