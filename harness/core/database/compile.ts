import fs from "node:fs";
import path from "node:path";
import { headersListed } from "../build/header-list.js";
import { checkRoom, hasCrashed } from "../build/step.js";
import { decodeMessages } from "../host/decode.js";
import { HostError } from "../host/errors.js";
import { isFile, MEGABYTE, shownPath } from "../host/files.js";
import { execute, whileHeld } from "../host/process.js";
import type { Scratch } from "../host/scratch.js";
import { ON_WINDOWS } from "../host/system.js";
import { FAMILY_FACTS } from "../model/families.js";
import { type Diagnostic, UNNAMED_DIAGNOSTIC } from "../model/observation.js";
import { crashSignature } from "../toolchains/diagnostics/crash-signature.js";
import { FAMILIES } from "../toolchains/families.js";
import type { Step } from "../toolchains/recipe.js";
import type { Tool } from "../toolchains/tool.js";
import { responseFile } from "./command-line.js";

export interface CompileFailure {
  /** `host-error` is a problem of this machine, such as a full disk, and says nothing about the flags. */
  kind: "compile-error" | "compiler-crash" | "compiler-timeout" | "host-error";
  /** The first error. */
  message: string;
}

export interface CompileUnit {
  tool: Tool;
  cwd: string;
  /** As the compiler is given it. */
  source: string;
}

export interface CompileOptions {
  scratch: Scratch;
  timeoutSeconds: number;
  signal: AbortSignal | undefined;
}

/** What to take from a compile, apart from its messages. */
export interface Wanted {
  /** `ir` and `nothing` are for clang-cl, with the flags that ask for that. By default an object. */
  output?: "object" | "ir" | "nothing";
  headers?: boolean;
}

export type Compiled = { diagnostics: Diagnostic[]; printed: string } & (
  | { object: Buffer; headers?: string[] | undefined }
  | { failure: CompileFailure }
);

/** With /Wall, the first error may come after megabytes of warnings. */
const MAX_PRINTED_BYTES = 64 * MEGABYTE;
const OBJECT = "ehmatrix.obj";
/** Windows takes 32,767 characters, and quoting adds some. */
const MAX_COMMAND_CHARACTERS = 24_000;

function commandFor({ compiler }: Tool, args: readonly string[], source: string, folder: string): string[] {
  const object = path.join(folder, OBJECT);
  const plainSource = /^[-@]/.test(source) ? `./${source}` : source;
  const { basedOn, driver } = FAMILY_FACTS[compiler];
  if (basedOn === "cl") return ["/nologo", "/c", ...args, `/Fo${object}`, plainSource];
  if (driver === "cl")
    return ["/c", ...args, "/diagnostics:column", "-fno-crash-diagnostics", `/Fo${object}`, "--", plainSource];
  if (basedOn === "clang") {
    const modules = args.includes("-fmodules") ? [`-fmodules-cache-path=${folder}`] : [];
    return ["-c", ...args, ...modules, "-fno-caret-diagnostics", "-fno-crash-diagnostics", "-o", object, plainSource];
  }
  // gcc takes a precompiled header only for the first header of all, so an empty one in front keeps it from that.
  const empty = path.join(folder, "empty.h");
  fs.writeFileSync(empty, "");
  return ["-c", "-include", empty, ...args, "-fno-diagnostics-show-caret", "-o", object, plainSource];
}

function listingHeaders({ compiler }: Tool, folder: string): { flags: string[]; list: Step["headerList"] } {
  const name = "headers.txt";
  const file = path.join(folder, name);
  const { basedOn, driver } = FAMILY_FACTS[compiler];
  if (basedOn === "cl") return { flags: ["/sourceDependencies", file], list: { file: name, format: "json" } };
  const flags = ["-MD", `-MF${file}`].map((flag) => (driver === "cl" ? `/clang:${flag}` : flag));
  return { flags, list: { file: name, format: "make" } };
}

