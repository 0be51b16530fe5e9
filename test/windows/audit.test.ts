import { expect, test } from "vitest";
import { audit } from "../../harness/features/audit/index.js";
import { write } from "../helpers/project.js";
import { download, TOOLSETS } from "./machine.js";
import { ehmatrix, project, toUnix } from "./windows.js";

test("a build of cl.exe is audited with no Developer Prompt, and a second audit compiles nothing", async () => {
  const cwd = project({
    "my inc/guard.h": "void work();\ninline void guard() { try { work(); }\n catch (...) {} }",
    "src/a.cpp": "#include <toolset.h>\n#include <guard.h>\nvoid a() { guard(); }",
  });
  const command = `"${TOOLSETS[1].folder}\\bin\\HostX64\\x64\\cl.exe" /nologo /I"${cwd}\\my inc" /EHa /c a.cpp`;
  const entries = [{ directory: `${cwd}\\src`, file: "a.cpp", command }];
  write(toUnix(cwd), { "build/compile_commands.json": JSON.stringify(entries) });
  const args = ["audit", "build", "--to", "/EHsc", "--format", "json"];

  const first = await ehmatrix(cwd, args);
  expect(first.exitCode, first.stderr + first.stdout).toBe(1);
  const place = { file: "my inc/guard.h", line: 3, function: "guard" };
  expect(JSON.parse(first.stdout)).toMatchObject({
    findings: [
      { rule: "behaviour-changes", ...place },
      { rule: "catch-all-takes-faults", ...place },
    ],
    notChecked: [],
    notes: [expect.stringContaining("objects gave")],
  });
  const second = await ehmatrix(cwd, args);
  expect(second.stdout).toBe(first.stdout);
  expect(second.calls.filter((call) => call.args.includes("a.cpp"))).toEqual([]);
  expect(first.leftInTemp).toEqual([]);
});

// No stand-in here. The runtime's version is pinned, and the figures were decoded apart from ehmatrix.
test("the tables of Microsoft's DLLs are counted", async () => {
  const { binaries } = await audit(
    ["concrt", "vccorlib", "vcamp"].map((name) => download("runtime", `${name}140.dll`)),
  );
  expect(binaries.map(({ functions, catchAll }) => [functions, catchAll].flatMap(Object.values))).toEqual([
    [0, 206, 0, 12],
    [0, 146, 0, 4],
    [516, 2, 14, 1],
  ]);
});
