import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import {
  ownBuildCache,
  ownTemp,
  PORTABLE,
  pathFor,
  RUNNERS,
  runningUnder,
  wineserversOf,
  wrapCompiler,
} from "../../helpers/processes.js";
import {
  casesOf,
  cellsOf,
  matrixOf,
  project,
  readJson,
  run,
  startEhmatrix,
  until,
  withEnoughTime,
  write,
} from "../../helpers/project.js";
import { CL, CLANG_CL, NATIVE, ON_WINDOWS } from "../../helpers/toolchains.js";

const PLAIN = "int main(void) { return 0; }";
/** The start of a shell test that is true while the compiler is given the probe marked `word`. */
const compiling = (word) => `if grep -qs ${word} probe.c; then`;

describe.each(RUNNERS)("a compiler for the $runner runner", ({ missing, toolchain }) => {
  test.skipIf(missing || ON_WINDOWS)(
    "that is killed, starved or silent is an error, and one that crashes or hangs is observed",
    async () => {
      const misbehaviours = {
        killed: "kill -KILL $$",
        "disk-full": 'echo "probe.c:1:1: fatal error: error writing to probe.o: No space left on device" >&2; exit 1',
        silent: "exit 1",
        "no-output": "exit 0",
        crashes: "kill -SEGV $$",
        hangs: "sleep 600 & wait",
      };
      const folder = project(
        casesOf(
          Object.fromEntries(
            [...Object.keys(misbehaviours), "plain", "hangs-once"].map((name) => [
              `${name}.c`,
              `/* =${name}= */ ${PLAIN}`,
            ]),
          ),
        ),
      );
      const once = `if mkdir "${folder}/once" 2>/dev/null; then sleep 600; fi`;
      const script = Object.entries({ ...misbehaviours, "hangs-once": once }).map(
        ([name, action]) => `${compiling(`=${name}=`)} ${action}; fi`,
      );
      const entry = wrapCompiler(folder, toolchain, `if [ ! -e "${folder}/mended" ]; then\n${script.join("\n")}\nfi`);
      const env = { ...ownBuildCache(folder), ...ownTemp(folder) };

      const runWithin = (seconds) => {
        write(folder, { "matrix.yaml": JSON.stringify({ toolchains: [entry], "compile-timeout": seconds }) });
        fs.rmSync(path.join(folder, "once"), { recursive: true, force: true });
        return run(folder, ["--jobs", "3"], env);
      };
      const hadTime = ({ results }) =>
        ["plain", "hangs-once"].every((name) => cellsOf(results, name)[0].observed?.kind === "exit");
      const { exitCode, results } = await withEnoughTime(runWithin, hadTime, 6);
      const cell = (name) => cellsOf(results, name)[0];
      expect(exitCode).toBe(1);
      for (const [name, cause] of [
        ["killed", "SIGKILL"],
        ["disk-full", "No space"],
        ["silent", "named no error"],
        ["no-output", "wrote no"],
      ]) {
        expect(cell(name)).toMatchObject({ verdict: "error", reason: expect.stringContaining(cause) });
        expect(cell(name).observed).toBeUndefined();
      }
      expect(["crashes", "hangs", "hangs-once", "plain"].map((name) => cell(name).observed?.kind)).toEqual([
        "compiler-crash",
        "compiler-timeout",
        "exit",
        "exit",
      ]);
      expect(runningUnder(env.TMPDIR)).toEqual([]);

      write(folder, { mended: "", "matrix.yaml": matrixOf(entry) });
      const healed = await run(folder, [], env);
      expect(healed.results.cells.map(({ observed }) => observed?.kind)).toEqual(Array(8).fill("exit"));
    },
  );

  test.skipIf(missing || ON_WINDOWS)("that vanishes in mid-run is an error", async () => {
    const folder = project(
      casesOf({ "a.c": `/* =first= */ ${PLAIN}`, "b.c": `/* b */ ${PLAIN}`, "c.c": `/* c */ ${PLAIN}` }),
    );
    write(folder, { "matrix.yaml": matrixOf(wrapCompiler(folder, toolchain, `${compiling("=first=")} rm "$0"; fi`)) });
    const { exitCode, results } = await run(folder, ["--jobs", "1", "--no-cache"]);
    expect(exitCode).toBe(1);
    expect(cellsOf(results, "c")[0]).toMatchObject({
      verdict: "error",
      reason: "could not start wrapped-compiler: no such file or folder",
    });
  });
});

test.skipIf(CLANG_CL.missing)("a real crash of clang-cl is a compiler-crash", async () => {
  const folder = project({
    "matrix.yaml": matrixOf(CLANG_CL.entry),
    ...casesOf({ "crash.c": `#pragma clang __debug crash\n${PLAIN}` }),
  });
  expect((await run(folder)).results.cells[0].observed).toMatchObject({ kind: "compiler-crash" });
});

describe.each(RUNNERS)("a program on the $runner runner", ({ missing, entry, toolchain }) => {
  test.skipIf(missing)("that is killed from outside is an error", async () => {
    const folder = project({ "matrix.yaml": matrixOf(entry) });
    const env = ownTemp(folder);
    const mark = pathFor(toolchain, path.join(folder, "running"));
    write(
      folder,
      casesOf({
        "a.c": `${PORTABLE}int main(void) { if (!fopen(${mark}, "r")) { fclose(fopen(${mark}, "w")); nap(600000); } }`,
      }),
    );
    const finished = run(folder, [], env);
    await until(() => fs.existsSync(path.join(folder, "running")));
    for (const { pid } of runningUnder(env.TMPDIR).filter(({ command }) => /probe(\.exe)? *$/.test(command)))
      process.kill(pid, "SIGKILL");
    expect((await finished).results.cells[0]).toMatchObject({
      verdict: "error",
      reason: expect.stringContaining("killed from outside"),
    });
  });
});

