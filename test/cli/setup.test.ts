import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { casesOf, ehmatrix, matrixOf, project } from "../helpers/project.js";
import { CLANG_CL, ON_WINDOWS } from "../helpers/toolchains.js";

/** A machine with no compiler, whose apt only notes what it was asked. */
function bareMachine() {
  const cwd = project({
    "matrix.yaml": matrixOf({ compiler: "msvc" }, { compiler: "clang-cl" }, { compiler: "mingw" }),
    ...casesOf({ a: "" }),
  });
  const log = path.join(cwd, "log");
  const scripts = {
    "apt-get": `echo "$@" >> "${log}"`,
    "apt-cache": "printf 'clang-tools-16\\nclang-tools-19\\nclang-tools-extra\\n'",
    sudo: 'shift; exec "$@"',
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

  test("run never installs anything", async () => {
    expect(await bareMachine()(["run"])).toMatchObject({
      exitCode: 2,
      asked: "",
      stderr: expect.stringContaining("ehmatrix setup mingw"),
    });
  });
});

test.skipIf(CLANG_CL.missing)("setup leaves alone what is there", async () => {
  expect(await ehmatrix(["setup", "clang-cl"])).toMatchObject({ exitCode: 0, stdout: "Nothing to install.\n" });
});
