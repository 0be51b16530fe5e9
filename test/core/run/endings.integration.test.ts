import { describe, expect, test } from "vitest";
import { observeOnce } from "../../helpers/project.js";
import { ALL } from "../../helpers/toolchains.js";

const C = "#include <signal.h>\n#include <stdio.h>\n#include <stdlib.h>\n";
const RECURSE = "int down(int n) { volatile char pad[512]; pad[0] = 1; return n < 0 ? 0 : down(n + 1) + pad[0]; }\n";

const withHandler = (handler, body) =>
  `${C}#include <assert.h>\nvoid on(int n) { puts("handler"); ${handler} }\nint main(void) { signal(SIGABRT, on); ${body} }`;

const PROBES = {
  "return-5.c": "int main(void) { return 5; }",
  "return-3.c": "int main(void) { return 3; }",
  "return-minus-1.c": "int main(void) { return -1; }",
  "return-fault-code.c": "int main(void) { return (int)0xC0000005; }",
  "quick-exit-3.c": `${C}int main(void) { _Exit(3); }`,
  "abort.c": `${C}int main(void) { printf("before\\n"); abort(); }`,
  "raise.c": `${C}int main(void) { raise(SIGABRT); printf("survived\\n"); }`,
  "handler-returns.c": withHandler("", "abort();"),
  "handler-aborts.c": withHandler("signal(SIGABRT, SIG_DFL); abort();", "abort();"),
  "handler-exits.c": withHandler("_Exit(3);", "abort();"),
  "handler-and-assert.c": withHandler("", "assert(0);"),
  "handler-and-raise.c": withHandler("", "raise(SIGABRT); _Exit(3);"),
  "abort-ignored.c": withHandler("", "signal(SIGABRT, SIG_IGN); abort();"),
  "no-handler-of-ours.c": `${C}int main(void) { return signal(SIGABRT, SIG_IGN) == SIG_DFL && signal(SIGSEGV, SIG_IGN) == SIG_DFL ? 0 : 1; }`,
  "unflushed.c": `${C}int main(void) { int *volatile p = 0; printf("one\\n\\ntwo"); fputs("said", stderr); return *p; }`,
  "divide.c": "int main(void) { volatile int zero = 0, seven = 7; return seven / zero; }",
  "overflow.c": `${RECURSE}int main(void) { return down(0); }`,
  "huge-frame.c":
    "int big(void) { volatile char pad[100 << 20]; pad[0] = 1; return pad[0]; }\nint main(void) { return big() - 1; }",
  "overflow-on-thread.c": `${RECURSE}
#ifdef _WIN32
__declspec(dllimport) void *__stdcall CreateThread(void *, size_t, unsigned long(__stdcall *)(void *), void *, unsigned long, void *);
__declspec(dllimport) unsigned long __stdcall WaitForSingleObject(void *, unsigned long);
unsigned long __stdcall body(void *p) { return down(0); }
int main(void) { WaitForSingleObject(CreateThread(0, 0, body, 0, 0, 0), 0xFFFFFFFF); return 0; }
#else
#include <pthread.h>
void *body(void *p) { down(0); return p; }
int main(void) { pthread_t t; pthread_create(&t, 0, body, 0); pthread_join(t, 0); return 0; }
#endif`.replace("\n#ifdef", "\n#include <stddef.h>\n#ifdef"),
  "guarantee.c": [
    `${C}__declspec(dllimport) void *__stdcall CreateThread(void *, size_t, unsigned long(__stdcall *)(void *), void *, unsigned long, void *);
__declspec(dllimport) unsigned long __stdcall WaitForSingleObject(void *, unsigned long);
__declspec(dllimport) int __stdcall SetThreadStackGuarantee(unsigned long *);
unsigned long __stdcall say(void *p) { unsigned long bytes = 0; SetThreadStackGuarantee(&bytes); printf("%lu\\n", bytes); return 0; }
int main(void) { say(0); WaitForSingleObject(CreateThread(0, 0, say, 0, 0, 0), 0xFFFFFFFF); return 0; }`,
    "only: { compiler: [msvc, clang-cl, mingw] }",
  ],
  "own-signal-handler.c": `${C}void on(int n) { printf("handler\\n"); _Exit(7); }
int main(void) { int *volatile p = 0; signal(SIGSEGV, on); return *p; }`,
  globals: `#include "probe.h"
#include <stdlib.h>
struct Global : Noisy { Global() : Noisy("global") { printf("constructed\\n"); } } global;
int main() { static Noisy local("static"); thread_local Noisy mine("thread"); delete new Noisy("heap"); atexit([] { event("atexit"); }); }`,
  uncaught: `#include <exception>
#include "probe.h"
int main() { std::set_terminate([] { event("terminate"); }); throw 1; }`,
  rejected: "int main() {\n  return qqqqqqqq; // internal compiler error: No space left on device\n}",
  "says-crash": "#error internal compiler error: PLEASE submit a bug report, out of memory\n",
  unlinked: "int nowhere();\nint main() { return nowhere(); }",
};

