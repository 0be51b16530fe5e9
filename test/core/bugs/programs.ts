// For each known bug, the body of a function that has it, and the same after the workaround of its entry.

export interface BuggyProgram {
  /** The version of clang-cl, its flags, its level, and the architecture if that is not x64. */
  on: [version: string, flags: string, opt: string, arch?: string];
  body: string;
  /** What the workaround changes. */
  cured: Partial<Pick<BuggyProgram, "on" | "body" | "before" | "specifier">>;
  /** The events of one call that works. */
  right: string[];
  /** Declarations above the function. */
  before?: string;
  result?: string;
  parameters?: string;
  specifier?: string;
  /** Statements that call `f`. */
  call?: string;
  confirmed?: true;
  /** The bug is that it compiles. */
  works?: true;
  /** The compiler stops at the first function that has the bug. */
  stops?: true;
}

const EXCEPT = (guarded: string) => `__try { ${guarded} } __except (1) { event("handled"); }`;
const CATCH = 'try { f(); } catch (...) { event("outer"); }';
const FAULT = "PROBE_NOINLINE void fault() { *probe_null() = 1; }";
const THROWER = "PROBE_NOINLINE void thrower() { if (probe_opaque(1)) throw 1; }";
const TERMINATES = `#include <exception>
#include <stdlib.h>
${THROWER}
void stop() { event("terminate"); _Exit(0); }`;
const CHECKED = "try { thrower(); } catch (...) { std::terminate(); }";
const HOW = 'event("%s", AbnormalTermination() ? "abnormal" : "normal");';
const BY_FLAG = 'event("%s", ended ? "normal" : "abnormal");';
const POINTER = "static const int *volatile nowhere;";
const READS = { parameters: "const int *p", result: "int", call: CATCH.replace("f()", "f(nowhere)") };
const RETHROWING = 'try { event("try"); } catch (...) { event("inner"); throw; }';
const NESTED_CATCH = (type: string) =>
  `${type} total = 0; try { total = 77; throw 'a'; } catch (...) { try { try { throw 2.0; } catch (long) { total += 3; } } catch (...) { event("%d", probe_opaque(total)); } }`;
const INLINED = (attribute: string) =>
  `${THROWER} PROBE_NOINLINE int part(int n) { if (n < 0) thrower(); event("try"); return n; }
${attribute} int sum(int n) { try { return part(n); } catch (...) { event("inner"); throw; } }`;
const DELETES = (statement: string) =>
  `__try { return fault(); } __except (1) { ${`${statement} if (probe_opaque(1)) return; `.repeat(6)} }`;
const JUMP_AFTER = (jump: string) =>
  `bool leave = false; __try { event("try"); } __finally { leave = true; } if (leave) ${jump}`;
const COROUTINE = `#include <coroutine>
struct Job { std::coroutine_handle<> handle; struct promise_type {
  Job get_return_object() { return {std::coroutine_handle<promise_type>::from_promise(*this)}; }
  std::suspend_always initial_suspend() { return {}; }
  std::suspend_always final_suspend() noexcept { return {}; }
  void return_void() {}
  void unhandled_exception() {}
}; };
struct Handle { int id = 1; Handle() {} Handle(Handle &&other) { other.id = 0; } ~Handle() { if (id) event("closed"); } };`;
const COPIED = (member: string) =>
  `#include <exception>\nstruct Error : std::nested_exception { Error() {} Error(const Error &) = default; ${member} };`;

