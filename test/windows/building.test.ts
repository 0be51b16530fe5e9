import fs from "node:fs";
import fastGlob from "fast-glob";
import { beforeAll, describe, expect, test } from "vitest";
import { expectFreshAnswers } from "../helpers/invalidation.js";
import { casesOf, cellsOf, matrixOf, write } from "../helpers/project.js";
import { ENTERPRISE, GCCS, GIT_LINK, LLVMS, TOOLSETS } from "./machine.js";
import { ehmatrix, project, run, standIns, toUnix } from "./windows.js";

const [NEWEST, OLDER, GERMAN] = TOOLSETS;
const NULL_WRITE = '#include "probe.h"\nint main() { try { event("try"); *probe_null() = 1; } catch (...) {} }';
const observedIn = (results, name) => cellsOf(results, name).map(({ observed }) => observed);

describe("every kind of toolchain, started from a Developer Prompt of another version and arch", () => {
  const WHO = `#include "probe.h"
    #ifdef _MSC_VER
    #include <toolset.h>
    #else
    #define TOOLSET "none"
    #endif
    #ifdef SMUGGLED
    #error the environment changed the flags
    #endif
    int main() { event("%s", TOOLSET); event("%s", TEXT); }`;
  const TEXT = 'a "b" & %OS% (é) c:\\';
  const prompt = {
    VCToolsVersion: OLDER.version,
    VCVARS_USER_VERSION: OLDER.version,
    VCToolsInstallDir: `${OLDER.folder}\\`,
    VSINSTALLDIR: `${ENTERPRISE}\\`,
    VSCMD_ARG_TGT_ARCH: "x86",
    INCLUDE: `${OLDER.folder}\\include`,
    LIB: `${OLDER.folder}\\lib\\x86`,
    VS_UNICODE_OUTPUT: "1234",
    CL: "/DSMUGGLED",
    _CL_: "/EHa",
    LINK: "smuggled.lib",
    _LINK_: "/entry:smuggled",
  };
  let outcome: Awaited<ReturnType<typeof run>>;

  beforeAll(async () => {
    const matrix = matrixOf(
      { compiler: "msvc", version: "all", flags: "/EHsc" },
      { compiler: "clang-cl", version: "all", flags: "/EHsc" },
      { compiler: "mingw" },
      { compiler: "mingw", path: `${GCCS[1].folder}\\g++.exe` },
    );
    const defines = `defines: ${JSON.stringify([`TEXT=${JSON.stringify(TEXT)}`])}`;
    const cwd = project({ "matrix.yaml": matrix, ...casesOf({ null: NULL_WRITE, "größe & (1%)": [WHO, defines] }) });
    outcome = await run(cwd, [], { env: prompt });
  });

  test("records a null write as 0xC0000005", () => {
    const crash = { kind: "crash", crash: "access-violation", status: "0xC0000005", events: ["try"] };
    expect(observedIn(outcome.results, "null"), outcome.stdout).toEqual(Array(7).fill(crash));
  });

  test("builds each column with the toolset that it names, and a define arrives as it was written", () => {
    const cells = cellsOf(outcome.results, "größe & (1%)");
    expect(cells.map(({ variant, observed }) => [variant.compiler, variant.toolset, observed?.events])).toEqual([
      ...[GERMAN, OLDER, NEWEST].map(({ version }) => ["msvc", version, [version, TEXT]]),
      ...[OLDER, NEWEST].map(({ version }) => ["clang-cl", version, [version, TEXT]]),
      ...Array(2).fill(["mingw", undefined, ["none", TEXT]]),
    ]);
  });

  test("runs each column on its toolset's runtime, and names the toolset that has none", () => {
    const ofToolsets = outcome.results.variants.filter(({ toolset }) => toolset);
    expect(ofToolsets.map(({ toolset, loaded }) => [toolset, loaded["vcruntime140.dll"]])).toEqual([
      [GERMAN.version, expect.stringMatching(/^Wine/)],
      ...[OLDER, NEWEST, OLDER, NEWEST].map(({ version }) => [version, expect.stringContaining(version.slice(0, 6))]),
    ]);
    expect(outcome.stderr.match(/Toolset \S+ has no runtime DLLs/g)).toEqual([
      `Toolset ${GERMAN.version} has no runtime DLLs`,
    ]);
  });

  test("passes nothing of that prompt on to any tool", () => {
    const leaked = Object.entries(prompt).filter(
      ([name, value]) =>
        name !== "VCToolsInstallDir" && outcome.calls.some(({ env }) => env[name.toUpperCase()] === value),
    );
    expect(leaked).toEqual([]);
  });

  test("never takes Git's link.exe, and gives a clang-cl without lld-link its toolset's", () => {
    const links = outcome.calls.filter(({ name }) => name.endsWith("link.exe"));
    expect(links.map(({ exe }) => exe)).not.toContain(GIT_LINK);
    const forClang = links.filter(({ env }) => env.LLVM_DISABLE_SYMBOLIZATION).map(({ exe }) => exe.toLowerCase());
    const expected = [`${LLVMS[0].folder}\\lld-link.exe`, `${OLDER.folder}\\bin\\HostX64\\x64\\link.exe`];
    expect(new Set(forClang)).toEqual(new Set(expected.map((exe) => exe.toLowerCase())));
  });

  test("names the toolset that is broken, and leaves no local path in the results and no temporary file", () => {
    expect(outcome.stderr).toMatch(/14\.38\.33130.* is not usable: vcvarsall\.bat failed/);
    const { variants, cells, commands } = outcome.results;
    expect(JSON.stringify([variants, cells, commands])).not.toMatch(/Zo.? |ZO_|Program Files|drive_c/);
    expect(outcome.leftInTemp).toEqual([]);
  });
});

