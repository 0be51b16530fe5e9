import fs from "node:fs";
import path from "node:path";
import fastGlob from "fast-glob";
import { InputError } from "../host/errors.js";
import { isFile, isFolder, shownPath, slashed } from "../host/files.js";
import { type Case, DEFAULT_TIMEOUT_SECONDS, probeOf, SOURCE_EXTENSIONS, type Source } from "../model/case.js";
import { unique } from "../util/collections.js";
import { compareText, listWords } from "../util/text.js";
import { KnownBugFinder } from "./known-bugs.js";
import { followIncludes, readSource, TooManyHeaders } from "./sources.js";

// Source files with no YAML, as a case that expects nothing.

export const isSourceFile = (file: string): boolean =>
  SOURCE_EXTENSIONS.includes(path.extname(file).toLowerCase()) && isFile(file);

const isInside = (file: string, folder: string) => {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
};

/** cmd and PowerShell leave `*.cpp` for the program to expand. */
function expand(typed: string): string[] {
  const file = slashed(typed);
  const found = !fs.existsSync(file) && /[*?]/.test(file) ? fastGlob.sync(file).sort(compareText) : [];
  return found.length > 0 ? found : [file];
}

function readProbeFile(folder: string, file: string): Source {
  const name = slashed(path.relative(folder, file));
  const source = readSource(folder, name, file);
  const refuse = (problem: string, fix: string) => new InputError({ at: { file: shownPath(file) }, problem, fix });
  if (path.isAbsolute(name))
    throw refuse("this is on another drive than the first file", "Put the sources on one drive.");
  if (isSourceFile(file)) return source;
  if (/\.ya?ml$/i.test(name))
    throw refuse("this is not a C or C++ source", "A case that has its YAML is for `ehmatrix run`.");
  const fix = /\.h\w*$/i.test(name)
    ? "Leave it out: a header is found through #include."
    : `End its name in ${listWords(SOURCE_EXTENSIONS, "or")}.`;
  throw refuse("this is not a C or C++ source", fix);
}

/**
 * Gives each folder of headers a name beside the main source, so that its headers can travel with the case.
 * One that lies elsewhere is given a new name there, unless the sources also reach it by a relative path.
 */
function placeFolders(folder: string, sources: readonly Source[], folders: readonly string[]) {
  const reached = [...sources, ...followIncludes(folder, sources)].map((source) => path.resolve(folder, source.path));
  const moved = new Map<string, string>();
  const nameOf = (wanted: string): string => {
    // A system folder's headers include one another in ways that a copy would break.
    if (isFile(path.join(wanted, "stdio.h"))) return slashed(wanted);
    if (isInside(wanted, folder) || reached.some((file) => isInside(file, wanted)))
      return slashed(path.relative(folder, wanted)) || ".";
    const [outer, real = ""] = [...moved].find(([, other]) => isInside(wanted, other)) ?? [];
    if (outer) return path.posix.join(outer, slashed(path.relative(real, wanted)));
    const stem = path.basename(wanted).replace(/[^\w.+-]/g, "_") || "include";
    let name = stem;
    for (let count = 2; moved.has(name) || fs.existsSync(path.join(folder, name)); count++) name = `${stem}-${count}`;
    moved.set(name, wanted);
    return name;
  };
  const names = new Map(folders.toSorted((a, b) => a.length - b.length).map((wanted) => [wanted, nameOf(wanted)]));
  return { include: folders.map((wanted) => names.get(wanted) ?? ""), moved };
}

export function headersOf(
  folder: string,
  sources: readonly Source[],
  folders: readonly string[],
  defines: readonly string[],
) {
  try {
    const { include, moved } = placeFolders(folder, sources, folders);
    const headers = followIncludes(folder, sources, { include, defines, moved });
    // A saved case would lack a folder from which nothing is taken.
    const isUsed = (name: string) =>
      name === "." ||
      path.isAbsolute(name) ||
      [...headers, ...sources].some((source) => source.path.startsWith(`${name}/`));
    return { include: include.filter(isUsed), headers };
  } catch (error) {
    if (!(error instanceof TooManyHeaders) || folders.length === 0) throw error;
    // A large library is read where it lies.
    return { include: folders.map(slashed), headers: followIncludes(folder, sources, { defines }) };
  }
}

/** The first file is the main source. `includeFolders` are as typed, relative to the current folder. */
export function loadSnippet(
  typed: string | readonly string[],
  includeFolders: readonly string[] = [],
  defines: readonly string[] = [],
  forcedIncludes: readonly string[] = [],
): Case {
  const [first, ...others] = unique(
    [typed]
      .flat()
      .flatMap(expand)
      .map((file) => path.resolve(file)),
  );
  if (!first) throw new InputError({ problem: "no source file was named" });
  const absent = includeFolders.find((name) => !isFolder(slashed(name)));
  if (absent !== undefined)
    throw new InputError({ at: { file: absent }, problem: "there is no such folder of headers" });

  const folder = path.dirname(first);
  const main = readProbeFile(folder, first);
  const files = others.map((file) => readProbeFile(folder, file));
  const folders = unique(includeFolders.map((name) => path.resolve(slashed(name))));
  const forcing = { ...main, text: forcedIncludes.map((name) => `#include "${name}"\n`).join("") + main.text };
  const probe = { ...probeOf(main), files, ...headersOf(folder, [forcing, ...files], folders, defines) };
  const recognisableBugs = new KnownBugFinder(folder).recognisableIn(folder);
  return {
    id: path.parse(first).name,
    title: main.path,
    probe,
    timeoutSeconds: DEFAULT_TIMEOUT_SECONDS,
    recognisableBugs,
  };
}
