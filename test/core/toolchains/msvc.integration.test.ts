import path from "node:path";
import { describe, expect, test } from "vitest";
import { probeOf } from "../../../harness/core/model/case.js";
import { FAMILY_FACTS } from "../../../harness/core/model/families.js";
import { msvc } from "../../../harness/core/toolchains/msvc/msvc.js";
import { readVcvars } from "../../../harness/core/toolchains/msvc/vcvars.js";
import { oldestClangFor, toolsetAround, toolsetsOf } from "../../../harness/core/toolchains/msvc/visual-studio.js";
import { casesOf, cellsOf, matrixOf, project, run } from "../../helpers/project.js";
import { CL, ON_WINDOWS } from "../../helpers/toolchains.js";

test.each([
  ["", "none"],
  ["/EHs", "s"],
  ["/EHsc /EHs", "sc"],
  ["/EHsc-", "s"],
  ["/EHca", "a"],
  ["/EHs /EHa", "a"],
  ["/EHr- /EHc /EHs", "sc"],
  ["/EHs-c-", "none"],
  ["/GX", "sc"],
  ["/clr", "unknown"],
  ["/EHa /EHs", "unknown"],
  ["/EHs /EHa /EHa-", "unknown"],
  ["/EHx", "unknown"],
])("cl.exe's flags %j add up to %s", (flags, model) => {
  expect(FAMILY_FACTS.msvc.ehOf(flags.split(" ").filter(Boolean))).toBe(model);
});

describe("the commands", () => {
  const request = (version, flags, more = {}) => ({
    toolchain: { version, platform: "windows" },
    flags,
    opt: "O2",
    probe: { ...probeOf({ path: "a.cpp", text: "" }), ...more },
  });
  const commands = (...args) => msvc.recipe(request(...args)).steps.map(({ argv }) => argv.join(" "));

  test("pass each default, build our start-up code for the same runtime, and give the linker its own flags", () => {
    expect(commands("19.44", ["/EHa", "/MTd", "/link", "/STACK:65536"], { libs: ["user32"] })).toEqual([
      "{compiler} /nologo /c /O2 /std:c++17 /EHa /MTd /I_ehmatrix /utf-8 /sourceDependencies probe.json /Foprobe.obj /Tpprobe.cpp",
      "{compiler} /nologo /c /MTd /Od /utf-8 /sourceDependencies start.json /Fostart.obj /Tc_ehmatrix/start-windows.c",
      "{linker} /nologo /Brepro /incremental:no /manifest:no /subsystem:console /STACK:65536 /out:probe.exe probe.obj start.obj user32.lib",
    ]);
  });

  test("leave out what an old cl.exe would ignore, or the column's flags would clash with", () => {
    expect(commands("19.16.27051", ["/source-charset:.1252"])[0]).not.toMatch(/sourceDependencies|utf-8/);
  });

  test.each([
    ["19.42.34435", "/std:c++latest"],
    ["19.43.34808", "/std:c++23preview"],
    ["19.51.36246", "/std:c++23preview"],
    ["19.52.36510", "/std:c++latest"],
    ["20.00.10000", "/std:c++latest"],
  ])("ask cl.exe %s for C++23 with %s, which it is known to have", (version, flag) => {
    expect(commands(version, [], { std: "c++23" })[0].match(/\/std:\S+/g)).toEqual([flag]);
  });

  test("are not run for a standard that this cl.exe would ignore", () => {
    expect(msvc.cannotBuild(request("19.28.29910", [], { std: "c++20" }))).toMatch(/^c\+\+20 needs cl\.exe 19\.29/);
    expect(msvc.cannotBuild(request("19.29.30159", [], { std: "c++20" }))).toBeUndefined();
  });
});