describe("a cl.exe that answers in German", () => {
  const german = (flags) => matrixOf({ compiler: "msvc", version: "14.41", flags });

  test("is read by its codes", async () => {
    const probes = {
      undeclared: "int main() {\n  return nobody;\n}",
      misspelt: "#include <stdoi.h>\nint main() {}",
      unresolved: "void nowhere();\nint main() { nowhere(); }",
      warned: "[[deprecated]] void old() {}\nint main() { old(); }",
      internal: "#pragma clang __debug parser_crash\nint main() {}",
      clr: ["int main() {}", "variants: [{ compiler: msvc, flags: /clr /EHs }]"],
    };
    const { results } = await run(project({ "matrix.yaml": german("/EHsc"), ...casesOf(probes) }));
    const rejection = (kind, diagnostic) => [{ kind, diagnostics: [{ severity: "error", ...diagnostic }] }];
    expect(observedIn(results, "undeclared")).toMatchObject(
      rejection("compile-error", { id: "C2065", line: 2, message: '"nobody": nichtdeklarierter Bezeichner' }),
    );
    expect(observedIn(results, "misspelt")).toMatchObject(
      rejection("compile-error", { id: "C1083", line: 1, message: expect.stringContaining("nicht geöffnet") }),
    );
    expect(observedIn(results, "unresolved")).toMatchObject([
      { kind: "link-error", diagnostics: [{ id: "LNK2019" }, { id: "LNK1120" }] },
    ]);
    expect(observedIn(results, "warned")).toMatchObject([{ kind: "exit", warnings: [{ id: "C4996", line: 2 }] }]);
    expect(observedIn(results, "internal")).toMatchObject([{ kind: "compiler-crash" }]);
    expect(observedIn(results, "clr")).toMatchObject(rejection("compile-error", { id: "D8016" }));
  });

  test("makes a flag that it ignores with D9002 an error of the matrix", async () => {
    const cwd = project({ "matrix.yaml": german("/EHsc /bogus"), ...casesOf({ null: NULL_WRITE }) });
    const { exitCode, stderr } = await ehmatrix(cwd, ["run"]);
    expect(stderr).toMatch(/^matrix\.yaml:1:\d+: msvc 19\.41\.34123 ignores "\/EHsc \/bogus": D9002: Unbekannte/m);
    expect(exitCode).toBe(2);
    expect(fs.existsSync(toUnix(`${cwd}\\results`))).toBe(false);
  });
});

describe("a clang that is too old for every C++ library", () => {
  const runBeside = (more) => {
    const old = { compiler: "clang-cl", path: `${LLVMS[2].folder}\\clang-cl`, flags: ["/EHsc", "/EHa"], ...more };
    const matrix = matrixOf({ compiler: "msvc" }, old);
    return run(project({ "matrix.yaml": matrix, ...casesOf({ one: NULL_WRITE, two: "int main() {}" }) }));
  };

  test("is named once, with the cause and the cure, and has no columns", async () => {
    const { exitCode, stdout, stderr, results } = await runBeside({});
    expect((stdout + stderr).match(/.*STL1000.*/g)).toEqual([
      expect.stringMatching(
        /^clang-cl 16 .* is not usable, so it has no columns: .* needs clang 20 .* Update this LLVM/,
      ),
    ]);
    expect(results).toMatchObject({ variants: [{ compiler: "msvc" }], run: { unusable: ["clang-cl 16"] } });
    expect(exitCode).toBe(0);
  });

  test("is one error if it is required, and no probe is compiled with it", async () => {
    const { exitCode, stdout, results } = await runBeside({ required: true });
    expect(results.cells.filter(({ verdict, observed }) => verdict === "error" && !observed)).toHaveLength(4);
    expect(stdout.match(/STL1000/g), stdout).toHaveLength(1);
    expect(exitCode).toBe(1);
  });
});

