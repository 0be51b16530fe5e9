import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { asSourceList } from "../../../harness/wine/setup/apt-source.js";
import { casesOf, ehmatrix, matrixOf, project } from "../../helpers/project.js";
import { CLANG_CL, ON_WINDOWS } from "../../helpers/toolchains.js";

/** A machine with no compiler, whose apt only notes what it was asked. */
function bareMachine(more = {}) {
  const cwd = project({
    "matrix.yaml": matrixOf({ compiler: "msvc" }, { compiler: "clang-cl" }, { compiler: "mingw" }),
    ...casesOf({ a: "" }),
  });
  const log = path.join(cwd, "log");
  const scripts = {
    "apt-get": `echo "$@" >> "${log}"`,
    "apt-cache": "printf 'clang-tools-16\\nclang-tools-19\\nclang-tools-extra\\n'",
    sudo: 'shift; exec "$@"',
    ...more,
  };
  for (const [name, body] of Object.entries(scripts))
    fs.writeFileSync(path.join(cwd, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  const call = async (args, env = {}) => ({
    ...(await ehmatrix(args, { cwd, env: { PATH: cwd, ...env } })),
    asked: fs.existsSync(log) ? fs.readFileSync(log, "utf8") : "",
  });
  return call;
}

describe.skipIf(ON_WINDOWS)("setup", () => {
  test("installs the newest release for the matrix, and says so if the compiler is still not there", async () => {
    const { exitCode, asked, stdout, stderr } = await bareMachine()(["setup", "--yes"]);
    const install =
      "install -y --no-install-recommends clang-19 clang-tools-19 lld-19 wine wine64 libwine-dev g++-mingw-w64-x86-64";
    expect(asked).toBe(`update\n${install}\n`);
    expect(stdout).toContain(install);
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining("Still missing: clang-cl and mingw")]);
  });

  test("shows the installer's own output only when it fails", async () => {
    const apt = 'echo "chatter of $1"; echo "complaint of $1" >&2; [ "$1" = update ]';
    const { stdout, stderr } = await bareMachine({ "apt-get": apt })(["setup", "--yes"]);
    expect(stdout).toMatch(/Running (sudo )?apt-get update\.\.\..*Running (sudo )?apt-get install\.\.\./s);
    expect((stdout + stderr).match(/\w+ of (update|install)/g)?.sort()).toEqual([
      "chatter of install",
      "complaint of install",
    ]);
  });

  test("without root, a terminal or --yes it only prints the command", async () => {
    const asUser = { NODE_OPTIONS: "--import=data:text/javascript,process.getuid=()=>1000" };
    const { exitCode, asked, stdout } = await bareMachine()(["setup", "clang-cl@16"], asUser);
    expect([exitCode, asked]).toEqual([2, ""]);
    expect(stdout).toContain("sudo apt-get install -y --no-install-recommends clang-16 clang-tools-16 lld-16");
  });

  test("a version that the system lacks is named with those that it has", async () => {
    expect((await bareMachine()(["setup", "clang-cl@12", "--dry-run"])).stderr).toContain(
      "no clang-cl 12, only 16 and 19",
    );
  });

  test("a version that the system lacks comes from conda-forge into our own folder, with no root, and is then found", async () => {
    const clang = `#!/bin/sh\necho 'clang version 20.1.8'; echo 'Target: x86_64-pc-windows-msvc'`;
    const bin = path.join(project({ "bin/lld-link": "" }), "bin");
    fs.writeFileSync(path.join(bin, "clang-20"), clang, { mode: 0o755 });
    const call = bareMachine({ micromamba: `echo "$@" >> "\${0%/*}/log"; /bin/mkdir "$5"; /bin/cp -r "${bin}" "$5"` });
    const env = {
      EHMATRIX_CACHE_DIR: project(),
      NODE_OPTIONS: "--import=data:text/javascript,process.getuid=()=>1000",
    };
    const { asked, stdout } = await call(["setup", "clang-cl@20"], env);
    expect(asked).toMatch(/^create .* --override-channels -c conda-forge clang-20=20 lld<21\n$/);
    expect(stdout).toContain("sudo apt-get install -y --no-install-recommends wine wine64 libwine-dev\n");
    expect((await call(["doctor"], env)).stdout).toMatch(
      /toolchains\/clang-cl-20\/bin\/clang-cl: its programs need Wine/,
    );
  });

  test("x86 says what it will change, and a matrix that has x86 does not install it", async () => {
    const env = { EHMATRIX_CACHE_DIR: project() };
    const { stdout, asked } = await bareMachine()(["setup", "x86", "--dry-run"], env);
    expect(stdout).toMatch(/unpacked into .*wine-x86.*\n.*install .*g\+\+-mingw-w64-i686-posix/s);
    const cwd = project({ "m.yaml": matrixOf({ compiler: "mingw", arch: "x86" }) });
    const unasked = await bareMachine()(["setup", "--yes", "--matrix", path.join(cwd, "m.yaml")], env);
    expect([asked, unasked.asked, unasked.stdout]).toEqual(["", "", expect.stringContaining("`ehmatrix setup x86`")]);
  });

  test("what is absent is named with the command that installs that very version and architecture", async () => {
    const cwd = project({
      "m.yaml": matrixOf({ compiler: "clang-cl", version: ">=23" }, { compiler: "mingw", arch: "x86" }),
    });
    const { stderr } = await bareMachine()(["run", "--matrix", path.join(cwd, "m.yaml")]);
    expect(stderr).toContain('`ehmatrix setup "clang-cl@>=23"` installs it');
    expect(stderr).toContain("`ehmatrix setup mingw x86` installs it");
    const selected = await bareMachine()(["run", "--only", "compiler=clang-cl", "--only", "version=20"]);
    expect(selected.stderr).toContain("If this machine lacks clang-cl 20, `ehmatrix setup clang-cl@20` installs it");
    expect(await bareMachine()(["setup", "mingw", "arm64"])).toMatchObject({
      exitCode: 2,
      stderr: "mingw for arm64 cannot be installed: Wine does not run arm64 programs here.\n",
    });
  });

  test("runtime names the licence, needs conda, and needs a yes even from root", async () => {
    const env = { EHMATRIX_CACHE_DIR: project() };
    const without = await bareMachine()(["setup", "runtime", "--yes"], env);
    expect([without.exitCode, without.stderr]).toEqual([2, expect.stringContaining("Install micromamba")]);
    const call = bareMachine({ conda: "echo offline >&2; exit 1" });
    const unasked = await call(["setup", "runtime"], env);
    expect(unasked).toMatchObject({ exitCode: 2, stdout: expect.stringContaining("licence terms") });
    expect(unasked.stderr).toContain("add --yes");
    expect(await call(["setup", "runtime", "--yes"], env)).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("offline"),
    });
  });

  test("`runtime: microsoft` says how to get the DLLs, and a folder of that name wins", async () => {
    const matrix = matrixOf({ ...CLANG_CL.entry, runtime: "microsoft" });
    const doctor = (more) =>
      ehmatrix(["doctor"], {
        cwd: project({ "matrix.yaml": matrix, ...more }),
        env: { EHMATRIX_CACHE_DIR: project() },
      });
    expect((await doctor({})).stderr).toContain("ehmatrix setup runtime");
    expect((await doctor({ "microsoft/other.dll": "" })).stderr).toMatch(/no vcruntime140.dll in .*microsoft\n/);
  });

  test("apt's lists become lists of source packages, for the repository that has the compiler", () => {
    const uris = ["mirror.example/debian"];
    const oneLine =
      "deb [signed-by=/k.gpg] http://mirror.example/debian stable main\n# deb http://mirror.example/debian old main\ndeb http://other.example x main";
    expect(asSourceList("a.list", oneLine, uris)).toBe(
      "deb-src [signed-by=/k.gpg] http://mirror.example/debian stable main\n",
    );
    const stanza = (host) => `Types: deb\nURIs: http://${host}/debian\nSuites: stable\n\n`;
    expect(asSourceList("a.sources", stanza("other.example") + stanza("mirror.example"), uris)).toBe(
      stanza("mirror.example").replace("deb", "deb-src"),
    );
  });

  test("run never installs anything", async () => {
    expect(await bareMachine()(["run"])).toMatchObject({
      exitCode: 2,
      asked: "",
      stderr: expect.stringContaining("ehmatrix setup mingw"),
    });
  });
});

test.skipIf(!CLANG_CL.toolchain?.stdlib)("setup leaves alone what is there", async () => {
  expect(await ehmatrix(["setup", "clang-cl"])).toMatchObject({ exitCode: 0, stdout: "Nothing to install.\n" });
});
