import { describe, expect, test } from "vitest";
import { observeOnce } from "../helpers/project.js";
import { CL, CL_STYLE, ON_WINDOWS } from "../helpers/toolchains.js";

const WIN = '#define WIN32_LEAN_AND_MEAN\n#include <Windows.h>\n#include "probe.h"\n';
const FAULT = "PROBE_NOINLINE void fault(void) { *probe_null() = 1; }\n";

const PROBES = {
  "code-in-body.c": `${WIN}${FAULT}int main(void) { __try { fault(); } __except (2) { event("%lX", GetExceptionCode()); } }`,
  "handled-then-returned.c": `${WIN}${FAULT}int main(void) { __try { fault(); } __except (1) { return GetExceptionCode(); } }`,
  "own-code.c": `${WIN}int main(void) { RaiseException(42, 0, 0, NULL); }`,
  "exit-process.c": `${WIN}int main(void) { ExitProcess(42); }`,
  "fast-fail.c": `${WIN}int main(void) { __fastfail(7); }`,
  "filter-of-own.c": `${WIN}${FAULT}LONG WINAPI top(EXCEPTION_POINTERS *e) { event("top"); return 1; }
int main(void) { SetUnhandledExceptionFilter(top); fault(); }`,
  library: `#include <cstdio>
#include <new>
#include <stdexcept>
#include <typeinfo>
struct A { virtual ~A() {} }; struct B : A {};
int main() {
  try { throw std::out_of_range("far"); } catch (const std::logic_error &e) { std::printf("%s, %s\\n", e.what(), typeid(e).name()); }
  try { A a; A &r = a; (void)dynamic_cast<B &>(r); } catch (const std::bad_cast &) { std::puts("bad_cast"); }
  try { volatile size_t n = size_t(-1) / 2; std::printf("%p", operator new(n)); } catch (const std::bad_alloc &) { std::puts("bad_alloc"); }
}`,
  "own-new": `#include <stdio.h>
#include <stdlib.h>
void *operator new(size_t n) { puts("mine"); return malloc(n); }
int main() { delete[] new int[2]; }`,
  wide: "int wmain(int count, wchar_t **words) { return words[0][0] == L'p' ? 10 + count : 0; }",
};

describe.each(CL_STYLE)("$name", ({ missing, entry }) => {
  describe.skipIf(missing)("with Microsoft's ABI", () => {
    const cellsOf = observeOnce([{ ...entry, flags: "/EHs" }], PROBES);
    const seen = (name) => cellsOf(name)[0].observed ?? cellsOf(name)[0];

    test("GetExceptionCode is right in an __except body, and any positive answer handles", () => {
      expect(seen("code-in-body")).toMatchObject({ code: 0, events: ["C0000005"] });
    });

    test("returning the code of a handled fault is an exit", () => {
      expect(seen("handled-then-returned")).toMatchObject({ kind: "exit", code: 0xc0000005 });
    });

    test("an unhandled exception is a crash even when its code looks like an exit code", () => {
      expect(seen("own-code")).toMatchObject({ kind: "crash", crash: "0x0000002A", status: "0x0000002A" });
      expect(seen("exit-process")).toMatchObject({ kind: "exit", code: 42 });
    });

    test("a fast fail is not taken for an abort", () => {
      expect(seen("fast-fail")).toMatchObject({ kind: "crash", crash: "fast-fail", status: "0xC0000409" });
    });

    test("the variant names the runtime that was loaded, and Wine's DLLs do not pass for a version of Microsoft's", () => {
      const { loaded, host } = cellsOf("wide")[0].variant;
      const version = ON_WINDOWS ? expect.stringMatching(/^1[04](\.\d+){3}$/) : host;
      expect(loaded).toMatchObject({ "ucrtbase.dll": version, "vcruntime140.dll": version, "msvcp140.dll": version });
    });

    test("a probe's top-level filter runs", () => {
      expect(seen("filter-of-own")).toMatchObject({ crash: "access-violation", events: ["top"] });
    });

    test("the standard exceptions work, the runtime's own too", () => {
      expect(seen("library")).toMatchObject({
        code: 0,
        events: ["far, class std::out_of_range", "bad_cast", "bad_alloc"],
      });
    });

    test("a probe may replace operator new, and start at wmain", () => {
      expect(seen("own-new")).toMatchObject({ code: 0, events: ["mine"] });
      expect(seen("wide")).toMatchObject({ kind: "exit", code: 11 });
    });
  });
});

describe.skipIf(ON_WINDOWS || CL.missing)("clang-cl under Wine", () => {
  const cellsOf = observeOnce([{ ...CL.entry, flags: "/EHa" }], {
    "overflows-twice.c": `${WIN}int down(int n) { volatile char pad[512]; pad[0] = 1; return n < 0 ? 0 : down(n + 1) + pad[0]; }
int main(void) { __try { down(0); } __except (1) { event("once"); } return down(0); }`,
  });

  test("a second overflow, which Wine cannot raise, is not a clean exit", () => {
    expect(cellsOf("overflows-twice")[0].observed).toMatchObject({
      kind: "crash",
      crash: "stack-overflow",
      events: ["once"],
    });
  });
});
