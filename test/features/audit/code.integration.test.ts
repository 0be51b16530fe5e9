import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { EFFECTS } from "../../../harness/features/audit/effects.js";
import { audit, reportAudit } from "../../../harness/index.js";
import { project, ROOT, write } from "../../helpers/project.js";
import { CL_STYLE, CLANG_CL, MINGW, ON_WINDOWS } from "../../helpers/toolchains.js";

const programOf = ({ toolchain }) => toolchain?.paths.compiler;

/** `commands` has the flags of each source. */
function build(files, commands, program = programOf(CLANG_CL)) {
  const folder = project(files);
  const entries = Object.entries(commands).map(([file, flags]) => ({
    directory: folder,
    file,
    arguments: [program, ...flags.split(" "), "-c", file],
  }));
  write(folder, { "compile_commands.json": JSON.stringify(entries) });
  return folder;
}

const placeOf = ({ file, line = "", function: name = "" }) => `${path.basename(file)}:${line} ${name}`.trim();
const found = ({ findings }, rule) =>
  findings.filter((one) => one.rule === rule).map((one) => `${one.level} ${placeOf(one)}`);

const HANDLERS = {
  "inc/ü b.h": `#pragma once
    void work();
    template <class T> int shared(T* p) { try { return *p; } catch (...) { return 0; } }
    #define GUARDED(code) try { code; } catch (...) {}`,
  "sys/lib.h": "inline void library() { try { work(); } catch (...) {} }",
  "a.cpp": `\uFEFF#include "ü b.h"
    #include <lib.h>
    int a(int* p, char* c) {
      try { library(); }
      catch (int) { const char* text = "} catch (...) {"; }
      // catch (...)
      catch (...)
      {
        work();
        throw;
      }
      GUARDED(work());
      return shared(p) + shared(c);
    }
    #if 0
    void never() { try { work(); } catch (...) {} }
    #endif`.replaceAll("\n", "\r\n"),
  "b.cpp": `#include "ü b.h"
    int b(long* p) { return shared(p); }`,
};
const INCLUDES = "/Iinc /imsvc sys /Zi /showIncludes /WX";

