import fs from "node:fs";
import path from "node:path";
import { inflateSync } from "node:zlib";
import { execa } from "execa";
import { afterAll, describe, expect, test } from "vitest";
import { literal } from "../../../harness/core/toolchains/recipe.js";
import { cmdScript } from "../../../harness/features/repro/cmd.js";
import { SCRIPT_NAME } from "../../../harness/features/repro/folder.js";
import { wineSettings } from "../../../harness/wine/prefix.js";
import { casesOf, ehmatrix, makeFolder, matrixOf, project, removeFolder, write } from "../../helpers/project.js";
import { CL, MINGW, NATIVE, ON_WINDOWS } from "../../helpers/toolchains.js";

const AWKWARD = "a & b (100%) é";
const TEXT = "it's $HOME `x` {compiler} %OS% & (b) !c!";

// Making a prefix is slow, so these tests share one of their own.
const home = makeFolder();
const prefix = path.join(home, "prefix");
const wine = MINGW.toolchain?.wine ?? CL.toolchain?.wine;
afterAll(async () => {
  if (wine) await execa(wine.server, ["-k"], { env: { WINEPREFIX: prefix }, reject: false });
  removeFolder(home);
});

/** Runs the script from another folder, after its own was moved and all else is gone. */
function runMoved(cwd: string, folder: string, env: Record<string, string> = { REPRO_WINEPREFIX: prefix }) {
  const moved = path.join(project(), AWKWARD);
  fs.renameSync(path.join(cwd, folder), moved);
  removeFolder(path.join(cwd, "cases"));
  const options = { env, reject: false, stdin: "ignore" } as const;
  return ON_WINDOWS
    ? execa("cmd.exe", ["/d", "/c", `.\\${SCRIPT_NAME}`], { ...options, cwd: moved })
    : execa("sh", [path.join(moved, SCRIPT_NAME)], { ...options, cwd });
}

const CRASHING = {
  ...casesOf({
    crash: [
      '#include "../shared.h"\n#include "probe.h"\nint main() { event("%s", SHARED); return *probe_null(); }\n',
      `defines: ${JSON.stringify([`TEXT="${TEXT}"`])}\n`,
    ],
  }),
  "cases/shared.h": "#pragma once\n#define SHARED TEXT\n",
};

