import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  expandResponseFiles,
  responseFile,
  splitCommand,
  splitPosix,
  splitWindows,
} from "../../../harness/core/database/command-line.js";
import {
  parseOptions,
  replaceOptions,
  takeSource,
  withoutOutputs,
  wordsOf,
} from "../../../harness/core/database/options.js";
import { splitLists, vouchFor } from "../../../harness/core/database/vouching.js";
import { project } from "../../helpers/project.js";

const raw = String.raw;

test.each([
  [raw`C:\VS\cl.exe  /c "a b.cpp"`, [raw`C:\VS\cl.exe`, "/c", "a b.cpp"]],
  [raw`-DX=\"a\" -DY="\"a b\""`, ['-DX="a"', '-DY="a b"']],
  [raw`/Fo"x64\Debug\\" /Fdx\ /c`, ["/Fox64\\Debug\\", "/Fdx\\", "/c"]],
  [raw`"a""b" "" it's \\host\share`, ['a"b', "", "it's", raw`\\host\share`]],
])("Windows reads %s", (text, words) => expect(splitWindows(text)).toEqual(words));

test.each([
  [raw`c++ '-DX="a b"' a\ b.cpp`, ["c++", '-DX="a b"', "a b.cpp"]],
  [raw`-DX="\"a \\ \n\"" '' 'it'"'"'s'`, [raw`-DX="a \ \n"`, "", "it's"]],
  ["$(id) *.c a;b", ["$(id)", "*.c", "a;b"]],
])("POSIX reads %s", (text, words) => expect(splitPosix(text)).toEqual(words));

test("on Windows a command in single quotes is read as POSIX, and one with an apostrophe is not", () => {
  expect(splitCommand(`g++ '-DX="a b"'`, true)).toEqual(["g++", '-DX="a b"']);
  expect(splitCommand(raw`cl /DQ='q' "C:\Zoë 's\a.c"`, true)).toEqual(["cl", "/DQ='q'", raw`C:\Zoë 's\a.c`]);
});

test.each(["cl", "gnu"])("a response file for %s is read back as it was written", (driver) => {
  const word = fc.string({ unit: fc.constantFrom(..."a /-\\\"'é日$%") });
  const cwd = project();
  const roundTrip = fc.property(fc.array(word, { minLength: 1 }), (words) => {
    const folder = project({ "a.rsp": responseFile(words, driver) });
    expect(expandResponseFiles([`@${folder}/a.rsp`], cwd, driver)).toEqual(words);
  });
  fc.assert(roundTrip, { seed: 1, numRuns: 100 });
});

test("response files may be nested, but not in a circle", () => {
  const cwd = project({ "a.rsp": "-a @b.rsp -c", "b.rsp": "-b", "loop.rsp": "@loop.rsp" });
  expect(expandResponseFiles(["@a.rsp", "@later.modmap"], cwd, "gnu")).toEqual(["-a", "-b", "-c"]);
  expect(() => expandResponseFiles(["@loop.rsp"], cwd, "gnu")).toThrow("includes itself");
});

describe("nothing that names an input or an output is left", () => {
  const kept = (driver, command) =>
    wordsOf(withoutOutputs(takeSource(parseOptions(command.split(" "), driver), "/w", "/w/a.cpp").options)).join(" ");
  test.each([
    [
      "cl",
      "/nologo /TP -DA /I inc /EHsc /Zi -MD /showIncludes /Foa.obj /Fdvc.pdb /FS -c a.cpp",
      "/TP -DA /I inc /EHsc /Z7 -MD",
    ],
    [
      "cl",
      "/Fo: a.obj /Fp: a.pch /Yupch.h /FIpch.h /FAs /Faa.asm /FRa.sbr /doc /FC /fp:fast /Tp a.cpp",
      "/FIpch.h /FC /fp:fast /TP",
    ],
    ["cl", "/sourceDependencies a.json /analyze:log a.xml /analyze -MT /MP8 a.cpp b.cpp /link x.lib", "-MT"],
    [
      "cl",
      "-clang:-MD -clang:-MTa.obj /clang:-MF /clang:a.d /clang:-O3 -ftime-trace -o a.obj -- /w/a.cpp /w/b.cpp",
      "/clang:-O3",
    ],
    ["gnu", "-MD -MQ a.o -MF a.d -MP -Wp,-MMD,a.d -include b.c -x c++ -oa.o -c ./a.cpp", "-include b.c -x c++"],
    ["gnu", "-save-temps=cwd -fdump-tree-all -MJ a.json -Wa,-adhln=a.lst -S a.cpp b.o -lm -L lib -Wl,-s -g", "-g"],
    [
      "gnu",
      "-Xclang -include-pch -Xclang a.pch -Xclang -include -Xclang a.h -Xclang -dependency-file -Xclang a.d a.cpp",
      "-Xclang -include -Xclang a.h",
    ],
  ])("%s: %s", (driver, command, left) => expect(kept(driver, command)).toBe(left));
});

