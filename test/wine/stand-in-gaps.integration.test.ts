import { describe, expect, test } from "vitest";
import { observeOnce } from "../helpers/project.js";
import { CLANG_CL, MINGW, ON_WINDOWS } from "../helpers/toolchains.js";

const WIN = "#define WIN32_LEAN_AND_MEAN\n#include <windows.h>\n";

/** Each is right with Microsoft's headers and libraries, or may be, and has what its reason must name. */
const UNTESTED = {
  function: [
    "#include <stdio.h>\nint main() { return _get_printf_count_output() + _fflush_nolock(0) + _getws_s(0, 0)[0]; }",
    "MinGW's do not",
  ],
  "header-of-mingw": ['#include "delayimp.h"\nint main() {}', "<delayimp.h>"],
  header: ["#include <wrl/tomorrow.h>\nint main() {}", "<wrl/tomorrow.h>"],
  "cxx-header": ["#include <stacktrace>\nint main() {}", "<stacktrace>"],
  stdext: ["#include <iterator>\nint main() { int a[1]; stdext::make_checked_array_iterator(a, 1); }", "stdext"],
  zone: [['#include <chrono>\nint main() { std::chrono::locate_zone("UTC"); }', "std: c++20"], "time zones"],
  "zone-by-using": [
    ["#include <chrono>\nusing namespace std::chrono;\nint main() { current_zone(); }", "std: c++20"],
    "time zones",
  ],
  unreached: [
    "#include <vector>\n#ifdef _LIBCPP_VERSION\nint size = std::tomorrow;\n#endif\nint main() {}",
    "we cannot tell",
  ],
  library: ['#pragma comment(lib, "onecore.lib")\nint main() {}', "onecore.lib"],
  stub: [
    `${WIN}const char *names[] = {"some.dll", "Later"};\nvoid stub() { RaiseException(0x80000100, 0, 2, (ULONG_PTR *)names); }\nint main() { try { stub(); } catch (...) {} try { throw 1; } catch (int) {} }`,
    "some.dll.Later, which Wine does not implement",
  ],
};

/** Each is wrong on Windows too, however much its name looks like one of Microsoft's. */
const REJECTED = {
  "own-header": ['#include "settings.h"\nint main() {}', "compile-error"],
  typo: ['#include <stdio.h>\nint main() { prinft("x"); }', "compile-error"],
  "capital-typo": [`${WIN}void SaveFile();\nint main() { __try { SaevFlie(); } __finally {} }`, "compile-error"],
  "own-constant.c": [`${WIN}int main(void) { return QUEUE_LENGTH; }`, "compile-error"],
  "library-member": ["#include <string>\nint main() { return std::string().lenght(); }", "compile-error"],
  "deleted-copy": ["#include <memory>\nstd::unique_ptr<int> a, b = a;\nint main() {}", "compile-error"],
  signature: [`${WIN}int main() { Sleep(1, 2); }`, "compile-error"],
  "own-zone": [["int time_zone;\nint main() { return time_zoen + current_zone; }", "std: c++20"], "compile-error"],
  "own-type": ["#include <stdio.h>\nint main() { Widget w; }", "compile-error"],
  "own-member": [`${WIN}struct Own {};\nint main() { return Own().size; }`, "compile-error"],
  syntax: [`${WIN}int main() { DWORD code = MAX_PATH return 0; }`, "compile-error"],
  language: [`${WIN}int main() { return GetExceptionCode(); }`, "compile-error"],
  "later-standard": ["#include <span>\nstd::span<int> all;\nint main() {}", "compile-error"],
  "no-main": ["int other() { return 0; }", "link-error"],
  "own-function": [`${WIN}extern "C" void Mine();\nint main() { Mine(); }`, "link-error"],
  "unnamed-library": [`${WIN}int main() { return IsCharAlphaA('a'); }`, "link-error"],
  "misspelt-library": [["int main() {}", "libs: user23"], "link-error"],
};

const EXPECTS_ERROR = "outcomes:\n  refused: { compile-error: [undeclared] }\nexpect:\n  - then: refused\n";

describe.skipIf(ON_WINDOWS || CLANG_CL.missing || MINGW.missing)("clang-cl on Wine's headers", () => {
  const sources = Object.entries({ ...UNTESTED, ...REJECTED }).map(([name, [source]]) => [name, source]);
  const cells = observeOnce([{ ...CLANG_CL.entry, flags: "/EHa" }], {
    ...Object.fromEntries(sources),
    expected: [UNTESTED.unreached[0], EXPECTS_ERROR],
    cased: `${WIN}#include <WinERROR.h>\n#include <WINNT.H>\nint main() { return ERROR_ACCESS_DENIED; }`,
  });

  test.each(Object.entries(UNTESTED))("%s is untested, and never the compiler's behaviour", (name, [, named]) => {
    expect(cells(name)).toMatchObject([{ verdict: "skipped", untested: true, reason: expect.stringContaining(named) }]);
    expect(cells(name)[0].observed).toBeUndefined();
  });

  test.each(Object.entries(REJECTED))("%s is the compiler's to reject", (name, [, kind]) => {
    expect(cells(name.replace(".c", ""))).toMatchObject([{ observed: { kind } }]);
  });

  test("a rejection that we cannot place still passes where a rule expects it", () => {
    expect(cells("expected")).toMatchObject([{ verdict: "pass", observed: { kind: "compile-error" } }]);
  });

  test("a header is found in any letter case", () => {
    expect(cells("cased")).toMatchObject([{ observed: { kind: "exit", code: 5 } }]);
  });
});

describe.skipIf(ON_WINDOWS || CLANG_CL.missing || MINGW.missing)("what this host's libraries cannot give", () => {
  const cells = observeOnce(
    [
      { ...CLANG_CL.entry, flags: "/EHsc /guard:cf /guard:ehcont" },
      { compiler: "clang-mingw", arch: "x86", flags: "-fsjlj-exceptions" },
    ],
    { thrower: "int main() { try { throw 1; } catch (int) {} }" },
  );

  test("a protection without its start-up code, and a model without its runtime, are untested", () => {
    expect(cells("thrower").map(({ untested, reason }) => [untested, reason])).toEqual([
      [true, expect.stringContaining("would not have that protection")],
      [true, expect.stringMatching(/sjlj|sj0/i)],
    ]);
  });
});

describe.skipIf(ON_WINDOWS || CLANG_CL.missing || MINGW.missing)("a symbol that is missing", () => {
  const cells = observeOnce([{ ...CLANG_CL.entry, flags: "/EHsc" }, { compiler: "clang-mingw" }], {
    own: "#include <exception>\ntemplate <class T> std::exception *make(T);\nint main() { return !make(1); }",
    library: "namespace std { template <class T> T *later(T); }\nint main() { return !std::later(1); }",
  });

  test("is the probe's though it returns a type of std, and may be the host's if it is in std", () => {
    expect(cells("own").map(({ observed }) => observed?.kind)).toEqual(["link-error", "link-error"]);
    expect(cells("library").map(({ untested }) => untested)).toEqual([true, true]);
  });
});
