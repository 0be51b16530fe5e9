import { type Metrics, noBytes, sumMetrics } from "../model/metrics.js";
import { isCoff, readCoff } from "./coff.js";
import { isElf, readElf } from "./elf.js";
import { linkTimeCode, type Section, Unmeasurable } from "./section.js";

const BITCODE_MAGICS = [0xdec04342, 0x0b17c0de];

function sectionsOf(bytes: Buffer): Section[] {
  if (BITCODE_MAGICS.includes(bytes.readUInt32LE(0))) throw linkTimeCode("-flto");
  if (isElf(bytes)) return readElf(bytes);
  if (isCoff(bytes)) return readCoff(bytes);
  throw new Unmeasurable("the object is neither COFF nor ELF");
}

/** Passes the sections of an object file to `use`, or says why there is nothing to measure. */
export function withSections<T>(bytes: Buffer, use: (sections: Section[]) => T): T | { noMetrics: string } {
  try {
    const sections = sectionsOf(bytes);
    for (const { symbols } of sections) symbols.sort((a, b) => a.offset - b.offset);
    return use(sections);
  } catch (error) {
    if (error instanceof Unmeasurable) return { noMetrics: error.message };
    if (error instanceof RangeError) return { noMetrics: "the object is damaged" };
    throw error;
  }
}

/** cl.exe keeps the root of a function's tables for __CxxFrameHandler3 among the constants. */
const FUNC_INFO = { prefix: "$cppxdata$", bytes: 40 };

export function tablesAmongData({ metric, symbols, size }: Section): { symbol: string; size: number }[] {
  if (metric !== "data") return [];
  return symbols
    .filter(({ name }) => name.startsWith(FUNC_INFO.prefix))
    .map(({ name, offset }) => ({ symbol: name, size: Math.min(FUNC_INFO.bytes, size - offset) }));
}

export function metricsOf(sections: readonly Section[]): Metrics {
  const metrics = noBytes();
  for (const section of sections) {
    metrics[section.metric] += section.size;
    for (const { size } of tablesAmongData(section)) {
      metrics.data -= size;
      metrics.eh += size;
    }
  }
  return metrics;
}

export type Measured = { metrics: Metrics } | { noMetrics: string };

/** The sum of the objects. If one of them cannot be measured there is no figure, since a part would mislead. */
export function measureObjects(objects: readonly Buffer[]): Measured {
  const each = objects.map((bytes) => withSections(bytes, metricsOf));
  const lacking = each.find((one) => "noMetrics" in one);
  return lacking ?? { metrics: sumMetrics(each.filter((one) => "code" in one)) };
}
