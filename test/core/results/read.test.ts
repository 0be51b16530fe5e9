import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { InputError } from "../../../harness/core/host/errors.js";
import type { Results } from "../../../harness/core/results/format.js";
import { MAX_RESULTS_BYTES, parseResults, readResults } from "../../../harness/core/results/read.js";
import { serialiseResults } from "../../../harness/core/results/write.js";
import { clangCl, faultCase, madeUp } from "../../helpers/made-up.js";
import { project } from "../../helpers/project.js";

const results = madeUp([faultCase("faults/é")], clangCl("19.1.7").slice(0, 2));
const text = serialiseResults(results);

test.each([
  ["UTF-8", Buffer.from(text)],
  ["UTF-8 with a BOM and CRLF", Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`)],
  ["UTF-16 from PowerShell", Buffer.from(`\uFEFF${text}`, "utf16le")],
])("results saved as %s read back the same", (_, bytes) => {
  expect(readResults(path.join(project({ "r.json": bytes }), "r.json"))).toEqual(results);
});

test("a file with only the format's first keys opens, and keys that we do not know are kept", () => {
  const bare = {
    format: 1,
    complete: true,
    later: { a: 1 },
    variants: results.variants,
    cases: [{ id: "a/b", title: "t", hash: "h", later: 2 }],
    cells: [{ ...results.cells[0], case: "a/b", rule: undefined, later: 3 }],
  };
  expect(parseResults(JSON.stringify(bare), "r.json")).toEqual(bare);
});

test("a file cut at any byte is said to be cut short", () => {
  for (let length = 1; length < text.trimEnd().length; length++) {
    expect(() => parseResults(text.slice(0, length), "r.json"), `at ${length}`).toThrow(
      "r.json: this file is cut short",
    );
  }
});

const edited = (change: Partial<Record<keyof Results, unknown>>) => JSON.stringify({ ...results, ...change });
const [cell] = results.cells;

test.each([
  ["", "this file is empty"],
  ["toolchains: []", "not a results file"],
  ['{"name": "a package"}', "not a results file"],
  ["[1]", "not a results file"],
  ["null", "not a results file"],
  ['{\n"format": 1,\n<<<<<<< HEAD\n}', "r.json:3:1: this file is damaged"],
  [edited({ format: 2, cells: "anything" }), "has format 2"],
  [edited({ cells: [{ ...cell, verdict: "fine" }] }), "cells[0].verdict"],
  [edited({ cells: [{ ...cell, case: "gone" }] }), 'case id "gone", which is not listed'],
  [edited({ cells: [{ ...cell, variant: "gone" }] }), 'variant id "gone", which is not listed'],
  [edited({ cells: [{ ...cell, commands: "gone" }] }), 'commands id "gone", which is not listed'],
  [edited({ cells: [{ ...cell, observed: undefined }] }), "no observation"],
  [edited({ cells: [cell, cell] }), "cells[1] is a second cell for faults/é"],
  [edited({ cases: [...results.cases, ...results.cases] }), "listed twice"],
])("a bad file is refused with its cause (%#)", (content, message) => {
  expect(() => parseResults(content, "r.json")).toThrow(InputError);
  expect(() => parseResults(content, "r.json")).toThrow(message);
});

test("a file past the limit is refused unread", () => {
  const file = path.join(project({ "r.json": "" }), "r.json");
  fs.truncateSync(file, MAX_RESULTS_BYTES + 1);
  expect(() => readResults(file)).toThrow("larger than the limit");
});
