/** An image or an object, with every address in it resolved, so that one reader of tables serves both. */
export interface AddressSpace {
  arch: "x64" | "x86";
  /** Whether a linker made it. */
  linked: boolean;
  /** What a pointer on x86 has added to the address. */
  base: number;
  /** The bytes from `address` to the end of its section. Undefined if it is in no section of data. */
  dataAt(address: number): Buffer | undefined;
  /** The same in any section. */
  bytesAt(address: number): Buffer | undefined;
  isCode(address: number): boolean;
  code: { address: number; bytes: Buffer }[];
  /** On x64: the contents of .pdata. */
  functionTables: Buffer[];
  /** The symbol at this address: in an image an export, an entry of its symbol table, or the import that it jumps to. */
  symbolAt(address: number): NamedAddress | undefined;
  /** On x86: the function that the handler stub round this address belongs to. */
  ownerOfStub(address: number): NamedAddress | undefined;
}

export interface NamedAddress {
  name: string;
  /** Other objects may have a copy of the same function. */
  external: boolean;
}

export interface Region {
  address: number;
  bytes: Buffer;
  isCode: boolean;
}

/** The file is cut short or contradicts itself. The message says how, as part of a sentence. */
export class Damaged extends Error {}

/** The last of `sorted` that starts at or before `address`. */
export function startingBefore<T extends { address: number }>(sorted: readonly T[], address: number): T | undefined {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle]?.address ?? 0) <= address) low = middle + 1;
    else high = middle;
  }
  return sorted[low - 1];
}

export function accessTo(regions: readonly Region[]): Pick<AddressSpace, "dataAt" | "bytesAt" | "isCode" | "code"> {
  const sorted = regions.filter(({ bytes }) => bytes.length > 0).sort((a, b) => a.address - b.address);
  const regionAt = (address: number) => {
    const region = startingBefore(sorted, address);
    return region && address < region.address + region.bytes.length ? region : undefined;
  };
  const from = (address: number, region: Region | undefined) => region?.bytes.subarray(address - region.address);
  return {
    bytesAt: (address) => from(address, regionAt(address)),
    dataAt(address) {
      const region = regionAt(address);
      return region?.isCode ? undefined : from(address, region);
    },
    isCode: (address) => regionAt(address)?.isCode ?? false,
    code: sorted.filter(({ isCode }) => isCode),
  };
}
