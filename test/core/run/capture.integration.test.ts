import { describe, expect, test } from "vitest";
import { PORTABLE } from "../../helpers/processes.js";
import { observeOnce } from "../../helpers/project.js";
import { CL, MINGW, NATIVE, ON_WINDOWS } from "../../helpers/toolchains.js";

const C = `${PORTABLE}#include <signal.h>\n`;
/** Declared here, since windows.h is slow to compile. */
const WIN32 = `${C}#include <fcntl.h>
#include <io.h>
#include <locale.h>
__declspec(dllimport) void __stdcall RaiseException(unsigned long, unsigned long, unsigned long, const void *);
__declspec(dllimport) void *__stdcall AddVectoredExceptionHandler(unsigned long, long(__stdcall *)(void *));
__declspec(dllimport) void __stdcall ExitProcess(unsigned);
`;
const onWindows = (source) => [`${WIN32}${source}`, "only: { compiler: [msvc, clang-cl, mingw] }"];
const withDll = (name) => [
  "#ifdef _WIN32\n__declspec(dllimport)\n#endif\nint f();\nint main() { return f(); }",
  `files: [{ path: ${name}.cpp, dll: ${name} }]`,
];
const dll = (members) =>
  `${C}struct Global { ${members} } global;\n#ifdef _WIN32\n__declspec(dllexport)\n#endif\nint f() { return 0; }`;

/** It prints more than is kept. Then it never ends if its output is unbuffered, as if that had made it too slow. */
const SLOW_UNBUFFERED = `${C}#ifdef _WIN32
#include <io.h>
#define fileno _fileno
#define dup2 _dup2
#define lseek _lseek
#endif
static char lines[300001];
int main(void) {
  int file = fileno(fopen("written", "w"));
  for (int i = 0; i < 300000; i++) lines[i] = i % 64 ? 'x' : 10;
  fputs(lines, stdout);
  fflush(stdout);
  dup2(file, 1);
  putchar('x');
  while (lseek(file, 0, SEEK_CUR) > 0) nap(100);
  return 4;
}`;

const probes = (seconds) => ({
  "many-lines.c": [`${C}int main(void) { for (int i = 0; i < 70000; i++) printf("line %d\\n", i); }`, "timeout: 300"],
  "slow-unbuffered.c": [SLOW_UNBUFFERED, `timeout: ${seconds}`],
  "both-streams.c": [
    `${C}int main(void) { puts("one"); fputs("two\\n", stderr); puts("three"); fputs("four\\n", stderr); abort(); }`,
    "stderr: events",
  ],
  "masked.c": [
    `${C}int main(int n, char **w) { printf("at %p.\\n", (void *)&n); fputs("id 12", stderr); }`,
    "mask: ['(?<=at )\\w+', '\\d+']",
  ],
  "wide.c": onWindows(
    'int main(void) { puts("narrow"); _setmode(1, _O_U16TEXT); fputws(L"caught \\u00e9 \\u4e0a\\n", stdout); }',
  ),
  "code-page.c": onWindows('int main(void) { setlocale(LC_ALL, ".1251"); puts("\\xCE\\xF8\\xE8\\xE1\\xEA\\xE0"); }'),
  "dll-constructor": withDll("constructs"),
  "dll-says-first": withDll("says"),
  "dll-destructor": withDll("destroys"),
  "raises-zero.c": onWindows("int main(void) { RaiseException(0, 0, 0, 0); }"),
  "continues.c": onWindows(`long __stdcall go_on(void *p) { return -1; }
int main(void) { AddVectoredExceptionHandler(0, go_on); RaiseException(1, 0, 0, 0); ExitProcess(1); }`),
  "child-overflows.c":
    onWindows(`int down(int n) { volatile char pad[512]; pad[0] = 1; return n < 0 ? 0 : down(n + 1) + pad[0]; }
long __stdcall deeper(void *p) { return down(0); }
int main(int count, char **words) {
  if (count > 1) return AddVectoredExceptionHandler(1, deeper), down(0);
  _spawnl(_P_WAIT, words[0], words[0], "child", NULL);
}`),
  "sends-fpe.c": `${C}int main(void) { raise(SIGFPE); }`,
  "sends-segv.c": `${C}int main(void) { raise(SIGSEGV); }`,
});
const files = {
  "cases/t/constructs.cpp": dll("Global() { abort(); }"),
  "cases/t/says.cpp": dll('Global() { puts("before"); abort(); }'),
  "cases/t/destroys.cpp": dll("~Global() { abort(); }"),
};

const COMPILERS = [CL, MINGW, ...(ON_WINDOWS ? [] : [NATIVE])];

describe.skipIf(COMPILERS.some(({ missing }) => missing))("what a program did", () => {
  const cellsOf = observeOnce(
    COMPILERS.map(({ entry }) => entry),
    probes,
    { files, hadTime: (of) => of("slow-unbuffered").every(({ observed }) => observed?.kind !== "timeout") },
  );
  const seen = (name) =>
    cellsOf(name)
      .filter(({ verdict }) => verdict !== "skipped")
      .map((cell) => cell.observed ?? cell);
  const everywhere = (name, observed) => expect(seen(name)).toMatchObject(COMPILERS.map(() => observed));
  const inWindowsPrograms = (name, observed) => expect(seen(name)).toMatchObject([observed, observed]);

  test("70,000 lines are one behaviour", () => {
    everywhere("many-lines", { kind: "exit", code: 0, truncated: true });
    expect(new Set(seen("many-lines").map(({ events }) => events.join())).size).toBe(1);
  });

  test("turning the buffering off does not make a timeout", () => {
    everywhere("slow-unbuffered", { kind: "exit", code: 4, truncated: true });
  });

  test("with `stderr: events` both streams are events, in their order", () => {
    everywhere("both-streams", { crash: "abort" });
    for (const { events, stderr } of seen("both-streams"))
      expect([events.slice(0, 4), stderr]).toEqual([["one", "two", "three", "four"], undefined]);
  });

  test("what a mask matches is never stored", () => everywhere("masked", { events: ["at *."], stderr: "id *" }));

  test("UTF-16 and the code page of the locale are read", () => {
    inWindowsPrograms("wide", { events: ["narrow", "caught é 上"] });
    inWindowsPrograms("code-page", { events: ["Ошибка"] });
  });

  test("abort is named in the constructor and the destructor of a DLL's global", () => {
    everywhere("dll-constructor", { crash: "abort", events: [] });
    everywhere("dll-says-first", { crash: "abort", events: ["before"] });
    everywhere("dll-destructor", { crash: "abort" });
  });

  test("an unhandled exception is a crash whatever its code, and a handled one never is", () => {
    inWindowsPrograms("raises-zero", { kind: "crash", crash: "0x00000000" });
    inWindowsPrograms("continues", { kind: "exit", code: 1 });
  });

  test("a child's stack overflow is not its parent's", () =>
    inWindowsPrograms("child-overflows", { kind: "exit", code: 0 }));

  test.skipIf(process.platform !== "linux")("a signal that was sent is no fault", () => {
    const native = (name) => cellsOf(name).find(({ variant }) => variant.compiler === "gcc").observed;
    expect([native("sends-fpe").crash, native("sends-segv").crash]).toEqual(["SIGFPE", "SIGSEGV"]);
  });
});