describe("a Visual Studio's folders", () => {
  const toolsets = (...versions) => Object.fromEntries(versions.map((one) => [`VC/Tools/MSVC/${one}/bin/x`, ""]));

  test("give the default toolset, then the newest, and none that an update left without programs", () => {
    const install = project({
      ...toolsets("14.9.1", "14.44.35207", "14.29.30133"),
      "VC/Tools/MSVC/14.50.1/include/x": "",
      "VC/Auxiliary/Build/Microsoft.VCToolsVersion.default.txt": "14.29.30133\r\n",
    });
    expect(toolsetsOf(install).map(({ version }) => version)).toEqual(["14.29.30133", "14.44.35207", "14.9.1"]);
  });

  test("are known from the path of a cl.exe in them", () => {
    const folder = "D:\\V S\\vc\\tools\\msvc\\14.44.35207";
    const toolset = { install: "D:\\V S", version: "14.44.35207", folder };
    expect(toolsetAround(`${folder}\\bin\\HostX64\\x86\\CL.exe`)).toEqual(toolset);
    expect(toolsetAround("D:\\bin\\cl.exe")).toBeUndefined();
  });

  test.each(['_EMIT_STL_ERROR(STL1000, "too old");', "#error STL1000: too old"])(
    "say which clang their library takes: %s",
    (line) => {
      const header = `#if __clang_major__ < 99\r\n#define X\r\n#endif\r\n#if __clang_major__ < 19\r\n${line}\r\n#endif\r\n`;
      expect(oldestClangFor({ folder: project({ "include/yvals_core.h": header }) })).toBe(19);
    },
  );
});

describe("what vcvarsall set", () => {
  const tools = { toolset: { version: "14.44.35207" }, target: "x64" };
  function read(said, changes = {}) {
    const variables = {
      Path: "C:\\Zoë=日本",
      VCToolsInstallDir: project(),
      VCToolsVersion: "14.44.35207",
      VSCMD_ARG_TGT_ARCH: "x64",
      WindowsSDKVersion: "10.0.26100.0\\",
      _CL_: "/EHa",
      ...changes,
    };
    const lines = [said, "EHMATRIX-ENVIRONMENT", ...Object.entries(variables).map((pair) => pair.join("=")), ""];
    // Another program's output is not UTF-16, and may have any length.
    return readVcvars(Buffer.concat([Buffer.from("odd\r\n"), Buffer.from(lines.join("\r\n"), "utf16le")]), tools);
  }

  test("is read whatever its letters, and only what a compiler needs is kept", () => {
    const variables = read("** Developer Command Prompt");
    expect(variables.PATH).toBe("C:\\Zoë=日本");
    expect(variables).not.toHaveProperty("_CL_");
  });

  test("comes with the console's code page, in any language", () => {
    expect(read("Aktive Codepage: 850.").CODEPAGE).toBe("850");
    expect(read("Environment initialized for: x64").CODEPAGE).toBeUndefined();
  });

  test("stands when only another part of Visual Studio complains", () => {
    const said = "[ERROR:team_explorer.bat] Directory not found\r\n[ERROR:VsDevCmd.bat] *** encountered errors";
    expect(read(said).VCTOOLSVERSION).toBe("14.44.35207");
  });

  test.each([
    ["[ERROR:vcvars.bat] Not valid.", {}, /failed: \[ERROR:vcvars\.bat\] Not valid$/],
    ["[ERROR:parse_cmd.bat] Bad", { VSCMD_ARG_TGT_ARCH: "x86" }, /failed: \[ERROR:parse_cmd\.bat\] Bad$/],
    ["", { VCToolsVersion: "14.51.36231" }, /asked for 14\.44\.35207 for x64 and set up 14\.51\.36231 for x64/],
    ["", { VCToolsInstallDir: path.resolve("nowhere") }, /which is not a folder/],
    ["", { WindowsSDKVersion: "\\" }, /found no Windows SDK/],
  ])("is refused after %j with %j", (said, changes, message) => {
    expect(() => read(said, changes)).toThrow(message);
  });
});

test.skipIf(!ON_WINDOWS || CL.missing)(
  "the real MSVC's abort ends as each runtime has it, with no dialog",
  async () => {
    const matrix = matrixOf({ compiler: "msvc", flags: ["/MD", "/MT", "/MDd", "/MTd"] });
    const probes = casesOf({ aborts: "#include <stdlib.h>\nint main() { abort(); }" });
    const { results, stdout, stderr } = await run(project({ "matrix.yaml": matrix, ...probes }));
    expect(results, stderr).toBeDefined();
    const endings = cellsOf(results, "aborts").map(({ variant, observed }) => [variant.flags[0], observed]);
    const abort = (status) => ({ kind: "crash", crash: "abort", status });
    expect(Object.fromEntries(endings), stdout).toMatchObject({
      "/MD": abort("0xC0000409"),
      "/MT": abort("0xC0000409"),
      "/MDd": abort("0x00000003"),
      "/MTd": abort("0x00000003"),
    });
  },
);
