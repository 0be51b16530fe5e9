import { type AddressSpace, accessTo, Damaged, type NamedAddress } from "./address-space.js";
import { CLASS, MACHINES, SCN, sectionName, tablesOf } from "./coff.js";
import { slice, stringAt, Unmeasurable } from "./section.js";

// Programs and DLLs: https://learn.microsoft.com/en-us/windows/win32/debug/pe-format

const DIRECTORY = { exports: 0, imports: 1, exceptions: 3, clr: 14 };
const PE32_PLUS = 0x20b;
const IL_ONLY = 1;
const JUMP = 0xe9;
const INDIRECT_JUMP = 0x25ff;
const MAX_NAME_BYTES = 8192;

type Access = ReturnType<typeof accessTo>;

export const isImage = (bytes: Buffer): boolean => bytes.toString("latin1", 0, 2) === "MZ";

export function archOf(machine: number): AddressSpace["arch"] {
  const [name] = Object.entries(MACHINES).find(([, value]) => value === machine) ?? [];
  if (name === "x64" || name === "x86") return name;
  throw new Unmeasurable(`it is for ${name ?? "an unknown processor"}, and only x64 and x86 are read`);
}

function mustBeAt({ bytesAt }: Access, address: number, what: string): Buffer {
  const bytes = bytesAt(address);
  if (!bytes) throw new Damaged(`the place of its ${what} is in no section`);
  return bytes;
}

const nameAt = (access: Access, address: number) =>
  stringAt(mustBeAt(access, address, "names").subarray(0, MAX_NAME_BYTES), 0);

/** The address of each export's name, by the address of what is exported. */
function exportsOf(access: Access, address: number): Map<number, number> {
  const found = new Map<number, number>();
  const directory = address ? mustBeAt(access, address, "exports") : undefined;
  const count = directory?.readUInt32LE(24);
  if (!directory || !count) return found;
  const list = (at: number) => mustBeAt(access, directory.readUInt32LE(at), "exports");
  const [targets, names, ordinals] = [list(28), list(32), list(36)];
  for (let index = 0; index < count; index++)
    found.set(
      afterThunk(access, targets.readUInt32LE(4 * ordinals.readUInt16LE(2 * index))),
      names.readUInt32LE(4 * index),
    );
  return found;
}

/** On x64: the name of the function whose address the loader puts in `slot`. */
function importIn(access: Access, address: number, slot: number): string | undefined {
  const descriptors = address ? mustBeAt(access, address, "imports") : undefined;
  let nearest: { slots: number; lookup: number } | undefined;
  for (let at = 0; descriptors?.readUInt32LE(at + 16); at += 20) {
    const slots = descriptors.readUInt32LE(at + 16);
    if (slots <= slot && slots > (nearest?.slots ?? 0))
      nearest = { slots, lookup: descriptors.readUInt32LE(at) || slots };
  }
  const entry = nearest && access.bytesAt(nearest.lookup + slot - nearest.slots);
  const name = entry && entry.length >= 8 && entry.readUInt32LE(4) === 0 ? entry.readUInt32LE(0) + 2 : 0;
  return access.bytesAt(name) && nameAt(access, name);
}

/** Incremental linking puts a jump in front of each function. */
function afterThunk({ bytesAt, isCode }: Access, address: number): number {
  const code = isCode(address) ? bytesAt(address) : undefined;
  // Thunks stand side by side. A function that only jumps to another is no thunk, and must not give that one its name.
  const inRow = code?.[5] === JUMP || bytesAt(address - 5)?.[0] === JUMP;
  return code?.[0] === JUMP && code.length >= 5 && inRow ? address + 5 + code.readInt32LE(1) : address;
}

export function readImage(bytes: Buffer): AddressSpace {
  const signatureAt = bytes.readUInt32LE(0x3c);
  if (slice(bytes, signatureAt, 4).toString("latin1") !== "PE\0\0") throw new Damaged("it has no PE header");
  const arch = archOf(bytes.readUInt16LE(signatureAt + 4));
  const optional = slice(bytes, signatureAt + 24, bytes.readUInt16LE(signatureAt + 20));
  const directoriesAt = optional.readUInt16LE(0) === PE32_PLUS ? 112 : 96;
  const directory = (index: number) => {
    const at = directoriesAt + 8 * index;
    const isThere = index < optional.readUInt32LE(directoriesAt - 4);
    return { address: isThere ? optional.readUInt32LE(at) : 0, size: isThere ? optional.readUInt32LE(at + 4) : 0 };
  };

  const { headers, strings, table, symbols, symbolBytes, symbolName, sectionNumber } = tablesOf(bytes, signatureAt + 4);
  const regions = headers.map((header) => {
    const [inMemory, inFile] = [header.readUInt32LE(8), header.readUInt32LE(16)];
    const isCode = (header.readUInt32LE(36) & SCN.execute) !== 0;
    // Incremental linking keeps .textbss free for Edit and Continue.
    if (isCode && inMemory > 0 && inFile === 0 && sectionName(header, strings) !== ".textbss")
      throw new Damaged("it is packed: its code appears only when it runs");
    const content = slice(bytes, header.readUInt32LE(20), Math.min(inFile, inMemory || inFile));
    return { address: header.readUInt32LE(12), bytes: content, isCode };
  });
  const access = accessTo(regions);

  const clr = directory(DIRECTORY.clr).address;
  if (clr && mustBeAt(access, clr, ".NET header").readUInt32LE(16) & IL_ONLY)
    throw new Unmeasurable("it holds only managed code");

  const listed = new Map<number, number>();
  for (const at of symbols) {
    const region = regions[sectionNumber(at) - 1];
    const isSection = table.readUInt8(at + symbolBytes - 2) === CLASS.static && table.readUInt8(at) === 0x2e;
    if (region?.isCode && !isSection) listed.set(region.address + table.readUInt32LE(at + 8), at);
  }
  const exported = exportsOf(access, directory(DIRECTORY.exports).address);

  function symbolAt(given: number): NamedAddress | undefined {
    const address = afterThunk(access, given);
    const [inTable, asExport] = [listed.get(address), exported.get(address)];
    if (inTable !== undefined) return { name: symbolName(inTable), external: false };
    if (asExport !== undefined) return { name: nameAt(access, asExport), external: false };
    const code = access.bytesAt(address);
    if (!code || code.length < 6 || code.readUInt16LE(0) !== INDIRECT_JUMP) return undefined;
    const name = importIn(access, directory(DIRECTORY.imports).address, address + 6 + code.readInt32LE(2));
    return name ? { name, external: false } : undefined;
  }

  const { address, size } = directory(DIRECTORY.exceptions);
  return {
    ...access,
    arch,
    linked: true,
    base: arch === "x86" ? optional.readUInt32LE(28) : 0,
    functionTables: arch === "x64" && size > 0 ? [slice(mustBeAt(access, address, "function table"), 0, size)] : [],
    symbolAt,
    ownerOfStub: () => undefined,
  };
}
