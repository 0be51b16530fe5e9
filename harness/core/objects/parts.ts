import { type Metrics, noBytes } from "../model/metrics.js";
import { tablesAmongData } from "./measure.js";
import type { Relocation, Section } from "./section.js";

// Says which function each byte of an object belongs to, so that a function's size includes its handlers and tables.

/** All the bytes of one function, or some bytes that belong to no function. The parts of an object add up to its metrics. */
export interface Part {
  symbol?: string | undefined;
  /** The linker keeps the parts with this name from one object alone. */
  comdat?: string | undefined;
  metrics: Metrics;
}

/** From `offset` up to the next mark, a section's bytes belong to `part`. */
interface Mark {
  offset: number;
  part: Part | undefined;
}

/** gcc's cold halves and specialised copies. */
const COPY = /^(.+?)\.(?:cold|part|constprop|isra)\b/;

/** Funclets, handlers and tables are named after their function. */
const NAMED_AFTER = [
  /^\?(?:dtor|catch|filt|fin)\$\d+@\?0\?(.+)@4HA$/,
  /^\?(?:filt|fin)\$\d+@0@(.+)$/,
  /^(?:\$|__+)[A-Za-z2]+\$(?:\d+\$)?(.+?)(?:\$\d+)?$/,
  /^(.+)\$(?:dtor|catch|filt|fin)\$\d+$/,
  COPY,
];

function ownerNameOf(symbol: string): string | undefined {
  if (!/[$.]/.test(symbol)) return undefined;
  for (const pattern of NAMED_AFTER) {
    const name = pattern.exec(symbol)?.[1];
    if (name) return name;
  }
  return undefined;
}

const comdatOf = (section: Section) => (section.parent?.parent ?? section.parent ?? section).comdat;

