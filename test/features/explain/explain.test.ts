import { describe, expect, test } from "vitest";
import { bundledKnownBugs } from "../../../harness/core/cases/known-bugs.js";
import { STATUSES } from "../../../harness/core/model/status.js";
import { DIAGNOSTIC_NAMES } from "../../../harness/core/toolchains/diagnostics/names.js";
import { explain as explainInCases } from "../../../harness/features/explain/explain.js";
import { explain } from "../../../harness/features/explain/look-up.js";
import { casesOf, ehmatrix, project } from "../../helpers/project.js";

const titles = (...words: string[]) => explain(words).map(({ title }) => title);
const said = (heading: string, ...words: string[]) =>
  explain(words)[0]
    ?.details.flatMap(([name, lines]) => (name === heading ? lines : []))
    .join(" ");

describe("a code", () => {
  test("is known by every spelling", () => {
    for (const { code, name, symbols } of STATUSES) {
      const hex = code.toString(16);
      for (const spelling of [`0x${hex}`, `(0x${hex}L).`, String(code), String(code | 0), name, ...symbols])
        expect(titles(spelling)).toEqual([`0x${hex.toUpperCase()}: ${name}`]);
    }
    expect(titles("access", "violation")).toEqual(titles("C0000005"));
  });

  test("that is small has each of its readings", () => {
    expect(said("Win32", "5")).toContain("ERROR_ACCESS_DENIED");
    expect(said("Wine", "5")).toContain("0xC0000005");
    expect(said("abort", "3")).toContain("abort ends with 3");
    expect(said("shell", "134")).toContain("SIGABRT");
  });

  test("that wraps a Win32 error is unwrapped", () => {
    expect(said("wraps", "-2147024770")).toContain("ERROR_MOD_NOT_FOUND");
  });
});

describe("flags", () => {
  test.each([
    [["/EHr-", "/EHc", "/EHs"], /^eh=sc/, /^An error/],
    [["-EHa", "-EHs"], /^eh=unknown/, /^eh=s:/],
    [["/EHsc-"], /^eh=s:/, /^eh=s: as on msvc/],
    [["/EHs-c-"], /C4530/, /compile errors/],
    [["GX"], /^eh=sc/, /^eh=sc/],
  ])("%j add up for each compiler", (flags, msvc, clangCl) => {
    expect(said("msvc", ...flags)).toMatch(msvc);
    expect(said("clang-cl", ...flags)).toMatch(clangCl);
  });

  test.each([
    [["C:/Program Files/Git/EHs", "C:/Program Files/Git/EHc"]],
    [["C:/Program Files/Git/EHs /EHc"]],
    [["//EHs", "EHc"]],
  ])("are read as Git Bash passes them: %j", (words) => {
    expect(titles(...words)).toEqual(["/EHs /EHc"]);
  });
});

test("every name that a diagnostic can get is explained, and leads to cl's code", () => {
  for (const name of DIAGNOSTIC_NAMES) expect(said("meaning", name)).not.toContain("no notes");
  expect(said("id", "mixed-try")).toContain("C2713");
  expect(said("id", "error", "c2713:")).toContain("mixed-try");
});

test.each([
  ["STATUS_ACESS_VIOLATION", 'Did you mean "STATUS_ACCESS_VIOLATION"'],
  ["/eha", "case-sensitive"],
  ["0x1C0000005", "32 bits"],
])("%s is refused with a likely fix", (word, fix) => {
  expect(() => explain([word])).toThrow(fix);
});

test.each([
  ["-1073740791", "t/aborts"],
  ["-EHa", "t/async"],
  ["C2713", "t/mixes"],
])("the command takes %s as an operand, and lists the case that shows it", async (word, id) => {
  const cwd = project(
    casesOf({
      aborts: ["", "outcomes: { x: { crash: abort } }"],
      async: ["", "variants: [{ compiler: msvc, flags: -EHa }]"],
      mixes: ["", "outcomes: { x: { compile-error: mixed-try } }"],
    }),
  );
  const { exitCode, stdout } = await ehmatrix(["explain", word], { cwd });
  expect([exitCode, stdout.match(/\bt\/\w+/g)]).toEqual([0, [id]]);
});

test("the caveats of a flag are the known bugs that depend on it, the user's and the bundled", async () => {
  const cwd = project({
    "cases/known-bugs.yaml": "ours: { title: It loses an object, when: { compiler: msvc, version: '>=19.40', eh: a } }",
    ...casesOf({
      loses: ["", "outcomes: { a: { exit: 0 }, b: { exit: 1 } }\nexpect: [{ then: a, known: { is: b, bug: ours } }]"],
    }),
  });
  const bugsOf = async (flag: string) => {
    const [{ details }] = await explainInCases(flag, { cases: `${cwd}/cases` });
    return Object.fromEntries(details).bugs.join("\n");
  };
  const underEha = await bugsOf("/EHa");
  expect(underEha).toContain("MSVC 19.40 and later: It loses an object. See t/loses.");
  const bundled = bundledKnownBugs().filter((bug) => bug.in === "compiler" && bug.when?.eh?.join() === "a");
  expect(bundled.length).toBeGreaterThan(2);
  for (const { title } of bundled) expect(underEha).toContain(title);
  expect(underEha).toMatch(/clang-cl before 17.*no effect/);
  expect(underEha).toContain("unwinding/fault-in-owning-frame");
  expect(underEha).not.toMatch(/Wine|Without \/EHa/);
  expect(await bugsOf("/EHsc")).not.toMatch(/loses|no effect|Under \/EHa/);
});
