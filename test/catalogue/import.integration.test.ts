import fs from "node:fs";
import path from "node:path";
import { execa } from "execa";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { matches } from "../../harness/core/model/selector.js";
import { variantsToCompare } from "../../harness/core/results/stored.js";
import { planImport } from "../../scripts/import-plan.js";
import { CAUGHT, CRASHED } from "../helpers/made-up.js";
import { makeFolder, removeFolder, WITH_TYPESCRIPT } from "../helpers/project.js";
import { ROOT, stored } from "./shipped.js";
import { HOME, standInRun } from "./stand-in-run.js";

// Made-up results must never reach the real results/, so all of this happens in a copy of the project.

const SDK = { sdk: "10.0.26100.0", arch: ["x64", "x86"] };
const msvc = (version, toolset) => ({ compiler: "msvc", version, toolset, ...SDK });
const OTHERS = [
  { compiler: "clang-cl", version: "20.1.8", toolset: "14.51.36231", ...SDK },
  { compiler: "mingw", version: "15.2.0", arch: ["x64"] },
];

function alter(id, { compiler, eh, opt }) {
  if (compiler !== "msvc") return undefined;
  if (id === "faults/null-write" && eh === "sc" && opt === "O2") return { observed: CAUGHT };
  if (id === "faults/null-read" && eh === "a") return { verdict: "error", reason: `${HOME}\\probe.exe is locked` };
  if (id === "faults/typed-catch") return { verdict: "flaky", observed: CRASHED, observations: [CRASHED, CAUGHT] };
  if (id !== "cxx/catch-all") return undefined;
  const warning = { severity: "warning", id: "C4530", file: `${HOME}\\my kit\\a.h`, message: `see '${HOME}\\b.h'` };
  const stderr = `in D:/a/secret/c.cpp\nat \\\\secret\\share\\d.cpp\nhttps://example.com/e\nin ${HOME}`;
  return { observed: { ...CAUGHT, stderr, warnings: [warning] } };
}

const LATEST = {
  host: "Windows 10.0.26100",
  started: "2031-03-04T05:17:00.000Z",
  toolchains: [msvc("19.51.36246", "14.51.36231"), msvc("19.44.35226", "14.44.35207"), ...OTHERS],
  alter,
};
const OLDER = { ...LATEST, host: "Windows 10.0.20348", toolchains: [msvc("19.44.35226", "14.44.35207")] };
const NEWEST_LINE =
  "MSVC 19.51.36246 (toolset 14.51.36231) for x64 and x86 on Windows 10.0.26100, measured on 2031-03-04";

let copy: string;
let imported: string;
const read = (file) => fs.readFileSync(path.join(copy, file), "utf8");
const node = (...args) => execa(process.execPath, args, { cwd: copy, reject: false, env: { NO_COLOR: "1" } });
const script = (name, ...args) => node(...WITH_TYPESCRIPT, `scripts/${name}.js`, ...args);
const ehmatrix = async (...args) => (await node("dist/cli/main.js", ...args)).stdout;
const inOneLine = (text) => text.replace(/\s+/g, " ");
const storedNames = () => fs.readdirSync(path.join(copy, "results", "windows"));
const everything = () =>
  ["cases/measured.json", "docs/findings.md", ...storedNames().map((name) => `results/windows/${name}`)]
    .map(read)
    .join("");

function save(name, results) {
  fs.mkdirSync(path.dirname(path.join(copy, name)), { recursive: true });
  fs.writeFileSync(path.join(copy, name), JSON.stringify(results));
  return name;
}

beforeAll(async () => {
  copy = makeFolder({});
  for (const name of [
    "package.json",
    "dist",
    "scripts",
    "cases",
    "docs/findings.md",
    "harness",
    "results/clang-cl-23-wine.json",
  ]) {
    fs.cpSync(path.join(ROOT, name), path.join(copy, name), { recursive: true });
  }
  fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(copy, "node_modules"), "junction");
  for (const [name, runner] of Object.entries({ latest: LATEST, 2022: OLDER })) {
    const results = standInRun(runner);
    results.cases.find(({ id }) => id === "cxx/rethrow").hash = "0123456789abcdef";
    save(`run/results-windows-${name}/latest.json`, results);
  }
  const { stdout, stderr, exitCode } = await script("import", "run/*/latest.json");
  expect({ stderr, exitCode }).toEqual({ stderr: "", exitCode: 0 });
  imported = stdout;
});

afterAll(() => removeFolder(copy));

