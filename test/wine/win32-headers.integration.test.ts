import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { observeOnce, ROOT } from "../helpers/project.js";
import { CL_STYLE, CLANG_CL, ON_WINDOWS } from "../helpers/toolchains.js";

const INCLUDE = path.join(ROOT, "harness", "wine", "support", "include");
const header = (name) => fs.readFileSync(path.join(INCLUDE, name), "utf8");
const source = (name) => fs.readFileSync(new URL(`win32/${name}`, import.meta.url), "utf8");
const including = (names) => names.map((name) => `#include <${name}>\n`).join("");

/** Each of these prints the checks that fail, and then "done". */
const PROGRAMS = ["c-runtime.c", "exceptions.c", "overloads.cpp", "com.cpp"];
const programs = Object.fromEntries(PROGRAMS.map((file) => [file.replace(/\.cpp$/, ""), source(file)]));

describe.skipIf(ON_WINDOWS).each(CL_STYLE)("$name on Wine's headers", ({ missing, entry }) => {
  describe.skipIf(missing)("runs", () => {
    const cellsOf = observeOnce([{ ...entry, flags: "/EHs", opt: entry.version === "19" ? "O0" : "O2" }], programs, {
      files: { "cases/t/check.h": source("check.h") },
    });

    test.each(PROGRAMS)("%s", (file) => {
      const [cell] = cellsOf(path.parse(file).name);
      expect(cell.observed ?? cell).toMatchObject({ kind: "exit", code: 0, events: ["done"] });
    });
  });
});

// Left out are the C++ headers, uchar.h, whose functions Wine does not export, and imagehlp.h, which is in another library.
const OTHERS = /^(eh|new|vcruntime.*|uchar|comdef|comutil|imagehlp)\.h$/;
const C_HEADERS = fs
  .readdirSync(INCLUDE, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".h") && !OTHERS.test(name));

const imported = C_HEADERS.flatMap((name) => header(name).match(/^(_ACRTIMP|WINBASEAPI|NTSYSAPI) .*/gm) ?? []).flatMap(
  (line) => line.match(/\b(?!__declspec)\w+(?=\()/g) ?? [],
);
const generic = header("tchar.h").match(/(?<=^#define )\w+(?= __EHMATRIX_T)/gm) ?? [];
const genericFunctions = generic.filter((name) => !/^(_tmain|_tWinMain|_tfinddata_t)$/.test(name));

/** A program that links only if every name is declared and can be found. */
const using = (names) => `${including(["windows.h", "sys/utime.h", ...C_HEADERS])}void *volatile sink;
int main(void) { ${names.map((name) => `sink = (void *)(size_t)${name};`).join("\n")} }`;

const UNICODE = "#define UNICODE\n#define _UNICODE\n";
const WINDOW_MAIN = (name, text) => `#include <windows.h>
int WINAPI ${name}(HINSTANCE self, HINSTANCE before, ${text} words, int show) {
  return self == GetModuleHandle(NULL) && !before && !words[0] ? show : 0;
}`;

describe.skipIf(ON_WINDOWS || CLANG_CL.missing)("our headers and start-up code", () => {
  const cellsOf = observeOnce([{ ...CLANG_CL.entry, flags: "/EHs", opt: "O0" }], {
    "imported.c": using(imported),
    "narrow.c": using(genericFunctions),
    "wide.c": UNICODE + using(genericFunctions),
    "window.c": WINDOW_MAIN("WinMain", "LPSTR"),
    "wide-window": WINDOW_MAIN("wWinMain", "LPWSTR"),
    "assertion.c": "#include <assert.h>\nint main(void) { assert(1 + 1 == 3); }",
    "debug-runtime.c": "#define _DEBUG\n#include <crtdbg.h>\nint main(void) { _ASSERTE(0); }",
  });
  const seen = (name) => cellsOf(name)[0].observed ?? cellsOf(name)[0];

  test("every function that they import is in Wine's libraries", () => {
    expect(imported.length).toBeGreaterThan(150);
    expect(seen("imported")).toMatchObject({ kind: "exit", code: 0 });
  });

  test.each(["narrow", "wide"])("every %s name in tchar.h leads to something", (name) => {
    expect(genericFunctions.length).toBeGreaterThan(200);
    expect(seen(name)).toMatchObject({ kind: "exit", code: 0 });
  });

  test.each(["window", "wide-window"])("a %s program starts, with its module and no arguments", (name) => {
    expect(seen(name)).toMatchObject({ kind: "exit", code: 10 });
  });

  test("a failed assertion aborts", () => {
    expect(seen("assertion")).toMatchObject({ kind: "crash", crash: "abort" });
  });

  test("nothing is passed off as the debug runtime", () => {
    expect(JSON.stringify(cellsOf("debug-runtime")[0])).toContain("_CrtDbgReport");
  });
});
