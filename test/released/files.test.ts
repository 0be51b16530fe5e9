import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { loadMatrix } from "../../harness/core/matrix/load.js";
import { probeHash } from "../../harness/core/model/probe-hash.js";
import { withId } from "../../harness/core/model/variant.js";
import { judge, loadCases, readResults, report, writeResults } from "../../harness/index.js";
import { project, readJson } from "../helpers/project.js";
import { FIRST, RELEASES, SECOND } from "./release.js";

const CASES = new Map(RELEASES.map(({ name, at }) => [name, loadCases(at("cases"))]));

describe.each(RELEASES)("release $name", ({ name: release, at, pinned }) => {
  const cases = CASES.get(release);

  test("its cases open and keep their hashes", () => {
    // A release's folder leaves out most of the cases whose probes an earlier one has.
    const upToThis = RELEASES.slice(0, RELEASES.findIndex(({ name }) => name === release) + 1);
    const all = upToThis.flatMap(({ name }) => CASES.get(name));
    expect(Object.fromEntries(all.map(({ id, probe }) => [id, probeHash(probe)]))).toEqual(pinned.hashes);
  });

  test("its matrix files open", () => {
    const cl = { version: ["all"], flags: [["/EHs"], ["/EHsc"], ["/EHa"]], opt: ["O0", "O2"] };
    expect(loadMatrix(at("matrix.yaml")).entries).toMatchObject([
      { compiler: "msvc", ...cl },
      { compiler: "clang-cl", ...cl },
      { compiler: "mingw", flags: [[], ["-fnon-call-exceptions"]] },
      { compiler: "gcc" },
      { compiler: "clang" },
    ]);
    expect(loadMatrix(at("matrix-windows.yaml")).entries[0]).toMatchObject({ compiler: "msvc" });
  });

  describe.each(fs.readdirSync(at("results")))("%s", (name) => {
    const file = at("results", name);
    const results = readResults(file);

    test("opens whole and is written back unchanged", async () => {
      const copy = path.join(project(), name);
      await writeResults(copy, results);
      expect(readJson(copy)).toEqual(readJson(file));
    });

    test("has the variant ids that are made today", () => {
      const made = results.variants.map(({ id: _, ...axes }) => withId(axes).id);
      expect(made).toEqual(results.variants.map(({ id }) => id));
    });

    test("gets its verdicts again from the released cases", () => {
      const observed = results.cells.filter((cell) => cell.observed && cell.verdict !== "flaky");
      const again = observed.map((cell) =>
        judge(
          cases.find(({ id }) => id === cell.case),
          results.variants.find(({ id }) => id === cell.variant),
          cell.observed,
        ),
      );
      expect(observed.length).toBeGreaterThan(at === FIRST.at ? 50 : 2);
      expect(again).toEqual(observed.map(({ verdict, outcome, rule }) => ({ verdict, outcome, rule })));
    });

    test.each(["terminal", "html", "markdown", "junit", "csv"])("can be shown as %s", async (format) => {
      expect(await report(results, format)).toMatch(
        new RegExp(results.cases.map(({ id }) => id.split("/")[0]).join("|")),
      );
    });
  });
});

test("a matrix file with every key opens", () => {
  expect(loadMatrix(SECOND.at("matrix-every-key.yaml"))).toMatchObject({
    compileTimeoutSeconds: 90,
    entries: [
      {
        version: ["16", ">=19 <23"],
        arch: ["x64", "x86"],
        flags: [["/EHa", "/GS-"], []],
        opt: ["O1", "O2"],
        runtime: expect.stringContaining("microsoft"),
        required: true,
      },
      {
        compiler: "clang-mingw",
        version: ["latest"],
        path: expect.stringMatching(/tools.clang\+\+$/),
        label: "patched",
      },
    ],
  });
});

test("a variant on Windows keeps its id", () => {
  const axes = {
    ...{ compiler: "msvc", version: "19.44.35207", arch: "x86", flags: ["/EHa", "/Zc:noexceptTypes-"], eh: "a" },
    ...{ opt: "O2", platform: "windows", crt: "ucrt", host: "Windows 10.0.26100" },
    ...{ toolset: "14.44.35207", sdk: "10.0.26100.0", label: "mine" },
  };
  expect(withId(axes).id).toBe(
    "msvc-19.44.35207-mine_x86_EHa+Zc-noexceptTypes-+011616_O2_ucrt_14.44.35207-10.0.26100.0_Windows-10.0.26100",
  );
});
