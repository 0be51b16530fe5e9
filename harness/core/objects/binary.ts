import { type AddressSpace, Damaged } from "./address-space.js";
import { isArchive, membersOf } from "./archive.js";
import { isCoff } from "./coff.js";
import { ehTablesOf, type OwnedTable } from "./eh-tables.js";
import { isImage, readImage } from "./image.js";
import { placeObject } from "./placed-object.js";
import { linkTimeCode, Unmeasurable } from "./section.js";

/** The C++ exception tables of a program, a DLL, an object or a static library. */
export interface Binary {
  arch: AddressSpace["arch"];
  linked: boolean;
  /** In a library, `member` is the object that has it. */
  tables: (OwnedTable & { member?: string })[];
  /** The members of a library that could not be read, and why. */
  unread: { member: string; why: string }[];
}

const BITCODE = 0xdec04342;
const ELF = 0x464c457f;

const isImport = (bytes: Buffer) => bytes.readUInt32LE(0) === 0xffff0000 && bytes.readUInt16LE(4) === 0;

function readObject(bytes: Buffer): AddressSpace {
  if (bytes.readUInt32LE(0) === BITCODE) throw linkTimeCode("-flto");
  if (bytes.readUInt32LE(0) === ELF) throw new Unmeasurable("it is not for Windows");
  if (!isCoff(bytes)) throw new Damaged("it is not a program, a DLL, an object or a library for Windows");
  return placeObject(bytes);
}

function readLibrary(library: Buffer): Binary {
  const [tables, unread]: [Binary["tables"], Binary["unread"]] = [[], []];
  const emitted = new Set<string>();
  let arch: Binary["arch"] | undefined;
  let [hasImports, hasCode] = [false, false];
  for (const { name: member, bytes } of membersOf(library)) {
    hasImports ||= isImport(bytes);
    // An object for no processor holds only aliases.
    if (isImport(bytes) || (bytes.readUInt32LE(0) >>> 16 < 0xffff && bytes.readUInt16LE(0) === 0)) continue;
    try {
      const space = readObject(bytes);
      arch ??= space.arch;
      hasCode ||= space.code.length > 0;
      for (const table of ehTablesOf(space)) {
        // The linker keeps one copy of an inline function.
        const key = table.owner?.external ? `${table.cxxOnly} ${table.owner.name}` : undefined;
        if (key === undefined || !emitted.has(key)) tables.push({ ...table, member });
        if (key !== undefined) emitted.add(key);
      }
    } catch (error) {
      if (!(error instanceof Unmeasurable)) throw error;
      unread.push({ member, why: error.message });
    }
  }
  if (hasCode && arch) return { arch, linked: false, tables, unread };
  throw new Unmeasurable(
    unread[0]?.why ?? (hasImports ? "it is an import library: the code is in its DLL" : "it holds no code"),
  );
}

/** Throws `Damaged`, or `Unmeasurable` for a sound file that has nothing to read. It may change `bytes`. */
export function readBinary(bytes: Buffer): Binary {
  try {
    if (isArchive(bytes)) return readLibrary(bytes);
    const space = isImage(bytes) ? readImage(bytes) : readObject(bytes);
    return { arch: space.arch, linked: space.linked, tables: ehTablesOf(space), unread: [] };
  } catch (error) {
    throw error instanceof RangeError ? new Damaged("it is cut short, or a table in it runs past its end") : error;
  }
}
