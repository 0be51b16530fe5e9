import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { isLinkUnderstood, pathsIn } from "../../../harness/core/build/outside-inputs.js";
import { ownBuildCache } from "../../helpers/processes.js";
import { casesOf, cellsOf, matrixOf, project, run, write } from "../../helpers/project.js";
import { MINGW, NATIVE, ON_WINDOWS } from "../../helpers/toolchains.js";

const GNU = ON_WINDOWS ? MINGW : NATIVE;

test.each([
  ["-I/x/y", "/x/y"],
  ["-idirafter/x", "/x"],
  ["/external:I/x/y", "/x/y"],
  ["/libpath:C:\\x", "C:\\x"],
  ["/IC:/x", "C:/x"],
  ["/I\\\\server\\x", "\\\\server\\x"],
])("%s may name %s", (word, named) => expect(pathsIn(word)).toContain(named));

test.each([
  ["/nologo /libpath:C:\\x /libpath:{wineLib} C:\\x\\f.lib", "", true],
  ["-static -Wl,--gc-sections,-L/x -lf", "", true],
  ["@flags.rsp", "", false],
  ["-Wl,-T,script.ld", "", false],
  ["-L../x", "", false],
  ["/def:C:\\x\\f.def", "", false],
  ["/nologo", '/DEFAULTLIB:"C:\\my libs\\f.lib"', false],
  ["/nologo", "/DEFAULTLIB:msvcrt.lib /DEFAULTLIB:oldnames.lib", true],
])("a link with %s and an object that says %j is understood: %s", (flags, object, understood) => {
  const step = { argv: ["{linker}", ...flags.split(" ")], reads: ["probe.obj"] };
  expect(isLinkUnderstood(step, [Buffer.from(object)], [])).toBe(understood);
});

describe.skipIf(GNU.missing)("the cache", () => {
  test("gives the new answer when something outside the case has changed", async () => {
    const folder = project({
      "matrix.yaml": matrixOf(GNU.entry),
      "far/opt/.keep": "",
      "lib/.keep": "",
      "thin/.keep": "",
    });
    const root = folder.replaceAll("\\", "/");
    const compiler = GNU.toolchain.paths.compiler;
    const linked = (...flags) => [
      "int value(void); int main(void) { return value(); }",
      `variants: [{ compiler: ${GNU.entry.compiler}, flags: ${JSON.stringify(flags)} }]`,
    ];
    const far = `include: ["${root}/far"]`;
    const asking = (name) => `#if __has_include(${name})\n#define N 2\n#else\n#define N 1\n#endif\n`;
    const clock = "#include <stdio.h>\nint main(void) { puts(NOW); }";
    const probes = {
      "whole-archive.c": linked(`-Wl,--whole-archive,${root}/lib/libf.a,--no-whole-archive`),
      "search-path.c": linked(`-Wl,-L${root}/lib`, "-lf"),
      "thin-archive.c": linked(`-L${root}/thin`, "-lf"),
      "response-file.c": linked(`-Wl,@${root}/flags.rsp`),
      "asks.c": [`${asking("<opt/new.h>")}int main(void) { return N; }`, far],
      "header-asks.c": ["#include <asks.h>\nint main(void) { return N; }", far],
      "clock-in-defines.c": [clock, "defines: [NOW=__TIME__]"],
      "clock-in-header.c": [`#include <clock.h>\n${clock}`, far],
    };
    write(folder, {
      ...casesOf(probes),
      "flags.rsp": `"${root}/lib/libf.a"`,
      "far/asks.h": asking('"opt/new.h"'),
      "far/clock.h": "#define NOW __TIME__\n",
    });
    const archiver = execFileSync(compiler, ["-print-prog-name=ar"], { encoding: "utf8" }).trim();
    const makeLibrary = (value) => {
      write(folder, { "value.c": `int value(void) { return ${value}; }` });
      execFileSync(compiler, ["-c", "-x", "c", "value.c"], { cwd: folder });
      execFileSync(archiver, ["rc", "lib/libf.a", "value.o"], { cwd: folder });
    };
    makeLibrary(1);
    execFileSync(archiver, ["rcT", "thin/libf.a", "value.o"], { cwd: folder });
    const env = ownBuildCache(folder);
    const observe = async () => {
      const { results, stderr } = await run(folder, [], env);
      if (!results) throw new Error(stderr);
      const names = Object.keys(probes).map((name) => name.slice(0, -2));
      return Object.fromEntries(names.map((name) => [name, cellsOf(results, name)[0].observed]));
    };

    const before = await observe();
    makeLibrary(2);
    write(folder, { "far/opt/new.h": "" });
    await new Promise((resolve) => setTimeout(resolve, 1000));
    for (const [name, after] of Object.entries(await observe())) {
      if (name.startsWith("clock")) expect(after.events, name).not.toEqual(before[name].events);
      else expect([before[name].code, after.code], name).toEqual([1, 2]);
    }
  });
});
