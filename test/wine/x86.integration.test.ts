import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { wineX86Folder } from "../../harness/wine/setup/folders.js";
import { ownBuildCache } from "../helpers/processes.js";
import { casesOf, matrixOf, observeOnce, project, run } from "../helpers/project.js";
import { CLANG_CL, MINGW, ON_WINDOWS } from "../helpers/toolchains.js";

// A sample of what the other tests show for x64, and what only x86 needs.

const ENTRIES = [{ ...CLANG_CL.entry, flags: "/EHa" }, MINGW.entry].map((entry) => ({ ...entry, arch: "x86" }));
const NO_COMPILERS = ON_WINDOWS || CLANG_CL.missing || MINGW.missing;
const ONLY_CL = "only: { compiler: clang-cl }";
const C = '#include <stdlib.h>\n#include "probe.h"\n';
const program = (name) => fs.readFileSync(new URL(`programs/${name}.cpp`, import.meta.url), "utf8");

const PROBES = {
  "abort.c": `${C}int main(void) { abort(); }`,
  "three.c": `${C}int main(void) { _Exit(3); }`,
  "huge-frame.c":
    "int big(void) { volatile char pad[100 << 20]; pad[0] = 1; return pad[0]; }\nint main(void) { return big(); }",
  globals: `${C}Noisy global("global");
int main() { static Noisy local("static"); thread_local int five = probe_opaque(5); return (five * 1000000000000ll) / probe_opaque(1000000) / 1000000; }`,
  dll: [
    `${C}void thrower();\nint main() { try { thrower(); } catch (int n) { return n; } }`,
    "files: [{ path: thrower.cpp, dll: thrower }]",
  ],
  "throws-from-catch": `${C}PROBE_NOINLINE void throws(int n) { throw n; }
PROBE_NOINLINE void nested() {
  try { try { throws(1); } catch (int) { event("inner"); throw; } }
  catch (int) {
    try { try { throws(2); } catch (int) { event("in a catch"); throws(3); } } catch (int n) { event("%d", n); }
    event("outer");
  }
}
int main() { nested(); nested(); }`,
  "seh.c": [
    `${C}#include <excpt.h>\nPROBE_NOINLINE void fault(void) { __try { *probe_null() = 1; } __finally { event("finally"); } }
int main(void) { __try { __try { fault(); } __except (0) {} } __except (2) { event("%lX", GetExceptionCode()); } }`,
    ONLY_CL,
  ],
  "sse2.c": ["int main(void) { return _M_IX86_FP; }", ONLY_CL],
  copies: [program("exception-copies"), ONLY_CL],
  unlinked: ['extern "C" int nowhere();\nint main() { return nowhere(); }', ONLY_CL],
};

describe.skipIf(NO_COMPILERS || (!fs.existsSync(wineX86Folder()) && process.env.CI !== "true"))(
  "x86 under Wine",
  () => {
    const files = { "cases/t/thrower.cpp": "__declspec(dllexport) void thrower() { throw 6; }" };
    const cellsOf = observeOnce(ENTRIES, PROBES, { files });
    const seen = (name) => cellsOf(name).map((cell) => cell.observed ?? cell);
    const onBoth = (name, observed) => expect(seen(name)).toMatchObject([observed, observed]);

    test("abort is told from exit 3, and a huge frame is a stack overflow", () => {
      onBoth("abort", { crash: "abort" });
      onBoth("three", { kind: "exit", code: 3 });
      onBoth("huge-frame", { crash: "stack-overflow" });
    });

    test("globals, statics, thread locals, 64-bit division and DLLs work", () => {
      onBoth("globals", { code: 5, events: ["~static", "~global"] });
      onBoth("dll", { code: 6 });
    });

    test("a function goes on after it has caught what its own catch block threw", () => {
      const once = ["inner", "in a catch", "3", "outer"];
      onBoth("throws-from-catch", { code: 0, events: [...once, ...once] });
    });

    test("clang-cl has __try, SSE2 and exception_ptr as on Windows, and a missing function is a link error", () => {
      const copies = [
        "copy 1",
        "end 0",
        "copy 2",
        "caught",
        "end 2",
        "end 1",
        "null",
        "from the copy",
        "code E0000042",
      ];
      expect(["seh", "sse2", "copies", "unlinked"].map((name) => seen(name)[0])).toMatchObject([
        { code: 0, events: ["finally", "C0000005"] },
        { code: 2 },
        { events: copies },
        { kind: "link-error" },
      ]);
    });
  },
);

test.skipIf(NO_COMPILERS)("without the 32-bit Wine, x86 cells are untested and say how to get it", async () => {
  const folder = project({ "matrix.yaml": matrixOf(...ENTRIES), ...casesOf({ a: "int main() {}" }) });
  const untested = { untested: true, reason: expect.stringContaining("`ehmatrix setup x86`") };
  expect((await run(folder, [], ownBuildCache(folder))).results.cells).toMatchObject([untested, untested]);
});
