import { Damaged } from "./address-space.js";
import { slice, stringAt, Unmeasurable } from "./section.js";

// Static libraries, as lib.exe and ar write them.

const SIGNATURE_BYTES = 8;
const HEADER_BYTES = 60;

export const isArchive = (bytes: Buffer): boolean =>
  /^!<(arch|thin)>\n$/.test(bytes.toString("latin1", 0, SIGNATURE_BYTES));

/** Its objects, without its indexes. */
export function* membersOf(bytes: Buffer): Generator<{ name: string; bytes: Buffer }> {
  if (bytes.toString("latin1", 2, 6) === "thin")
    throw new Unmeasurable("it is a thin library, which only names its objects");
  let longNames: Buffer = Buffer.alloc(0);
  for (let at = SIGNATURE_BYTES; at < bytes.length; ) {
    const header = slice(bytes, at, HEADER_BYTES).toString("latin1");
    const [name, size] = [header.slice(0, 16).trimEnd(), header.slice(48, 58).trimEnd()];
    if (!header.endsWith("`\n") || !/^\d+$/.test(size)) throw new Damaged("one of its members has no header");
    const content = slice(bytes, at + HEADER_BYTES, Number(size));
    at += HEADER_BYTES + content.length + (content.length % 2);
    if (name === "//") longNames = content;
    else if (/^\/\d+$/.test(name)) {
      const start = Number(name.slice(1));
      yield { name: stringAt(longNames.subarray(start, start + 1024), 0).split("/\n")[0] ?? "", bytes: content };
    } else if (!name.startsWith("/")) yield { name: name.replace(/\/$/, ""), bytes: content };
  }
}
