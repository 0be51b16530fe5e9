import { describe, expect, test } from "vitest";
import { show } from "../../../harness/index.js";
import { casesOf, ehmatrix, project } from "../../helpers/project.js";

const WIDE = { screen: { width: 200, colour: false } };
const ids = async (words, options) => (await show(words, options)).record.matches.map(({ id }) => id);

describe("a case of the catalogue", () => {
  test("has its question, its probe, the expectations with evidence, the measurements and the known bugs", async () => {
    const { text } = await show("faults/null-write", WIDE);
    expect(text).toMatch(/^faults\/null-write: catch\(\.\.\.\) around a null write\nOnly \/EHa.*int main/s);
    expect(text).toMatch(
      /MSVC.* with \/EHa\n +expected +fault caught: .*\n +evidence +documented: https:\/\/learn\.microsoft/,
    );
    expect(text).toMatch(
      /Measured.*clang-cl 16.*with \/EHa.*\n +observed +program crashes.*Known bugs:.*clang-cl before 17/s,
    );
  });

  test("keeps MSVC among the expectations, and out of the measurements", async () => {
    const { expected, measured } = JSON.parse((await show("faults/null-write", { format: "json" })).text);
    const msvc = expected.filter(({ compiler, arch, opt }) => compiler === "msvc" && arch === "x64" && opt === "O2");
    expect(msvc).toMatchObject([
      { flags: ["/EHs"], outcomes: ["crashes"] },
      { flags: ["/EHsc"], outcomes: ["crashes"] },
      { flags: ["/EHa"], outcomes: ["caught"], evidence: { documented: expect.stringContaining("https://") } },
    ]);
    expect(measured.length).toBeGreaterThan(20);
    expect(measured.filter(({ variant }) => variant.startsWith("msvc"))).toEqual([]);
  });

  test("is found by its file too, and shows its own flags", async () => {
    expect((await show("cases\\flags\\ehr.yaml", WIDE)).text).toMatch(/MSVC.* with \/EHscr/);
  });
});

test("words find cases by title, description, source and diagnostic, the best first", async () => {
  expect((await ids(["C2712"]))[0]).toBe("mixing/seh-beside-destructor");
  expect((await ids(["null", "write"]))[0]).toMatch(/null-write/);
  expect(await ids(["destructor", "skipped"])).toContain("unwinding/fault-to-except");
  expect(await ids(["_set_se_translator"])).toContain("handlers/translator");
});

describe("in a project", () => {
  const files = casesOf({
    mine: ["int main() { /* \u001b[2J */ }", "description: A zebra is skipping.\n"],
    zebra: "int main() {}",
  });

  test("a word in a title outranks one in a description, in any of its forms", async () => {
    const cases = `${project(files)}/cases`;
    expect(await ids(["zebras"], { cases })).toEqual(["t/zebra", "t/mine"]);
    expect(await ids(["zebra", "skipped"], { cases })).toEqual(["t/mine", "t/zebra"]);
    expect((await show(["zebra", "giraffe"], { cases })).text).toContain("No case holds all of these words");
  });

  test("a case with no rules and no runs says so, and its source cannot steer the terminal", async () => {
    const { text } = await show("t/mine", { cases: `${project(files)}/cases`, ...WIDE });
    expect(text).toMatch(/unknown: no rule says.*None has this probe/s);
    expect(text).not.toContain("\u001b");
  });

  test("the list has its cases beside the catalogue's, and a search for nothing exits 1", async () => {
    const cwd = project(files);
    const [list, nothing] = await Promise.all([ehmatrix(["show"], { cwd }), ehmatrix(["show", "qqqq"], { cwd })]);
    expect(list).toMatchObject({
      exitCode: 0,
      stdout: expect.stringMatching(/\nfaults\/\n.*null-write.*\nt\/\n {2}mine/s),
    });
    expect(nothing).toMatchObject({ exitCode: 1, stdout: expect.stringContaining("No case holds") });
  });
});
