import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { decodeMessages } from "../../../harness/core/host/decode.js";
import { readClOutput } from "../../../harness/core/toolchains/diagnostics/cl-output.js";
import { saysFlagIsIgnored, saysFlagIsRejected } from "../../../harness/core/toolchains/diagnostics/flag-complaints.js";

const COMPILE = { kind: "compile", reads: [], writes: ["probe.obj"] };
const LINK = { kind: "link", reads: ["probe.obj"], writes: ["probe.exe"] };

const read = (step, code, ...lines) => readClOutput(step, { code, text: lines.join("\n") });
const idsOf = ({ diagnostics }) => diagnostics.map(({ severity, id, line }) => [severity, id, line]);

test("errors and warnings keep their code, file and line, and notes are left out", () => {
  const header = "C:\\Program Files (x86)\\Kits\\um\\winnt.h";
  const reading = read(
    COMPILE,
    2,
    "probe.cpp",
    `${header}(12,5): warning C4005: 'X': macro redefinition`,
    "probe.cpp(3): note: see error C2065: above",
    "probe.cpp(9) : error C2713: Only one form of exception handling permitted per function",
  );
  expect(reading).toMatchObject({
    kind: "rejected",
    diagnostics: [
      { severity: "warning", id: "C4005", file: header, line: 12, message: "'X': macro redefinition" },
      { severity: "error", id: "C2713", file: "probe.cpp", line: 9 },
    ],
  });
});

test.each([
  ["437", "cl : Command line warning D9002 : ignoring unknown option '/x'"],
  ["850", 'cl : Befehlszeile warning D9002 : Unbekannte Option "/x" wird ignoriert.'],
  ["850", "cl\u00a0: Ligne de commande warning D9002\u00a0: option '/x' inconnue ignorée"],
  ["1252", "cl\u00a0: Ligne de commande warning D9002\u00a0: option '/x' inconnue ignorée"],
  ["866", 'cl: командная строка warning D9002: пропуск неизвестного параметра "/x"'],
  ["936", "cl: 命令行 warning D9002 :忽略未知选项“/x”"],
  ["932", "cl : コマンド ライン warning D9002 : 不明なオプション '/x' を無視します。"],
  ["65001", "cl: 命令行 warning D9002 :忽略未知选项“/x”"],
])("an ignored option is seen in code page %s: %s", (codePage, line) => {
  const bytes = iconv.encode(`${line}\r\n`, codePage === "65001" ? "utf8" : codePage);
  // Where the code page is not known the words are garbled, and the code must be found all the same.
  for (const known of [codePage, undefined]) {
    const { kind, diagnostics } = read(COMPILE, 0, decodeMessages(bytes, known));
    expect(kind).toBe("accepted");
    expect(diagnostics.map(saysFlagIsIgnored)).toEqual([true]);
  }
  expect(decodeMessages(bytes, codePage)).toBe(`${line}\n`);
});

test("options that clash are rejected", () => {
  const { diagnostics } = read(COMPILE, 2, "cl : Command line error D8016 : '/clr' and '/EHs' are incompatible");
  expect(diagnostics.map(saysFlagIsRejected)).toEqual([true]);
});

test("a warning that stops the compile is an error, whatever the word for it", () => {
  for (const word of ["error", "Fehler"]) {
    expect(idsOf(read(COMPILE, 2, `probe.cpp(4): ${word} C4716: 'f'`))).toEqual([["error", "C4716", 4]]);
  }
});

test("an echoed source line is no diagnostic", () => {
  expect(read(COMPILE, 0, 'puts("x : error C2065: y");').diagnostics).toEqual([]);
});

test.each([
  [COMPILE, ["probe.cpp(5) : fatal error C1001: Internal compiler error."]],
  [COMPILE, ["probe.cpp : fatal error C1001: x", "cl : Command line error D8040: error creating or communicating"]],
  [LINK, ["LINK : fatal error LNK1000: Internal error during IMAGE::BuildImage"]],
])("an internal error is a crash of the compiler: %#", (step, lines) => {
  expect(read(step, 2, ...lines)).toEqual({ kind: "crashed" });
});

test.each([
  [COMPILE, "cl : Command line error D8040: error creating or communicating with child process", false],
  [COMPILE, "probe.cpp(1): fatal error C1060: compiler is out of heap space\nprobe.cpp : fatal error C1001: x", false],
  [COMPILE, "c1xx: fatal error C1083: Cannot open source file: 'probe.cpp': Permission denied", true],
  [COMPILE, "probe.cpp(1): fatal error C1083: Cannot open include file: 'probe.h': Permission denied", true],
  [COMPILE, "probe.cpp(7) : fatal error C1083: Cannot open compiler generated file: 'probe.obj': Invalid", true],
  [LINK, "LINK : fatal error LNK1104: cannot open file 'probe.exe'", true],
  [LINK, "LINK : fatal error LNK1180: insufficient disk space to complete link", false],
])("a fault of the host is never the compiler's behaviour: %#", (step, text, held) => {
  expect(read(step, 2, text)).toMatchObject({ kind: "host-error", held });
});

test.each([
  [COMPILE, "probe.cpp(1): fatal error C1083: Cannot open include file: 'stdoi.h': No such file or directory"],
  [LINK, "LINK : fatal error LNK1181: cannot open input file 'usr32.lib'"],
  [LINK, "MSVCRT.lib(exe_main.obj) : error LNK2019: unresolved external symbol main"],
])("a header, library or symbol that the probe lacks is the probe's mistake: %#", (step, line) => {
  expect(read(step, 2, line)).toMatchObject({ kind: "rejected", diagnostics: [{ severity: "error" }] });
});
