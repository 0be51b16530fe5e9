import fs from "node:fs";
import path from "node:path";
import { packagePath } from "../host/files.js";
import type { Probe, Source } from "../model/case.js";
import { type Language, languageOf, languagesOf } from "../model/standards.js";

/**
 * One command. It runs in an empty folder that is given `sources` and `reads`, so every name in it is relative.
 * `{name}` stands for one of the toolchain's paths, and `{{` for a brace.
 */
export interface Step {
  kind: "compile" | "link";
  /** It builds our support code, so its failure is never the probe's. */
  ours: boolean;
  argv: string[];
  sources: Source[];
  /** Files that earlier steps wrote. */
  reads: string[];
  writes: string[];
  /** For a step whose product is what it prints. */
  maxPrintedBytes?: number;
  /** Where the compiler lists the headers that it read. Without that, a compile is not cached. */
  headerList?: { file: string; format: "make" | "json" };
}

export interface Recipe {
  steps: Step[];
  /** The main source's name in the steps. */
  main: string;
  /** The executable, then its DLLs. Empty if nothing is linked. */
  program: string[];
  /** What must be built before the steps can link. */
  library?: Library;
}

/** A library that is built once and kept, outside the build cache. */
export interface Library {
  name: string;
  /** It exists only when the library is whole, and then holds what `archives` wrote. */
  folder: string;
  /** Where the reason is written if the compiler rejects the library. */
  failureFile: string;
  steps(): { compiles: Step[]; archives: Step[] };
}

export const isOwnCompile = ({ kind, ours }: Step): boolean => kind === "compile" && !ours;

/** A probe that is only compiled needs neither our support code nor a link. */
export function asRequested({ compileOnly }: Probe, recipe: Recipe): Recipe {
  if (!compileOnly) return recipe;
  return {
    main: recipe.main,
    program: [],
    steps: recipe.steps.filter(isOwnCompile),
  };
}

/** Keeps a user's text from being read as a placeholder. */
export function literal(text: string): string {
  return text.replaceAll("{", "{{");
}

export function fill(template: string, paths: Readonly<Record<string, string>>): string {
  return template.replace(/\{\{|\{(\w+)\}/g, (whole, name?: string) => (name ? (paths[name] ?? whole) : "{"));
}

export function fillEnv(env: Readonly<Record<string, string>>, paths: Readonly<Record<string, string>>) {
  return Object.fromEntries(Object.entries(env).map(([name, value]) => [name, fill(value, paths)]));
}

export const SUPPORT_FOLDER = packagePath("harness", "core", "support");

/** Where our own sources lie in a build folder. A relative name works even with a compiler that cannot read every path. */
export const STAGED_SUPPORT = "_ehmatrix";

const supportSources = new Map<string, Source>();

/** Takes a name in `SUPPORT_FOLDER`, or the whole path of a source that lies elsewhere. */
export function supportSource(name: string): Source {
  const source = supportSources.get(name) ?? {
    path: `${STAGED_SUPPORT}/${path.basename(name)}`,
    text: fs.readFileSync(path.resolve(SUPPORT_FOLDER, name), "utf8").replaceAll("\r\n", "\n"),
  };
  supportSources.set(name, source);
  return source;
}

export interface Unit extends Pick<Probe["files"][number], "eh" | "dll"> {
  /** As the compiler is given it. */
  source: string;
  language: Language;
  /** Its object's name, without an extension. */
  stem: string;
}

/**
 * The files of a probe as they lie in a build folder, and what to compile.
 * The main source gets a fixed name, so that no file name can be read as an option and cases share their commands.
 */
export function layOut(probe: Probe, more: readonly Source[] = []): { main: string; sources: Source[]; units: Unit[] } {
  const others: Source[] = [...probe.files, ...probe.headers];
  const [language] = languagesOf(probe);
  let main = language === "c" ? "probe.c" : "probe.cpp";
  while (others.some((other) => other.path.toLowerCase() === main)) main = `_${main}`;
  const extras = probe.files.map(({ path: file, eh, dll }, index) => ({
    source: `./${literal(file)}`,
    language: languageOf(file),
    stem: `file${index + 1}`,
    eh,
    dll,
  }));
  return {
    main,
    sources: [{ path: main, text: probe.main.text }, ...others, supportSource("probe.h"), ...more],
    units: [{ source: main, language, stem: "probe" }, ...extras],
  };
}

/** Each DLL with its units, in the order of the case's `files`. */
export function dllsOf(units: readonly Unit[]): [string, Unit[]][] {
  const names = new Set(units.flatMap(({ dll }) => (dll === undefined ? [] : [dll])));
  return [...names].map((name) => [name, units.filter(({ dll }) => dll === name)]);
}

/** Writes sources under `folder` and returns where commands are to run: deeper, if some path starts with `..`. */
export function stage(folder: string, sources: readonly Source[]): string {
  const depth = Math.max(0, ...sources.map((source) => source.path.split("/").lastIndexOf("..") + 1));
  const cwd = path.join(folder, ...Array<string>(depth).fill("_"));
  const files = sources.map((source) => ({ file: path.join(cwd, source.path), text: source.text }));
  for (const needed of new Set([cwd, ...files.map(({ file }) => path.dirname(file))])) {
    if (needed !== folder) fs.mkdirSync(needed, { recursive: true });
  }
  for (const { file, text } of files) fs.writeFileSync(file, text);
  return cwd;
}

/** A source of ours that is linked into the probe. */
export interface SupportUnit {
  stem: string;
  /** As `supportSource` takes them: the source, then the headers that it includes. */
  files: [string, ...string[]];
  flags?: string[];
}
