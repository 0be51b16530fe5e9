import path from "node:path";
import { expect, test } from "vitest";
import { readFlags, variantsWith } from "../../../harness/core/matrix/given-flags.js";

const MATRIX = [
  { compiler: "msvc", flags: [["/EHsc"], ["/EHa"]] },
  { compiler: "clang-cl", flags: [["/EHsc"], ["/EHa"]] },
  { compiler: "mingw" },
];

function columns(alternatives, matrix = MATRIX) {
  const given = [alternatives].flat().map((text) => readFlags(`--flags "${text}"`, text));
  return variantsWith(given, matrix).map(({ compiler, flags, opt = [] }) =>
    [`${compiler}:`, ...flags, ...opt].join(" "),
  );
}

test.each([
  ["/EHa /GS-", ["msvc,clang-cl: /EHa /GS-"]],
  ["EHa", ["msvc,clang-cl: /EHa"]],
  ["C:/Program Files/Git/EHa /O2", ["msvc,clang-cl: /EHa O2"]],
  ["/GR-", ["msvc,clang-cl: /EHsc /GR-", "msvc,clang-cl: /EHa /GR-"]],
  ["/EHr", ["msvc,clang-cl: /EHsc /EHr", "msvc,clang-cl: /EHa /EHr"]],
  ["-EHs /Ox", ["msvc,clang-cl: /EHs /Ox O2"]],
  ["-O1", ["msvc,clang-cl: /EHsc O1", "msvc,clang-cl: /EHa O1", "mingw: O1"]],
  ["-fnon-call-exceptions -O3", ["mingw: -fnon-call-exceptions -O3 O2"]],
  ["clang-cl.exe /nologo /c /EHa -fms-volatile /Fobug.obj src/bug.cpp", ["msvc,clang-cl: /EHa -fms-volatile"]],
  ["/EHa /Os", ["msvc: /EHa /Os", "clang-cl: /EHa /Os O1"]],
  ["/EHa /Ot", ["msvc: /EHa /Ot", "clang-cl: /EHa /Ot O2"]],
  ["-fexceptions -Os", ["mingw: -fexceptions -Os O1"]],
  ["x86_64-w64-mingw32-g++ -O2 bug.cpp -o bug.exe", ["mingw: O2"]],
  ['/EHa /D "NAME=two words" /link /STACK:65536', ["msvc,clang-cl: /EHa /DNAME=two words /link /STACK:65536"]],
  [
    ["/EHs", "-fno-exceptions"],
    ["msvc,clang-cl: /EHs", "mingw: -fno-exceptions"],
  ],
])("%j gives %j", (alternatives, wanted) => {
  expect(columns(alternatives)).toEqual(wanted);
});

test("flags are added before the /link of the matrix's", () => {
  const matrix = [{ compiler: "msvc", flags: [["/EHa", "/link", "/OPT:REF"]] }];
  expect(columns("/GR- /link /DEBUG", matrix)).toEqual(["msvc: /EHa /GR- /link /OPT:REF /DEBUG"]);
});

test("a folder of headers is made absolute, since compilers run elsewhere", () => {
  expect(readFlags("", "-I inc -Wall").flags).toEqual([`-I${path.resolve("inc")}`, "-Wall"]);
});

test("flags that no compiler of the matrix takes are refused", () => {
  expect(() => columns("/EHa", [{ compiler: "gcc" }])).toThrow('--flags "/EHa": these are flags for MSVC or clang-cl');
});

const read = (text) => {
  const { program, flags, sources, leftOut } = readFlags("--flags", text, "main.cpp");
  return [program, flags, sources, leftOut];
};

// biome-ignore format: a table reads best with a row on each line
test.each([
  ["$ g++ -O2 t.cc -ot.exe && ./t.exe", ["g++", ["-O2"], ["t.cc"], ["./t.exe", "-ot.exe"]]],
  ["me@box:~/w$ ccache g++-12 -c t.cc 2>&1 | head", ["g++-12", [], ["t.cc"], ["ccache", "2>&1", "head", "-c"]]],
  [String.raw`C:\work>cl /EHa t.cpp gdi32.lib /Fe:t.exe`, ["cl", ["/EHa", "/link", "gdi32.lib"], ["t.cpp"], ["/Fe:t.exe"]]],
  [String.raw`PS C:\a b> & "C:\Program Files\LLVM\bin\clang-cl.exe" /EHs .\t.cpp`, [String.raw`C:\Program Files\LLVM\bin\clang-cl.exe`, ["/EHs"], [String.raw`.\t.cpp`], []]],
  ["cl /EHs ^\r\n  /GR- t.cpp /link /OUT:t.exe /STACK:65536", ["cl", ["/EHs", "/GR-", "/link", "/STACK:65536"], ["t.cpp"], ["/OUT:t.exe"]]],
  [String.raw`g++ -DWHO=\"me\" -D'TWO=a b' t.cc user32.lib`, ["g++", ['-DWHO="me"', "-DTWO=a b", "-luser32"], ["t.cc"], []]],
  ["g++ -Ino/such t.cc", ["g++", [], ["t.cc"], ["-Ino/such (no such folder)"]]],
  ["// RUN: %clang_cl /EHa %s", ["%clang_cl", ["/EHa"], ["%s"], []]],
])("%s is read as it was meant", (text, wanted) => {
  expect(read(text)).toEqual(wanted);
});

test.each([
  [
    "clang -cc1 -triple i686-pc-windows-msvc -fcxx-exceptions -fasync-exceptions -O1 -emit-llvm t.cpp",
    /front end alone.*: clang\+\+ --target=i686-pc-windows-msvc -fasync-exceptions -O1$/s,
  ],
  ["cl /LD /EHa t.cpp", /\/LD builds a library.*: cl \/EHa t.cpp$/s],
  ["icx /EHa t.cpp", /icx is neither a flag nor a compiler.*: clang-cl \/EHa t.cpp$/s],
  ["g++ t.cpp gone.o", /it links gone.o, and there is no such file.*: g\+\+ t.cpp$/s],
])("%s is refused, with the nearest command that can be run", (text, message) => {
  expect(() => read(text)).toThrow(message);
});
