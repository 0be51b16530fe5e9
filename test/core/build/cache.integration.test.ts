import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { ownBuildCache, PORTABLE, pathFor, RUNNERS, wrapCompiler } from "../../helpers/processes.js";
import { casesOf, ehmatrix, matrixOf, project, run, write } from "../../helpers/project.js";
import { NATIVE, ON_WINDOWS } from "../../helpers/toolchains.js";

const stable = ({ variants, cases, cells }) => JSON.stringify({ variants, cases, cells });

/** A project whose compiler notes each time it compiles or links the probe. */
function watched(toolchain, files, more = (_folder) => ({})) {
  const folder = project(files);
  const log = path.join(folder, "log");
  const note = `if [ "$1" = "-###" ]; then :; elif grep -qs =counted= probe.c; then echo compile >> "${log}"; elif [ -e probe.o ]; then echo link >> "${log}"; fi`;
  const entry = { ...wrapCompiler(folder, toolchain, note), ...more(folder) };
  write(folder, { "matrix.yaml": matrixOf(entry) });
  const env = ownBuildCache(folder);
  const again = async (args = [], moreEnv = {}) => {
    fs.writeFileSync(log, "");
    const { results, stderr } = await run(folder, args, { ...env, ...moreEnv });
    if (!results) throw new Error(stderr);
    const steps = fs.readFileSync(log, "utf8");
    const { observed, reason } = results.cells[0];
    return {
      compiled: steps.includes("compile"),
      links: steps.split("link").length - 1,
      code: observed?.code ?? observed?.kind ?? reason,
    };
  };
  return { folder, entry, env, again };
}

describe.each(RUNNERS)("the cache, with $name", ({ missing, toolchain }) => {
  test.skipIf(missing || ON_WINDOWS)(
    "rebuilds when anything that a compile reads has changed, and only then",
    async () => {
      const source = (plus) =>
        `/* =counted= */\n#include "own.h"\n#include <sub/far.h>\nint main(void) { return OWN + FAR_AWAY + FLAG + ${plus}; }`;
      const flags = (folder, value) => [[`-I${folder}/first`, `-I${folder}/second`, `-DFLAG=${value}`]];
      // The canary is built with these flags too, and includes none of these files.
      const { folder, entry, again } = watched(
        toolchain,
        {
          ...casesOf({ "a.c": source(0) }),
          "cases/t/own.h": "#define OWN 0",
          "first/sub/other.h": "",
          "second/sub/far.h": '#include "deep.h"',
          "second/sub/deep.h": "#define FAR_AWAY 0",
        },
        (where) => ({ flags: flags(where, 0) }),
      );
      expect(await again()).toMatchObject({ compiled: true, code: 0 });
      expect(await again()).toEqual({ compiled: false, links: 0, code: 0 });

      write(folder, { "cases/t/a.c": source(1) });
      expect(await again(), "the source").toMatchObject({ compiled: true, code: 1 });
      write(folder, { "cases/t/own.h": "#define OWN 2" });
      expect(await again(), "the case's header").toMatchObject({ compiled: true, code: 3 });
      const deep = path.join(folder, "second/sub/deep.h");
      const { atime, mtime } = fs.statSync(deep);
      fs.writeFileSync(deep, "#define FAR_AWAY 4");
      fs.utimesSync(deep, atime, mtime);
      expect(await again(), "a header of a header, with its size and time kept").toMatchObject({
        compiled: true,
        code: 7,
      });
      write(folder, { "first/sub/far.h": "#define FAR_AWAY 8" });
      expect(await again(), "a new header that is found first").toMatchObject({ compiled: true, code: 11 });
      write(folder, { "matrix.yaml": matrixOf({ ...entry, flags: flags(folder, 16) }) });
      expect(await again(), "the flags").toMatchObject({ compiled: true, code: 27 });
      expect(await again([], { CPATH: folder, CL: "/DFLAG=99" }), "what never reaches the compiler").toMatchObject({
        compiled: false,
        code: 27,
      });
      expect(await again([], { LD_LIBRARY_PATH: folder }), "the environment").toMatchObject({ compiled: true });
      fs.appendFileSync(entry.path, "# another build\n");
      expect(await again(), "the compiler").toMatchObject({ compiled: true });
    },
  );
});