test.each([
  ["cl", "-EHsc /EHs-c- /GX /EHr /GS /O2", "/EHa", "/EHr /GS /O2 /EHa"],
  ["cl", "/Od /Ob0 /RTC1 /Oi /EHsc", "/O2", "/Oi /EHsc /O2"],
  ["cl", "/GS /fp:precise -MDd /D A=1 /DAB", "/GS- /fp:strict /MT -DA=2", "/DAB /GS- /fp:strict /MT -DA=2"],
  ["gnu", "-fno-exceptions -O2 -fno-rtti", "-fnon-call-exceptions -frtti", "-O2 -fnon-call-exceptions -frtti"],
  ["gnu", "-fno-exceptions -Ia", "-Ib", "-fno-exceptions -Ia -Ib"],
])("%s: in %s, %s replaces what sets the same thing", (driver, own, given, result) => {
  const [options, flags] = [own, given].map((text) => parseOptions(text.split(" "), driver));
  expect(wordsOf(replaceOptions(options, flags).options).join(" ")).toBe(result);
});

describe("only what is known to write nothing is passed on", () => {
  const sorted = (driver, command) => {
    const { kept, unknown } = vouchFor(withoutOutputs(splitLists(parseOptions(command.split(" "), driver))), driver);
    return [kept, unknown].map((options) => wordsOf(options).join(" "));
  };

  test.each([
    [
      "gnu",
      "-O2 -g3 -pipe -pthread -std=gnu++20 -stdlib=libc++ -fPIC -fvisibility=hidden -fsanitize=address,undefined",
    ],
    [
      "gnu",
      "-Wall -Werror=format-security -Wp,-D_FORTIFY_SOURCE=3 -Wa,-mbig-obj -Wa,--noexecstack -march=x86-64-v2 -m64",
    ],
    [
      "gnu",
      "-isystem /opt/a -include b.h -D A=1 --sysroot=/s --param max-inline=3 -ffile-prefix-map=/a=. -ftemplate-depth=900",
    ],
    [
      "gnu",
      "-fcf-protection=full -ffp-contract=off -fprofile-use=a.profdata -nostdinc++ -mllvm -inline-threshold=9 -x c++",
    ],
    [
      "cl",
      "/DWIN32 /I inc -external:Iext /external:W0 /W4 /wd4100 /EHsc /O2 /Ob2 -MD /GR /Gy /Zc:inline -std:c++20 /permissive-",
    ],
    [
      "cl",
      "/utf-8 /bigobj /fp:fast /arch:AVX2 /guard:cf /sdl /RTC1 /FC /FIa.h /d2FH4- /Qspectre -imsvc sdk -Wno-unused /clang:-O3",
    ],
  ])("%s keeps all of %s", (driver, command) => expect(sorted(driver, command)).toEqual([command, ""]));

  test.each([
    ["gnu", "-Wp,-DA=1,-MMD,a.d,-UB -Wa,-mbig-obj,--MD,a.d", "-Wp,-DA=1 -Wp,-UB -Wa,-mbig-obj", ""],
    [
      "gnu",
      "-O2 -fnew-report=a.txt -specs=a.specs --config a.cfg",
      "-O2",
      "-fnew-report=a.txt -specs=a.specs --config a.cfg",
    ],
    ["gnu", "-Xclang -fnew-log -Xclang /w/a.log -O1", "-O1", "-Xclang -fnew-log -Xclang /w/a.log"],
    [
      "gnu",
      "-mllvm -info-output-file=a.txt -gen-cdb-fragment-path",
      "",
      "-mllvm -info-output-file=a.txt -gen-cdb-fragment-path",
    ],
    ["cl", "/O2 /newLog:a.xml /clang:-Wp,-DA,-MD,a.d", "/O2 /clang:-Wp,-DA", "/newLog:a.xml"],
  ])("%s: of %s", (driver, command, kept, unknown) => expect(sorted(driver, command)).toEqual([kept, unknown]));
});
