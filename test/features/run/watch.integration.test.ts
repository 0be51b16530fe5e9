import { EventEmitter, on } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { InputError, run, watch } from "../../../harness/index.js";
import { leftIn, ownTemp, runningUnder } from "../../helpers/processes.js";
import {
  casesOf,
  ehmatrix,
  makeFolder,
  matrixOf,
  project,
  readJson,
  removeFolder,
  startEhmatrix,
  until,
  write,
} from "../../helpers/project.js";
import { CL, NATIVE, ON_WINDOWS } from "../../helpers/toolchains.js";

const returning = (code, includes = "") => `${includes}\nint main(void) { return ${code}; }\n`;
const expecting = (code, rule = "then: it") =>
  `outcomes: { it: { exit: ${code} }, bad: { exit: 9 } }\nexpect: [{ ${rule} }]`;

// One watch serves all of these, in their order.
describe.skipIf(NATIVE.missing)("watch", () => {
  const folder = makeFolder();
  const at = (name) => path.join(folder, name);
  const options = { cases: at("cases"), matrix: at("matrix.yaml") };
  const stopping = new AbortController();
  const events = new EventEmitter();
  const told = on(events, "told");
  let finished: ReturnType<typeof watch>;
  let cellsDone = [];

  /** What the next edit leads to, once its files are written. */
  async function next() {
    const [said] = (await Promise.race([told.next(), finished])).value;
    const done = cellsDone;
    cellsDone = [];
    const cellOf = (name) => said.results.cells.find((cell) => cell.case === `t/${name}`);
    return said instanceof Error ? said : { ...said, cellsDone: done, cellOf };
  }
  /** As many editors do. It also keeps a test from being seen half written. */
  function save(files) {
    for (const [name, text] of Object.entries(files)) write(folder, { [`${name}.draft`]: text });
    for (const name of Object.keys(files)) fs.renameSync(at(`${name}.draft`), at(name));
    return next();
  }
  const saveYaml = (name, rest) => save({ [`cases/t/${name}.yaml`]: `title: ${name}\n${rest}` });

  beforeAll(() => {
    write(folder, {
      "matrix.yaml": matrixOf(NATIVE.entry),
      "cases/t/own.h": "#define OWN 1",
      "shared/near.h": "#define NEAR 2",
      "sdk/far.h": "#define FAR 4",
      "sdk/table.txt": "20",
      "sdk/unused.h": "",
      ...casesOf({
        "a.c": [returning(0), expecting(0)],
        "b.c": [
          returning("OWN + NEAR + FAR", '#include "own.h"\n#include "../../shared/near.h"\n#include <far.h>'),
          `include: [${JSON.stringify(at("sdk"))}]`,
        ],
      }),
    });
    let said: unknown;
    finished = watch({
      ...options,
      out: at("cases/results.json"),
      signal: stopping.signal,
      onProgress: ({ cell }) => cellsDone.push(cell.case),
      onUpdate: (update) => (said = update),
      onError: (error) => (said = error),
      onWaiting: () => events.emit("told", said),
    });
  });
  afterAll(async () => {
    stopping.abort();
    await finished;
    removeFolder(folder);
  });

  test("runs everything first, then only the case whose probe is saved", async () => {
    expect((await next()).cellsDone.sort()).toEqual(["t/a", "t/b"]);
    for (const code of [5, 9]) {
      const update = await save({ "cases/t/a.c": returning(code) });
      expect(update).toMatchObject({ ran: ["t/a"], judged: [], cellsDone: ["t/a"] });
      expect(update.cellOf("a")).toMatchObject({ verdict: "fail", observed: { code } });
      expect(update.cellOf("b").observed.code).toBe(7);
    }
  });

  test("judges again with no build when only the expectations change", async () => {
    const update = await saveYaml("a", expecting(9));
    expect(update).toMatchObject({ ran: [], judged: ["t/a"], cellsDone: [] });
    expect(update.cellOf("a").verdict).toBe("pass");
  });

  test("runs a cell that is no longer skipped", async () => {
    expect((await saveYaml("a", expecting(9, "skip: not now"))).cellOf("a").verdict).toBe("skipped");
    expect((await saveYaml("a", expecting(9))).cellOf("a").verdict).toBe("pass");
  });

  test.each([
    ["beside the case", "cases/t/own.h", "#define OWN 11", 17],
    ["outside the folder of cases", "shared/near.h", "#define NEAR 12", 27],
    ["in a folder with an absolute path", "sdk/far.h", "#define FAR 14", 37],
  ])("notices a header %s", async (_, name, text, code) => {
    const update = await save({ [name]: text });
    expect(update.cellsDone).toEqual(["t/b"]);
    expect(update.cellOf("b").observed.code).toBe(code);
  });

  test("goes by the cache: a file that was read counts whatever its name, and one that was not does not", async () => {
    // The cache keeps no compile that started in the same tick of the clock as a change.
    await sleep(100);
    const reading = "int n =\n#include <table.txt>\n;";
    expect((await save({ "cases/t/b.c": returning("n", reading) })).cellOf("b").observed.code).toBe(20);
    fs.appendFileSync(at("sdk/unused.h"), "\n");
    await sleep(100);
    expect((await save({ "cases/t/a.c": returning("9 + 0") })).cellsDone).toEqual(["t/a"]);
    fs.appendFileSync(at("sdk/table.txt"), "+ 1");
    expect((await next()).cellOf("b").observed.code).toBe(21);
  });

  test.each(["shared/late.h", "later/deeper/late.h"])("notices that the missing header %s has come", async (name) => {
    const missing = await save({ "cases/t/b.c": returning("LATE", `#include "../../${name}"`) });
    expect(missing.cellOf("b").observed.kind).toBe("compile-error");
    expect((await save({ [name]: "#define LATE 6" })).cellOf("b").observed.code).toBe(6);
  });

  test("survives a mistake in a case, and answers the edit that undoes it", async () => {
    const error = await saveYaml("a", "expect: [");
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/a\.yaml:\d+:\d+: not valid YAML/);
    expect(await saveYaml("a", expecting(9))).toMatchObject({ ran: [], judged: [], cellsDone: [] });
  });

  test("notices known-bugs.yaml", async () => {
    await saveYaml("a", expecting(0, "then: it, known: { is: bad, bug: mine }"));
    const bug = (compiler) => `mine: { title: Mine, when: { compiler: ${compiler} } }`;
    const verdictWith = async (compiler) =>
      (await save({ "cases/known-bugs.yaml": bug(compiler) })).cellOf("a").verdict;
    expect([await verdictWith("mingw"), await verdictWith(NATIVE.entry.compiler)]).toEqual(["new", "known"]);
  });

  test("notices a new case and a deleted one", async () => {
    expect((await save(casesOf({ "c.c": returning(3) }))).cellsDone).toEqual(["t/c"]);
    fs.rmSync(at("cases/t/b.yaml"));
    const update = await next();
    expect(update).toMatchObject({ reduced: ["t/b"], cellsDone: [] });
    expect(update.results.cases.map(({ id }) => id)).toEqual(["t/a", "t/c"]);
  });

  test("survives a mistake in the matrix, and runs only a new column", async () => {
    expect((await save({ "matrix.yaml": "toolchains: [{ compiler: gc }]" })).message).toContain("matrix.yaml:1");
    const update = await save({ "matrix.yaml": matrixOf({ ...NATIVE.entry, opt: ["O0", "O2"] }) });
    expect(update.cellsDone.sort()).toEqual(["t/a", "t/c"]);
    expect(update.results.cells).toHaveLength(4);
  });

  test("ends with the results of an ordinary run, and has written them", async () => {
    stopping.abort();
    const plain = ({ run: _, ...results }) => JSON.parse(JSON.stringify(results));
    const expected = plain(await run(options));
    expect(plain(await finished)).toEqual(expected);
    expect(plain(readJson(at("cases/results.json")))).toEqual(expected);
  });
});