describe.skipIf(CLANG_CL.missing)("with clang-cl", () => {
  test.each(["-m64", "-m32"])("%s: each catch(...) is found once, at its line", async (arch) => {
    const folder = build(HANDLERS, { "a.cpp": `/EHa ${arch} ${INCLUDES}`, "b.cpp": `/EHa ${arch} ${INCLUDES}` });
    const listed = () => fs.readdirSync(folder, { recursive: true }).sort();
    const before = listed();
    const result = await audit([folder]);
    expect(found(result, "catch-all-takes-faults")).toEqual([
      "warning a.cpp:12 a",
      "warning ü b.h:3 shared",
      "note a.cpp:7 a",
    ]);
    expect(result.inSystemHeaders).toEqual({ takesFaults: 1, cxxOnly: 0 });
    expect(result.notChecked).toEqual([]);
    expect(listed()).toEqual(before);
  });

  test("a second audit sees an edited header and a nearer one, and an accepted finding stays accepted", async () => {
    const accepted = "- { rule: catch-all-takes-faults, file: inc, function: shared, reason: Meant. }";
    const files = { ...HANDLERS, "accepted.yaml": accepted, "first/other.h": "" };
    const folder = build(files, { "b.cpp": `/EHa /Ifirst ${INCLUDES}` });
    const again = async (edits) => {
      write(folder, edits);
      // An answer is kept only if its files are older than the audit.
      await new Promise((resolve) => setTimeout(resolve, 50));
      const result = await audit([folder], { accepted: path.join(folder, "accepted.yaml") });
      return [result.findings.map(placeOf), result.accepted.map(placeOf)];
    };
    expect(await again({})).toEqual([[], ["ü b.h:3 shared"]]);
    expect(await again({ "inc/ü b.h": `\n\n${HANDLERS["inc/ü b.h"]}` })).toEqual([[], ["ü b.h:5 shared"]]);
    expect(await again({ "first/ü b.h": HANDLERS["inc/ü b.h"] })).toEqual([["ü b.h:3 shared"], []]);
  });

  const THROWS = {
    "api.cpp": `struct Base {}; struct Error : Base {};
      void parse(); void safe();
      extern "C" void direct() { throw Error(); }
      extern "C" void across() { safe();
        parse(); }
      extern "C" void caught_by_base() { try { parse(); } catch (Base&) {} }
      extern "C" void wrong_type() { try { parse(); } catch (int) {} }
      extern "C" void caught_by_all() { try { parse(); } catch (...) {} }
      extern "C" void declared() noexcept(false) { parse(); }
      static void helper() {}
      extern "C" void harmless() { helper(); safe(); }
      int main() { parse(); }`,
    "parser.cpp": `struct Base {}; struct Error : Base {};
      static void helper() { throw Error(); }
      void parse() { helper(); }
      void safe() { try { helper(); } catch (Error&) {} }`,
  };

  test('a throw is followed out of an extern "C" function, across files and past handlers of other types', async () => {
    const result = await audit([build(THROWS, { "api.cpp": "/EHsc", "parser.cpp": "/EHsc" })]);
    const expected = ["error api.cpp:3 direct", "warning api.cpp:5 across", "warning api.cpp:7 wrong_type"];
    expect(found(result, "extern-c-throws")).toEqual(expected);
    expect(result.findings[1].message).toContain("parser.cpp:2");

    const moved = await audit([build(THROWS, { "api.cpp": "/EHs", "parser.cpp": "/EHs" })], { to: "/EHsc" });
    expect(found(moved, "extern-c-throws")).toEqual([]);
    expect(found(moved, "behaviour-changes")).toEqual(expected);
  });

  const GUARDS = {
    "guards.cpp": `struct Lock { ~Lock(); }; void work();
      extern "C" void system_call(), _set_se_translator(void*);
      extern "C" void locked() { Lock lock; work(); }
      void swallow() { try { work(); } catch (...) {} }
      void typed() { try { work(); } catch (int) {} }
      void translate() { _set_se_translator(0); }
      void no_objects() { __try { system_call(); } __except (1) {} }
      int peek(int* p) { __try { return *p; } __except (1) { return 0; } }`,
    "outer.c": `void locked(void);
      void outer(void) { __try { locked(); }
        __except (1) {} }`,
  };

  test("--to /EHsc lists what will stop, and the bug that the code will meet", async () => {
    const result = await audit([build(GUARDS, { "guards.cpp": "/EHa", "outer.c": "" })], { to: "/EHsc" });
    expect(found(result, "behaviour-changes")).toEqual([
      "error guards.cpp:4 swallow",
      "error guards.cpp:6 translate",
      "warning outer.c:3 outer",
    ]);
    expect(result.findings.filter(({ bug }) => bug)).toMatchObject([
      { bug: "try-guards-only-calls", function: "peek", side: "after", case: "seh/except-in-frame" },
    ]);
    expect(found(result, "translator-without-eha")).toEqual([]);
    expect(result.files[0]).toMatchObject({ eh: "a", after: { eh: "sc" } });
    expect(reportAudit(result).replace(/\s+/g, " ")).toContain(
      "With /EHsc, 1 C++ file would get another model. 1 catch(...) block would stop taking hardware faults",
    );
  });

  test("a change to the same flags changes nothing, and today's findings stay", async () => {
    const result = await audit([build(GUARDS, { "guards.cpp": "-EHsc" })], { to: "/EHsc" });
    expect(result.findings.map(({ level, rule }) => `${level} ${rule}`)).toEqual([
      "error translator-without-eha",
      "warning known-bug",
    ]);
  });

  test.skipIf(ON_WINDOWS || CL_STYLE[0].missing)(
    "under clang-cl 16 /EHa takes no faults, until an upgrade",
    async () => {
      const folder = build(GUARDS, { "guards.cpp": "/EHa" }, programOf(CL_STYLE[0]));
      const result = await audit([folder], { compiler: "clang-cl@19" });
      expect(found(result, "catch-all-takes-faults")).toEqual([]);
      expect(found(result, "behaviour-changes")).toContain("warning guards.cpp:4 swallow");
      expect(result.findings).toContainEqual(expect.objectContaining({ bug: "eha-ignored", side: "before" }));
    },
  );

  test("only what the change breaks is blamed on it, and the rest is listed as not checked", async () => {
    const files = { "uses.cpp": "\nvoid f() { throw 1; }", "broken.cpp": "int x = ;", "plain.cpp": "int y;" };
    const commands = { "uses.cpp": "/EHsc", "broken.cpp": "/EHsc", "plain.cpp": "/EHsc", "generated.cpp": "/EHsc" };
    const result = await audit([build(files, commands)], { to: "/EHs-c-" });
    expect(found(result, "does-not-compile")).toEqual(["error uses.cpp:2"]);
    expect(result.notChecked.map(({ what }) => path.basename(what)).sort()).toEqual(["broken.cpp", "generated.cpp"]);
    expect(result.files.map(({ codeChecked }) => codeChecked)).toEqual([true, false, true, false]);
  });

  test("a crash of the compiler is a finding of the move, with the known bug behind it", async () => {
    const source = "void work(void);\nvoid f(void) { for (;;) { __try { work(); } __finally { break; } } }";
    const folder = build({ "loop.c": source }, { "loop.c": "/Od" }, "Q:/absent/cl.exe");
    const { findings } = await audit([folder], { compiler: programOf(CLANG_CL) });
    expect(findings).toMatchObject([
      { rule: "does-not-compile", level: "error", message: expect.stringContaining("crashes on it") },
      { bug: "break-from-finally-crashes-compiler", line: 2, function: "f" },
    ]);
  });

  test.skipIf(ON_WINDOWS)(
    "a second audit compiles nothing, though a report has appeared beside the source",
    async () => {
      const tools = project();
      const [program, log] = ["clang-cl", "log"].map((name) => path.join(tools, name));
      fs.writeFileSync(program, `#!/bin/sh\necho "$@" >> "${log}"\nexec "${programOf(CLANG_CL)}" "$@"`, {
        mode: 0o755,
      });
      const folder = build(GUARDS, { "guards.cpp": "/EHa" }, program);
      await new Promise((resolve) => setTimeout(resolve, 50));
      const first = await audit([folder], { to: "/EHsc" });
      expect(fs.readFileSync(log, "utf8")).toContain("guards.cpp");
      write(folder, { "audit.sarif": "" });
      fs.writeFileSync(log, "");
      expect(await audit([folder], { to: "/EHsc" })).toEqual(first);
      expect(fs.readFileSync(log, "utf8")).not.toContain("guards.cpp");
    },
  );

  test("a file that throws with no model is an error, and a build of which nothing compiles is not clean", async () => {
    const result = await audit([build({ "uses.cpp": "\nvoid f() { throw 1; }" }, { "uses.cpp": "/O2" })]);
    expect(found(result, "no-eh-flag")).toEqual(["error uses.cpp:2"]);
    expect(result.notChecked.some(({ essential }) => essential)).toBe(true);
  });

  test.each([
    [{ to: "/EHz" }, /rejects to "\/EHz"/],
    [{ to: "-fno-exceptions" }, /no command of the build can be changed/],
    [{ compiler: "clang-cl@3" }, /clang-cl@3: it was not found/],
    [{ to: "/EHa", compile: false }, /needs a compile_commands.json/],
  ])("%j is refused", async (options, message) => {
    await expect(audit([build(GUARDS, { "guards.cpp": "/EHsc" })], options)).rejects.toThrow(message);
  });

  describe.skipIf(ON_WINDOWS)("and a build of cl.exe", () => {
    test("that is not installed, the flags decide, and a note says so", async () => {
      const result = await audit([build(GUARDS, { "guards.cpp": "/O2" }, "cl.exe")], { compiler: "clang-cl" });
      expect(found(result, "catch-all-takes-faults")).toEqual(["warning guards.cpp:4 swallow"]);
      expect(found(result, "no-eh-flag")).toEqual(["error guards.cpp:4 swallow"]);
      expect(found(result, "does-not-compile")).toEqual(["error guards.cpp:4"]);
      expect(result.notes.join()).toContain("follows from the flags");
    });

    test("that a stand-in plays, its object decides, and shows what clang-cl cannot see", async () => {
      const standIn = `#!/bin/sh
        [ $# = 0 ] && { echo "Stand-in 19.44.00000"; exit 0; }
        for word; do shift; case $word in /sourceDependencies|*headers.txt) ;; *) set -- "$@" "$word" ;; esac; done
        exec "${programOf(CLANG_CL)}" "$@" /EHa /DONLY_CL`;
      const program = path.join(project({ cl: standIn }), "cl");
      fs.chmodSync(program, 0o755);
      const source = `void work();
        void seen() { try { work(); } catch (...) {} }
        #ifdef ONLY_CL
        void hidden() { try { work(); } catch (...) {} }
        #endif`;
      const result = await audit([build({ "a.cpp": source }, { "a.cpp": "/EHsc" }, program)]);
      expect(found(result, "catch-all-takes-faults")).toEqual([
        expect.stringMatching(/^warning a\.cpp: \??hidden/),
        "warning a.cpp:2 seen",
      ]);
      expect(result.notes.join()).toContain("MSVC 19.44's objects gave");
    });
  });
});

test.skipIf(MINGW.missing)("a build of MinGW is told what no longer compiles", async () => {
  const files = { "uses.cpp": "void f() { throw 1; }", "plain.cpp": "int y;" };
  const folder = build(files, { "uses.cpp": "-O0", "plain.cpp": "-O0" }, programOf(MINGW));
  const result = await audit([folder], { to: "-fno-exceptions" });
  expect(result.files).toMatchObject(Array(2).fill({ compiler: "mingw", eh: "sync", after: { eh: "none" } }));
  expect(found(result, "does-not-compile")).toEqual(["error uses.cpp:1"]);
  expect(found(result, "behaviour-changes")).toContain("warning plain.cpp:");
});

test("each effect names a case of the catalogue", () => {
  const missing = Object.values(EFFECTS).filter((one) => !fs.existsSync(path.join(ROOT, "cases", `${one.case}.yaml`)));
  expect(missing).toEqual([]);
});
