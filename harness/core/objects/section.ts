import type { Metric } from "../model/metrics.js";

/** A section of an object file that goes into the program, in either format. */
export interface Section {
  name: string;
  metric: Metric;
  size: number;
  /** Empty if the section is only zeros. */
  bytes: Buffer;
  /** In the order of their offsets. */
  symbols: SectionSymbol[];
  /** The linker keeps the sections with this name from one object alone. */
  comdat?: string | undefined;
  /** The section with which the linker keeps or drops this one. */
  parent?: Section | undefined;
  /** Only those that point into a section of this object. */
  relocations(): Relocation[];
}

export interface SectionSymbol {
  name: string;
  offset: number;
  isFunction: boolean;
}

export interface Relocation {
  offset: number;
  target: Section;
  targetOffset: number;
}

/** The file holds no machine code that we can measure. The message says why, as part of a sentence. */
export class Unmeasurable extends Error {}

export const linkTimeCode = (flag: string) =>
  new Unmeasurable(`with ${flag} the linker generates the code, so the object holds none`);

export function stringAt(bytes: Buffer, start: number): string {
  const end = bytes.indexOf(0, start);
  return bytes.toString("utf8", start, end < 0 ? bytes.length : end);
}

/** Unlike `subarray`, it refuses a file that is cut short. */
export function slice(bytes: Buffer, start: number, size: number): Buffer {
  if (start + size > bytes.length) throw new RangeError("past the end of the file");
  return bytes.subarray(start, start + size);
}