describe("a repro folder", () => {
  test.skipIf(CL.missing)("builds and runs without ehmatrix, and shows the whole status", async () => {
    const cwd = project({ "matrix.yaml": matrixOf({ ...CL.entry, flags: "/EHsc" }), ...CRASHING });
    expect((await ehmatrix(["repro", "t/crash"], { cwd })).stdout).toContain("access violation");
    const report = fs.readFileSync(path.join(cwd, "repro-crash", "report.md"), "utf8");
    expect(report).toMatch(/observed\*\* access violation.*#define SHARED.*\/EHsc.*godbolt/s);
    expect(report).not.toContain(path.dirname(CL.toolchain.paths.compiler));

    const users = path.join(cwd, "users-prefix");
    const { exitCode, stdout } = await runMoved(cwd, "repro-crash", { WINEPREFIX: users, REPRO_WINEPREFIX: prefix });
    expect([exitCode, ...stdout.split(/\r?\n/)]).toEqual([1, TEXT, expect.stringMatching(/status.*-1073741819/)]);
    expect(fs.existsSync(users)).toBe(false);
  });

  test.skipIf(MINGW.missing)("finds the compiler's DLLs for a case that has one of its own", async () => {
    const cwd = project({
      "matrix.yaml": matrixOf(MINGW.entry),
      ...casesOf({
        dll: [
          "void f(); int main() { try { f(); } catch (int) { return 0; } return 1; }",
          "files: [{ path: x/f.cpp, dll: f }]",
        ],
      }),
      "cases/t/x/f.cpp": "__declspec(dllexport) void f() { throw 1; }",
    });
    expect((await ehmatrix(["repro", "t/dll"], { cwd })).stderr).toContain("there is no link");
    expect((await runMoved(cwd, "repro-dll")).exitCode).toBe(0);
  });

  test.skipIf(NATIVE.missing)(
    "is written for each variant, exits 2 on a rejection, and is never replaced",
    async () => {
      const cwd = project({
        "matrix.yaml": matrixOf({ ...NATIVE.entry, opt: ["O0", "O2"] }),
        ...casesOf({ bad: "nonsense" }),
      });
      expect((await ehmatrix(["repro", "t/bad", "--out", "out"], { cwd })).exitCode).toBe(0);
      expect(await ehmatrix(["repro", "t/bad", "--out", "out"], { cwd })).toMatchObject({ exitCode: 2, stdout: "" });
      const folders = fs.readdirSync(path.join(cwd, "out"));
      expect(folders).toHaveLength(2);
      expect((await runMoved(cwd, `out/${folders[0]}`)).exitCode).toBe(2);
    },
  );

  test.skipIf(NATIVE.missing || ON_WINDOWS)("names the signal that ended a program of the host's", async () => {
    const cwd = project({ "matrix.yaml": matrixOf(NATIVE.entry), ...CRASHING });
    await ehmatrix(["repro", "t/crash"], { cwd });
    expect((await runMoved(cwd, "repro-crash")).stdout).toBe(`${TEXT}\nexit status: 139 (as for SIGSEGV)`);
  });
});

test.skipIf(MINGW.missing)("a batch file hands every argument on as it is", async () => {
  const cwd = path.join(project(), "a & b (1)");
  const echo =
    '#include <stdio.h>\nint main(int n, char **v) { for (int i = 1; i < n; i++) printf("[%s]\\n", v[i]); return n > 1 ? 0 : 0xC0000005; }';
  write(cwd, { "src/echo.c": echo });
  await execa(MINGW.toolchain.paths.compiler, ["-static", "-x", "c", "echo.c", "-o", "probe.exe"], {
    cwd: path.join(cwd, "src"),
  });
  const exe = path.join(cwd, "src", "probe.exe");
  const words = [
    "a b",
    "/DX=1",
    "100%",
    "%OS%",
    "a&b|c",
    "(x)",
    "^",
    "!OS!",
    "dir\\",
    "{x}",
    '/DS="a & b"',
    'one"&echo',
  ];
  const script = cmdScript({
    toolchain: {
      ...MINGW.toolchain,
      env: {},
      runPath: [],
      paths: { compiler: ON_WINDOWS ? exe : `Z:${exe.replaceAll("/", "\\")}` },
    },
    recipe: { steps: [{ argv: ["{compiler}", ...words.map(literal)] }], program: ["probe.exe"] },
    cwd: "src",
  });
  write(cwd, { "repro.cmd": script });
  const [shell = "", ...args] = [...(wine ? [wine.loader] : []), "cmd.exe", "/d", "/c", ".\\repro.cmd"];
  const env = wine && { ...wineSettings(), WINEPREFIX: prefix };
  const { exitCode, stdout, stderr } = await execa(shell, args, { cwd, env, reject: false, stdin: "ignore" });
  expect(stderr.match(/^\[.*\]/gm)).toEqual(words.map((word) => `[${word}]`));
  expect(stdout).toBe("exit status: -1073741819");
  expect(exitCode).toBe(1);
});

describe("a Compiler Explorer link", () => {
  const sessionOf = (stdout: string) => {
    const [, state = ""] = /^https:\/\/godbolt\.org\/clientstate\/([\w-]+)$/m.exec(stdout) ?? [];
    return JSON.parse(inflateSync(Buffer.from(state, "base64url")).toString()).sessions[0];
  };

  test.skipIf(NATIVE.missing)("is given for a compiler that is absent, with a source that stands alone", async () => {
    const source =
      '/*\n#include "a.h"\n*/\n#include "a.h"\n#include "a.h" // again\n#include <probe.h>\nint main() { event("é %d", one()); }\n';
    const cwd = project({
      "matrix.yaml": matrixOf(NATIVE.entry),
      ...casesOf({ a: [source, "defines: { N: 1 + 1 }"] }),
      "cases/t/a.h": '#pragma once\n#include "a.h"\n/* One. */\nint one() { return 1; }\n',
    });
    const only = ["compiler=msvc", "version=14.29", "arch=x86", "eh=s", "opt=O2"].flatMap((term) => ["--only", term]);
    const { exitCode, stdout } = await ehmatrix(["repro", "t/a", ...only], { cwd });
    const session = sessionOf(stdout);
    expect([exitCode, fs.existsSync(path.join(cwd, "repro-a"))]).toEqual([0, false]);
    expect(session.executors.map(({ compiler }) => compiler)).toEqual([
      { id: "vcpp_v19_29_VS16_11_x86", options: "/MD /O2 /std:c++17 /EHc- /EHs '/DN=1 + 1'" },
    ]);
    expect(session.source).not.toContain("<probe.h>");
    write(cwd, { "alone/a.cpp": session.source });
    expect((await ehmatrix(["try", "alone/a.cpp"], { cwd })).stdout).toContain("events [é 1]");
  });
});