test("stores each toolchain of each runner", () => {
  expect(storedNames()).toHaveLength(9);
  expect(storedNames()).toContain("msvc-19.44-x86-windows-10.0.20348.json");
  expect(imported).toContain(NEWEST_LINE);
});

test("stores no local path", () => {
  expect(everything()).not.toMatch(/Zoë|Brien|Users|secret|my kit/);
  const { cells } = JSON.parse(read("results/windows/msvc-19.51-x64-windows-10.0.26100.json"));
  expect(cells.find((cell) => cell.case === "cxx/catch-all").observed).toMatchObject({
    stderr: "in c.cpp\nat d.cpp\nhttps://example.com/e\nin user",
    warnings: [{ file: "a.h", message: "see 'b.h'" }],
  });
});

test("lists the contradicted rule, the new cells, and what it leaves out", () => {
  const part = (heading) => imported.split("\n\n").find((text) => text.startsWith(heading));
  expect(part("Rules").split("\n").slice(1)).toEqual([
    expect.stringMatching(/^ {2}cases\/faults\/null-write.yaml:\d+ expects crashes. On MSVC with \/EHsc at O2: exit 0/),
  ]);
  expect(part("Cells without")).toContain("coroutines/fault-in-body on MSVC with /EHa: exit 0");
  expect(part("Left out")).toMatch(/cxx\/rethrow: its probe.*null-read: .* is locked.*typed-catch: flaky/s);
});

test("show gives MSVC's measurements with toolset and date, and only expects what was left out", async () => {
  expect(inOneLine(await ehmatrix("show", "faults/null-write"))).toContain(NEWEST_LINE);
  const measuredModels = async (id) => {
    const { variants } = JSON.parse(await ehmatrix("show", id, "--format", "json"));
    return [...new Set(variants.filter(({ compiler }) => compiler === "msvc").map(({ eh }) => eh))];
  };
  const ids = ["faults/null-read", "cxx/rethrow"];
  expect(await Promise.all(ids.map(measuredModels))).toEqual([["s", "sc"], []]);
});

test("explain says in which of its cases MSVC was measured, and where it did not do as expected", async () => {
  const text = inOneLine(await ehmatrix("explain", "0xC0000005"));
  const [, measured, all] = /MSVC was measured in (\d+) of the (\d+) cases/.exec(text);
  expect(all - measured).toBe(1);
  expect(text).toContain(NEWEST_LINE);
  expect(text).toContain("did not do as expected in faults/null-write.");
});

test("diff --expected compares the newest runs from Windows, with the rules in their gaps", async () => {
  const args = ["diff", "--expected", "--from", "compiler=clang-cl", "--to", "compiler=msvc"];
  const text = inOneLine(await ehmatrix(...args));
  expect(text).toContain("clang-cl 20.1.8 -> msvc 19.51.36246");
  expect(text).toContain(NEWEST_LINE.replace(" and x86", ""));
  expect(text).toMatch(/DIFFERS on MSVC with \/EHsc at O2 \(1 cell\) case faults\/null-write/);
  expect(text).toContain("expected from the rules: cxx/rethrow, faults/null-read, faults/typed-catch.");
  expect(text).toMatch(/The same wherever they were compared.* typed-catch.*Not compared:/);
});

test.each([
  [{ compiler: ["msvc"], version: ["19.44"] }, "19.44.35226 on Windows 10.0.26100"],
  [{ compiler: ["msvc"] }, "19.51.36246 on Windows 10.0.26100"],
  [{ compiler: ["clang-cl"] }, "20.1.8 on Windows 10.0.26100"],
  [{ compiler: ["clang-cl"], version: ["23"] }, "23.1.3 on Wine 8.0"],
  [{ compiler: ["clang-cl"], platform: ["wine"] }, "23.1.3 on Wine 8.0"],
])("diff --expected takes one run for the side %j", (side, run) => {
  const taken = variantsToCompare(JSON.parse(read("cases/measured.json")).variants, [side]);
  const runs = taken.filter((one) => matches(side, one)).map(({ version, host }) => `${version} on ${host}`);
  expect([...new Set(runs)]).toEqual([run]);
});

