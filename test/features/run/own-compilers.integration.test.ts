import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { tryProbe } from "../../../harness/index.js";
import { CLI, ehmatrix, matrixOf, project, write } from "../../helpers/project.js";
import { CLANG_CL, NATIVE, ON_WINDOWS } from "../../helpers/toolchains.js";

const SUITE = {
  "matrix.yaml": matrixOf({ compiler: "gcc" }),
  "suite/sign.c": "int main(void) { char c = -1; return c > 0; }",
  "suite/plain.c": "int main(void) { return 0; }",
};

/** A build of gcc, as a script. With -funsigned-char it has a bug that `sign` finds. */
function build(folder, name, line) {
  write(folder, { [name]: `#!/bin/sh\n${line}\n` });
  fs.chmodSync(path.join(folder, name), 0o755);
}
const gcc = (flags = "") => `exec "${NATIVE.toolchain.paths.compiler}" ${flags} "$@"`;

describe.skipIf(ON_WINDOWS || NATIVE.missing)("builds of one compiler", () => {
  test("stay two columns, and the run names the diff that shows what changed", async () => {
    const cwd = project(SUITE);
    build(cwd, "before/bin/gcc", gcc());
    build(cwd, "after/bin/gcc", gcc("-funsigned-char"));
    const compilers = ["--compiler", "before/bin/gcc", "--compiler", "new=after/bin/gcc"];
    const ran = await ehmatrix(["run", "--tests", "suite", ...compilers], { cwd });
    const words = /^ {2}ehmatrix (diff .*)/m.exec(ran.stderr)?.[1];
    expect([ran.exitCode, words]).toEqual([1, "diff results/latest.json --from label=before --to label=new"]);
    const { stdout } = await ehmatrix([...words.split(" "), "--format", "json"], { cwd });
    expect(JSON.parse(stdout).changes).toMatchObject([{ case: "sign", change: "regression" }]);
  });

  test("are bisected by git, past commits that have no compiler or a broken one", () => {
    const cwd = project(SUITE);
    const env = { ...process.env, GIT_CONFIG_GLOBAL: "/dev/null", LC_ALL: "C" };
    const git = (...args) =>
      execFileSync("git", ["-c", "user.name=T", "-c", "user.email=t@example.com", ...args], {
        cwd,
        env,
        encoding: "utf8",
        stdio: "pipe",
      });
    git("init");
    const history = {
      first: gcc(),
      "cannot link": gcc("-nostdlib"),
      "does not start": "exit 1",
      repaired: gcc("-pipe"),
      culprit: gcc("-funsigned-char"),
      last: gcc("-funsigned-char -pipe"),
    };
    for (const [subject, line] of Object.entries(history)) {
      build(cwd, "bin/gcc", line);
      git("add", "bin");
      git("commit", "-m", subject);
    }
    git("bisect", "start", "HEAD", "HEAD~5");
    git("bisect", "run", process.execPath, CLI, "run", "--tests", "suite/sign.c", "--compiler", "bin/gcc", "--bisect");
    expect(git("bisect", "log")).toMatch(/# skip: .*# first bad commit: \[\w+\] culprit/s);
  });

  const CRASHES = `case "$*" in *-DCRASH*) echo "probe.c:1:1: internal compiler error: Segmentation fault" >&2; exit 4;; esac\n${gcc()}`;

  test.each([
    ["a compiler that is missing", undefined, [], 125],
    ["a compiler that fails the canary", gcc("-nostdlib"), [], 125],
    ["a crash of the compiler on a test", CRASHES, ["-DCRASH"], 1],
    ["an unknown option", gcc(), ["--tset"], 128],
    ["a test that does not exist", undefined, ["--tests", "gone"], 128],
  ])("--bisect answers %s", async (_, line, more, exitCode) => {
    const cwd = project(SUITE);
    if (line) build(cwd, "bin/gcc", line);
    const args = ["run", "--bisect", "--compiler", "bin/gcc", "--tests", "suite/plain.c", ...more];
    expect(await ehmatrix(args, { cwd })).toMatchObject({ exitCode });
  });
});

describe.skipIf(ON_WINDOWS || CLANG_CL.missing)("clang-cl", () => {
  const probe = '#include <stdio.h>\nint main(void) { puts(__clang_major__ > 17 ? "late" : "early"); }';

  test("in a build tree without its own headers says so", async () => {
    const folder = project({ "a.c": probe });
    build(folder, "bin/clang-cl", `exec "${CLANG_CL.toolchain.paths.compiler}" -resource-dir=${folder}/lib "$@"`);
    await expect(
      tryProbe([path.join(folder, "a.c")], { compiler: [path.join(folder, "bin/clang-cl")] }),
    ).rejects.toThrow(`its own headers are not in ${folder}/lib/include`);
  });

  test("in a build tree with no linker works, and a new configuration file is never answered from the cache", async () => {
    const real = fs.realpathSync(CLANG_CL.toolchain.paths.compiler);
    const folder = project({
      "a.c": "int main(void) { return CHOSEN; }",
      "matrix.yaml": matrixOf({ compiler: "clang-cl" }),
    });
    const program = path.join(folder, "bin/clang-cl");
    fs.cpSync(real, program);
    fs.symlinkSync(path.join(real, "../../lib"), path.join(folder, "lib"));
    const exitWith = async (flag) => {
      write(folder, { "bin/clang-cl.cfg": flag });
      const options = { compiler: [program], matrix: path.join(folder, "matrix.yaml") };
      return (await tryProbe([path.join(folder, "a.c")], options)).results.cells[0].observed.code;
    };
    expect([await exitWith("/DCHOSEN=4"), await exitWith("/DCHOSEN=5")]).toEqual([4, 5]);
  });

  test("in two versions that differ and are not neighbours has the releases between them named", async () => {
    const cwd = project({ "a.c": probe, "matrix.yaml": matrixOf({ compiler: "clang-cl" }) });
    const tried = await ehmatrix(
      ["try", "a.c", "--compiler", "clang-cl@16", "--compiler", "clang-cl@19", "--out", "t.json"],
      { cwd },
    );
    const compared = await ehmatrix(["diff", "t.json", "--from", "version=16", "--to", "version=19"], { cwd });
    const compilers = [16, 17, 18, 19].map((major) => `--compiler clang-cl@${major}`).join(" ");
    for (const text of [tried.stderr, compared.stdout])
      expect(text).toContain(`  ehmatrix setup clang-cl@17 clang-cl@18\n  ehmatrix try a.c ${compilers}\n`);
  });
});
