import path from "node:path";
import { marked } from "marked";
import { expect, test } from "vitest";
import { tidy } from "../../../harness/core/objects/names.js";
import { reportSize, size } from "../../../harness/features/size/size.js";
import { checkDestination } from "../../../harness/report/overwriting.js";
import { shortenName } from "../../../harness/report/short-name.js";
import { project } from "../../helpers/project.js";

const bytes = (code, eh = 0) => ({ code, eh, data: 0 });
const failing = (file, side, kind, message) => ({
  file,
  [side === "after" ? "before" : "after"]: bytes(1),
  error: message,
  failures: { [side]: { kind, message } },
});
const MADE_UP = {
  compiler: "clang-cl",
  version: "19.1.7",
  opt: "O2",
  from: { flags: ["/EHsc"], opt: "O2" },
  to: { flags: ["/EHa"], opt: "O2" },
  before: bytes(10_000, 1000),
  after: bytes(12_500, 900),
  files: [
    { file: "a.cpp", before: bytes(6000), after: bytes(8500) },
    { file: "b.cpp", before: bytes(4000), after: bytes(4000) },
    failing("<b>|x.cpp", "after", "compiler-crash", "Running pass \u001b[2J"),
    failing("full.cpp", "before", "host-error", "the disk is full"),
  ],
  functions: [{ name: `f<${"std::pair<int, int>, ".repeat(20)}int>(int)`, before: bytes(0), after: bytes(50) }],
  notes: [],
};
const report = (format, ...comparisons) => reportSize({ comparisons, notes: [] }, format);

test("failures come before the totals, which say what they cover", () => {
  const text = report("terminal", MADE_UP);
  expect(text).toMatch(/1 file compiles with \/EHsc but not with \/EHa:\n.*x\.cpp\n.*crashed.*[\s\S]*Bytes/);
  expect(text).toMatch(/1 file could not be measured:\n {2}full\.cpp/);
  expect(text).not.toContain("but not with /EHsc");
  expect(text).toMatch(/code +10,000 +12,500 +\+2,500 +\+25\.0%\n +exception data +1,000 +900 +-100 +-10\.0%/);
  expect(text).toContain("The totals cover only the 2 of 4 files");
  expect(text).toMatch(/ 0 +50 +\+50 +new +f<\.\.\.>\(int\)/);
  expect(text).not.toContain("\u001b");
  expect(Math.max(...text.split("\n").map((line) => line.length))).toBeLessThanOrEqual(80);
});

test.each(["terminal", "markdown", "json"])("a %s report may be replaced by the next", (format) => {
  const file = path.join(project({ "size.txt": report(format, MADE_UP) }), "size.txt");
  expect(() => checkDestination(file, [])).not.toThrow();
});

test("a name stays text in Markdown", () => {
  const html = marked.parse(report("markdown", MADE_UP));
  expect(html).toContain("&lt;b&gt;|x.cpp");
  expect(html).toContain("<td>f&lt;...&gt;(int)</td>");
});

test("the summary marks a compiler that does not implement the flag, and one with no totals", () => {
  const old = { ...MADE_UP, version: "16.0.6", ignored: "/EHa" };
  const empty = { ...MADE_UP, before: undefined, after: undefined, files: MADE_UP.files.slice(2) };
  const [, summary] = report("markdown", old, empty).split("## Summary");
  expect(summary).toContain("16.0.6 at O2, which does not implement /EHa |");
  expect(summary).toContain("| - | - | - | 0 of 2 |");
});

test.each([
  ["public: virtual class std::__1::a<int> __cdecl B::f(struct C const &) const", "B::f(C const &) const"],
  ["private: void __cdecl A::g(void (__cdecl*)(int),char * __ptr64) __ptr64", "A::g(void (*)(int),char *)"],
  ["class std::function<void __cdecl (void)> __cdecl make(void)", "make()"],
  ["std::__cxx11::list<int>::clear()", "std::list<int>::clear()"],
])("%s is tidied", (name, tidied) => expect(tidy(name)).toBe(tidied));

test("a long name loses its template arguments, and keeps its operator", () => {
  const name = "a<b<cccccccccc>>::operator<<(d<e>, f)";
  expect([99, 30, 28, 10].map((max) => shortenName(name, max))).toEqual([
    name,
    "a<b<...>>::operator<<(d<e>, f)",
    "a<b<...>>::operator<<(...)",
    "a<...>::operator<<(...)",
  ]);
});

test.each([
  ["{", "not a compilation database: it is not JSON"],
  ['{"format": 1}', "not a compilation database: it is not a list"],
  ["[]", "it lists no commands"],
  ['[{"directory": ".", "command": "cc a.c"}]', 'in entry 1, "file" is missing'],
  ['[{"directory": ".", "file": "a.c"}]', 'in entry 1, it has neither "command" nor "arguments"'],
  [
    '[{"directory": "gone", "file": "a.c", "command": "cc a.c"}]',
    "its commands run in gone, and there is no such folder",
  ],
  [
    '[{"directory": ".", "file": "a.c", "command": "./no/cl.exe a.c"}]',
    "the database's compiler ./no/cl.exe was not found",
  ],
  ['[{"directory": ".", "file": "a.c", "command": "gcc a.c"}]', "gcc does not take flags of the style of"],
  ['[{"directory": ".", "file": "a.c", "command": "sh -c \'cl a.c\'"}]', "sh is not a compiler that ehmatrix knows"],
])("the database %s is refused", async (text, problem) => {
  const folder = project({ "compile_commands.json": text, "a.c": "" });
  await expect(size([folder], { from: "/EHsc", to: "/EHa" })).rejects.toThrow(problem);
});

test("a project file, a missing database and flags of two styles are refused", async () => {
  const folder = project({ "a.vcxproj": "" });
  const flags = { from: "/EHsc", to: "/EHa" };
  await expect(size([`${folder}/a.vcxproj`], flags)).rejects.toThrow("how to get a compile_commands.json");
  await expect(size([folder], flags)).rejects.toThrow("compile_commands.json: cannot read this file");
  await expect(size([folder], { ...flags, to: "-fexceptions" })).rejects.toThrow("no compiler takes both");
});
