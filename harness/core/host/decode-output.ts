import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";

// A program may change its encoding from one line to the next, as with _setmode, so each line is read by itself.

const [LF, CR] = [0x0a, 0x0d];
/** A few characters have a line feed as one of their two bytes. More than this many are the ends of narrow lines. */
const MAX_HIDDEN_LINE_FEEDS = 16;
/** What text does not hold: controls other than tab, line ends and escape, half characters, and the replacement character. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: colour codes start with an escape
const NOT_TEXT = /(?![\t\r\n\x1B])[\p{Cc}\p{Cs}\uFFFD]/u;

/** Where the line ends if it is UTF-16. */
function wideLineEnd(bytes: Buffer, start: number): number | undefined {
  let hidden = 0;
  let followsAscii = false;
  let zeros = 0;
  let at = start;
  for (; at + 1 < bytes.length; at += 2) {
    if (bytes[at] === LF && bytes[at + 1] === 0)
      return !followsAscii || (bytes[at - 2] === CR && bytes[at - 1] === 0) ? at + 2 : undefined;
    if (bytes[at + 1] === 0) zeros++;
    if (bytes[at] !== LF && bytes[at + 1] !== LF) continue;
    const feed = bytes[at] === LF ? at : at + 1;
    if (bytes[feed - 1] === CR || ++hidden > MAX_HIDDEN_LINE_FEEDS) return undefined;
    if (hidden === 1) followsAscii = /^[\t -~]*$/.test(bytes.toString("latin1", start, feed));
  }
  // The last line has no end to go by, so most of its characters must be Latin.
  return at === bytes.length && !followsAscii && zeros >= 2 && zeros * 4 > at - start ? at : undefined;
}

/** A byte that is not UTF-8 becomes `\xNN`, so that different bytes stay different. */
function withEscapes(bytes: Buffer): string {
  let text = "";
  for (let at = 0; at < bytes.length; ) {
    const length = (bytes[at] ?? 0) < 0x80 ? 1 : [2, 3, 4].find((count) => isUtf8(bytes.subarray(at, at + count)));
    text += length ? bytes.toString("utf8", at, at + length) : `\\x${bytes.toString("hex", at, at + 1).toUpperCase()}`;
    at += length ?? 1;
  }
  return text;
}

function narrowLine(bytes: Buffer, codePage: number | undefined): string {
  if (isUtf8(bytes)) return bytes.toString("utf8");
  const encoding = `cp${codePage}`;
  if (!codePage || !iconv.encodingExists(encoding)) return withEscapes(bytes);
  const text = iconv.decode(bytes, encoding);
  // In a code page of single bytes, a valid UTF-8 sequence is seldom chance: the line is damaged UTF-8.
  const isDamagedUtf8 = text.length === bytes.length && /[^\p{ASCII}\uFFFD]/u.test(bytes.toString("utf8"));
  return isDamagedUtf8 || NOT_TEXT.test(text) ? withEscapes(bytes) : text;
}

/** Reads a program's output: UTF-8, UTF-16, or for a Windows program text in its `codePage`. */
export function decodeOutput(bytes: Buffer, codePage?: number): string {
  const mayBeWide = bytes.includes(0);
  if (!mayBeWide && isUtf8(bytes)) return bytes.toString("utf8");
  let text = "";
  for (let start = 0; start < bytes.length; ) {
    const wideEnd = mayBeWide ? wideLineEnd(bytes, start) : undefined;
    const wide = wideEnd && bytes.toString("utf16le", start, wideEnd);
    if (wideEnd && wide && !NOT_TEXT.test(wide)) {
      text += wide.replace(/^\uFEFF/, "");
      start = wideEnd;
    } else {
      const end = bytes.indexOf(LF, start) + 1 || bytes.length;
      text += narrowLine(bytes.subarray(start, end), codePage);
      start = end;
    }
  }
  return text;
}
