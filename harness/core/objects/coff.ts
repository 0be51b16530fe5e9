import type { Metric } from "../model/metrics.js";
import { linkTimeCode, type Relocation, type Section, slice, stringAt, Unmeasurable } from "./section.js";

// https://learn.microsoft.com/en-us/windows/win32/debug/pe-format

export const MACHINES = { x86: 0x14c, x64: 0x8664, arm: 0x1c4, arm64: 0xaa64, arm64ec: 0xa641 };
const BIGOBJ_CLASS = Buffer.from("c7a1bad1eebaa94baf20faf66aa4dcb8", "hex");

const SECTION_HEADER_BYTES = 40;
const RELOCATION_BYTES = 10;
export const SCN = {
  code: 0x20,
  uninitialised: 0x80,
  info: 0x200,
  remove: 0x800,
  comdat: 0x1000,
  manyRelocations: 0x1000000,
  discardable: 0x2000000,
  execute: 0x20000000,
};
export const CLASS = { external: 2, static: 3 };
const SELECT = { noDuplicates: 1, associative: 5 };
const FUNCTION_TYPE = 0x20;

/** GNU as cuts section names to eight characters in some builds. */
const EH_SECTION = /^\.(pdata|xdata|sxdata|gehcont|eh_fram|gcc_exc)/;

const isAnonymous = (bytes: Buffer) => bytes.readUInt32LE(0) === 0xffff0000;

export const isCoff = (bytes: Buffer): boolean =>
  isAnonymous(bytes) || Object.values(MACHINES).includes(bytes.readUInt16LE(0));

function headerOf(bytes: Buffer) {
  if (!isAnonymous(bytes)) {
    return {
      sectionCount: bytes.readUInt16LE(2),
      symbolsAt: bytes.readUInt32LE(8),
      symbolCount: bytes.readUInt32LE(12),
      sectionsAt: 20 + bytes.readUInt16LE(16),
      big: false,
    };
  }
  if (!slice(bytes, 12, 16).equals(BIGOBJ_CLASS)) throw linkTimeCode("/GL");
  return {
    sectionCount: bytes.readUInt32LE(44),
    symbolsAt: bytes.readUInt32LE(48),
    symbolCount: bytes.readUInt32LE(52),
    sectionsAt: 56,
    big: true,
  };
}

function metricOf(name: string, flags: number): Metric | undefined {
  if (EH_SECTION.test(name)) return "eh";
  if (flags & (SCN.info | SCN.remove | SCN.discardable)) return undefined;
  return flags & (SCN.code | SCN.execute) ? "code" : "data";
}

/** A long name is "/" and its place in the string table in decimal, or "//" and that place in base 64. */
export function sectionName(header: Buffer, strings: Buffer): string {
  const name = stringAt(header.subarray(0, 8), 0);
  if (!name.startsWith("/")) return name;
  const inBase64 = () => Buffer.from(name.slice(2).padStart(8, "A"), "base64").readUIntBE(0, 6);
  return stringAt(strings, name.startsWith("//") ? inBase64() : Number(name.slice(1)));
}

/** In an image the header is at `headerAt`. */
export function tablesOf(bytes: Buffer, headerAt = 0) {
  const { sectionCount, sectionsAt, symbolsAt, symbolCount, big } = headerOf(bytes.subarray(headerAt));
  const symbolBytes = big ? 20 : 18;
  const table = slice(bytes, symbolsAt, symbolCount * symbolBytes);
  const strings = bytes.subarray(symbolsAt + table.length);
  const all = slice(bytes, headerAt + sectionsAt, sectionCount * SECTION_HEADER_BYTES);
  const headers = Array.from({ length: sectionCount }, (_, index) => all.subarray(index * SECTION_HEADER_BYTES));
  const symbolName = (at: number) =>
    table.readUInt32LE(at) ? stringAt(table.subarray(at, at + 8), 0) : stringAt(strings, table.readUInt32LE(at + 4));
  const sectionNumber = (at: number) => (big ? table.readInt32LE(at + 12) : table.readUInt16LE(at + 12));
  const symbols: number[] = [];
  for (let at = 0; at < table.length; at += symbolBytes * (1 + table.readUInt8(at + symbolBytes - 1))) symbols.push(at);
  return { big, symbolBytes, table, strings, headers, symbols, symbolName, sectionNumber };
}

