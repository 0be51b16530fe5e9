import { describe, expect, test } from "vitest";
import { observeOnce } from "../../helpers/project.js";
import { CL, MINGW } from "../../helpers/toolchains.js";

const PROBES = {
  "unused-entry-points": `
#ifdef WIDE
int wmain() { return 1; }
#elif defined(WINDOWED)
int __stdcall WinMain(void *, void *, char *, int) { return 2; }
#else
int main() { return 7; }
#endif`,
  "entry-point-from-macro": "#define START(prefix) int prefix##main(int, wchar_t **)\nSTART(w) { return 7; }",
  "unused-library": '#if 0\n#pragma comment(lib, "of_another_build.lib")\n#endif\nint main() { return 7; }',
  "library-from-macro": `
#define LINK(name) __pragma(comment(lib, name))
#ifdef _MSC_VER
LINK("version.lib")
#else
#pragma comment(lib, "version.lib")
#endif
extern "C" unsigned long __stdcall GetFileVersionInfoSizeA(const char *, unsigned long *);
int main() { return 7 + GetFileVersionInfoSizeA("absent.dll", nullptr); }`,
};

describe.skipIf(CL.missing || MINGW.missing)("the entry point and the libraries come from the object", () => {
  const cells = observeOnce([{ ...CL.entry, flags: "/EHsc" }, MINGW.entry], PROBES);

  test.each(Object.keys(PROBES))("%s", (name) => {
    const ran = { observed: { kind: "exit", code: 7 } };
    expect(cells(name)).toMatchObject([ran, ran]);
  });
});
