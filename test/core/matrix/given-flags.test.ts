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