describe.skipIf(NATIVE.missing || ON_WINDOWS)("the cache", () => {
  const COUNTED = casesOf({ "a.c": "/* =counted= */ int main(void) { return 4; }" });

  test("links again when a library or the linker has changed", async () => {
    const { folder, again } = watched(
      NATIVE.toolchain,
      {
        ...casesOf({ "a.c": ["/* =counted= */ int value(void); int main(void) { return value(); }", "libs: [value]"] }),
        "lib/.keep": "",
      },
      (where) => ({ flags: [[`-L${where}/lib`]] }),
    );
    const makeLibrary = (value) => {
      write(folder, { "value.c": `int value(void) { return ${value}; }` });
      execFileSync(NATIVE.toolchain.paths.compiler, ["-c", "-x", "c", "value.c"], { cwd: folder });
      execFileSync("ar", ["rc", "lib/libvalue.a", "value.o"], { cwd: folder });
    };
    const [linker, real] = [
      path.join(folder, "bin", "ld"),
      execFileSync("sh", ["-c", "command -v ld"]).toString().trim(),
    ];
    fs.mkdirSync(path.dirname(linker));
    fs.copyFileSync(real, linker);
    const env = { PATH: `${folder}/bin:${process.env.PATH}` };

    makeLibrary(1);
    expect(await again([], env)).toMatchObject({ code: 1 });
    makeLibrary(2);
    expect(await again([], env)).toMatchObject({ compiled: false, code: 2 });
    expect(await again([], env)).toMatchObject({ links: 0 });
    fs.appendFileSync(linker, "# another build\n");
    expect((await again([], env)).links).toBeGreaterThan(0);

    fs.writeFileSync(linker, `#!/bin/sh\nexec ${real} "$@"\n`);
    await again([], env);
    expect((await again([], env)).links, "a script may come to run another linker").toBeGreaterThan(0);
  });

  test("rebuilds a damaged entry, is bounded, is emptied by clean, and is left alone by --no-cache", async () => {
    const { env, again } = watched(NATIVE.toolchain, COUNTED);
    const builds = path.join(env.EHMATRIX_CACHE_DIR, "builds");
    const entries = () => (fs.existsSync(builds) ? fs.readdirSync(builds).map((name) => path.join(builds, name)) : []);
    await again(["--no-cache"]);
    expect(entries()).toEqual([]);

    await again();
    for (const [index, file] of entries().entries()) {
      const bytes = fs.readFileSync(file);
      bytes[bytes.length - 9] ^= 0xff;
      fs.writeFileSync(file, index % 2 ? bytes : bytes.subarray(0, 70));
    }
    expect(await again()).toMatchObject({ compiled: true, code: 4 });
    expect(await again()).toMatchObject({ compiled: false, code: 4 });

    expect((await ehmatrix(["clean"], { env })).exitCode).toBe(0);
    expect(entries()).toEqual([]);
    expect(await again([], { EHMATRIX_CACHE_MB: "0.02" })).toMatchObject({ compiled: true, code: 4 });
    expect(entries().reduce((sum, file) => sum + fs.statSync(file).size, 0)).toBeLessThanOrEqual(0.02 * 1024 * 1024);
  });

  test("does not keep a compile that read the clock or missed a header", async () => {
    const timed = watched(
      NATIVE.toolchain,
      casesOf({ "a.c": "/* =counted= */ int main(void) { return sizeof __TIME__; }" }),
    );
    await timed.again();
    expect(await timed.again()).toMatchObject({ compiled: true, code: 9 });

    const { folder, again } = watched(NATIVE.toolchain, { "far/.keep": "" });
    write(
      folder,
      casesOf({ "a.c": `/* =counted= */\n#include "${folder}/far/late.h"\nint main(void) { return LATE; }` }),
    );
    expect(await again()).toMatchObject({ code: "compile-error" });
    write(folder, { "far/late.h": "#define LATE 5" });
    expect(await again()).toMatchObject({ code: 5 });
  });
});

describe.each(RUNNERS)("on the $runner runner", ({ missing, entry, toolchain }) => {
  test.skipIf(missing)(
    "results are the same cold, warm and for any number of jobs, and every run runs the programs",
    async () => {
      const folder = project({ "matrix.yaml": matrixOf({ ...entry, opt: ["O0", "O2"] }) });
      const tally = path.join(folder, "tally");
      write(
        folder,
        casesOf({
          "counts.c": `${PORTABLE}int main(void) { return fputc(1, fopen(${pathFor(toolchain, tally)}, "a")); }`,
          "says-where.c": `${PORTABLE}int main(int n, char **words) { puts(words[0]); puts(__FILE__); fprintf(stderr, "%p", (void *)&n); return 1 / (n - 1); }`,
          "warns.c": "int main(void) { return 1 / 0; }",
        }),
      );
      const env = ownBuildCache(folder);
      const outcomes = [];
      for (const args of [["--no-cache", "--jobs", "1"], ["--jobs", "4"], []]) {
        fs.writeFileSync(tally, "");
        outcomes.push(stable((await run(folder, args, env)).results));
        expect(fs.statSync(tally).size).toBeGreaterThan(0);
      }
      expect(outcomes.slice(1)).toEqual([outcomes[0], outcomes[0]]);
    },
  );
});

describe.each(RUNNERS)("behind a script, with $name", ({ missing, toolchain }) => {
  test.skipIf(missing || ON_WINDOWS)("the cache follows what a second script really runs", async () => {
    const folder = project(casesOf({ "a.c": "int main(void) { return CODE; }" }));
    const inner = path.join(folder, "inner");
    const adding = (code) =>
      fs.writeFileSync(inner, `#!/bin/sh\nexec "${toolchain.paths.compiler}" "$@" -DCODE=${code}\n`, { mode: 0o755 });
    write(folder, { "matrix.yaml": matrixOf(wrapCompiler(folder, { ...toolchain, paths: { compiler: inner } }, "")) });
    const env = ownBuildCache(folder);
    const codes = [];
    for (const code of [4, 5]) {
      adding(code);
      codes.push((await run(folder, [], env)).results.cells[0].observed.code);
    }
    expect(codes).toEqual([4, 5]);
  });
});

test.skipIf(NATIVE.missing || ON_WINDOWS)(
  "nothing is cached behind a script that does not say what it runs",
  async () => {
    const { folder, again } = watched(
      NATIVE.toolchain,
      casesOf({ "a.c": "/* =counted= */ int main(void) { return 0; }" }),
    );
    const wrapper = path.join(folder, "wrapped-compiler");
    fs.writeFileSync(wrapper, fs.readFileSync(wrapper, "utf8").replace("then :;", "then exit 0;"));
    await again();
    expect(await again()).toMatchObject({ compiled: true, code: 0 });
  },
);