test("the cache gives no old answer", async () => {
  const cwd = project();
  const folder = toUnix(cwd);
  const results = async () => (await run(cwd, [], { env: { EHMATRIX_CACHE_DIR: `${cwd}\\cache` } })).results;
  await expectFreshAnswers({ compiler: "msvc" }, { folder, spelt: cwd, run: results });
});

test("a vctip.exe that outlives cl.exe holds up nothing, and the next run removes the folders that it held", async () => {
  const cwd = project({
    "matrix.yaml": matrixOf({ compiler: "msvc" }),
    ...casesOf({ seven: "int main() { return 7; }" }),
  });
  const temp = project();
  write(toUnix("C:"), { vctip: "" });
  const held = await run(cwd, ["--no-cache"], { temp }).finally(() => fs.unlinkSync(toUnix("C:\\vctip")));
  expect(observedIn(held.results, "seven")).toEqual([{ kind: "exit", code: 7, events: [] }]);
  expect([held.leftInTemp.length, fastGlob.sync("**", { cwd: toUnix(temp) })]).toEqual([1, []]);
  expect((await run(cwd, [], { temp })).leftInTemp).toEqual([]);
});

test.each(["launcher", "probe"])("Smart App Control, refusing the %s, is named with what to do", async (refuse) => {
  const cwd = project({
    "matrix.yaml": matrixOf({ compiler: "msvc" }),
    ...casesOf({ seven: "int main() { return 7; }" }),
  });
  const { results } = await run(cwd, [], { refuse });
  expect(results.cells).toMatchObject([
    { verdict: "error", reason: expect.stringMatching(/Smart App Control.*Turn it off/) },
  ]);
});

test("a second run starts no compiler and no vcvarsall, until a header changes", async () => {
  const source = '#include "probe.h"\n#include <answer.h>\nint main() { event("%d", ANSWER); }';
  const matrix = matrixOf(
    { compiler: "msvc", version: "14.41" },
    { compiler: "clang-cl", version: "22", flags: "/EHsc" },
  );
  const cwd = project({ "matrix.yaml": matrix, ...casesOf({ answer: source }) });
  const setAnswer = (answer) => {
    for (const { folder } of [GERMAN, NEWEST]) {
      write(toUnix(folder), { "include/answer.h": `#define ANSWER ${answer}\n` });
    }
  };
  const runAgain = async () => {
    const { results, calls, vcvarsCalls } = await run(cwd, [], { env: { EHMATRIX_CACHE_DIR: `${cwd}\\cache` } });
    const tools = calls.map(({ name }) => name).filter((name) => name !== "vswhere.exe");
    return { answers: observedIn(results, "answer").flatMap(({ events }) => events), tools, vcvarsCalls };
  };

  setAnswer(1);
  const first = await runAgain();
  expect(first.answers).toEqual(["1", "1"]);
  expect(first.vcvarsCalls).toHaveLength(2);
  expect(await runAgain()).toEqual({ answers: ["1", "1"], tools: [], vcvarsCalls: [] });

  setAnswer(2);
  const { answers, tools } = await runAgain();
  expect(answers).toEqual(["2", "2"]);
  expect(tools.sort()).toEqual(["cl.exe", "clang-cl.exe", "link.exe", "lld-link.exe"]);
});

test("files that a virus scanner holds for a moment are tried again", async () => {
  const cwd = project({
    "matrix.yaml": matrixOf({ compiler: "msvc" }),
    ...casesOf({ seven: "int main() { return 7; }" }),
  });
  standIns.heldLinks = 2;
  const hold = { written: ["probe.exe", "launcher.exe"], built: ["probe.exe"], ms: 1000 };
  const { results, stdout } = await run(cwd, ["--no-cache"], { hold });
  expect(observedIn(results, "seven"), stdout).toEqual([{ kind: "exit", code: 7, events: [] }]);
  expect(standIns.heldLinks).toBeLessThan(0);
});

test("a program that stays held is an error of the host", async () => {
  const cwd = project({
    "matrix.yaml": matrixOf({ compiler: "msvc" }),
    ...casesOf({ seven: "int main() { return 7; }" }),
  });
  const { results } = await run(cwd, [], { hold: { written: ["probe.exe"], built: [], ms: 600_000 } });
  expect(results.cells).toMatchObject([{ verdict: "error", reason: expect.stringContaining("is holding it") }]);
});
