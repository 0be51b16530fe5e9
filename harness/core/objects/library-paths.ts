import { isElf } from "./elf.js";

const DYNAMIC_SECTION = 6;
const SECTION_HEADER_BYTES = 64;

/** The names of the libraries that a 64-bit little-endian ELF file loads, with its rpath and its dynamic symbols. */
function dynamicStrings(bytes: Buffer): Buffer | undefined {
  if (bytes[4] !== 2 || bytes[5] !== 1) return undefined;
  const word = (at: number) => Number(bytes.readBigUInt64LE(at));
  const headers = Array.from({ length: bytes.readUInt16LE(60) }, (_, index) => word(40) + index * SECTION_HEADER_BYTES);
  if (headers.length === 0) return undefined;
  const dynamic = headers.find((at) => bytes.readUInt32LE(at + 4) === DYNAMIC_SECTION);
  if (dynamic === undefined) return Buffer.alloc(0);
  const table = headers[bytes.readUInt32LE(dynamic + 40)];
  return table === undefined ? undefined : bytes.subarray(word(table + 24), word(table + 24) + word(table + 32));
}

/** Whether a program may lead the loader to libraries outside its own folder and the system's. Only ELF has such paths. */
export function mayNameLibraryPath(bytes: Buffer): boolean {
  try {
    return isElf(bytes) && (dynamicStrings(bytes)?.includes("/") ?? true);
  } catch (error) {
    if (error instanceof RangeError) return true;
    throw error;
  }
}