export const PROGRAMS: Record<string, BuggyProgram> = {
  "eha-ignored": {
    on: ["16", "/EHa", "O0"],
    body: EXCEPT("*probe_null() = 2;"),
    cured: { before: FAULT, body: EXCEPT("fault();") },
    right: ["handled"],
  },
  "eha-drops-noexcept": {
    on: ["22", "/EHa", "O0"],
    before: TERMINATES,
    specifier: "noexcept",
    body: "thrower();",
    call: `std::set_terminate(stop); ${CATCH}`,
    cured: { body: CHECKED },
    right: ["terminate"],
  },
  "eha-drops-cleanup": {
    on: ["22", "/EHa", "O2"],
    ...READS,
    before: POINTER,
    body: 'Noisy guard("guard"); return p[1];',
    cured: { body: 'Noisy guard("guard"); return ((const volatile int *)p)[1];' },
    right: ["~guard", "outer"],
  },
  "eha-x86-drops-cleanup": {
    on: ["19", "/EHa", "O0", "x86"],
    ...READS,
    before: POINTER,
    body: 'Noisy guard("guard"); return p[1];',
    cured: { on: ["22", "/EHa", "O0", "x86"] },
    right: ["~guard", "outer"],
  },
  "eha-ended-try-catches": {
    on: ["22", "/EHa", "O0"],
    before: `${THROWER} PROBE_NOINLINE void first() { ${RETHROWING} }`,
    body: `${RETHROWING} thrower();`,
    call: CATCH,
    cured: { body: "first(); thrower();" },
    right: ["try", "outer"],
  },
  "eha-inlined-try-catches": {
    on: ["22", "/EHa", "O2"],
    before: INLINED("__forceinline"),
    body: 'probe_opaque(sum(probe_opaque(1))); thrower(); event("on");',
    call: CATCH,
    cured: { before: INLINED("PROBE_NOINLINE") },
    right: ["try", "outer"],
  },
  "noexcept-checked-late": {
    on: ["22", "/EHsc", "O0"],
    before: `${TERMINATES}
extern "C" __declspec(dllimport) void *__stdcall SetUnhandledExceptionFilter(long (__stdcall *)(void *));
long __stdcall filter(void *) { event("filter"); _Exit(0); }`,
    specifier: "noexcept",
    body: "thrower();",
    call: "std::set_terminate(stop); SetUnhandledExceptionFilter(filter); f();",
    cured: { body: CHECKED },
    right: ["terminate"],
  },
  "longjmp-terminates": {
    on: ["22", "/EHs", "O0"],
    before: "#include <setjmp.h>\njmp_buf back;",
    specifier: "noexcept",
    body: "longjmp(back, 1);",
    call: 'if (setjmp(back) == 0) f(); else event("landed");',
    cured: { specifier: "" },
    right: ["landed"],
  },
  "try-guards-only-calls": {
    on: ["22", "/EHsc", "O2"],
    body: EXCEPT("*probe_null() = 2;"),
    cured: { before: FAULT, body: EXCEPT("fault();") },
    right: ["handled"],
  },
  "try-beside-destructor-accepted": {
    on: ["22", "/EHsc", "O0"],
    before: `${THROWER} PROBE_NOINLINE void guarded() { __try { thrower(); } __finally { event("finally"); } }`,
    body: 'Noisy local("local"); __try { thrower(); } __finally { event("finally"); }',
    call: CATCH,
    cured: { body: 'Noisy local("local"); guarded();' },
    right: ["finally", "~local", "outer"],
    works: true,
  },
  "break-from-finally-crashes-compiler": {
    on: ["22", "/EHsc", "O0"],
    body: 'for (;;) { __try { event("try"); } __finally { break; } }',
    cured: { body: `for (;;) { ${JUMP_AFTER("break;")} }` },
    right: ["try"],
    confirmed: true,
    stops: true,
  },
  "goto-from-finally-crashes-compiler": {
    on: ["22", "/EHsc", "O0"],
    body: '__try { event("try"); } __finally { goto done; } event("on"); done:;',
    cured: { body: `${JUMP_AFTER("goto done;")} event("on"); done:;` },
    right: ["try"],
    confirmed: true,
    stops: true,
  },
  "return-from-finally-traps": {
    on: ["22", "/EHsc", "O0"],
    body: '__try { event("try"); } __finally { return; } event("on");',
    cured: { body: `${JUMP_AFTER("return;")} event("on");` },
    right: ["try"],
    confirmed: true,
  },
  "break-counts-as-normal": {
    on: ["22", "/EHsc", "O2"],
    body: `for (int i = 0; i < 3; i++) { __try { break; } __finally { ${HOW} } }`,
    cured: {
      body: `for (int i = 0; i < 3; i++) { bool ended = false; __try { break; ended = true; } __finally { ${BY_FLAG} } }`,
    },
    right: ["abnormal"],
  },
  "return-counts-as-normal": {
    on: ["22", "/EHsc", "O0"],
    body: `__try { __try { return; } __finally { ${HOW} } } __finally { event("last"); }`,
    cured: {
      body: `bool ended = false; __try { __try { return; ended = true; } __finally { ${BY_FLAG} } } __finally { event("last"); }`,
    },
    right: ["abnormal", "last"],
  },
  "return-beside-local-counts-as-normal": {
    on: ["22", "/EHsc", "O2"],
    result: "int",
    body: `int n = probe_opaque(2); __try { return n; } __finally { ${HOW} } return 0;`,
    cured: { body: `bool ended = false; __try { return 2; ended = true; } __finally { ${BY_FLAG} } return 0;` },
    right: ["abnormal"],
  },
  "eha-loses-variable": {
    on: ["22", "/EHa", "O2"],
    body: NESTED_CATCH("int"),
    cured: { body: NESTED_CATCH("volatile int") },
    right: ["77"],
  },
  "finally-runs-twice": {
    on: ["19", "/EHsc", "O2"],
    before: FAULT,
    body: '__try { __try { fault(); } __finally {} } __finally { event("unlock"); }',
    call: EXCEPT("f();"),
    cured: {
      body: 'volatile int done; __try { __try { fault(); done = 1; } __finally {} } __finally { event("unlock"); }',
    },
    right: ["unlock", "handled"],
  },
  "catch-compiled-to-trap": {
    on: ["22", "/EHsc", "O2"],
    before: 'PROBE_NOINLINE void tell(int failed) { event("%d", failed); }',
    body: "int failed = 0; try { if (probe_opaque(1)) throw 'x'; } catch (...) { failed = 1; } tell(failed);",
    cured: { on: ["22", "/EHsc -mllvm -callsite-splitting-duplication-threshold=0", "O2"] },
    right: ["1"],
    confirmed: true,
  },
  "eha-delete-beside-try-crashes-compiler": {
    on: ["22", "/EHa", "O0"],
    before: `${FAULT} PROBE_NOINLINE Noisy *make() { return new Noisy("text"); } PROBE_NOINLINE void drop(Noisy *text) { delete text; }`,
    body: DELETES("delete make();"),
    cured: { body: DELETES("drop(make());") },
    right: ["~text"],
  },
  "eha-coroutine-parameter-crashes-compiler": {
    on: ["22", "/EHa /std:c++20", "O2"],
    before: COROUTINE,
    result: "Job",
    parameters: "Handle",
    body: 'event("job"); co_return;',
    call: "Job job = f(Handle()); job.handle.resume(); job.handle.destroy();",
    cured: { on: ["22", "/EHsc /std:c++20", "O2"] },
    right: ["job", "closed"],
    confirmed: true,
  },
  "exception-copied-by-template": {
    on: ["22", "/EHsc", "O0"],
    before: COPIED('template <class T> Error(T &&) { static int depth; if (++depth > 2) throw 0; event("template"); }'),
    body: "throw Error();",
    call: 'try { f(); } catch (...) { auto kept = std::current_exception(); event("kept"); }',
    cured: { before: COPIED("") },
    right: ["kept"],
  },
};

export const SHAPES = ["macro", "template", "lambda"] as const;

/** The body in each of `shapes`, each on a line that ends with its name. The program calls the last. */
export function sourceOf(program: BuggyProgram, shapes: readonly (typeof SHAPES)[number][]): string {
  const { before = "", result = "void", parameters = "", specifier = "", body, call = "f();" } = program;
  const head = `(${parameters}) ${specifier}`;
  const forms = {
    macro: [`PROBE_NOINLINE ${result} expanded${head} { BODY }`, "expanded"],
    template: [`template <class T> PROBE_NOINLINE ${result} generic${head} { ${body} }`, "generic<int>"],
    lambda: [`Function closure() { return []${head} -> ${result} { ${body} }; }`, "closure()"],
  };
  return [
    '#include <excpt.h>\n#include "probe.h"',
    before,
    `#define BODY ${body}`,
    `typedef ${result} (*Function)(${parameters});`,
    ...shapes.map((shape) => `${forms[shape][0]} // ${shape}`),
    "Function volatile f;",
    `void choose() { ${shapes.map((shape) => `f = ${forms[shape][1]};`).join(" ")} }`,
    `int main() { choose(); ${call} }`,
  ].join("\n");
}
