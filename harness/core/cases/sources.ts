import fs from "node:fs";
import path from "node:path";
import fastGlob from "fast-glob";
import { InputError } from "../host/errors.js";
import { isFile, isFolder, MEGABYTE, namesIn, readText, shownPath } from "../host/files.js";
import type { Header, Source } from "../model/case.js";
import { remembering } from "../util/collections.js";
import { compareText } from "../util/text.js";
import { type Directive, directivesOf, type HeaderName, headersNamedBy, macrosOf } from "./directives.js";
import { isAbsolute, placesOf } from "./includes.js";

export const SOURCE_LIMITS = { bytes: 4 * MEGABYTE, headers: 2000 };

// The hashes of released cases depend on exactly what these two find. Never change them.
const INCLUDE = /(?:#\s*(?:include|include_next|embed)|__has_include\s*\()\s*(?:"([^"\n]+)"|<([^>\n]+)>)/g;
const COMPUTED_INCLUDE = /^[^\S\n]*#\s*include\s+[A-Za-z_]/m;

export function readSource(folder: string, name: string, file = path.join(folder, name)): Source {
  const { text } = readText(file, SOURCE_LIMITS.bytes);
  if (!text.includes("\0")) return { path: name, text };
  throw new InputError({ at: { file: shownPath(file) }, problem: "this is not a text file", fix: "Save it as UTF-8." });
}

/** Some file systems keep a folder's time only to this precision. */
const SETTLED_MS = 2000;
const listings = new Map<string, { changedMs: number; names: Map<string, string> }>();

/** Every `#include <stdio.h>` is looked for beside its source, where thousands of tests may lie, so listings are kept. */
function namesByLowerCase(folder: string): Map<string, string> {
  if (!isFolder(folder)) return new Map();
  const { mtimeMs, ctimeMs } = fs.statSync(folder);
  const changedMs = Math.max(mtimeMs, ctimeMs);
  const kept = listings.get(path.resolve(folder));
  if (kept?.changedMs === changedMs) return kept.names;
  const isSettled = Date.now() - changedMs > SETTLED_MS;
  const names = new Map(
    namesIn(folder)
      .reverse()
      .map((entry) => [entry.toLowerCase(), entry]),
  );
  if (isSettled) listings.set(path.resolve(folder), { changedMs, names });
  return names;
}

/** Finds a file in any letter case, as Windows would. */
export function findFile(folder: string, name: string): string | undefined {
  const exact = path.join(folder, name);
  if (isFile(exact)) return exact;
  const found = name
    .split("/")
    .reduce((parent, part) => path.join(parent, namesByLowerCase(parent).get(part.toLowerCase()) ?? part), folder);
  return isFile(found) ? found : undefined;
}

export class TooManyHeaders extends InputError {}

export interface HeaderSearch {
  /** The case's folders of headers. */
  include?: readonly string[];
  /** The case's macros, one of which may name a header. */
  defines?: readonly string[];
  /** Where a folder really is that is to lie beside the main source. */
  moved?: ReadonlyMap<string, string>;
}

/**
 * The case's own headers: all that an #include line could reach from `sources`, whatever #if surrounds it.
 * They travel with the case, so that its hash covers them and a results file holds them.
 */
export function followIncludes(
  folder: string,
  sources: readonly Source[],
  { include = [], defines = [], moved = new Map() }: HeaderSearch = {},
): Header[] {
  const placeOf = (name: string): [folder: string, name: string] => {
    const [first = "", ...rest] = name.split("/");
    const real = moved.get(first);
    return real ? [real, rest.join("/")] : [folder, name];
  };
  const searched = include.filter((name) => !isAbsolute(name));
  const pathsOf = (from: Source, header: HeaderName) =>
    isAbsolute(header.name) ? [] : placesOf(from, header, searched);
  const read = remembering((name: string) => {
    const file = findFile(...placeOf(name));
    return file === undefined ? undefined : readSource(folder, name, file);
  });

  function reach(pathsIn: (source: Source) => string[]): Source[] {
    const headers: Source[] = [];
    // The main source is staged under another name, so it is not counted as seen: it may include itself.
    const seen = new Set(sources.slice(1).map((source) => source.path));
    const pending = [...sources];
    for (let source = pending.pop(); source; source = pending.pop()) {
      for (const name of pathsIn(source)) {
        const header = seen.has(name) ? undefined : read(name);
        seen.add(name);
        if (!header) continue;
        pending.push(header);
        if (headers.push(header) > SOURCE_LIMITS.headers) {
          throw new TooManyHeaders({
            at: { file: shownPath(path.join(folder, sources[0]?.path ?? "")) },
            problem: `this probe includes more than the limit of ${SOURCE_LIMITS.headers} headers of its own`,
            fix: "Name a large library's folder by its absolute path.",
          });
        }
      }
    }
    return headers;
  }

  const byPattern = remembering((source: Source) => {
    const named = [...source.text.matchAll(INCLUDE)].flatMap(([, quoted, angled = ""]) =>
      pathsOf(source, { name: quoted ?? angled, quoted: quoted !== undefined }),
    );
    // A macro may name any header at all.
    const anyHeader = (base: string) =>
      fastGlob
        .sync("**/*.{h,hh,hpp,hxx,inl,inc,def}", { cwd: path.join(...placeOf(base)), deep: 4 })
        .map((name) => path.posix.join(base, name));
    const bases = COMPUTED_INCLUDE.test(source.text) ? [path.posix.dirname(source.path), ...searched] : [];
    return [...named, ...bases.flatMap(anyHeader)];
  });

  const directives = remembering(({ text }: Source) => directivesOf(text));
  /** A header that is found may define the macro that names the next. */
  function reachByDirectives(counts: (directive: Directive) => boolean, more: (source: Source) => string[]): Source[] {
    for (let known: Source[] = []; ; ) {
      const macros = macrosOf([...sources, ...known].flatMap(directives).filter(counts), defines);
      const found = reach((source) => [
        ...more(source),
        ...directives(source)
          .filter(counts)
          .flatMap((directive) => headersNamedBy(directive, macros))
          .flatMap((name) => pathsOf(source, name)),
      ]);
      if (found.length === known.length) return found;
      known = found;
    }
  }

  const all = reachByDirectives(() => true, byPattern);
  // The hash covers what the two patterns find, as released hashes do. It also covers a header that they miss and that
  // no #if surrounds: a release that missed it could not build the case, so there is no released hash to keep.
  const hashed = new Set([
    ...reach(byPattern),
    ...reachByDirectives(
      ({ conditional }) => !conditional,
      () => [],
    ),
  ]);
  return all
    .map((header): Header => (hashed.has(header) ? header : { ...header, unhashed: true }))
    .sort((a, b) => compareText(a.path, b.path));
}
