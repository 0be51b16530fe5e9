import { groupBy } from "../util/collections.js";
import { type AddressSpace, Damaged, type NamedAddress } from "./address-space.js";

// The tables of C++ exception handling in Microsoft's ABI, for __CxxFrameHandler3 (FH3) and __CxxFrameHandler4 (FH4).

export interface EhTable {
  /** Built with /EHs or /EHsc: the runtime passes over this function when the exception is a hardware fault. */
  cxxOnly: boolean;
  /** Its `catch(...)` blocks, each with the address of its code. */
  catchAll: { address: number; takesFaults: boolean }[];
}

export interface OwnedTable extends EhTable {
  /** On x64 the first function that has it, and on x86 the stub that names it. */
  address: number;
  owner: NamedAddress | undefined;
}

const CXX_ONLY_CATCH = 0x40;
const MAGIC = { oldest: 0x19930520, withFlags: 0x19930522, mask: 0x1fffffff };
const FH4 = { isCatch: 0x01, separated: 0x02, bbt: 0x04, unwindMap: 0x08, tryMap: 0x10, cxxOnly: 0x20, unused: 0x80 };
const FH4_HANDLER = { adjectives: 0x01, type: 0x02, object: 0x04, continuesAtAddress: 0x08, unused: 0xc0 };
const UNWIND = { hasHandler: 3, chained: 4 };
const [MOVE_TO_EAX, JUMP] = [0xb8, 0xe9];

function dataAt(space: AddressSpace, address: number): Buffer {
  // Some linkers merge read-only data into the code.
  const bytes = space.bytesAt(address);
  if (!bytes) throw new Damaged("an exception table points outside the file");
  return bytes;
}

function magicAt(space: AddressSpace, address: number): number | undefined {
  const bytes = space.bytesAt(address);
  const magic = bytes && bytes.length >= 4 ? bytes.readUInt32LE(0) & MAGIC.mask : 0;
  return magic >= MAGIC.oldest && magic <= MAGIC.withFlags ? magic : undefined;
}

function codeAddress(space: AddressSpace, address: number): number {
  if (!space.isCode(address)) throw new Damaged("the code of a catch block is outside the file");
  return address;
}

function readFh3(space: AddressSpace, address: number): EhTable {
  const magic = magicAt(space, address);
  if (!magic) throw new Damaged("an exception table has no signature");
  const [flagsAt, handlerBytes] = space.arch === "x64" ? [36, 20] : [32, 16];
  const pointer = (bytes: Buffer, at: number) => bytes.readUInt32LE(at) - space.base;
  const info = dataAt(space, address);
  const cxxOnly = magic === MAGIC.withFlags && (info.readUInt32LE(flagsAt) & 1) !== 0;
  const catchAll: EhTable["catchAll"] = [];
  for (let block = 0; block < info.readUInt32LE(12); block++) {
    const entry = dataAt(space, pointer(info, 16) + 20 * block);
    for (let index = 0; index < entry.readUInt32LE(12); index++) {
      const handler = dataAt(space, pointer(entry, 16) + handlerBytes * index);
      const code = codeAddress(space, pointer(handler, 12));
      if (handler.readUInt32LE(4) !== 0) continue;
      catchAll.push({ address: code, takesFaults: !cxxOnly && !(handler.readUInt32LE(0) & CXX_ONLY_CATCH) });
    }
  }
  return { cxxOnly, catchAll };
}

function cursorOn(bytes: Buffer) {
  let at = 0;
  const take = (length: number) => {
    at += length;
    return bytes.readUIntLE(at - length, length);
  };
  return {
    byte: () => take(1),
    address: () => take(4),
    /** The count of ones at its low end says how many more bytes it has. */
    number() {
      const first = bytes.readUInt8(at);
      const length = [0, 1, 2, 3].findIndex((bit) => !(first & (1 << bit))) + 1;
      if (length > 0) return take(length) >>> length;
      take(1);
      return take(4);
    },
  };
}

function fh4CatchAll(space: AddressSpace, address: number, cxxOnly: boolean): EhTable["catchAll"] {
  const handlers = cursorOn(dataAt(space, address));
  const catchAll: EhTable["catchAll"] = [];
  for (let left = handlers.number(); left > 0; left--) {
    const has = handlers.byte();
    if (has & FH4_HANDLER.unused) throw new Damaged("a catch block has flags that do not exist");
    const adjectives = has & FH4_HANDLER.adjectives ? handlers.number() : 0;
    const type = has & FH4_HANDLER.type ? handlers.address() : 0;
    if (has & FH4_HANDLER.object) handlers.number();
    const code = codeAddress(space, handlers.address());
    for (let continuations = (has >> 4) & 3; continuations > 0; continuations--)
      has & FH4_HANDLER.continuesAtAddress ? handlers.address() : handlers.number();
    if (type === 0) catchAll.push({ address: code, takesFaults: !cxxOnly && !(adjectives & CXX_ONLY_CATCH) });
  }
  return catchAll;
}

