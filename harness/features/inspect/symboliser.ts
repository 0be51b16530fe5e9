import fs from "node:fs";
import path from "node:path";
import type { Artifact } from "../../core/build/builder.js";
import { programOf } from "../../core/cells/runners.js";
import { HostError } from "../../core/host/errors.js";
import { probeOf } from "../../core/model/case.js";
import { endingName } from "../../core/model/observation.js";
import { tidy } from "../../core/objects/names.js";
import { FAMILIES } from "../../core/toolchains/families.js";
import type { BuildRequest, Toolchain } from "../../core/toolchains/family.js";
import { inChunks } from "../../core/util/collections.js";
import { buildAll, isCl, isClStyle, isForWindows, stemOf } from "./debug-build.js";
import type { Place } from "./inspection.js";
import { tracerSource } from "./support-files.js";
import { findBinutil, findTool, type InspectServices, runTool } from "./tools.js";

/** Windows limits the length of a command line. */
const ADDRESSES_PER_COMMAND = 1000;

/** Where the linker meant a Windows module to lie, which its symbols count from. */
export function imageBase({ bytes }: Artifact, toolchain: Toolchain): number {
  if (!isForWindows(toolchain)) return 0;
  const header = bytes.readUInt32LE(0x3c) + 24;
  return bytes.readUInt16LE(header) === 0x20b
    ? Number(bytes.readBigUInt64LE(header + 24))
    : bytes.readUInt32LE(header + 28);
}

/**
 * A catch block, a cleanup, a filter or a __finally block may be a procedure of its own, which is named after its function:
 * `f'::`1'::catch$0 or main$catch$0 by cl.exe, and ?fin$0@0@f@@ by clang-cl.
 */
function withoutFunclet(symbol: string): string {
  const scopes = /^\?(?:fin|filt)\$\d+@0@((?:\w+@)+)@$/.exec(symbol)?.[1];
  if (scopes) return scopes.split("@").slice(0, -1).reverse().join("::");
  const [, decorated, plain] = /^(?:(?:int )?`(.+)'::`\d+'::|(.+)\$)(?:catch|dtor|filt|fin)\$\d+$/.exec(symbol) ?? [];
  return decorated ?? plain ?? symbol;
}

/** "Handle::~Handle", without the parameters, which one symboliser gives and another does not. */
export function functionName(symbol: string): string {
  const name = tidy(withoutFunclet(symbol)).replace(
    /( \[clone [^\]]*\]| \(\.\w[\w.]*\)|\.(cold|part|isra|constprop)(\.\d+)?)+$/,
    "",
  );
  const end = /\)[ &a-z]*$/.exec(name)?.index;
  if (end === undefined) return name;
  let depth = 0;
  for (let at = end; at > 0; at--) {
    depth += name[at] === ")" ? 1 : name[at] === "(" ? -1 : 0;
    if (depth === 0) return name.slice(0, at).endsWith("operator") ? name : name.slice(0, at);
  }
  return name;
}

/** For each address, the line with it, and then a function and its `file:line` for each inlined frame. */
function readAnswer(text: string): Place[][] {
  return text
    .split(/^0x[\da-f]+\n/m)
    .slice(1)
    .map((answer) =>
      inChunks(answer.trimEnd().split("\n"), 2).map(([name, where = ""]) => {
        const [, file = "??", line] = /^(.*):(\d+|\?)( \(discriminator \d+\))?$/.exec(where) ?? [];
        return {
          function: name === "??" || name === "" ? null : functionName(name),
          file: file === "??" || file === "" ? null : file,
          line: Number(line) || null,
        };
      }),
    );
}

/**
 * For code without debug information, binutils' addr2line gives no name, or the place of whatever comes before it.
 * The symbol table has the name, and a section's symbol shows where the code of another object starts.
 */
