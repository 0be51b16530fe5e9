import path from "node:path";
import { describe, expect, test } from "vitest";
import { tryProbe } from "../../../harness/features/try/index.js";
import { matrixOf, project } from "../../helpers/project.js";
import { CLANG_CL, MINGW, NATIVE, ON_WINDOWS } from "../../helpers/toolchains.js";

const THROWS = `#include <stdio.h>
int main() { try { throw 7; } catch (int n) { printf("got %d\\n", n); } }`;
const says = (text) => `#include <stdio.h>\nint main() { puts(${text}); }`;

/** Each cell as its variant and what it did, and what was said of the command. */
async function pasted(source, flags, entries, files = {}) {
  const folder = project({ "main.cpp": source, "matrix.yaml": matrixOf(...entries), ...files });
  const notices = [];
  const { results } = await tryProbe([path.join(folder, "main.cpp")], {
    flags: [flags].flat(),
    matrix: path.join(folder, "matrix.yaml"),
    onNotice: (text) => notices.push(text),
  });
  const cells = results.cells.map(({ variant, observed, reason, suspects }) => ({
    ...results.variants.find(({ id }) => id === variant),
    suspects,
    did: observed?.events?.join() ?? observed?.kind ?? reason,
  }));
  return { cells, said: notices.join("\n") };
}

describe.skipIf(CLANG_CL.missing || MINGW.missing)("a pasted command", () => {
  const MATRIX = [{ ...CLANG_CL.entry, flags: ["/EHs", "/EHa"] }, MINGW.entry];

  test("with no /EH flag gets none, and only its own compiler runs", async () => {
    const { cells, said } = await pasted(THROWS, "> clang-cl /nologo bug.cpp && bug.exe", MATRIX);
    expect(cells).toMatchObject([{ compiler: "clang-cl", flags: [], eh: "none", did: "compile-error" }]);
    expect(said).toMatch(
      /^Command: runs on clang-cl \d+; replaced bug.cpp by main.cpp; added \/MD, \/std:c\+\+17, \/Od; left out bug.exe, \/nologo\.$/,
    );
  });

  test("in gcc's syntax for Microsoft's ABI runs on the installed clang", async () => {
    const source = `#ifndef _MSC_VER\n#error another ABI\n#endif\n${THROWS}`;
    const { cells } = await pasted(source, "clang++ --target=x86_64-pc-windows-msvc -O2 main.cpp -o m.exe", MATRIX);
    expect(cells).toMatchObject([{ compiler: "clang-cl", eh: "s", opt: "O2", did: "got 7" }]);
  });

  test("in that syntax has its known bugs recognised too", async () => {
    const source = "int* volatile p;\nint main() { __try { *p = 1; } __except (1) { return 0; } return 1; }";
    const { cells } = await pasted(source, "clang++ --target=x86_64-pc-windows-msvc main.cpp", MATRIX);
    expect(cells).toMatchObject([{ suspects: [{ bug: "try-guards-only-calls", line: 2 }] }]);
  });

  test("finds a forced include beside the source, keeps quotes, and links a library", async () => {
    const files = { "first.h": "#include <windows.h>\n" };
    const source = `char who[] = WHO;\n${says("CharUpperA(who)")}`;
    const commands = [
      String.raw`clang-cl /EHs /FIfirst.h -DWHO=\"me\" main.cpp user32.lib`,
      String.raw`x86_64-w64-mingw32-g++ -include first.h -DWHO=\"me\" main.cpp -luser32`,
    ];
    const { cells } = await pasted(source, commands, MATRIX, files);
    expect(cells.map(({ compiler, did }) => `${compiler} ${did}`).sort()).toEqual(["clang-cl ME", "mingw ME"]);
  });

  test("may optimise at link time, and a flag that the compiler ignores is in no column", async () => {
    const commands = ["clang-cl /EHs /O2 /GL main.cpp", "clang-cl /EHa /O2 -flto main.cpp"];
    const { cells, said } = await pasted(THROWS, commands, MATRIX);
    expect(cells.map(({ flags, did }) => [...flags, did].join(" ")).sort()).toEqual(["/EHa -flto got 7", "/EHs got 7"]);
    expect(said).toContain("left out /GL (clang-cl ignores it)");
  });

  test("gives its column the level at which the program was built", async () => {
    const source = `#ifdef __OPTIMIZE__\n#define HOW "optimised"\n#else\n#define HOW "plain"\n#endif\n${says("HOW")}`;
    const { cells } = await pasted(source, "clang-cl /Os main.cpp", MATRIX);
    expect(cells).toMatchObject([{ opt: "O1", did: "optimised" }]);
  });

  describe.skipIf(ON_WINDOWS)("off Windows", () => {
    test("names the version and the architecture, though the matrix has others", async () => {
      const source = says(`sizeof(void*) == 4 && __clang_major__ == 22 ? "as written" : "another"`);
      const { cells } = await pasted(source, "clang-cl-22 -m32 main.cpp", MATRIX);
      expect(cells).toMatchObject([{ arch: "x86", did: "as written" }]);
    });

    test("whose compiler is absent runs on the others of its style, and says so", async () => {
      const { cells, said } = await pasted(THROWS, "cl /EHs main.cpp", MATRIX);
      expect(cells).toMatchObject([{ compiler: "clang-cl", flags: ["/EHs"], did: "got 7" }]);
      expect(said).toMatch(/runs on clang-cl 19, because msvc is not here/);
    });

    test("with a bare g++ runs on MinGW and the host's gcc", async () => {
      const { cells } = await pasted(says('"hi"'), "$ g++ -flto main.cpp", [...MATRIX, NATIVE.entry]);
      expect(cells.map(({ compiler, did }) => `${compiler} ${did}`).sort()).toEqual(["gcc hi", "mingw hi"]);
    });

    test("is untested where its program would lack the protection that it names", async () => {
      const { cells } = await pasted(THROWS, "clang-cl /EHs /guard:cf /guard:ehcont main.cpp", MATRIX);
      expect(cells).toMatchObject([{ did: expect.stringContaining("would not have that protection") }]);
    });
  });
});
