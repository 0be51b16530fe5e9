import fs from "node:fs";
import path from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { sumMetrics } from "../../harness/core/model/metrics.js";
import { measureObjects, withSections } from "../../harness/core/objects/measure.js";
import { partsOf } from "../../harness/core/objects/parts.js";
import { llvmMetrics, needProgram } from "../helpers/llvm.js";
import { project as unixProject, write } from "../helpers/project.js";
import { download, LLVMS, TOOLSETS } from "./machine.js";
import { ehmatrix, project, toUnix } from "./windows.js";

const [, OLDER, GERMAN] = TOOLSETS;
const EHA = ["--from", "/EHsc", "--to", "/EHa", "--format", "json"];
const clOf = ({ folder }) => `${folder}\\bin\\HostX64\\x64\\cl.exe`;

const FILES = {
  "src/pch.h": `#pragma once
    #include <toolset.h>
    struct Guard { ~Guard(); };
    namespace lib { inline int shared(int* p) { Guard guard; return *p; } }`,
  "src/pch.cpp": '#include "pch.h"',
  "src/a b.cpp": '#include "pch.h"\nchar text[] = TEXT;\nint a(int* p) { return lib::shared(p); }',
  "src/bad.cpp": '#include "pch.h"\n#ifdef NEW\nint x = größe;\n#endif',
  "build/flags.rsp": Buffer.from('\uFEFF/DTEXT="\\"a & %OS%\\""\r\n/GL', "utf16le"),
};

test("a database of cl.exe's is compared with no Developer Prompt, and nothing is written into the project", async () => {
  const cwd = project(FILES);
  const entry = (name, precompiled) => ({
    directory: `${cwd}\\build`,
    file: `${cwd}\\src\\${name}`,
    command: `sccache "${clOf(GERMAN)}" --target=x86_64 /nologo @flags.rsp /EHsc /Zi ${precompiled}pch.h /Fp"x64\\a.pch" /Fo"x64\\\\" /Fd"x64\\vc.pdb" /c "..\\src\\${name}"`,
  });
  const signature = { directory: cwd, file: ".msbuild-extractor-sample", command: "generated-by:an-exporter/1.0.0" };
  const entries = [signature, entry("a b.cpp", "/Yu"), entry("bad.cpp", "/Yu"), entry("pch.cpp", "/Yc")];
  write(toUnix(cwd), { "build/compile_commands.json": JSON.stringify(entries) });
  const tree = () => fs.readdirSync(toUnix(cwd), { recursive: true }).sort();
  const before = tree();

  const outcome = await ehmatrix(cwd, ["size", "build", ...EHA.with(3, "/EHa /DNEW")], { env: { _CL_: "/EHs-" } });
  expect(outcome.exitCode, outcome.stderr).toBe(1);
  const { comparisons, notes } = JSON.parse(outcome.stdout);
  expect([comparisons.length, notes]).toEqual([1, []]);
  expect(comparisons[0]).toMatchObject({ compiler: "msvc", version: GERMAN.cl, arch: "x64", opt: "O0" });
  const { files, functions } = comparisons[0];
  expect(files.map(({ file, error }) => [file, error])).toEqual([
    ["src/a b.cpp", undefined],
    ["src/bad.cpp", 'src/bad.cpp:3: C2065: "größe": nichtdeklarierter Bezeichner'],
    ["src/pch.cpp", undefined],
  ]);
  expect(files[0].after.data).toBe("a & %OS%".length + 1);
  expect(functions.map(({ name }) => name)).toContain("lib::shared(int *)");

  const compiles = outcome.calls.filter(({ name, args }) => name === "cl.exe" && args.includes("/Z7"));
  expect(compiles.map(({ args }) => args.find((arg) => arg.startsWith("/Y"))).sort()).toEqual([
    ...Array(2).fill("/Ycpch.h"),
    ...Array(4).fill("/Yupch.h"),
  ]);
  for (const { args, env } of compiles) {
    expect(args.filter((arg) => /^(\/GL|\/Fd|--target)/.test(arg))).toEqual([]);
    expect([env._CL_, env.INCLUDE]).toEqual([undefined, expect.stringContaining(GERMAN.folder)]);
  }
  expect([tree(), outcome.leftInTemp]).toEqual([before, []]);
});

test("a bare cl, a clang-cl and source files get Visual Studio's headers too", async () => {
  const matrix = JSON.stringify({ toolchains: [{ compiler: "msvc", version: OLDER.cl }] });
  const cwd = project({ "a.cpp": "#include <toolset.h>\nchar name[] = TOOLSET;", "matrix.yaml": matrix });
  const entry = (program) => ({ directory: cwd, file: "a.cpp", arguments: [program, "/c", "a.cpp"] });
  const entries = [entry("cl"), entry(`${LLVMS[1].folder}\\clang-cl.exe`)];
  write(toUnix(cwd), { "compile_commands.json": JSON.stringify(entries) });
  const seen = [];
  for (const operand of ["compile_commands.json", "*.cpp"]) {
    const { exitCode, stdout, stderr } = await ehmatrix(cwd, ["size", operand, ...EHA]);
    expect(exitCode, stderr + stdout).toBe(0);
    seen.push(...JSON.parse(stdout).comparisons);
  }
  expect(seen.map(({ compiler, after }) => [compiler, after.data])).toEqual(
    ["msvc", "clang-cl", "msvc"].map((compiler) => [compiler, OLDER.version.length + 1]),
  );
  expect(seen[0].notes.join()).toContain("names cl without a folder");
});

// No stand-in here: conda-forge builds its Windows packages with the real cl.exe.
test("the objects of a library that MSVC built agree with llvm-size, and each function has its unwind data", async () => {
  const library = download("zlib", "Library", "lib", "zlibstatic.lib");
  const cwd = unixProject();
  await execa(needProgram("llvm-ar"), ["x", library], { cwd });
  const files = fs.readdirSync(cwd).map((name) => path.join(cwd, name));
  const objects = files.map((file) => fs.readFileSync(file));
  expect(objects.filter((bytes) => bytes.includes(".text$mn")).length).toBeGreaterThan(10);
  expect(objects.map((bytes) => measureObjects([bytes]).metrics)).toEqual(llvmMetrics(...files));

  const parts = objects.flatMap((bytes) => withSections(bytes, partsOf));
  const unowned = sumMetrics(parts.filter(({ symbol }) => !symbol).map(({ metrics }) => metrics));
  expect(unowned).toMatchObject({ code: 0, eh: 0 });
  expect(parts.find(({ symbol }) => symbol === "inflate").metrics.eh).toBeGreaterThan(12);
});
