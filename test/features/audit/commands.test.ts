import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import Ajv from "ajv";
import { marked } from "marked";
import { describe, expect, test } from "vitest";
import { audit, reportAudit } from "../../../harness/index.js";
import { isReport, withMarker } from "../../../harness/report/own-output.js";
import { ehmatrix, project, ROOT } from "../../helpers/project.js";

// These databases come from another machine, so no compiler is needed.

const DIRECTORY = "Q:\\no such\\build";
const CL = '"Q:\\Program Files\\MSVC\\bin\\Hostx64\\x64\\cl.exe"';

const entry = (file, flags, { target = "app", program = CL } = {}) => ({
  directory: DIRECTORY,
  file: `..\\${file}`,
  command: `${program} /nologo ${flags} ${target ? `/FoCMakeFiles\\${target}.dir\\x.obj` : ""} -c "..\\${file}"`,
});

function audited(entries, files = {}) {
  const folder = project({ "compile_commands.json": `\uFEFF${JSON.stringify(entries)}\r\n`, ...files });
  return audit([folder], { accepted: "accepted.yaml" in files ? path.join(folder, "accepted.yaml") : undefined });
}

const found = ({ findings }) => findings.map(({ rule, file }) => `${rule} ${path.posix.basename(file)}`);

test.each([
  [CL, "/EHsc", "sc", false],
  [CL, "-EHs -EHc", "sc", false],
  [CL, "/EHsc /EHsc", "sc", false],
  [CL, "/EHc /EHs", "sc", false],
  [CL, "/EHsc /EHa", "a", true],
  [CL, "/EHsc /EHc-", "s", true],
  [CL, "/EHsc /EHs-c-", "none", true],
  [CL, "/EHa /EHsc", "unknown", true],
  [CL, "/GX", "sc", false],
  [CL, "/DX=/EHa /I /EHa /link /EHa", "none", false],
  ["Q:\\clang-cl.exe", "/EHa /EHsc", "sc", true],
  ["Q:\\clang-cl.exe", "/EHsc -Xclang -fasync-exceptions", "unknown", false],
  ["Q:\\mingw64\\bin\\g++.exe", "-fexceptions -fnon-call-exceptions", "non-call", false],
  ["Q:\\mingw64\\bin\\g++.exe", "-fexceptions -fno-exceptions", "none", true],
])("%s %s gives the model %s", async (program, flags, eh, isOverridden) => {
  const result = await audited([entry("a.cpp", flags, { program })]);
  expect(result.files).toMatchObject([{ file: "Q:/no such/a.cpp", eh }]);
  expect(found(result)).toEqual(isOverridden ? ["overridden-flag a.cpp"] : []);
  expect(result.notChecked.some(({ why }) => why.includes("what model"))).toBe(eh === "unknown");
});

test("a response file counts, and without it the model is unknown and not `none`", async () => {
  const result = await audited([entry("a.cpp", "/EHsc @sub\\a.rsp"), entry("b.cpp", "@gone.rsp")], {
    "sub/a.rsp": Buffer.from("\uFEFF/O2\r\n/EHa\r\n", "utf16le"),
  });
  expect(result.files.map(({ eh }) => eh)).toEqual(["a", "unknown"]);
  expect(found(result)).toEqual(["overridden-flag a.cpp"]);
  expect(result.notChecked).toContainEqual({ what: "Q:/no such/b.cpp", why: expect.stringContaining("gone.rsp") });
});

test("models are mixed only within one target, and C files have no part in it", async () => {
  const apart = [entry("a.cpp", "/EHsc"), entry("b.cpp", "/EHs"), entry("c.c", "/EHa"), entry("d.c", "")];
  const tool = entry("e.cpp", "/EHa", { target: "tool" });
  expect(found(await audited([...apart, tool]))).toEqual([]);
  const mixed = await audited([...apart, tool, entry("f.cpp", "/EHa")]);
  expect(found(mixed)).toEqual(["mixed-models f.cpp"]);
  expect(mixed.findings[0].message).toMatch(/^In the target app, 1 file uses \/EHa .* 2 files use \/EHsc or \/EHs\./);
  const unknown = await audited([entry("a.cpp", "/EHsc", { target: "" }), entry("b.cpp", "/EHa", { target: "" })]);
  expect(unknown.findings[0].message).toContain("does not show whether they are linked together");
});

test("the last word on _HAS_EXCEPTIONS counts", async () => {
  const others = [entry("a.cpp", "/EHsc"), entry("b.cpp", "/EHsc /D_HAS_EXCEPTIONS=0 /U_HAS_EXCEPTIONS")];
  const off = entry("c.cpp", "/EHsc -D _HAS_EXCEPTIONS=0");
  expect(found(await audited(others))).toEqual([]);
  expect(found(await audited([off]))).toEqual([]);
  expect(found(await audited([...others, off]))).toEqual(["has-exceptions-0 c.cpp"]);
});

