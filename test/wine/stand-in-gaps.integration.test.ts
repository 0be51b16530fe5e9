import { describe, expect, test } from "vitest";
import { observeOnce } from "../helpers/project.js";
import { CLANG_CL, ON_WINDOWS } from "../helpers/toolchains.js";

const WIN = "#define WIN32_LEAN_AND_MEAN\n#include <windows.h>\n";

/** Each may be right with Microsoft's headers and libraries, and has what its reason must name. */
const UNTESTED = {
  function: [`${WIN}int main() { FunctionOfTomorrow(); }`, "FunctionOfTomorrow"],
  constant: [`${WIN}int main() { return FLAG_OF_TOMORROW; }`, "FLAG_OF_TOMORROW"],
  runtime: ["#include <stdlib.h>\nint main() { _set_tomorrow(1); }", "_set_tomorrow"],
  member: [`${WIN}int main() { return CONTEXT().Tomorrow; }`, "Tomorrow"],
  signature: [`${WIN}int main() { Sleep(1, 2); }`, "Sleep"],
  clash: [`${WIN}struct HANDLE {};\nint main() {}`, "HANDLE"],
  macro: [`${WIN}void TOMORROW_CALL f() {}\nint main() {}`, "TOMORROW_CALL"],
  header: ["#include <wrl/tomorrow.h>\nint main() {}", "<wrl/tomorrow.h>"],
  "cxx-header": ["#include <stacktrace>\nint main() {}", "<stacktrace>"],
  "cxx-name": ["#include <exception>\nstd::_Tomorrow value;\nint main() {}", "_Tomorrow"],
  library: ['#pragma comment(lib, "onecore.lib")\nint main() {}', "onecore.lib"],
  stub: [
    `${WIN}const char *names[] = {"some.dll", "Later"};\nvoid stub() { RaiseException(0x80000100, 0, 2, (ULONG_PTR *)names); }\nint main() { try { stub(); } catch (...) {} try { throw 1; } catch (int) {} }`,
    "some.dll.Later, which Wine does not implement",
  ],
};

/** Each is wrong on Windows too. */
const REJECTED = {
  "misspelt-header": ["#include <vectro>\nint main() {}", "compile-error"],
  typo: ['#include <stdio.h>\nint main() { prinft("x"); }', "compile-error"],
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

describe.skipIf(ON_WINDOWS || CLANG_CL.missing)("clang-cl on Wine's headers", () => {
  const sources = Object.entries({ ...UNTESTED, ...REJECTED }).map(([name, [source]]) => [name, source]);
  const cells = observeOnce([{ ...CLANG_CL.entry, flags: "/EHa" }], {
    ...Object.fromEntries(sources),
    cased: `${WIN}#include <WinERROR.h>\n#include <WINNT.H>\nint main() { return ERROR_ACCESS_DENIED; }`,
  });

  test.each(Object.entries(UNTESTED))("%s is untested, and never the compiler's behaviour", (name, [, named]) => {
    expect(cells(name)).toMatchObject([{ verdict: "skipped", untested: true, reason: expect.stringContaining(named) }]);
    expect(cells(name)[0].observed).toBeUndefined();
  });

  test.each(Object.entries(REJECTED))("%s is the compiler's to reject", (name, [, kind]) => {
    expect(cells(name)).toMatchObject([{ observed: { kind } }]);
  });

  test("a header is found in any letter case", () => {
    expect(cells("cased")).toMatchObject([{ observed: { kind: "exit", code: 5 } }]);
  });
});
