import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { size } from "../../../harness/index.js";
import { LLVM_SIZE, llvmMetrics, needProgram } from "../../helpers/llvm.js";
import { ehmatrix, makeFolder, matrixOf, project, removeFolder, write } from "../../helpers/project.js";
import { CL_STYLE, CLANG_CL, MINGW, NATIVE, ON_WINDOWS } from "../../helpers/toolchains.js";

const GCC = ON_WINDOWS ? MINGW : NATIVE;
const EHA = { from: "/EHsc", to: "/EHa" };
const NON_CALL = { from: "", to: "-fnon-call-exceptions" };
const programOf = ({ toolchain }) => toolchain.paths.compiler;

const HEADER = `#pragma once
  struct Guard { ~Guard(); };
  void work();
  namespace lib { inline int shared(int* p) { Guard guard; try { return *p; } catch (...) { work(); } return 1; } }`;
const user = (name) => `#include "all.h"
  static int local(int* p) { Guard guard; return *p; }
  int (*${name}[])(int*) = { lib::shared, local };`;
const SOURCES = { "inc/all.h": HEADER, "src/a.cpp": user("a"), "src/b b.cpp": user("b") };

const snapshot = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .sort()
    .map((name) => [name, fs.statSync(path.join(folder, name)).mtimeMs]);

function withDatabase(entries, files = {}) {
  const folder = project({ ...SOURCES, ...files });
  write(folder, { "compile_commands.json": JSON.stringify(entries.map((entry) => ({ directory: folder, ...entry }))) });
  return folder;
}

for (const [name, compiler, flags, own] of [
  ["clang-cl", CLANG_CL, EHA, ["/Od"]],
  ["clang-cl for x86", CLANG_CL, EHA, ["/O2", "-m32"]],
  ["MinGW", MINGW, NON_CALL, ["-O0"]],
  ["gcc", GCC, NON_CALL, ["-O2"]],
]) {
  test.skipIf(compiler.missing)(
    `${name}: an inline function that two files emit counts once, and a static one twice`,
    async () => {
      const entry = (file) => ({ file, arguments: [programOf(compiler), ...own, "-Iinc", "-c", file] });
      const folder = withDatabase([entry("src/a.cpp"), entry("src/b b.cpp")]);
      const [{ files, functions, ...totals }] = (await size([folder], flags)).comparisons;
      const shared = functions.filter(({ symbol }) => symbol.includes("shared"));
      expect(shared.map(({ name, file }) => [name.replace(" *", "*"), file])).toEqual([
        ["lib::shared(int*)", undefined],
      ]);
      expect(functions.filter(({ symbol }) => symbol.includes("local")).map(({ file }) => path.basename(file))).toEqual(
        ["a.cpp", "b b.cpp"],
      );
      for (const side of ["before", "after"]) {
        expect(shared[0][side].code).toBeGreaterThan(0);
        for (const metric of ["code", "eh"])
          expect(totals[side][metric]).toBe(files[0][side][metric] + files[1][side][metric] - shared[0][side][metric]);
      }
    },
  );
}

const CMAKE = ON_WINDOWS ? undefined : needProgram("cmake");

describe.skipIf(CLANG_CL.missing || !CMAKE || !LLVM_SIZE)("a CMake project with a precompiled header and LTO", () => {
  const folder = makeFolder({
    ...SOURCES,
    "src/c.c": "#include <stdio.h>\nvoid c(void) { puts(TEXT); }",
    "CMakeLists.txt": String.raw`cmake_minimum_required(VERSION 3.20)
      project(p C CXX)
      add_library(p OBJECT src/a.cpp "src/b b.cpp" src/c.c)
      target_include_directories(p PRIVATE inc)
      target_compile_definitions(p PRIVATE "TEXT=\"it's a text\"")
      target_compile_options(p PRIVATE -flto /WX)
      target_precompile_headers(p PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:<all.h$<ANGLE-R>>")`,
  });
  afterAll(() => removeFolder(folder));
  const seen = {};
  beforeAll(async () => {
    const settings = ["SYSTEM_NAME=Windows", "BUILD_TYPE=RelWithDebInfo", "EXPORT_COMPILE_COMMANDS=ON"];
    for (const language of ["C", "CXX"])
      settings.push(`${language}_COMPILER=${programOf(CLANG_CL)}`, `${language}_COMPILER_FORCED=ON`);
    execFileSync(CMAKE, ["-G", "Ninja", "-B", "build", ...settings.map((setting) => `-DCMAKE_${setting}`)], {
      cwd: folder,
    });
    seen.tree = snapshot(folder);
    seen.outcome = await ehmatrix(["size", "build", "--from", "/EHsc", "--to", "/EHa", "--format", "json"], {
      cwd: folder,
    });
    seen.treeAfter = snapshot(folder);
    [seen.comparison] = JSON.parse(seen.outcome.stdout).comparisons;
  });

  test("is compared whole, and nothing is written into it", () => {
    expect(seen.outcome.exitCode, seen.outcome.stdout).toBe(0);
    expect(seen.comparison).toMatchObject({ compiler: "clang-cl", version: CLANG_CL.toolchain.version, opt: "O2" });
    expect(seen.comparison.notes.join("\n")).toMatch(
      /replaced \/EHsc in 3 commands[\s\S]*-flto was dropped[\s\S]*Wine's headers/,
    );
    expect(seen.treeAfter).toEqual(seen.tree);
  });

  test("has in each file the figures that llvm-size gives for a compile by hand", () => {
    const { before, after } = seen.comparison.files.find(({ file }) => file === "src/b b.cpp");
    const byHand = ["/EHsc", "/EHa"].flatMap((flag) => {
      const object = path.join(project(), "b.obj");
      execFileSync(programOf(CLANG_CL), ["/c", "/O2", "/Ob1", "/MD", flag, "/Iinc", `/Fo${object}`, "src/b b.cpp"], {
        cwd: folder,
      });
      return llvmMetrics(object);
    });
    expect([before, after]).toEqual(byHand);
    expect(after.code).toBeGreaterThan(before.code);
  });
});