test("the published page expects MSVC's answer only where none was measured, and shows no baseline", async () => {
  save("results/baseline-windows-latest.json", standInRun({ ...OLDER, host: "Windows 10.0.1", select: /^cxx/ }));
  await script("site", "site.html");
  const { cases, variants } = JSON.parse(/id="data">(.*)<\/script>/.exec(read("site.html"))[1]);
  const expected = cases.filter(({ cells }) => cells.some(([index]) => variants[index].expected));
  expect(expected.map(({ id }) => id)).toEqual(["cxx/rethrow", "faults/null-read", "faults/typed-catch"]);
  const runs = variants.filter((one) => one.compiler === "msvc" && !one.expected).map(({ run }) => JSON.stringify(run));
  expect(new Set(runs)).toEqual(
    new Set(["14.44", "14.51"].map((toolset) => JSON.stringify({ toolset, date: "2031-03-04" }))),
  );
});

test("the findings say what was measured, what it contradicts and what is still only expected", () => {
  const findings = read("docs/findings.md");
  expect(findings).toContain(NEWEST_LINE);
  expect(findings).not.toContain("Nothing here was measured");
  expect(findings).toMatch(/contradicts these rules.*\n\n- \[faults\/null-write\]/);
  expect(findings).toMatch(/expected, not measured.*\n\n- On x64: \[cxx\/rethrow\]/);
});

describe("refuses, and stores nothing of,", () => {
  const small = (more = {}) => standInRun({ ...OLDER, select: /^faults\/null/, ...more });
  const good = () => small({ host: "Windows 10.0.3" });
  const fresh = () => small({ host: "Windows 10.0.2" });
  const withRun = (more) => ({ ...fresh(), run: { ...fresh().run, ...more } });
  const withVariants = (more) => ({ ...fresh(), variants: fresh().variants.map((one) => ({ ...one, ...more })) });
  test.each([
    ["a run under Wine", () => stored("mingw-12-wine.json"), "from Wine 8.0, which is not Windows"],
    ["Windows Node under Wine", () => withVariants({ platform: "wine", host: "Wine as Windows 10" }), "not Windows"],
    ["one shard", () => withRun({ shard: { index: 1, count: 2 } }), "one shard"],
    ["an interrupted run", () => ({ ...fresh(), complete: false }), "interrupted"],
    ["a run with no date", () => withRun({ started: undefined }), "when it was run"],
    ["other probes", () => ({ ...fresh(), cases: fresh().cases.map((one) => ({ ...one, hash: "0" })) }), "none of its"],
    ["a path in the flags", () => withVariants({ flags: [`/I${HOME}`] }), "local path"],
    ["errors alone", () => small({ alter: () => ({ verdict: "error", reason: "disk full" }) }), "disk full"],
    ["fewer cases than are stored", small, "lacks cells that are stored"],
    ["an earlier run", () => standInRun({ ...OLDER, started: "2030-01-01T00:00:00.000Z" }), "a later run"],
    ["one toolchain twice", good, "the same toolchain and host"],
  ])("%s", (_, results, message) => {
    const parts = [good(), results()].map((run, index) => ({ file: `${index}.json`, results: run }));
    expect(() => planImport(parts, path.join(copy, "results", "windows"))).toThrow(message);
  });

  test("a good file that comes with a bad one", async () => {
    const before = everything();
    const files = [save("good.json", good()), save("bad.json", { ...fresh(), complete: false })];
    const { exitCode, stderr } = await script("import", ...files);
    expect({ exitCode, stderr }).toEqual({
      exitCode: 2,
      stderr: expect.stringMatching(/interrupted.*Nothing was stored/s),
    });
    expect(everything() === before).toBe(true);
  });
});

test("measure.js keeps the imported runs, and judges them by the rules of the day", async () => {
  const [packed, rules] = [read("cases/measured.json"), "cases/faults/null-write.yaml"];
  const corrected = "expect:\n  - { when: { compiler: msvc, eh: sc, opt: O2 }, then: caught }\n";
  fs.writeFileSync(path.join(copy, rules), read(rules).replace("expect:\n", corrected));
  expect(await script("measure", "--judge")).toMatchObject({ stderr: "", exitCode: 0 });
  expect(read("cases/measured.json") === packed).toBe(true);
  expect(everything()).not.toMatch(/"verdict":"fail"|contradicts/);
});

test("a later patch of a toolset takes the place of the earlier one", () => {
  const later = { ...OLDER, started: "2031-04-01T00:00:00.000Z", toolchains: [msvc("19.44.35300", "14.44.35207")] };
  const { files } = planImport(
    [{ file: "later.json", results: standInRun(later) }],
    path.join(copy, "results", "windows"),
  );
  expect(files.map(({ target }) => fs.existsSync(target))).toEqual([true, true]);
});