function describe({ id, file, line, message }: Diagnostic, cwd: string): string {
  const place = file === undefined ? "" : `${shownPath(path.resolve(cwd, file))}:${line}: `;
  return `${place}${id !== UNNAMED_DIAGNOSTIC && /^[A-Z]+\d+$/.test(id) ? `${id}: ` : ""}${message}`;
}

async function compileIn(
  folder: string,
  unit: CompileUnit,
  args: readonly string[],
  options: CompileOptions & Wanted,
): Promise<Compiled> {
  const { tool, cwd, source } = unit;
  const { timeoutSeconds, signal, output = "object" } = options;
  const object = path.join(folder, OBJECT);
  const listing = options.headers ? listingHeaders(tool, folder) : undefined;
  const asking = [...(listing?.flags ?? []), ...(output === "ir" ? [`/clang:-o${object}`] : [])];
  let words = commandFor(tool, [...args, ...asking], source, folder);
  if (words.join(" ").length > MAX_COMMAND_CHARACTERS) {
    const file = path.join(folder, "command.rsp");
    fs.writeFileSync(file, responseFile(words, FAMILY_FACTS[tool.compiler].driver));
    words = [...words.filter((word) => word.startsWith("--driver-mode=")), `@${file}`];
  }
  const env = { ...tool.env, ...(ON_WINDOWS ? { TMP: folder, TEMP: folder } : { TMPDIR: folder }) };
  const argv = [tool.program, ...words];
  const limits = { timeoutMs: timeoutSeconds * 1000, maxBytes: MAX_PRINTED_BYTES, signal };
  const { ending, stdout, stderr } = await execute({ argv, cwd, env }, limits);
  const text = [stdout, stderr].map(({ bytes }) => decodeMessages(bytes, tool.codePage)).join("\n");
  const failed = (kind: CompileFailure["kind"], message: string, diagnostics: Diagnostic[] = []) => ({
    failure: { kind, message },
    diagnostics,
    printed: text,
  });
  if (ending.kind === "timeout")
    return failed("compiler-timeout", `it was stopped after ${timeoutSeconds} seconds, the limit of --timeout`);

  const name = path.basename(tool.program);
  const step: Step = { kind: "compile", ours: false, argv, sources: [], reads: [], writes: [OBJECT] };
  if (ending.kind !== "exit" || ending.code !== 0) checkRoom(name, folder);
  const died = hasCrashed(name, ending);
  const reading = FAMILIES[tool.compiler].read(step, { code: ending.kind === "exit" ? ending.code : 1, text });
  if (reading.kind === "host-error") throw new HostError(`${name}: ${reading.cause}`);
  if (died || reading.kind === "crashed") return failed("compiler-crash", crashSignature(text) ?? "it gave no message");
  const { diagnostics } = reading;
  if (reading.kind === "rejected") {
    const error = diagnostics.find(({ severity }) => severity === "error");
    if (error) return failed("compile-error", describe(error, cwd), diagnostics);
    throw new HostError(`${name} failed and named no error: ${text.trim().split("\n").at(-1)}`);
  }
  if (output === "nothing") return { object: Buffer.alloc(0), diagnostics, printed: text };
  if (!isFile(object)) throw new HostError(`${name} wrote no object`);
  const headers = headersListed(listing?.list, folder)?.map((one) => path.resolve(cwd, one));
  return { object: await whileHeld(() => fs.readFileSync(object), signal), headers, diagnostics, printed: text };
}

/** Runs in the unit's own folder, so that relative paths hold. All that it writes goes to a temporary one. */
export async function compile(
  unit: CompileUnit,
  args: readonly string[],
  options: CompileOptions & Wanted,
): Promise<Compiled> {
  try {
    return await options.scratch.withFolder((folder) => compileIn(folder, unit, args, options));
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    return { failure: { kind: "host-error", message: error.message }, diagnostics: [], printed: "" };
  }
}