describe.each(ALL)("$name", ({ missing, entry, toolchain }) => {
  describe.skipIf(missing)("a program's ending", () => {
    const cellsOf = observeOnce([{ ...entry, flags: /cl|msvc/.test(entry.compiler) ? "/EHsc" : "" }], PROBES);
    const seen = (name) => cellsOf(name)[0].observed ?? cellsOf(name)[0];
    const isWindowsProgram = toolchain?.crt !== "libc";

    test("return 5 is not an access violation, and return 3 is not an abort", () => {
      expect(seen("return-5")).toEqual({ kind: "exit", code: 5, events: [] });
      expect(seen("return-3")).toEqual({ kind: "exit", code: 3, events: [] });
      expect(seen("quick-exit-3")).toEqual({ kind: "exit", code: 3, events: [] });
    });

    test("an exit code keeps all the bits that the system has, unsigned, and is an exit even if it looks like a fault", () => {
      expect(seen("return-minus-1")).toMatchObject({ kind: "exit", code: isWindowsProgram ? 0xffffffff : 255 });
      expect(seen("return-fault-code")).toMatchObject({ kind: "exit", code: isWindowsProgram ? 0xc0000005 : 5 });
    });

    test("abort is named, and raise(SIGABRT) still ends the program", () => {
      expect(seen("abort")).toMatchObject({ kind: "crash", crash: "abort", events: ["before"] });
      expect(seen("raise")).toMatchObject({
        ...(isWindowsProgram ? { kind: "exit", code: 3 } : { crash: "abort" }),
        events: [],
      });
    });

    test("a probe's own handler of SIGABRT does not hide an abort", () => {
      for (const name of ["handler-returns", "handler-aborts", "handler-and-assert"])
        expect(seen(name), name).toMatchObject({ crash: "abort", events: ["handler"] });
      expect(seen("abort-ignored")).toMatchObject({ crash: "abort", events: [] });
    });

    test("a handler of SIGABRT that has run does not make an abort of exit 3", () => {
      for (const name of ["handler-exits", "handler-and-raise"])
        expect(seen(name), name).toEqual({ kind: "exit", code: 3, events: ["handler"] });
    });

    test("the harness sets no signal handler, and a probe's own runs", () => {
      expect(seen("no-handler-of-ours")).toMatchObject({ kind: "exit", code: 0 });
      expect(seen("own-signal-handler")).toMatchObject({ kind: "exit", code: 7, events: ["handler"] });
    });

    test("what was printed and never flushed survives a crash", () => {
      const status = isWindowsProgram ? "0xC0000005" : "SIGSEGV";
      expect(seen("unflushed")).toEqual({
        kind: "crash",
        crash: "access-violation",
        status,
        events: ["one", "", "two"],
        stderr: "said",
      });
    });

    test.skipIf(toolchain?.arch === "arm64")("a division by zero is named", () => {
      expect(seen("divide")).toMatchObject({ kind: "crash", crash: "integer-divide-by-zero" });
    });

    test.each(["overflow", "huge-frame", "overflow-on-thread"])("%s is a stack overflow", (name) => {
      expect(seen(name)).toMatchObject({ kind: "crash", crash: "stack-overflow" });
    });

    test.skipIf(!isWindowsProgram)("each thread has 64 KB in which to handle an overflow", () => {
      expect(seen("guarantee").events).toEqual(["65536", "65536"]);
    });

    test("globals, statics and thread locals are constructed and destroyed", () => {
      const { code, events } = seen("globals");
      expect(code).toBe(0);
      // MinGW destroys the main thread's locals late, or never.
      expect(events.filter((event) => event !== "~thread")).toEqual([
        "constructed",
        "~heap",
        "atexit",
        "~static",
        "~global",
      ]);
      if (entry.compiler !== "mingw") expect(events[2]).toBe("~thread");
    });

    test("an uncaught throw reaches terminate", () => {
      expect(seen("uncaught")).toMatchObject({ kind: "crash", crash: "abort", events: ["terminate"] });
    });

    test("a rejection keeps its line and never the echoed source, whatever that says", () => {
      expect(seen("rejected")).toMatchObject({ kind: "compile-error", diagnostics: [{ severity: "error", line: 2 }] });
      expect(JSON.stringify(seen("rejected"))).not.toContain("No space");
      expect(seen("says-crash").kind).toBe("compile-error");
    });

    test("a function that is nowhere is a link error", () => {
      expect(seen("unlinked").kind).toBe("link-error");
      expect(seen("unlinked").diagnostics[0].message).toContain("nowhere");
    });
  });
});
