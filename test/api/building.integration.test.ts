// The operations that build probes, through the API.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import {
  diff,
  failures,
  hunt,
  judge,
  merge,
  readResults,
  report,
  repro,
  run,
  writeResults,
} from "../../harness/index.js";
import { casesOf, matrixOf, project } from "../helpers/project.js";
import { MINGW, NATIVE, ON_WINDOWS } from "../helpers/toolchains.js";

test.skipIf(NATIVE.missing)("the API runs, judges, saves, reads, merges, compares and reports", async () => {
  const yaml = "outcomes: { five: { exit: 5 }, six: { exit: 6 } }\nexpect: [{ then: six }]";
  const folder = project({
    "matrix.yaml": matrixOf({ ...NATIVE.entry, opt: ["O0", "O2"] }),
    ...casesOf({ "five.c": ["int main(void) { return 5; }", yaml] }),
  });
  const at = { matrix: path.join(folder, "matrix.yaml"), cases: path.join(folder, "cases") };
  const [plain, optimised] = [await run({ ...at, only: ["opt=O0"] }), await run({ ...at, only: ["opt=O2"] })];
  expect(failures(plain)).toMatchObject([{ case: "t/five", outcome: "five", observed: { code: 5 } }]);
  expect(judge(plain.cases[0], plain.variants[0], { kind: "exit", code: 6, events: [] }).verdict).toBe("pass");

  await writeResults(path.join(folder, "r.json"), merge([plain, optimised]));
  const both = readResults(path.join(folder, "r.json"));
  expect(diff(both, both, { from: ["opt=O0"], to: ["opt=O2"] })).toMatchObject({ changes: [], unchanged: 1 });
  expect(diff(plain, both).changes).toMatchObject([{ change: "added", from: null, after: { code: 5 } }]);
  expect(await report(both)).toContain("2 fail");
});

describe.skipIf(NATIVE.missing)("on three cases", () => {
  function threeCases(...more) {
    const probes = Object.fromEntries(
      ["a", "b", "c"].map((name, i) => [`${name}.c`, `int main(void) { return ${i}; }`]),
    );
    const folder = project({ "matrix.yaml": matrixOf(NATIVE.entry, ...more), ...casesOf(probes) });
    const at = (name: string) => path.join(folder, name);
    return { at, options: { matrix: at("matrix.yaml"), cases: at("cases") } };
  }

  test("run tells its progress and what is missing, and writes the files that it is asked for", async () => {
    const { at, options } = threeCases({ compiler: "mingw", version: "1" });
    const [progress, notices] = [[], []];
    const results = await run({
      ...options,
      out: at("out.json"),
      report: [at("out.md")],
      onProgress: ({ done, total, cell }) => progress.push([done, total, cell.verdict]),
      onNotice: (text) => notices.push(text),
    });
    expect(progress).toEqual([1, 2, 3].map((done) => [done, 3, "new"]));
    expect(notices).toEqual([expect.stringMatching(/^mingw 1 was not found/)]);
    expect(results.run.absentCompilers).toEqual({ "mingw 1": "mingw" });
    expect(readResults(at("out.json"))).toEqual(results);
    expect(fs.readFileSync(at("out.md"), "utf8")).toContain("3 cells");
  });

  test("its shards merge to the whole run", async () => {
    const { options } = threeCases();
    const shards = [await run({ ...options, shard: "1/2" }), await run({ ...options, shard: "2/2" })];
    expect(shards.flatMap(({ cells }) => cells)).toHaveLength(3);
    expect(merge(shards).cells).toEqual((await run(options)).cells);
  });

  test("an aborted run gives what had finished", async () => {
    const stop = new AbortController();
    const results = await run({
      ...threeCases().options,
      jobs: 1,
      cache: false,
      signal: stop.signal,
      onProgress: () => stop.abort(),
    });
    expect(results.complete).toBe(false);
    expect(results.cells.length).toBeGreaterThan(0);
  });

  test("repro writes a script and a report, and says what was observed", async () => {
    const { at, options } = threeCases();
    const { folders, errors } = await repro("t/c", { ...options, out: at("shown") });
    expect({ folders, errors }).toMatchObject({ folders: [{ observed: { kind: "exit", code: 2 } }], errors: [] });
    expect(fs.existsSync(folders[0].script)).toBe(true);
    expect(fs.readFileSync(folders[0].report, "utf8")).toContain("return 2;");
    await expect(repro("t/c", { ...options, out: at("shown") })).rejects.toThrow("name another folder with out.");
  });
});

const GCC = ON_WINDOWS ? MINGW : NATIVE;

test.skipIf(GCC.missing)("a hunt counts its programs, and gives what it has when it is aborted", async () => {
  const folder = project({ "matrix.yaml": matrixOf(GCC.entry) });
  const stop = new AbortController();
  const progress = [];
  const result = await hunt({
    ...{
      matrix: path.join(folder, "matrix.yaml"),
      out: path.join(folder, "findings"),
      seed: 1,
      dialect: "cxx",
      jobs: 1,
    },
    signal: stop.signal,
    onProgress(step) {
      progress.push(step);
      stop.abort();
    },
  });
  expect(result).toMatchObject({ seed: 1, programs: 2, agreeing: 2, unjudged: 0, findings: [], stoppedBy: "signal" });
  expect(progress).toMatchObject([1, 2].map((done) => ({ done, total: 100 })));
});
