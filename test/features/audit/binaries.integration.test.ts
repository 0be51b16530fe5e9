import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Damaged } from "../../../harness/core/objects/address-space.js";
import { readBinary } from "../../../harness/core/objects/binary.js";
import { Unmeasurable } from "../../../harness/core/objects/section.js";
import { audit } from "../../../harness/index.js";
import { microsoftRuntimeFolder } from "../../../harness/wine/setup/folders.js";
import { ehmatrix, makeFolder, project, ROOT, removeFolder } from "../../helpers/project.js";
import { CLANG_CL, ON_WINDOWS } from "../../helpers/toolchains.js";

/** Three functions with a table and two catch(...) blocks. */
const source = (name) => `
  struct Guard { ~Guard(); };
  void work();
  __declspec(dllexport) int ${name}_one() { try { work(); } catch (...) { return 1; } return 0; }
  int ${name}_two() { try { work(); } catch (int) { return 2; } catch (...) { return 3; } return 0; }
  void ${name}_cleans() { Guard guard; work(); }`;

/** Gives the damaged copies to the reader, which may refuse them and do nothing else. */
function expectOnlyRefusals(whole, numRuns, within = whole.length) {
  const edit = fc.tuple(fc.noBias(fc.nat(within - 1)), fc.constantFrom(0, 1, 0x7f, 0x80, 0xff));
  const length = fc.option(fc.noBias(fc.nat(whole.length)), { freq: 2, nil: whole.length });
  let refused = 0;
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 10 }), length, (edits, kept) => {
    const bytes = Buffer.from(whole);
    for (const [at, value] of edits) bytes[at] = value;
    try {
      readBinary(bytes.subarray(0, kept));
    } catch (error) {
      if (!(error instanceof Damaged || error instanceof Unmeasurable)) throw error;
      refused++;
    }
  });
  fc.assert(property, { seed: 7, numRuns });
  expect(refused).toBeGreaterThan(0);
  expect(refused).toBeLessThan(numRuns);
}

