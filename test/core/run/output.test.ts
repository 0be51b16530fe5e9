import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeOutput } from "../../../harness/core/host/decode-output.js";
import { applyMask } from "../../../harness/core/model/mask.js";
import { outputOf } from "../../../harness/core/run/output.js";

const wide = (text) => Buffer.from(text, "utf16le");
const latin = (text) => Buffer.from(text, "latin1");
const printed = (bytes, cut = false) => ({
  stdout: { bytes, cut },
  stderr: { bytes: Buffer.alloc(0), cut: false },
  folder: "/nowhere",
});

test.each([
  ["UTF-16", [wide("caught é\r\n")], "caught é\r\n"],
  ["UTF-16 with a mark and no line end", [wide("\uFEFFdone")], "done"],
  ["characters that hold the byte of a line feed", [wide("中上\r\n上\r\n")], "中上\r\n上\r\n"],
  [
    "narrow and wide lines in turn",
    [latin("ab\r\n"), wide("é\r\n"), latin("c\r\n"), wide("\r\n")],
    "ab\r\né\r\nc\r\n\r\n",
  ],
  ["the same in binary mode", [latin("abc\n"), wide("é\n"), latin("d\n")], "abc\né\nd\n"],
  ["the code page", [latin("caught \xE9\r\n"), Buffer.from("é\r\n")], "caught é\r\né\r\n"],
  ["narrow text that holds NUL", [latin("a\0b\0\r\n\0\0\n")], "a\0b\0\r\n\0\0\n"],
  ["bytes that are no text", [latin("\x01\xE9\n\x81\n")], "\x01\\xE9\n\\x81\n"],
  ["damaged UTF-8", [latin("\xC3\xA9\xC3\n")], "é\\xC3\n"],
])("output is read: %s", (_, parts, text) => {
  expect(decodeOutput(Buffer.concat(parts), 1252)).toBe(text);
});

test("only a Windows program has a code page", () => {
  expect(decodeOutput(latin("\xE9"))).toBe("\\xE9");
  expect(decodeOutput(latin("\x97\xE1\x8A\x4F"), 932)).toBe("例外");
});

test("any lines of text are read back, whichever of them are wide", () => {
  const line = fc.tuple(fc.string({ unit: fc.constantFrom(..."ab 1é上中Я😀"), maxLength: 12 }), fc.boolean());
  const readsBack = (lines) => {
    const bytes = lines.map(([text, isWide]) => Buffer.from(`${text}\r\n`, isWide ? "utf16le" : "utf8"));
    expect(outputOf(printed(Buffer.concat(bytes))).events).toEqual(lines.map(([text]) => text));
  };
  fc.assert(fc.property(fc.array(line), readsBack), { seed: 1, numRuns: 300 });
});

test("long output is cut at the same event, whatever its line ends and encoding", () => {
  const text = (end) => Array.from({ length: 40_000 }, (_, index) => `step ${index}${end}`).join("");
  const [unix, ...others] = [Buffer.from(text("\n")), Buffer.from(text("\r\n")), wide(text("\r\n"))].map((bytes) =>
    outputOf(printed(bytes)),
  );
  expect(unix.truncated).toBe(true);
  expect(unix.events.at(-1)).toBe(`step ${unix.events.length - 1}`);
  expect(others).toEqual([unix, unix]);
});

test("masks apply in order, and an empty match changes nothing", () => {
  expect(applyMask(["0x[\\da-f]+", "\\d*"], "thread 12 at 0x1f, then 7")).toBe("thread * at *, then *");
});