function readFh4(space: AddressSpace, address: number): EhTable {
  const info = cursorOn(dataAt(space, address));
  const has = info.byte();
  if (has & FH4.unused) throw new Damaged("an exception table has flags that do not exist");
  if (has & FH4.bbt) info.number();
  if (has & FH4.unwindMap) dataAt(space, info.address());
  const tries = has & FH4.tryMap ? cursorOn(dataAt(space, info.address())) : undefined;
  dataAt(space, info.address());
  const cxxOnly = (has & FH4.cxxOnly) !== 0;
  const catchAll: EhTable["catchAll"] = [];
  for (let left = tries?.number() ?? 0; tries && left > 0; left--) {
    for (let state = 0; state < 3; state++) tries.number();
    catchAll.push(...fh4CatchAll(space, tries.address(), cxxOnly));
  }
  return { cxxOnly, catchAll };
}

function isFh4(space: AddressSpace, address: number): boolean {
  try {
    return space.dataAt(address) !== undefined && readFh4(space, address) !== undefined;
  } catch (error) {
    if (error instanceof Damaged || error instanceof RangeError) return false;
    throw error;
  }
}

/** For each handler, the first word of its data in each function, and the first function that has that word. */
function usesOfHandlers(space: AddressSpace): Map<number, Map<number, number>> {
  const uses = new Map<number, Map<number, number>>();
  for (const entries of space.functionTables) {
    for (let at = 0; at + 12 <= entries.length; at += 12) {
      const [start, unwindAt] = [entries.readUInt32LE(at), entries.readUInt32LE(at + 8)];
      // Incremental linking leaves empty entries, and an odd address leads to another entry.
      if (unwindAt === 0 || (unwindAt % 2 === 1 && space.linked)) continue;
      const unwind = dataAt(space, unwindAt);
      const flags = unwind.readUInt8(0) >> 3;
      if (flags & UNWIND.chained || !(flags & UNWIND.hasHandler)) continue;
      const handlerAt = 4 + 2 * ((unwind.readUInt8(2) + 1) & ~1);
      // Some handlers have no data.
      if (unwind.length < handlerAt + 8) continue;
      const [handler, data] = [unwind.readUInt32LE(handlerAt), unwind.readUInt32LE(handlerAt + 4)];
      const tables = uses.get(handler) ?? new Map<number, number>();
      uses.set(handler, tables.set(data, Math.min(start, tables.get(data) ?? start)));
    }
  }
  return uses;
}

/** A handler that was linked in has no name, and FH4 no signature, so there it goes by whether most of its tables parse. */
function readerFor(space: AddressSpace, handler: number, tables: readonly number[]) {
  const name = space.symbolAt(handler)?.name;
  if (/^__(CxxFrameHandler4|GSHandlerCheck_EH4)$/.test(name ?? "")) return readFh4;
  if (/^__(CxxFrameHandler[23]?|GSHandlerCheck_EH)$/.test(name ?? "")) return readFh3;
  if (tables.some((address) => magicAt(space, address))) return readFh3;
  if (name !== undefined) return undefined;
  return 2 * tables.filter((address) => isFh4(space, address)).length > tables.length ? readFh4 : undefined;
}

function x64Tables(space: AddressSpace): OwnedTable[] {
  const found = [...usesOfHandlers(space)].flatMap(([handler, tables]) => {
    const read = readerFor(space, handler, [...tables.keys()]);
    return read ? [...tables].map(([table, address]) => ({ table, address, read })) : [];
  });
  return [...groupBy(found, ({ table }) => table).values()].map((users) => {
    const [{ table, read }] = users;
    const address = Math.min(...users.map((user) => user.address));
    return { ...read(space, table), address, owner: space.symbolAt(address) };
  });
}

/** Each function has a stub that ends `mov eax, table` and `jmp handler`. */
function x86Tables(space: AddressSpace): OwnedTable[] {
  const tables = new Map<number, OwnedTable>();
  for (const { address: start, bytes } of space.code) {
    for (let at = 0; at + 5 < bytes.length; at++) {
      if (bytes[at] !== MOVE_TO_EAX || bytes[at + 5] !== JUMP) continue;
      const [table, address] = [bytes.readUInt32LE(at + 1) - space.base, start + at];
      if (tables.has(table) || !magicAt(space, table)) continue;
      tables.set(table, { ...readFh3(space, table), address, owner: space.ownerOfStub(address) });
    }
  }
  return [...tables.values()];
}

/** Each table once, though the linker may let functions that are alike share one. */
export const ehTablesOf = (space: AddressSpace): OwnedTable[] => (space.arch === "x64" ? x64Tables : x86Tables)(space);
