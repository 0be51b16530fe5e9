import path from "node:path";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { loadCases } from "../../../harness/core/cases/load.js";
import { loadMatrix } from "../../../harness/core/matrix/load.js";
import { probeHash } from "../../../harness/core/model/probe-hash.js";
import { ehmatrix, project } from "../../helpers/project.js";

const SOURCE = '// café\n#include "own.h"\nint main() {}\n';
const YAML = `# déjà vu
title: A “case”
outcomes:
  caught: { exit: 0, events: [no, 007, 1.10, ~, null, "", 0x10] }
  crashes: { crash: "0xC0000005" }
expect:
  - when: { compiler: msvc, version: "19.40", opt: O0 }
    then: caught
  - when: { compiler: msvc, version: "19.40", opt: O0, eh: a }
    then: crashes
`;
const load = (files, patterns) => loadCases(project(files), patterns);
const loadOne = (yaml, more = {}) => load({ "g/a.yaml": yaml, "g/a.cpp": SOURCE, "g/own.h": "", ...more })[0];
const gist = ({ id, title, outcomes, expect: rules, probe }) => ({
  id,
  title,
  outcomes,
  rules,
  hash: probeHash(probe),
});

test("scalars stay as they were written", () => {
  const { outcomes, expect: rules } = loadOne(YAML.replaceAll('"19.40"', "19.40"));
  expect(outcomes.caught.events).toEqual(["no", "007", "1.10", "~", "null", "", "0x10"]);
  expect(rules[0]).toEqual({
    when: { compiler: ["msvc"], version: ["19.40"], opt: ["O0"] },
    then: ["caught"],
    line: 7,
  });
});

describe("files as people save them give the same case", () => {
  test.each([
    ["UTF-8 with a mark", (text) => `\uFEFF${text}`],
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["UTF-16 from PowerShell", (text) => iconv.encode(text.replaceAll("\n", "\r\n"), "utf16-le", { addBOM: true })],
    ["UTF-16 big-endian", (text) => iconv.encode(text, "utf16-be", { addBOM: true })],
    ["UTF-16 without a mark", (text) => iconv.encode(text, "utf16-le")],
    ["Windows-1252", (text) => iconv.encode(text, "windows-1252")],
  ])("%s", (_, save) => {
    expect(gist(loadOne(save(YAML), { "g/a.cpp": save(SOURCE) }))).toEqual(gist(loadOne(YAML)));
  });

  test.each([
    ["other letter case", (text) => text.replaceAll("msvc", "MSVC").replaceAll("O0", "o0").replace("eh: a", "eh: A")],
    ["/Od", (text) => text.replaceAll("O0", "/Od")],
    ["an unquoted code", (text) => text.replace('"0xC0000005"', "0xC0000005")],
    ["a signed code", (text) => text.replace('"0xC0000005"', "-1073741819")],
    ["tabs between values", (text) => text.replaceAll(", ", ",\t").replace("title: ", "title:\t")],
    [
      "anchors and merge keys",
      (text) => text.replace("when: {", "when: &old {").replace(/\{ compiler[^}]*eh: a \}/, "{ <<: *old, eh: a }"),
    ],
  ])("%s", (_, type) => {
    expect(gist(loadOne(type(YAML)))).toEqual(gist(loadOne(YAML)));
  });

  test.each(["a.yml a.cc", "a.YAML a.cxx", "a.yaml A.CPP"])("%s", (names) => {
    const [yaml, source] = names.split(" ");
    expect(gist(load({ [`g/${yaml}`]: YAML, [`g/${source}`]: SOURCE, "g/own.h": "" })[0])).toEqual(gist(loadOne(YAML)));
  });
});

test("the hash covers what is built, and not the expectations", () => {
  const hashOf = (yaml, more) => probeHash(loadOne(yaml, more).probe);
  expect(hashOf("title: other\ntimeout: 3")).toBe(hashOf(YAML));
  const others = [
    hashOf(YAML, { "g/own.h": "int x;" }),
    hashOf(YAML, { "g/a.cpp": "" }),
    ...["defines: [X]", "libs: user32", "std: c++20"].map((line) => hashOf(`${YAML}${line}`)),
  ];
  expect(new Set([hashOf(YAML), ...others]).size).toBe(6);
});

