import type { Metric } from "../model/metrics.js";
import { linkTimeCode, type Relocation, type Section, slice, stringAt, Unmeasurable } from "./section.js";

// https://gabi.xinuos.com

const SHT = { symbols: 2, rela: 4, zeros: 8, rel: 9, group: 17, extendedIndexes: 18 };
const SHF = { alloc: 2, execute: 4 };
const SHN = { firstReserved: 0xff00, extended: 0xffff };
const STT = { function: 2, section: 3 };
const GRP_COMDAT = 1;
const EH_SECTION = /^\.(eh_frame|gcc_except_table|ARM\.exidx|ARM\.extab)/;

export const isElf = (bytes: Buffer): boolean => bytes.toString("latin1", 0, 4) === "\x7fELF";

function metricOf(name: string, flags: number): Metric | undefined {
  if (!(flags & SHF.alloc)) return undefined;
  return flags & SHF.execute ? "code" : EH_SECTION.test(name) ? "eh" : "data";
}

export function readElf(bytes: Buffer): Section[] {
  if (bytes[5] !== 1) throw new Unmeasurable("ehmatrix does not read big-endian objects");
  const wide = bytes[4] === 2;
  const wordBytes = wide ? 8 : 4;
  const word = (from: Buffer, at: number) => (wide ? Number(from.readBigInt64LE(at)) : from.readInt32LE(at));

  const headerAt = (index: number) => {
    const at = word(bytes, wide ? 40 : 32) + index * (wide ? 64 : 40);
    return {
      nameAt: bytes.readUInt32LE(at),
      type: bytes.readUInt32LE(at + 4),
      flags: bytes.readUInt32LE(at + 8),
      start: word(bytes, at + 8 + 2 * wordBytes),
      size: word(bytes, at + 8 + 3 * wordBytes),
      link: bytes.readUInt32LE(at + 8 + 4 * wordBytes),
      info: bytes.readUInt32LE(at + 12 + 4 * wordBytes),
    };
  };
  type Header = ReturnType<typeof headerAt>;
  const contentOf = (header: Header | undefined) =>
    header && header.type !== SHT.zeros ? slice(bytes, header.start, header.size) : Buffer.alloc(0);
  // With 65,280 sections or more, these two numbers are in the first section's header.
  const count = bytes.readUInt16LE(wide ? 60 : 48) || headerAt(0).size;
  const namesIndex = bytes.readUInt16LE(wide ? 62 : 50);
  const headers: Header[] = [];
  while (headers.length < count) headers.push(headerAt(headers.length));
  const names = contentOf(headers[namesIndex === SHN.extended ? headerAt(0).link : namesIndex]);

  const tableHeader = headers.find(({ type }) => type === SHT.symbols);
  const [table, strings] = [contentOf(tableHeader), contentOf(tableHeader && headers[tableHeader.link])];
  const extendedIndexes = contentOf(headers.find(({ type }) => type === SHT.extendedIndexes));
  const symbolBytes = wide ? 24 : 16;
  const symbolAt = (index: number) => {
    const at = index * symbolBytes;
    const number = table.readUInt16LE(at + (wide ? 6 : 14));
    const ordinary = number < SHN.firstReserved ? number : 0;
    return {
      nameAt: table.readUInt32LE(at),
      type: table.readUInt8(at + (wide ? 4 : 12)) & 0xf,
      offset: word(table, at + wordBytes),
      section: sections[number === SHN.extended ? extendedIndexes.readUInt32LE(index * 4) : ordinary],
    };
  };

  const relocating = new Map(
    headers.filter(({ type }) => type === SHT.rel || type === SHT.rela).map((header) => [header.info, header]),
  );
  function relocationsOf(index: number): Relocation[] {
    const header = relocating.get(index);
    const [entries, content] = [contentOf(header), contentOf(headers[index])];
    const hasAddend = header?.type === SHT.rela;
    const found: Relocation[] = [];
    for (let at = 0; at < entries.length; at += wordBytes * (hasAddend ? 3 : 2)) {
      const offset = word(entries, at);
      const symbol = symbolAt(wide ? entries.readUInt32LE(at + 12) : entries.readUInt32LE(at + 4) >>> 8);
      if (!symbol.section || offset + 4 > content.length) continue;
      const addend = hasAddend ? word(entries, at + 2 * wordBytes) : content.readInt32LE(offset);
      found.push({ offset, target: symbol.section, targetOffset: symbol.offset + addend });
    }
    return found;
  }

  const sections = headers.map((header, index): Section | undefined => {
    const name = stringAt(names, header.nameAt);
    const metric = metricOf(name, header.flags);
    const relocations = () => relocationsOf(index);
    return metric && { name, metric, size: header.size, bytes: contentOf(header), symbols: [], relocations };
  });
  for (let index = 0; index * symbolBytes < table.length; index++) {
    const { nameAt, type, offset, section } = symbolAt(index);
    const name = stringAt(strings, nameAt);
    if (name === "__gnu_lto_slim") throw linkTimeCode("-flto");
    if (name && type !== STT.section) section?.symbols.push({ name, offset, isFunction: type === STT.function });
  }
  for (const header of headers.filter(({ type }) => type === SHT.group)) {
    const members = contentOf(header);
    if (!(members.readUInt32LE(0) & GRP_COMDAT)) continue;
    const signature = symbolAt(header.info);
    const comdat = stringAt(strings, signature.nameAt) || signature.section?.name;
    for (let at = 4; at < members.length; at += 4) {
      const section = sections[members.readUInt32LE(at)];
      if (section) section.comdat = comdat;
    }
  }
  return sections.filter((section) => section !== undefined);
}