/** Of marks in the order of their offsets, the one that covers `offset`. */
function partAt(marks: readonly Mark[] = [], offset: number): Part | undefined {
  let [low, high] = [0, marks.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((marks[middle]?.offset ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return marks[low - 1]?.part;
}

class Owners {
  readonly parts: Part[] = [];
  readonly #bySymbol = new Map<string, Part>();
  /** clang names a filter after its function's qualified name alone, without the parameters. */
  readonly #byQualifiedName = new Map<string, Part>();
  readonly #marks = new Map<Section, Mark[]>();

  constructor(code: readonly Section[]) {
    const functionsIn = (section: Section) => section.symbols.filter(({ isFunction }) => isFunction);
    for (const section of code)
      for (const { name } of functionsIn(section)) if (!ownerNameOf(name)) this.#declare(name, section);
    for (const section of code.toSorted((a, b) => Number(Boolean(a.parent)) - Number(Boolean(b.parent)))) {
      let last = section.parent && this.at(section.parent, 0);
      if (last) this.mark(section, 0, last);
      for (const { name, offset } of functionsIn(section)) {
        // A funclet whose function we cannot find by name follows it. A copy may have replaced its function.
        const original = COPY.exec(name)?.[1];
        const owner = this.#bySymbol.get(name) ?? this.named(name) ?? (original ? undefined : last);
        last = owner ?? this.#declare(original ?? name, section);
        // Each file keeps its own specialised copy of an inline function.
        if (last.comdat !== comdatOf(section)) last = this.#add(last.symbol, section);
        this.mark(section, offset, last);
      }
    }
  }

  #add(symbol: string | undefined, section: Section): Part {
    const part = { symbol, comdat: comdatOf(section), metrics: noBytes() };
    this.parts.push(part);
    return part;
  }

  #declare(symbol: string, section: Section): Part {
    const part = this.#add(symbol, section);
    this.#bySymbol.set(symbol, part);
    this.#byQualifiedName.set(symbol.startsWith("?") ? symbol.slice(1, symbol.indexOf("@@") + 2) : `${symbol}@@`, part);
    return part;
  }

  /** The function after which a symbol is named. On x86 a C function's own symbol starts with an underscore. */
  named(symbol: string): Part | undefined {
    const name = ownerNameOf(symbol);
    if (!name) return undefined;
    const among = (known: Map<string, Part>) => known.get(name) ?? known.get(`_${name}`);
    return among(this.#bySymbol) ?? among(this.#byQualifiedName);
  }

  mark(section: Section, offset: number, part: Part | undefined): void {
    if (offset < 0 || offset >= section.size) return;
    const marks = this.#marks.get(section) ?? [];
    this.#marks.set(section, marks);
    marks.push({ offset, part });
  }

  /** The function at a place in code. */
  at(section: Section, offset: number): Part | undefined {
    return partAt(this.#marks.get(section), offset);
  }

  marksOf(section: Section): Mark[] {
    return (this.#marks.get(section) ?? []).toSorted((a, b) => a.offset - b.offset);
  }
}

/** Where each record of .pdata or .eh_frame starts. A record describes one function, and points to its other tables. */
function recordsOf({ name, bytes, size }: Section, relocations: readonly Relocation[]): number[] {
  const starts: number[] = [];
  if (name.startsWith(".pdata")) {
    // Only on x64 does a record also give the function's end.
    const recordBytes = relocations.some(({ offset, target }) => offset === 4 && target.metric === "code") ? 12 : 8;
    for (let at = 0; at < size; at += recordBytes) starts.push(at);
  } else {
    for (let at = 0; at + 4 <= bytes.length; at += 4 + bytes.readUInt32LE(at)) starts.push(at);
  }
  return starts;
}

function markRecords(section: Section, owners: Owners): void {
  const relocations = section.relocations().sort((a, b) => b.offset - a.offset);
  const starts = recordsOf(section, relocations);
  for (const [index, start] of starts.entries()) {
    const inside: Relocation[] = [];
    const end = starts[index + 1] ?? section.size;
    while ((relocations.at(-1)?.offset ?? end) < end) inside.push(...relocations.splice(-1));
    const code = inside.find(({ target }) => target.metric === "code");
    const part = code && owners.at(code.target, code.targetOffset);
    owners.mark(section, start, part);
    for (const { target, targetOffset } of inside)
      if (part && target.metric === "eh" && target !== section) owners.mark(target, targetOffset, part);
  }
}

/** x86 has no such records. There a function's own code, or its handler's, points to its tables. */
function markFromCode(section: Section, owners: Owners): void {
  for (const { offset, target, targetOffset } of section.relocations())
    if (target.metric === "eh" && !target.comdat) owners.mark(target, targetOffset, owners.at(section, offset));
}

export function partsOf(sections: readonly Section[]): Part[] {
  const code = sections.filter(({ metric }) => metric === "code");
  const tables = sections.filter(({ metric }) => metric === "eh");
  const owners = new Owners(code);
  for (const section of tables) {
    if (section.parent) owners.mark(section, 0, owners.at(section.parent, 0));
    for (const { name, offset } of section.symbols) {
      const part = owners.named(name);
      if (part) owners.mark(section, offset, part);
    }
  }
  const indexes = tables.filter(({ name }) => /^\.(pdata|eh_fram)/.test(name));
  for (const section of indexes) markRecords(section, owners);
  if (indexes.length === 0 && tables.length > 0) for (const section of code) markFromCode(section, owners);

  const unowned = new Map<string | undefined, Part>();
  for (const section of sections) {
    const comdat = comdatOf(section);
    const rest = unowned.get(comdat) ?? { comdat, metrics: noBytes() };
    unowned.set(comdat, rest);
    const marks = [{ offset: 0, part: undefined }, ...owners.marksOf(section)];
    for (const [index, { offset, part }] of marks.entries())
      (part ?? rest).metrics[section.metric] += (marks[index + 1]?.offset ?? section.size) - offset;
    for (const { symbol, size } of tablesAmongData(section)) {
      rest.metrics.data -= size;
      (owners.named(symbol) ?? rest).metrics.eh += size;
    }
  }
  return [...owners.parts, ...unowned.values()].filter(({ metrics: { code, eh, data } }) => code + eh + data > 0);
}