describe.skipIf(ON_WINDOWS || CL.missing)("Wine", () => {
  test("a half-made prefix is made again; a launcher or wineserver that dies costs one cell; nothing outlives the run", async () => {
    const folder = project({
      "matrix.yaml": matrixOf(CL.entry),
      [`cache/wine/${CL.toolchain.wine.version}/prefix/system.reg`]: "cut sh",
    });
    const cache = path.join(folder, "cache");
    const env = { ...ownTemp(folder), EHMATRIX_CACHE_DIR: cache };
    const waits = (name) => [
      `${PORTABLE}int main(void) { fclose(fopen(${pathFor(CL.toolchain, path.join(folder, name))}, "w")); nap(600000); }`,
      "timeout: 300",
    ];
    write(folder, casesOf({ "a.c": waits("a"), "b.c": waits("b"), "c.c": PLAIN }));

    const { finished } = startEhmatrix(["run", "--jobs", "1"], { cwd: folder, env });
    await until(() => fs.existsSync(path.join(folder, "a")));
    for (const { pid } of runningUnder(env.TMPDIR).filter(({ command }) => command.includes("launcher.exe")))
      process.kill(pid, "SIGKILL");
    await until(() => fs.existsSync(path.join(folder, "b")));
    for (const pid of wineserversOf(cache)) process.kill(pid, "SIGKILL");

    expect((await finished).exitCode).toBe(1);
    const [a, b, c] = readJson(folder, "results", "latest.json").cells;
    expect(a).toMatchObject({ verdict: "error", reason: expect.stringContaining("the launcher was killed") });
    expect(b).toMatchObject({ verdict: "error", reason: expect.stringMatching(/wineserver died|the launcher/) });
    expect(c.observed).toMatchObject({ kind: "exit", code: 0 });
    await until(() => runningUnder(env.TMPDIR).length + wineserversOf(cache).length === 0);
  });

  test("a cache folder that cannot be written makes its cells errors, and the native ones still run", async () => {
    const folder = project({ "matrix.yaml": matrixOf(CL.entry, NATIVE.entry), ...casesOf({ "a.c": PLAIN }), file: "" });
    const { exitCode, results } = await run(folder, [], { EHMATRIX_CACHE_DIR: path.join(folder, "file", "cache") });
    expect(exitCode).toBe(1);
    expect(results.cells).toMatchObject([
      { verdict: "error", reason: expect.stringContaining("Wine prefix") },
      { observed: { code: 0 } },
    ]);
  });
});

describe.skipIf(NATIVE.missing)("the disk", () => {
  const files = () => ({
    "matrix.yaml": matrixOf(NATIVE.entry),
    ...casesOf({ "a.c": PLAIN }),
    "results/latest.json": "earlier",
  });

  test("a temporary folder that cannot be made is said so, and the earlier results stay", async () => {
    const folder = project(files());
    const nowhere = path.join(folder, "matrix.yaml", "temp");
    const { exitCode, stderr } = await run(folder, [], { TMPDIR: nowhere, TEMP: nowhere, TMP: nowhere });
    expect([exitCode, stderr]).toEqual([2, expect.stringMatching(/^cannot make a temporary folder in .*\n$/)]);
    expect(fs.readFileSync(path.join(folder, "results", "latest.json"), "utf8")).toBe("earlier");
  });

  test.skipIf(!fs.existsSync("/dev/full"))(
    "a full disk under the results is said so, and the table is still shown",
    async () => {
      const { exitCode, stdout, stderr } = await run(project(files()), ["--out", "/dev/full"]);
      expect([exitCode, stderr]).toEqual([2, expect.stringContaining("cannot write this file: the disk is full")]);
      expect(stdout).toContain("1 cell");
    },
  );

  test("a destination that cannot be written is refused before anything is built", async () => {
    const { exitCode, stdout, stderr } = await run(project(files()), ["--out", "matrix.yaml/out.json"]);
    expect([exitCode, stdout, stderr]).toEqual([2, "", expect.stringContaining("matrix.yaml is not a folder")]);
  });
});

// Mounting takes root, and a container may forbid it even then.
const mount = (folder, size) => spawnSync("mount", ["-t", "tmpfs", "-o", `size=${size}`, "tmpfs", folder]).status === 0;

test.skipIf(ON_WINDOWS || CL.missing).for(["140k", "200k", "260k"])(
  "with only %s for temporary files, no cell blames the compiler",
  async (size, { skip }) => {
    const probes = Object.fromEntries([1, 2, 3, 4].map((code) => [`${code}.c`, `int main(void) { return ${code}; }`]));
    const folder = project({ "matrix.yaml": matrixOf(CL.entry, NATIVE.entry), ...casesOf(probes) });
    const env = ownTemp(folder);
    skip(!mount(env.TMPDIR, size), "cannot mount a small disk");
    const { results } = await run(folder, ["--no-cache"], env).finally(() => spawnSync("umount", ["-l", env.TMPDIR]));
    const blamed = results.cells.filter(({ observed }) => observed && observed.kind !== "exit");
    expect(blamed).toEqual([]);
    expect(results.cells.some(({ reason }) => /disk (is )?full/.test(reason))).toBe(true);
  },
);