describe.skipIf(CLANG_CL.missing).each(["x64", "x86"])("what clang-cl builds for %s", (arch) => {
  const folder = makeFolder({
    "a.cpp": source("a"),
    "sc.cpp": source("sc"),
    "stubs.c": "int __CxxFrameHandler3(void) { return 0; }",
  });
  const at = (name) => path.join(folder, name);
  afterAll(() => removeFolder(folder));
  beforeAll(() => {
    const { compiler, linker = path.join(path.dirname(compiler), "lld-link") } = CLANG_CL.toolchain.paths;
    const run = (program, ...args) => execFileSync(program, args, { cwd: folder, stdio: "pipe" });
    const common = ["/c", "/GS-", "/Zl", arch === "x86" ? "-m32" : "-m64"];
    run(compiler, ...common, "/EHa", "a.cpp", "stubs.c");
    run(compiler, ...common, "/EHsc", "sc.cpp");
    run(compiler, ...common, "/EHsc", "-flto", "/Folto.obj", "sc.cpp");
    run(linker, "/lib", "/out:both.lib", "a.obj", "sc.obj", "lto.obj");
    const link = ["/dll", "/noentry", "/force:unresolved", "/opt:noref,noicf", "/safeseh:no", "stubs.obj"];
    run(linker, ...link, "/out:both.dll", "/implib:import.lib", "a.obj", "sc.obj");
  });

  test.each([
    ["a.obj", 1, 0],
    ["sc.obj", 0, 1],
    ["both.lib", 1, 1],
    ["both.dll", 1, 1],
  ])("the counts of %s are those of its source", async (name, withEha, withEhsc) => {
    const { binaries, findings } = await audit([at(name)]);
    expect(binaries).toMatchObject([
      {
        arch,
        functions: { takesFaults: 3 * withEha, cxxOnly: 3 * withEhsc },
        catchAll: { takesFaults: 2 * withEha, cxxOnly: 2 * withEhsc },
      },
    ]);
    expect(findings.map(({ rule, level }) => `${level} ${rule}`)).toEqual([
      ...Array(withEha * withEhsc).fill("warning mixed-models"),
      ...Array(2 * withEha).fill("warning catch-all-takes-faults"),
    ]);
  });

  test("a library gives names and members, and what it hides is listed", async () => {
    const { findings, notChecked } = await audit([at("both.lib"), at("import.lib")]);
    expect(findings.slice(1)).toMatchObject([
      { function: expect.stringContaining("a_one"), within: "a.obj" },
      { function: expect.stringContaining("a_two"), within: "a.obj" },
    ]);
    expect(notChecked.map(({ why }) => why)).toEqual([
      expect.stringContaining("-flto"),
      expect.stringContaining("import library"),
    ]);
  });

  test.each(["a.obj", "both.lib", "both.dll"])("a damaged %s is read or refused", (name) => {
    expectOnlyRefusals(fs.readFileSync(at(name)), 500);
  });

  test("a packed program is refused", async () => {
    const bytes = fs.readFileSync(at("both.dll"));
    bytes.writeUInt32LE(0, bytes.indexOf(".text\0") + 16);
    await expect(audit([project({ "packed.dll": bytes })])).rejects.toThrow("it is packed");
  });

  test.runIf(arch === "x64")("the exit code follows --fail-on, and is 2 if a named file is damaged", async () => {
    fs.writeFileSync(at("cut.dll"), fs.readFileSync(at("both.dll")).subarray(0, 700));
    const env = { GITHUB_ACTIONS: "true", GITHUB_WORKSPACE: folder, GITHUB_STEP_SUMMARY: at("summary.md") };
    const [plain, strict, cut] = await Promise.all([
      ehmatrix(["audit", "a.obj", "--out", "audit.sarif"], { cwd: folder }),
      ehmatrix(["audit", "a.obj", "--fail-on", "warning", "--format", "json"], { cwd: folder, env }),
      ehmatrix(["audit", "a.obj", "cut.dll", "--fail-on", "never"], { cwd: folder }),
    ]);
    expect([plain, strict, cut].map(({ exitCode }) => exitCode)).toEqual([0, 1, 2]);
    expect(JSON.parse(fs.readFileSync(at("audit.sarif"), "utf8")).runs[0].results).toHaveLength(2);
    expect(JSON.parse(strict.stdout).findings).toHaveLength(2);
    expect(strict.stderr).toContain("::warning file=a.obj,title=catch-all-takes-faults::");
    expect(fs.readFileSync(at("summary.md"), "utf8")).toContain("## ehmatrix audit");
    const inputs = { EHMATRIX_INPUT_AUDIT: "a.obj\nsc.obj", EHMATRIX_INPUT_AUDIT_OPTIONS: "--fail-on=warning\n" };
    const action = spawnSync(process.execPath, [path.join(ROOT, "dist/cli/action.js"), "audit"], {
      cwd: folder,
      env: { ...process.env, ...env, ...inputs },
      encoding: "utf8",
    });
    expect(action).toMatchObject({ status: 1, stdout: expect.stringMatching(/^In 2 binaries.*::warning file=a.obj/s) });
    expect(cut.stderr).toContain("cut.dll: it is cut short");
  });
});

// cl.exe built it, with FH4 tables. Microsoft compiles its exception_ptr functions with /EHa, and the rest with /EHsc.
const MSVCP = path.join(ON_WINDOWS ? `${process.env.SystemRoot}/System32` : microsoftRuntimeFolder(), "msvcp140.dll");

describe.skipIf(!fs.existsSync(MSVCP) && process.env.CI !== "true")("Microsoft's msvcp140.dll", () => {
  test("takes faults only in its exception_ptr functions", () => {
    const { tables } = readBinary(fs.readFileSync(MSVCP));
    const names = tables.flatMap(({ cxxOnly, owner }) => (!cxxOnly && owner ? owner.name : []));
    expect(names.length).toBeGreaterThan(0);
    expect(names.filter((name) => !name.includes("ExceptionPtr"))).toEqual([]);
    expect(tables.filter(({ cxxOnly }) => cxxOnly).length).toBeGreaterThan(100);
    const blocks = tables.flatMap(({ catchAll }) => catchAll.map(({ takesFaults }) => takesFaults));
    expect(new Set(blocks)).toEqual(new Set([true, false]));
  });

  test("is read or refused when it is damaged", () => {
    const whole = fs.readFileSync(MSVCP);
    expectOnlyRefusals(whole, 100);
    expectOnlyRefusals(whole, 100, 1024);
  });
});