test.skipIf(CLANG_CL.missing)("it goes on past files that fail, and leaves them out of the totals", async () => {
  const only = (macro, text) => `#ifdef ${macro}\n${text}\n#endif\nint f() { return 1; }`;
  const files = {
    "new.cpp": only("NEW", "int x = first;\nint y = second;"),
    "old.cpp": only("OLD", "#error old"),
    "crash.cpp": only("NEW", "#pragma clang __debug crash"),
    "both.cpp": "#include <gone.h>",
    "a.rsp": '/I"inc" /FAs /Faa.asm',
  };
  const entry = (file) => ({ file, command: `sccache "${programOf(CLANG_CL)}" @a.rsp /c ${file}` });
  const names = ["new.cpp", "old.cpp", "crash.cpp", "both.cpp", "generated.cpp", "src/a.cpp"];
  const folder = withDatabase([...names.map(entry), { file: "a.asm", command: "ml64 a.asm" }], files);
  const tree = snapshot(folder);
  const args = ["size", "compile_commands.json", "--from", "/EHsc /DOLD", "--to", "/EHa /DNEW", "--format", "json"];
  const { exitCode, stdout } = await ehmatrix(args, { cwd: folder });
  const { comparisons, notes } = JSON.parse(stdout);
  const [{ files: measured, before, after }] = comparisons;
  expect(measured.map(({ failures, error }) => [failures?.before?.kind, failures?.after?.kind, error])).toEqual([
    [undefined, "compile-error", "new.cpp:2: use of undeclared identifier 'first'"],
    ["compile-error", undefined, "old.cpp:2: old"],
    [undefined, "compiler-crash", expect.stringContaining("pragma")],
    ["compile-error", "compile-error", "both.cpp:1: 'gone.h' file not found"],
    ["host-error", "host-error", expect.stringContaining("no such file")],
    [undefined, undefined, undefined],
  ]);
  expect({ before, after }).toEqual({ before: measured[5].before, after: measured[5].after });
  expect([exitCode, notes]).toEqual([1, ["1 command was left out, because the source is not C or C++: a.asm."]]);
  expect(snapshot(folder)).toEqual(tree);
});

describe.skipIf(GCC.missing)("a command of gcc's", () => {
  const TABLE = "#ifndef SIZE\n#include <table-size.h>\n#endif\nchar table[SIZE] = {1};";
  async function measured(commands) {
    const files = Object.fromEntries(commands.map((_, n) => [`t${n}.c`, TABLE]));
    const entries = commands.map((words, n) => ({ file: `t${n}.c`, arguments: [...words, "-c", `t${n}.c`] }));
    const folder = withDatabase(entries, { ...files, "far/table-size.h": "#define SIZE 4096", "kept.d": "mine" });
    const tree = snapshot(folder);
    const [{ files: sizes, notes }] = (await size([folder], NON_CALL)).comparisons;
    expect(snapshot(folder)).toEqual(tree);
    expect(sizes.map(({ before, error }) => error ?? before.data >= 4096)).toEqual(commands.map(() => true));
    return notes.join("\n");
  }

  test("writes nothing through the preprocessor or the assembler, and keeps the macros beside that", async () => {
    const lines = [
      "-Wp,-DSIZE=4096,-MMD,kept.d",
      "-Xpreprocessor -DSIZE=4096 -Xpreprocessor -MD -Xpreprocessor kept.d",
      "-DSIZE=4096 -Wa,--noexecstack,--MD,kept.d",
      "-DSIZE=4096 -Wa,-L,-al=kept.d -Xassembler -al=kept.d",
    ];
    const notes = await measured(lines.map((line) => [programOf(GCC), ...line.split(" ")]));
    expect(notes).toMatch(/dropped.*-Xpreprocessor -MD.*-Xassembler -al=kept.d/);
  });

  test("gets the variables that are set in front of it, but none that makes it write", async () => {
    await measured([
      ["env", "CPATH=far", "DEPENDENCIES_OUTPUT=kept.d", programOf(GCC)],
      ["UNUSED=1", "CPATH=far", "ccache", programOf(GCC)],
    ]);
  });
});