test("a change that cannot be compiled here gives the new models, and is not taken for harmless", async () => {
  const database = JSON.stringify([entry("a.cpp", "/EHa"), entry("b.cpp", "/EHsc")]);
  const cwd = project({ "compile_commands.json": database });
  const { exitCode, stdout } = await ehmatrix(["audit", ".", "--to", "/EHsc"], { cwd });
  expect(exitCode).toBe(2);
  expect(stdout.replace(/\s+/g, " ")).toContain(
    "1 C++ file would get another model. The effect on the code was checked in 0 of the 2 files.",
  );
});

const BUILD = [
  entry("a.cpp", "/EHsc"),
  entry("b.cpp", "/EHsc"),
  entry("old/<b>ü #1.cpp", ""),
  entry("older/c.cpp", "/EHs /EHa /D_HAS_EXCEPTIONS=0"),
  entry("start.asm", "", { program: "ml64.exe" }),
];

describe("accepted findings", () => {
  const accepting = (yaml) => audited(BUILD, { "accepted.yaml": yaml });

  test("an entry for a folder silences its rule there alone, and one that matches nothing is told", async () => {
    const result = await accepting(`
      - { rule: no-eh-flag, file: 'q:\\No Such\\old', reason: It is on its way out. }
      - { rule: mixed-models, file: "Q:/no such/old", reason: Stale. }`);
    expect(result.accepted).toMatchObject([{ rule: "no-eh-flag", reason: "It is on its way out." }]);
    expect(found(result)).toEqual(["overridden-flag c.cpp", "mixed-models c.cpp", "has-exceptions-0 c.cpp"]);
    expect(result.notes).toEqual([expect.stringMatching(/mixed-models .* matches no finding/)]);
  });

  test("an entry needs a reason and a real rule", async () => {
    await expect(accepting("- { rule: no-eh-flag, file: . }")).rejects.toThrow(/accepted\.yaml:1:.*reason/);
    await expect(accepting("- { rule: no-eh-flags, file: ., reason: x }")).rejects.toThrow(/"no-eh-flag"/);
  });
});

describe("the report", () => {
  test("opens with the answer, and does not let unchecked code pass for clean", async () => {
    const text = reportAudit(await audited(BUILD)).replace(/\s+/g, " ");
    expect(text).toMatch(/^2 C\+\+ files use \/EHsc, 1 uses no exception model and 1 uses \/EHa\./);
    expect(text).toContain("The code in the files was not checked.");
    expect(text).toMatch(/Not checked:.*not C or C\+\+: Q:\/no such\/start\.asm/);
  });

  test("names cases that exist, keeps a file's name as text, and may be replaced by the next", async () => {
    const result = await audited(BUILD);
    for (const finding of result.findings)
      expect(fs.existsSync(path.join(ROOT, "cases", `${finding.case}.yaml`))).toBe(true);
    expect(marked.parse(reportAudit(result, "markdown"))).toContain("&lt;b&gt;ü #1.cpp");
    for (const format of ["terminal", "markdown", "json", "sarif"])
      expect(isReport(withMarker(reportAudit(result, format), format))).toBe(true);
  });

  test("as SARIF fits the schema, and has what GitHub requires", async () => {
    const { id, $schema, ...schema } = createRequire(import.meta.url)(
      "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json",
    );
    const uri = /^([\w.~:/?#[\]@!$&'()*+,;=-]|%[\dA-F]{2})*$/;
    const formats = { uri, "uri-reference": uri, "date-time": true };
    const fits = new Ajv({ strict: false, unicodeRegExp: false, formats }).compile(schema);
    const log = JSON.parse(reportAudit(await audited(BUILD), "sarif"));
    expect(fits(log) || fits.errors).toBe(true);
    expect(fits({ ...log, runs: [{ ...log.runs[0], results: [{ level: "bad" }] }] })).toBe(false);

    const [{ tool, results, invocations }] = log.runs;
    const [text, number] = [{ text: expect.any(String) }, expect.any(Number)];
    const region = { startLine: number, startColumn: number, endLine: number, endColumn: number };
    expect(results).toHaveLength(4);
    for (const result of results) {
      const rule = { id: result.ruleId, shortDescription: text, fullDescription: text, help: text };
      expect(tool.driver.rules[result.ruleIndex]).toMatchObject(rule);
      expect(result).toMatchObject({ message: text, locations: [{ physicalLocation: { region } }] });
    }
    expect(new Set(results.map((one) => one.partialFingerprints.primaryLocationLineHash)).size).toBe(4);
    expect(results[0].locations[0].physicalLocation.artifactLocation.uri).toBe(
      "file:///Q:/no%20such/old/%3Cb%3E%C3%BC%20%231.cpp",
    );
    expect(JSON.stringify(invocations)).toContain("start.asm");
  });
});

test.each([
  [{ "a.txt": "" }, ".", /no compile_commands.json, and no program/],
  [{ "a.cpp": "" }, "a.cpp", /needs the commands of the build/],
  [{ "a.json": "{}" }, "a.json", /not a compilation database/],
  [{ "a.dll": "" }, "a.dll", /nothing could be audited\n.*a\.dll: it is cut short/],
  [{ "a.dll": "Just some text, and not a DLL." }, "a.dll", /a\.dll: it is not a program/],
  [{}, "gone", /gone: no such file or folder/],
])("%j is refused", async (files, operand, message) => {
  await expect(audit([path.join(project(files), operand)])).rejects.toThrow(message);
});
