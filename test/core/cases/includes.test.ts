import path from "node:path";
import { expect, test } from "vitest";
import { loadCases } from "../../../harness/core/cases/load.js";
import { probeHash } from "../../../harness/core/model/probe-hash.js";
import { asOneSource } from "../../../harness/features/repro/one-source.js";
import { casesOf, project } from "../../helpers/project.js";

function probeOf(source, headers = {}, yaml = "") {
  const beside = Object.entries(headers).map(([name, text]) => [`cases/t/${name}`, text]);
  const folder = project({ ...casesOf({ a: [source, yaml] }), ...Object.fromEntries(beside) });
  return loadCases(path.join(folder, "cases"))[0].probe;
}

test.each([
  '#define H "x.ipp"\n#include H',
  '#define INNER "x.ipp"\n#define H INNER\n#include H',
  "#define QUOTE(name) #name\n#include QUOTE(x.ipp)",
  '#include /* why */ "x.ipp"',
  '# /* over\ntwo lines */ include "x.ipp"',
  '#include \\\n  "x.ipp"',
  '#inc\\\nlude "x.ipp"',
  '#include "names.txt"\n#include NAMED',
  "#include FROM_YAML",
])("the header is found, and counts in the hash: %j", (source) => {
  const load = (text) =>
    probeOf(source, { "x.ipp": text, "names.txt": '#define NAMED "x.ipp"' }, `defines: ['FROM_YAML="x.ipp"']`);
  const probe = load("int x;");
  expect(probe.headers.map((header) => header.path)).toContain("x.ipp");
  expect(probeHash(probe)).not.toBe(probeHash(load("int y;")));
  expect(asOneSource(probe), "a source that would not compile by itself").toBeUndefined();
});

test("a case that may have built without such a header keeps its hash", () => {
  const source = '#ifdef NEVER\n#include /* why */ "x.ipp"\n#endif\n// #include /**/ "y.ipp"\n#define FILE "y.ipp"\n';
  const probe = probeOf(source, { "x.ipp": "", "y.ipp": "" });
  expect(probe.headers.map((header) => header.path)).toEqual(["x.ipp"]);
  expect(probeHash(probe)).toBe(probeHash(probeOf(source)));
});

// A scan that is quadratic in these would take hours, and so end at the runner's limit.
test.each(["\n", " \n", "\\\n"])("a source with a million empty lines (%j) is read", (line) => {
  const probe = probeOf(`#include "x.h"\n${line.repeat(1_000_000)}int main() {}`, { "x.h": "int x;" });
  expect(asOneSource(probe)).toMatch(/^int x;\n/);
});

test("mask and stderr count in the hash, and a bad pattern is named", () => {
  const hashes = ["", "mask: x", "mask: y", "stderr: events"].map((yaml) => probeHash(probeOf("", {}, yaml)));
  expect(new Set(hashes).size).toBe(4);
  expect(() => probeOf("", {}, "mask: ['(']")).toThrow(/a\.yaml:2:8.*is not a regular expression: unterminated group/);
});

test("in one source, a header is included as often as the compiler would include it", () => {
  const twice = (header) => asOneSource(probeOf('#include "x.h"\n#include "x.h"', { "x.h": header }));
  expect(twice("#pragma once\ncount++;")).toContain("#ifndef");
  expect(twice("/* Not:\n#pragma once\n*/\ncount++;")).not.toContain("#ifndef");
});