function checkedBySymbols(answers: readonly Place[][], addresses: readonly number[], printedByNm: string): Place[][] {
  const symbols = [...printedByNm.matchAll(/^([\da-f]+) [TtWw] (.+)$/gm)].map(([, at = "", name = ""]) => ({
    address: Number.parseInt(at, 16),
    name,
  }));
  if (symbols.length === 0) return [...answers];
  return answers.map((places, index) => {
    const start = symbols.findLast(({ address }) => address <= (addresses[index] ?? 0))?.address;
    const names = symbols
      .filter(({ address, name }) => address === start && !name.startsWith("."))
      .map(({ name }) => name);
    const outermost = places.at(-1);
    const word = /(\w+)\W*$/.exec(outermost?.function?.replace(/<.*>/, "") ?? "")?.[1];
    if (outermost?.line && word && names.some((name) => name.includes(word))) return places;
    return [{ function: names[0] ? functionName(names[0]) : null, file: null, line: null }];
  });
}

/** dbghelp is a library, so a small program of ours asks it. */
async function askDbghelp(
  module: Artifact,
  pdbs: Artifact[],
  offsets: string,
  toolchain: Toolchain,
  services: InspectServices,
) {
  const probe = { ...probeOf(tracerSource("symbolize.c")), libs: ["dbghelp"] };
  const request: BuildRequest = { toolchain, flags: [], opt: "O0", probe };
  const built = await buildAll(services.builder, request, FAMILIES[toolchain.compiler].recipe(request));
  const files = [
    ...built.filter(({ name }) => name === "probe.exe"),
    ...pdbs,
    { ...module, name: "module.bin" },
    { name: "offsets.txt", bytes: Buffer.from(offsets), hash: "" },
  ];
  let answer = "";
  const afterRun = (folder: string) => {
    const file = path.join(folder, "answer.txt");
    if (fs.existsSync(file)) answer = fs.readFileSync(file, "utf8").replaceAll("\r\n", "\n");
  };
  const observed = await services.runners
    .for(toolchain)
    .run(programOf(toolchain, files), { timeoutSeconds: 120, afterRun });
  if (observed.kind !== "exit" || observed.code !== 0)
    throw new HostError(`asking dbghelp ended with ${endingName(observed)}`);
  return answer;
}

/** For each offset in `module`, its place and then those of the functions into which it was inlined. */
export async function symbolise(
  module: Artifact,
  offsets: readonly number[],
  files: readonly Artifact[],
  toolchain: Toolchain,
  services: InspectServices,
): Promise<Place[][]> {
  if (offsets.length === 0) return [];
  const pdbs = files.filter(({ name }) => name === `${stemOf(module.name)}.pdb`);
  const program = !isClStyle(toolchain)
    ? findBinutil(toolchain, "addr2line")
    : !isCl(toolchain) && findTool(toolchain, [/^llvm-symbolizer(-\d+)?$/]);
  const inHex = (base: number) => offsets.map((offset) => `0x${(base + offset).toString(16)}`);
  if (!program && isClStyle(toolchain))
    return readAnswer(await askDbghelp(module, pdbs, inHex(0).join("\n"), toolchain, services));
  if (!program) throw new HostError("addr2line was not found beside the compiler or on PATH. It is part of binutils");

  const options = isClStyle(toolchain)
    ? ["--output-style=GNU", "--addresses", "--inlines", `--obj=${module.name}`]
    : ["-a", "-f", "-i", "-C", "-e", module.name];
  const commands = inChunks(inHex(imageBase(module, toolchain)), ADDRESSES_PER_COMMAND).map((chunk) => [
    program,
    ...options,
    ...chunk,
  ]);
  const answers = readAnswer(await runTool(commands, [module, ...pdbs], toolchain, services));
  const nm = !isClStyle(toolchain) && findBinutil(toolchain, "nm");
  if (!nm) return answers;
  const symbols = await runTool([[nm, "-n", "-C", module.name]], [module], toolchain, services);
  return checkedBySymbols(answers, inHex(imageBase(module, toolchain)).map(Number), symbols);
}