test.each([
  ["title: t\ntitel: x", /a\.yaml:2:1: unknown key "titel"\n {2}Did you mean "title"\?/],
  ["description: d", /a\.yaml:1:1: "title" is missing/],
  ["", /a\.yaml:1:1: this file is empty/],
  ["title: t\noutcomes:\n\ta: { exit: 0 }", /a\.yaml:3:1: .*\n {2}Indent with spaces/],
  ["```yaml\ntitle: t\n```", /1:1: .*Markdown fence/],
  ["title: t\ntimeout:\u00A05\nstd: c++17", /2:9: .*no-break space/],
  ["title: a: b", /a\.yaml:1:8: .*\n.*quotes/],
  ['title: t\ninclude: ["C:\\src"]', /a\.yaml:2:14: .*\n.*single quotes/],
  [
    "title: t\noutcomes: { ok: { exit: 0 } }\nexpect: [{ then: okk, bogus: 1 }]",
    /unknown key "bogus"[\s\S]*3:18: no outcome is named "okk"\n {2}Did you mean "ok"/,
  ],
  ["title: t\noutcomes: { ok: { exit: 0, crash: abort } }", /2:17: an outcome has one ending/],
  ["title: t\noutcomes: { ok: { crash: acces-violation } }", /2:26: unknown crash .*\n.*"access-violation"/],
  ["title: t\noutcomes: { ok: { compile-error: true } }", /2:34: say which diagnostic/],
  ["title: t\noutcomes: { ok: { exit: 0, events: [a: b] } }", /2:37: expected one value.*\n.*quotes/],
  ["title: t\nexpect: [{ when: { version: 19 }, skip: x }]", /2:29: a version means nothing without its compiler/],
  ["title: t\nexpect: [{ when: { not: { eh: [s, async] } }, skip: x }]", /2:35: unknown eh model "async"/],
  ["title: t\nexpect: [{ when: { eh: a } }]", /2:10: a rule has either/],
  ["title: t\nexpect:\n  - when:\n    skip: x", /3:\d+: "when" has no value/],
  ["title: t\nonly: *gone", /2:7: no anchor is named "gone"/],
  ["title: t\nonly: &a { not: *a }", /2:17: "a" holds itself/],
  ["title: t\n---\ntitle: u", /2:1: a second YAML document/],
  ["title: t\nfiles: [{ path: gone.cpp }]", /2:17: there is no file gone\.cpp/],
  ["title: t\ninclude: gone", /2:10: there is no folder gone/],
  ["title: t\nlibs: [-Wl]", /2:8: "-Wl" is not a library's name/],
  ["title: t\ntimeout: 5000", /2:10: "5000" is not a time limit/],
])("%j is refused at its place", (yaml, message) => {
  expect(() => loadOne(yaml)).toThrow(message);
});

test.each([
  ["size", `title: ${"x".repeat(1 << 20)}`, "limit of 1 MB"],
  ["nesting", `title: ${"[".repeat(100_000)}`, "limit of 64 levels"],
  ["block nesting", `title:\n${"- ".repeat(20_000)}x`, "limit of 64 levels"],
  [
    "aliases",
    ["a0: &a0 [x]", ...Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i}, `.repeat(9)}]`)].join(
      "\n",
    ),
    "limit of 10000",
  ],
  [
    "merges",
    [
      "a0: &a0 { k: x }",
      ...Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} { <<: [${`*a${i}, `.repeat(9)}] }`),
    ].join("\n"),
    "limit of 10000",
  ],
])("a file past the limit on %s is refused", (_, yaml, message) => {
  expect(() => loadOne(yaml)).toThrow(message);
});

describe("choosing cases", () => {
  const files = Object.fromEntries(
    ["g/a", "g/b", "h/a", "h/x(1)"].flatMap((id) => [
      [`${id}.yaml`, "title: t"],
      [`${id}.c`, ""],
    ]),
  );

  test.each([
    [["g"], "g/a g/b"],
    [["g\\*"], "g/a g/b"],
    [["*/a"], "g/a h/a"],
    [["h/x(1)"], "h/x(1)"],
    [["!g/a", "!h"], "g/b"],
  ])("%j", (patterns, ids) => {
    expect(
      load(files, patterns)
        .map(({ id }) => id)
        .join(" "),
    ).toBe(ids);
  });

  test("by the path of a source", () => {
    const folder = project(files);
    expect(loadCases(folder, [path.join(folder, "g", "b.c")]).map(({ id }) => id)).toEqual(["g/b"]);
  });

  test("a pattern that selects nothing is an error, even beside one that does", () => {
    expect(() => load(files, ["g", "g/bb"])).toThrow(/matches "g\/bb"\n {2}Did you mean "g\/b"/);
  });

  test("two files for one case are an error", () => {
    expect(() => load({ ...files, "g/a.yml": "title: t" })).toThrow("a case of the same name");
    expect(() => load({ ...files, "g/a.cpp": "" })).toThrow("a.c and a.cpp could each be");
  });
});

test("a matrix splits a string of flags and never a list, and keeps 19.40", () => {
  const folder = project({
    "m.yml":
      "toolchains:\n  - { compiler: MSVC, version: [19.40, All], opt: [/Od, o2], flags: [-EHa /GS, ['/DX=a b'], ''] }",
  });
  expect(loadMatrix(path.join(folder, "m.yml")).entries[0]).toMatchObject({
    compiler: "msvc",
    version: ["19.40", "all"],
    opt: ["O0", "O2"],
    flags: [["-EHa", "/GS"], ["/DX=a b"], []],
  });
});

test("the mistakes of every file and of the command line are told at once, with exit 2 and no stack trace", async () => {
  const cwd = project({
    "matrix.yaml": "toolchains:\n  - compiler: mvsc",
    "cases/g/a.yaml": "title: t",
    "cases/g/b.yaml": "titel: t",
    "cases/g/b.c": "",
  });
  const { exitCode, stderr } = await ehmatrix(["run", "--jobs", "0"], { cwd });
  expect(exitCode).toBe(2);
  for (const told of [
    'matrix.yaml:2:15: unknown compiler "mvsc"',
    "--jobs 0",
    "cases/g/a.yaml:1:1: this case has no source",
    "cases/g/b.yaml:1:1: unknown key",
  ]) {
    expect(stderr).toContain(told);
  }
  expect(stderr).not.toMatch(/\n\s+at /);
});