test.skipIf(GCC.missing)("gcc reads a header itself, and never the project's precompiled one", async () => {
  const compiler = programOf(GCC);
  const entry = (file, ...args) => ({ file, arguments: [compiler, "-Iout", ...args, "-c", file] });
  // As Meson writes it: only the precompiled file lies where the command looks.
  const entries = [
    entry("pch/big.h", "-o", "out/big.h.gch"),
    entry("use.cpp", "-include", "big.h", "-MD", "-MF", "use.d"),
    entry("own.cpp"),
  ];
  const folder = withDatabase(entries, {
    "pch/big.h": "#define SIZE 16",
    "use.cpp": "char a[SIZE] = {1};",
    "own.cpp": '#include "pch/big.h"\nchar b[SIZE] = {1};',
    "out/.keep": "",
  });
  for (const output of ["out/big.h.gch", "pch/big.h.gch"])
    execFileSync(compiler, ["pch/big.h", "-o", output], { cwd: folder });
  write(folder, { "pch/big.h": "#define SIZE 4096" });
  const tree = snapshot(folder);
  const [{ files }] = (await size([folder], NON_CALL)).comparisons;
  expect(files.map(({ before }) => before?.data >= 4096)).toEqual([true, true]);
  expect(snapshot(folder)).toEqual(tree);
});

test.skipIf(CLANG_CL.missing)(
  "a very long command goes through a response file, and each level is compared apart",
  async () => {
    const many = Array.from({ length: 1500 }, (_, n) => `/DA_MACRO_NUMBER_${n}="a b"`);
    const entry = (...args) => ({ file: "long.c", arguments: [programOf(CLANG_CL), ...args, "/c", "long.c"] });
    const text = "#ifdef A_MACRO_NUMBER_0\nchar text[] = A_MACRO_NUMBER_1499;\n#endif";
    const folder = withDatabase([entry("/O2", ...many), entry("/Od")], { "long.c": text });
    const { comparisons } = await size([folder], EHA);
    expect(comparisons.map(({ opt, after }) => [opt, after.data])).toEqual([
      ["O2", 4],
      ["O0", 0],
    ]);
    expect((await size([folder], { ...EHA, only: ["opt=O0"] })).comparisons).toHaveLength(1);
  },
);

describe.skipIf(CL_STYLE.some(({ missing }) => missing))("source files", () => {
  const entries = CL_STYLE.slice(0, 2).map(({ entry }) => ({ ...entry, flags: ["/EHs", "/EHa"], opt: ["O0", "O2"] }));
  const files = {
    ...SOURCES,
    "matrix.yaml": matrixOf(...entries, { compiler: "mingw" }),
    "probe.cpp": '#include "probe.h"\n#include "all.h"\nint main() { Guard guard; event(TEXT); }',
  };

  test("are measured once on each toolchain and level that takes the flags", async () => {
    const cwd = project(files);
    const args = [
      "size",
      "probe.cpp",
      "-I",
      "inc",
      "-D",
      'TEXT="x"',
      "--from",
      "/EHsc",
      "--to",
      "/EHa",
      "--out",
      "size.json",
    ];
    const { exitCode, stderr } = await ehmatrix(args, { cwd });
    expect(exitCode, stderr).toBe(0);
    const { comparisons } = JSON.parse(fs.readFileSync(path.join(cwd, "size.json"), "utf8"));
    expect(comparisons.map(({ version, opt, ignored }) => [version, opt, ignored])).toEqual(
      CL_STYLE.slice(0, 2).flatMap(({ toolchain: { compiler, version } }) =>
        ["O0", "O2"].map((opt) => [
          version,
          opt,
          compiler === "clang-cl" && version.startsWith("16.") ? "/EHa" : undefined,
        ]),
      ),
    );
  });

  test("a flag that the compiler ignores is an error, and not a cost of zero", async () => {
    const args = [
      "size",
      "src/a.cpp",
      "--only",
      "opt=O0",
      "--only",
      "compiler=clang-cl",
      "--from",
      "/EHsc",
      "--to",
      "/EHsc -fno-such-thing",
    ];
    const { exitCode, stderr } = await ehmatrix(args, { cwd: project(files) });
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining('ignores "/EHsc -fno-such-thing"')]);
  });
});
