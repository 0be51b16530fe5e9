import path from "node:path";
import { HostError } from "../host/errors.js";
import { execute } from "../host/process.js";
import { findPrograms, passOn, pathFolders } from "../host/system.js";
import { FAMILY_FACTS } from "../model/families.js";
import { realPath } from "../toolchains/discovery/programs.js";
import type { Tool } from "../toolchains/tool.js";
import { unique } from "../util/collections.js";

// Readable names, from the demangler that came with the compiler: Visual Studio's undname, LLVM's, or binutils' c++filt.

const MAX_COMMAND_CHARACTERS = 24_000;
const TIMEOUT_MS = 60_000;

interface Demangler {
  program: RegExp;
  takes: RegExp;
  args(symbols: readonly string[]): string[];
  read(printed: string, symbols: readonly string[]): (readonly [string, string])[];
}

const pairs = (printed: string, pattern: RegExp) =>
  [...printed.matchAll(pattern)].map(([, symbol = "", name = ""]) => [symbol, name] as const);

const DEMANGLERS: Demangler[] = [
  {
    program: /^llvm-undname(-\d+)?$/,
    takes: /^\?/,
    args: (symbols) => [...symbols],
    read: (printed) => pairs(printed, /^(\?.*)\n(.+)$/gm),
  },
  {
    program: /^undname$/,
    takes: /^\?/,
    args: (symbols) => [...symbols],
    // Each is `Undecoration of :- "symbol"` and then `is :- "name"`.
    read: (printed) => pairs(printed, /:- "(\?.*)"\n.*?:- "(.+)"$/gm),
  },
  {
    program: /^((.+-)?c\+\+filt|llvm-cxxfilt(-\d+)?)$/,
    takes: /^__?Z/,
    // On x86 Windows every symbol has one more underscore.
    args: (symbols) => ["-n", ...symbols.map((symbol) => symbol.replace(/^__Z/, "_Z"))],
    read: (printed, symbols) =>
      printed
        .trimEnd()
        .split("\n")
        .map((name, index) => [symbols[index] ?? "", name] as const),
  },
];

/** Leaves the qualified name and the parameters of what Microsoft's format spells out in full. */
export function tidy(name: string): string {
  let [depth, start] = [0, 0];
  for (const { 0: token, index } of name.matchAll(/[<>()]|\b__(?:cdecl|stdcall|thiscall|fastcall|vectorcall) /g)) {
    if (token.length === 1) depth += "<(".includes(token) ? 1 : -1;
    else if (depth === 0) {
      start = index + token.length;
      break;
    }
  }
  return name
    .slice(start)
    .replace(/\b(?:class|struct|union|enum) (?=[\w`<])| ?\b__ptr64\b|\b__(?:cdecl|thiscall) ?/g, "")
    .replace(/\bstd::__(?:1|cxx11)::/g, "std::")
    .replace(/\(void\)/g, "()")
    .trim();
}

function* commandLines(symbols: readonly string[]): Generator<string[]> {
  let [chunk, length] = [[] as string[], 0];
  for (const symbol of symbols.filter((one) => one.length < MAX_COMMAND_CHARACTERS)) {
    if (length + symbol.length > MAX_COMMAND_CHARACTERS) {
      yield chunk;
      [chunk, length] = [[], 0];
    }
    chunk.push(symbol);
    length += symbol.length + 1;
  }
  if (chunk.length > 0) yield chunk;
}

/** `note` is set if names stay mangled because there is no demangler. */
export async function readableNames(
  symbols: readonly string[],
  tool: Tool | undefined,
  signal: AbortSignal | undefined,
) {
  const folders = unique([
    ...(tool ? [realPath(tool.program), tool.program] : []).map((program) => path.dirname(program)),
    // vcvarsall puts undname's folder here.
    ...(tool?.env.PATH ?? "").split(path.delimiter).filter((folder) => path.isAbsolute(folder)),
    ...pathFolders(),
  ]);
  const names = new Map<string, string>();
  for (const { program: pattern, takes, args, read } of DEMANGLERS) {
    const wanted = unique(symbols).filter((symbol) => takes.test(symbol) && !names.has(symbol));
    const [program] = wanted.length > 0 ? findPrograms(pattern, folders) : [];
    if (!program) continue;
    try {
      for (const chunk of commandLines(wanted)) {
        const launch = { argv: [program, ...args(chunk)], env: tool?.env ?? passOn("PATH", "SystemRoot") };
        const { stdout } = await execute(launch, { timeoutMs: TIMEOUT_MS, maxBytes: 1 << 26, signal });
        for (const [symbol, name] of read(stdout.bytes.toString().replaceAll("\r\n", "\n"), chunk))
          names.set(symbol, tidy(name));
      }
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
    }
  }
  const isMangled = (symbol: string) => DEMANGLERS.some(({ takes }) => takes.test(symbol));
  const needed = !tool || FAMILY_FACTS[tool.compiler].driver === "cl" ? "llvm-undname" : "c++filt";
  const note =
    names.size === 0 && symbols.some(isMangled)
      ? `The functions' names are mangled, because no demangler was found. Put ${needed} on PATH to make them readable.`
      : undefined;
  return { names, note };
}
