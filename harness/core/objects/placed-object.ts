import { type AddressSpace, accessTo, Damaged, type NamedAddress, startingBefore } from "./address-space.js";
import { CLASS, rawRelocations, SCN, sectionName, tablesOf } from "./coff.js";
import { archOf } from "./image.js";
import { slice, Unmeasurable } from "./section.js";

// An object as if it were linked where it lies: an address is an offset in the file.

/** The relocations that write an address: DIR32 and DIR32NB on x86, and ADDR32NB on x64. */
const WRITES_ADDRESS = { x86: [6, 7], x64: [3] };
const STUB = "__ehhandler$";
const FUNCTION_TYPE = 0x20;

/** Writes the addresses into `bytes`. */
export function placeObject(bytes: Buffer): AddressSpace {
  const { big, headers, strings, table, symbols, symbolBytes, symbolName, sectionNumber } = tablesOf(bytes);
  const arch = archOf(bytes.readUInt16LE(big ? 6 : 0));
  const sections = headers.map((header) => {
    const [name, address, flags] = [sectionName(header, strings), header.readUInt32LE(20), header.readUInt32LE(36)];
    if (name === ".cormeta") throw new Unmeasurable("with /clr the object holds managed code");
    const isEmpty = flags & (SCN.uninitialised | SCN.info | SCN.discardable);
    const content = slice(bytes, address, isEmpty ? 0 : header.readUInt32LE(16));
    return { header, name, address, bytes: content, isCode: (flags & SCN.execute) !== 0 };
  });
  if (sections.reduce((sum, one) => sum + one.bytes.length, 0) > bytes.length)
    throw new Damaged("its sections overlap");

  /** What has no bytes in this object gets an address past its end. */
  const addressOf = (at: number) => {
    const section = sections[sectionNumber(at) - 1];
    return section?.bytes.length ? section.address + table.readUInt32LE(at + 8) : bytes.length + at;
  };
  for (const section of sections.filter((one) => one.bytes.length > 0)) {
    for (const { offset, symbolIndex, type } of rawRelocations(bytes, section.header)) {
      if (!WRITES_ADDRESS[arch].includes(type)) continue;
      const address = addressOf(symbolIndex * symbolBytes) + section.bytes.readInt32LE(offset);
      section.bytes.writeUInt32LE(address >>> 0, offset);
    }
  }

  const isExternal = (at: number) => table.readUInt8(at + symbolBytes - 2) === CLASS.external;
  const isFunction = (at: number) => table.readUInt16LE(at + symbolBytes - 4) === FUNCTION_TYPE;
  const functions = new Map(symbols.filter((at) => isExternal(at) || isFunction(at)).map((at) => [addressOf(at), at]));
  const named = (at: number): NamedAddress => ({ name: symbolName(at), external: isExternal(at) });

  const all = arch === "x86" ? [...functions].map(([address, at]) => ({ address, ...named(at) })) : [];
  const inOrder = all.sort((a, b) => a.address - b.address);
  const byName = new Map(all.map((one) => [one.name, one]));
  return {
    ...accessTo(sections),
    arch,
    linked: false,
    base: 0,
    functionTables: sections.filter(({ name }) => name.startsWith(".pdata")).map((section) => section.bytes),
    symbolAt(address) {
      const at = functions.get(address);
      return at === undefined ? undefined : named(at);
    },
    ownerOfStub(address) {
      // clang writes one more underscore than cl.exe, and leaves out that of a C function.
      const stub = startingBefore(inOrder, address)?.name.replace(/^_(?=__)/, "");
      if (!stub?.startsWith(STUB)) return undefined;
      const name = stub.slice(STUB.length);
      return byName.get(name) ?? byName.get(`_${name}`) ?? { name, external: false };
    },
  };
}