test.skipIf(NATIVE.missing)("results that are written into a folder of headers cause no further run", async () => {
  const sdk = project({ "far.h": "" });
  const probes = { "a.c": [returning(0, "#include <far.h>"), `include: [${JSON.stringify(sdk)}]`] };
  const folder = project({ "matrix.yaml": matrixOf(NATIVE.entry), ...casesOf(probes) });
  const stopping = new AbortController();
  let cells = 0;
  await watch({
    cases: path.join(folder, "cases"),
    matrix: path.join(folder, "matrix.yaml"),
    out: path.join(sdk, "results.json"),
    signal: stopping.signal,
    onProgress: () => cells++,
    onWaiting: () => setTimeout(() => stopping.abort(), 1000),
  });
  expect(cells).toBe(1);
});

test.skipIf(NATIVE.missing)("the reports of a watch honour `all`, as those of a run do", async () => {
  const probes = Object.fromEntries(
    Array.from({ length: 31 }, (_, i) => [`same${i}.c`, [returning(0), expecting(0, "skip: no")]]),
  );
  const folder = project({ "matrix.yaml": matrixOf(NATIVE.entry), ...casesOf(probes) });
  const at = (name) => path.join(folder, name);
  const options = { cases: at("cases"), matrix: at("matrix.yaml") };
  const stopping = new AbortController();
  await watch({
    ...options,
    all: true,
    report: [at("watch.md")],
    signal: stopping.signal,
    onWaiting: () => stopping.abort(),
  });
  await run({ ...options, all: true, report: [at("all.md")] });
  await run({ ...options, report: [at("brief.md")] });
  const [watched, all, brief] = ["watch.md", "all.md", "brief.md"].map((name) => fs.readFileSync(at(name), "utf8"));
  expect([watched === all, watched === brief]).toEqual([true, false]);
});

