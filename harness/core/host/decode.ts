import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";

export type Encoding = "utf8" | "utf16-le" | "utf16-be" | "windows-1252";

/** How a file was saved, so that it can be written back the same way. */
export interface TextForm {
  encoding: Encoding;
  bom: boolean;
  crlf: boolean;
}

function sniff(bytes: Buffer): Encoding {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf16-le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf16-be";
  return isUtf8(bytes) ? "utf8" : "windows-1252";
}

/** Reads text as people save it. The text has no byte order mark, and its lines end in LF. */
export function decodeText(bytes: Buffer): { text: string; form: TextForm } {
  const encoding = sniff(bytes);
  const raw = encoding === "utf8" ? bytes.toString("utf8") : iconv.decode(bytes, encoding, { stripBOM: false });
  // A UTF-8 mark survives in front of text that an editor later saved in the ANSI code page.
  const unmarked = raw.replace(/^(\uFEFF|\u00EF\u00BB\u00BF)+/, "");
  const form = { encoding, bom: raw.startsWith("\uFEFF"), crlf: raw.includes("\r\n") };
  return { text: unmarked.replace(/\r\n?/g, "\n"), form };
}

/** Reads a Windows tool's messages, which are UTF-8 or in the console's code page. */
export function decodeMessages(bytes: Buffer, codePage: string | undefined): string {
  const isLegacy = codePage && !isUtf8(bytes) && iconv.encodingExists(codePage);
  return decodeText(isLegacy ? Buffer.from(iconv.decode(bytes, codePage)) : bytes).text;
}

export function encodeText(text: string, { encoding, bom, crlf }: TextForm): Buffer {
  const whole = (bom ? "\uFEFF" : "") + (crlf ? text.replaceAll("\n", "\r\n") : text);
  if (encoding === "utf8") return Buffer.from(whole);
  const bytes = iconv.encode(whole, encoding);
  // Windows-1252 would turn what it cannot hold into question marks.
  return iconv.decode(bytes, encoding, { stripBOM: false }) === whole ? bytes : Buffer.from(whole);
}
