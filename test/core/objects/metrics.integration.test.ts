import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { measureObjects } from "../../../harness/core/objects/measure.js";
import { LLVM_SIZE, llvmMetrics } from "../../helpers/llvm.js";
import { casesOf, cellsOf, ehmatrix, makeFolder, matrixOf, project, removeFolder, run } from "../../helpers/project.js";
import { CLANG_CL, MINGW, NATIVE, ON_WINDOWS } from "../../helpers/toolchains.js";

const SOURCE = `
void work();
struct Guard { ~Guard(); };
struct Failure { int code; virtual ~Failure() {} };
inline int shared(int x) { Guard guard; try { work(); } catch (Failure&) { return 1; } return x; }
int (*kept)(int) = shared;
static int counts[100];
int own(int x) { Guard guard; try { work(); if (x) throw Failure(); } catch (int) { return 2; } return counts[x]++; }
`;

const folder = makeFolder({
  "a.cpp": SOURCE,
  // More sections than 16 bits can count, which makes clang write the format of /bigobj.
  "many.c": `__asm__("${Array.from({ length: 66_000 }, (_, n) => `.section .text$${n},\\"xr\\"\\n.byte 0xc3`).join("\\n")}");`,
  // What cl.exe does for __CxxFrameHandler3, between two ordinary constants.
  "root.c": String.raw`__asm__(".section .rdata,\"dr\"\n.quad 1\n\"$cppxdata$f\":\n.fill 10,4,0\n.quad 2\n");`,
});
afterAll(() => removeFolder(folder));

let count = 0;
function compile({ toolchain }, flags, source = "a.cpp") {
  const object = `${count++}.obj`;
  const output = toolchain.compiler === "clang-cl" ? [`/Fo${object}`] : ["-o", object];
  execFileSync(toolchain.paths.compiler, ["-c", ...flags.split(" "), ...output, source], { cwd: folder });
  const file = path.join(folder, object);
  return { file, bytes: fs.readFileSync(file) };
}

const GCC = ON_WINDOWS ? { missing: true } : NATIVE;

describe.skipIf(!LLVM_SIZE)("the figures agree with llvm-size", () => {
  for (const [name, compiler, flags] of [
    ["clang-cl, x64", CLANG_CL, "/EHa /Od"],
    ["clang-cl, x64, with COMDATs and debug information", CLANG_CL, "/EHsc /O2 /Z7"],
    ["clang-cl, x86", CLANG_CL, "/EHa /O2 -m32"],
    ["clang-cl, arm64", CLANG_CL, "/EHsc /O2 --target=aarch64-pc-windows-msvc"],
    ["MinGW, x64", MINGW, "-O2 -g"],
    ["MinGW, x64, in the format of /bigobj", MINGW, "-O0 -Wa,-mbig-obj"],
    ["MinGW, x86", MINGW, "-O0 -m32"],
    ["ELF, x64", GCC, "-O2 -g"],
    ["ELF, x86", GCC, "-O0 -m32"],
    ["ELF with machine code beside the code for LTO", GCC, "-O2 -flto -ffat-lto-objects"],
  ]) {
    test.skipIf(compiler.missing)(name, () => {
      const { file, bytes } = compile(compiler, flags);
      const { metrics } = measureObjects([bytes]);
      const [expected] = name.includes("LTO") ? llvmMetrics(compile(compiler, "-O2").file) : llvmMetrics(file);
      expect(metrics).toEqual(expected);
      expect(Math.min(metrics.code, metrics.eh, metrics.data)).toBeGreaterThan(0);
    });
  }
});

test.skipIf(CLANG_CL.missing)("an object with 66,000 sections is read whole", () => {
  expect(measureObjects([compile(CLANG_CL, "/Od", "many.c").bytes]).metrics.code).toBe(66_000);
});

test.skipIf(CLANG_CL.missing)("an exception table among the constants counts as exception data", () => {
  expect(measureObjects([compile(CLANG_CL, "/Od", "root.c").bytes]).metrics).toEqual({ code: 0, eh: 40, data: 16 });
});

for (const [name, compiler] of Object.entries({ "clang-cl": CLANG_CL, MinGW: MINGW, gcc: GCC })) {
  test.skipIf(compiler.missing)(`an object that ${name} made for LTO gives a reason and no figure`, () => {
    const flags = compiler === CLANG_CL ? "/EHsc /O1" : "-O1";
    const objects = [compile(compiler, flags).bytes, compile(compiler, `${flags} -flto`).bytes];
    expect(measureObjects(objects)).toEqual({ noMetrics: expect.stringContaining("-flto") });
  });
}

test("the header of an object made with /GL gives a reason", () => {
  const header = Buffer.from(
    `0000ffff01006486${"00".repeat(4)}38feb30ca5d9ab4dac9bd6b6222653c2${"00".repeat(40)}`,
    "hex",
  );
  expect(measureObjects([header])).toEqual({ noMetrics: expect.stringContaining("/GL") });
});

test.skipIf(CLANG_CL.missing || GCC.missing)("a damaged object never throws", () => {
  const objects = [compile(CLANG_CL, "/EHa /O2").bytes, compile(GCC, "-O2").bytes];
  expect(measureObjects([objects[0].subarray(0, 300)])).toEqual({ noMetrics: "the object is damaged" });
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 20 });
  const damaged = fc.property(fc.constantFrom(...objects), changes, (object, edits) => {
    const bytes = Buffer.from(object);
    for (const [at, value] of edits) bytes[at % bytes.length] = value;
    expect(Object.keys(measureObjects([bytes]))).toHaveLength(1);
  });
  fc.assert(damaged, { seed: 1, numRuns: 500 });
});

test.skipIf(NATIVE.missing)(
  "a cell that compiles has metrics, from the cache too, and they are no behaviour",
  async () => {
    const program = (size) => `char big[${size}] = { 1 };\nint main() { return big[1]; }`;
    const cwd = project({
      "matrix.yaml": matrixOf({ ...NATIVE.entry, opt: ["O0"], flags: [[]] }),
      ...casesOf({
        "runs.c": program(4096),
        "unlinked.c": "int gone(void);\nint main() { return gone(); }",
        "rejected.c": "int main() { return gone; }",
        "compiled.c": ["char big[4096] = { 1 };", "compile-only: true"],
      }),
    });
    const { results } = await run(cwd);
    const metrics = (name) => cellsOf(results, name)[0].metrics;
    // Our start-up code is left out, so the object with no function has no code.
    expect(metrics("compiled")).toMatchObject({ code: 0, eh: 0 });
    expect(metrics("runs").data).toBeGreaterThanOrEqual(4096);
    expect(metrics("runs").code).toBeLessThan(64);
    expect(metrics("unlinked").code).toBeGreaterThan(0);
    expect(metrics("rejected")).toBeUndefined();
    expect((await run(cwd)).results.cells).toEqual(results.cells);

    for (const cell of results.cells) cell.metrics &&= { code: 1e6, eh: 1e6, data: 1e6 };
    fs.writeFileSync(path.join(cwd, "larger.json"), JSON.stringify(results));
    const diff = await ehmatrix(["diff", "results/latest.json", "larger.json", "--format", "json"], { cwd });
    expect([diff.exitCode, JSON.parse(diff.stdout).changes]).toEqual([0, []]);
  },
);