test.skipIf(CL.missing || ON_WINDOWS)(
  "run --watch shows what an edit touched, and Ctrl-C leaves nothing behind",
  async () => {
    const probes = { "a.c": [returning(0), "expect: ["], "b.c": [returning(1), expecting(0)] };
    const folder = project({ "matrix.yaml": matrixOf(CL.entry), ...casesOf(probes) });
    const env = ownTemp(folder);
    const { child, finished } = startEhmatrix(["run", "--watch"], { cwd: folder, env });
    let said = "";
    child.stderr.on("data", (text) => (said += text));
    const waits = (count) => until(() => said.split("Watching for changes").length > count || child.exitCode !== null);

    await waits(1);
    write(folder, { "cases/t/a.yaml": `title: a\n${expecting(0)}` });
    await waits(2);
    write(folder, { "cases/t/a.c": returning("1 - 1") });
    await waits(3);
    child.kill("SIGINT");
    const { exitCode, stdout, stderr } = await finished;

    expect(stderr).toMatch(
      /a\.yaml:\d+:\d+: not valid YAML.*Stopped\. The latest results are in results\/latest\.json/s,
    );
    const last = stdout.slice(stdout.indexOf("] Ran t/a."));
    expect(last).toContain("1 cell (1 case on 1 variant)");
    expect(last).toContain("Of all 2 cells (2 cases on 1 variant), 1 fails, in t/b.");
    expect(exitCode).toBe(130);
    expect(readJson(folder, "results", "latest.json").complete).toBe(true);
    expect(leftIn(env.TMPDIR).filter((name) => name.startsWith("ehmatrix-"))).toEqual([]);
    expect(runningUnder(env.TMPDIR)).toEqual([]);
  },
);

test.each([
  [["--jobs", "0"], "--jobs 0"],
  [["nothing"], 'matches "nothing"'],
  [["--cases", "nowhere"], "no such folder"],
  [["--shard", "1/2"], "cannot be used with --shard"],
])("run --watch %j is refused, since no edit could put it right", async (args, problem) => {
  const cwd = project(casesOf({ "a.c": returning(0) }));
  const { exitCode, stderr } = await ehmatrix(["run", "--watch", ...args], { cwd });
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(problem)]);
});