export function* rawRelocations(bytes: Buffer, header: Buffer) {
  const start = header.readUInt32LE(24);
  const overflows = (header.readUInt32LE(36) & SCN.manyRelocations) !== 0;
  const count = overflows ? bytes.readUInt32LE(start) : header.readUInt16LE(32);
  for (let index = overflows ? 1 : 0; index < count; index++) {
    const at = start + index * RELOCATION_BYTES;
    yield { offset: bytes.readUInt32LE(at), symbolIndex: bytes.readUInt32LE(at + 4), type: bytes.readUInt16LE(at + 8) };
  }
}

/** What an object tells the linker: the external symbols that it defines, and its directives. */
export function readCoffLinkage(bytes: Buffer): { defined: string[]; directives: string } {
  const { symbolBytes, table, strings, headers, symbols, symbolName, sectionNumber } = tablesOf(bytes);
  const isDefined = (at: number) => table.readUInt8(at + symbolBytes - 2) === CLASS.external && sectionNumber(at) > 0;
  const directives = headers
    .filter((header) => sectionName(header, strings) === ".drectve")
    .map((header) => slice(bytes, header.readUInt32LE(20), header.readUInt32LE(16)).toString());
  return { defined: symbols.filter(isDefined).map(symbolName), directives: directives.join(" ") };
}

/** All that an object defines or uses, with internal linkage too. */
export function coffSymbolNames(bytes: Buffer): string[] {
  const { symbols, symbolName } = tablesOf(bytes);
  return symbols.map(symbolName);
}

export function readCoff(bytes: Buffer): Section[] {
  const { big, symbolBytes, table, strings, headers, symbols, symbolName, sectionNumber } = tablesOf(bytes);
  /** Sections are numbered from 1. */
  const numbered = (number: number) => sections[number - 1];
  const sectionOfSymbol = (at: number) => numbered(sectionNumber(at));

  function relocationsOf(header: Buffer, content: Buffer): Relocation[] {
    const found: Relocation[] = [];
    for (const { offset, symbolIndex } of rawRelocations(bytes, header)) {
      const symbol = symbolIndex * symbolBytes;
      const target = sectionOfSymbol(symbol);
      if (target && offset + 4 <= content.length)
        found.push({ offset, target, targetOffset: table.readUInt32LE(symbol + 8) + content.readInt32LE(offset) });
    }
    return found;
  }

  const comdats = new Set<Section>();
  const sections = headers.map((header): Section | undefined => {
    const [name, size, flags] = [sectionName(header, strings), header.readUInt32LE(16), header.readUInt32LE(36)];
    if (name === ".cormeta") throw new Unmeasurable("with /clr the object holds managed code");
    const metric = metricOf(name, flags);
    if (!metric) return undefined;
    const content = slice(bytes, header.readUInt32LE(20), flags & SCN.uninitialised ? 0 : size);
    const section = {
      name,
      metric,
      size,
      bytes: content,
      symbols: [],
      relocations: () => relocationsOf(header, content),
    };
    if (flags & SCN.comdat) comdats.add(section);
    return section;
  });

  // A COMDAT's first symbol says how the linker chooses among copies, and its second names it.
  const unnamed = new Set<Section>();
  for (const at of symbols) {
    const section = sectionOfSymbol(at);
    const storage = table.readUInt8(at + symbolBytes - 2);
    if (storage !== CLASS.external && (storage !== CLASS.static || !section)) continue;
    const name = symbolName(at);
    if (name.endsWith("__gnu_lto_slim")) throw linkTimeCode("-flto");
    if (!section) continue;
    const isFunction = table.readUInt16LE(at + symbolBytes - 4) === FUNCTION_TYPE;
    const next = at + symbolBytes;
    if (storage === CLASS.static && !isFunction && table.readUInt8(next - 1) > 0) {
      if (!comdats.has(section)) continue;
      const selection = table.readUInt8(next + 14);
      if (selection === SELECT.associative) {
        section.parent = numbered(table.readUInt16LE(next + 12) + (big ? table.readUInt16LE(next + 16) * 0x10000 : 0));
      } else if (selection !== SELECT.noDuplicates) {
        // GNU's COMDATs may have no second symbol, and are then known by the section's name.
        section.comdat = section.name;
        unnamed.add(section);
      }
      continue;
    }
    if (unnamed.delete(section)) section.comdat = storage === CLASS.external ? name : undefined;
    section.symbols.push({ name, offset: table.readUInt32LE(at + 8), isFunction });
  }
  return sections.filter((section) => section !== undefined);
}
