import path from "node:path";
import { slashed } from "../host/files.js";
import type { Probe, Source } from "../model/case.js";
import { directivesOf, type HeaderName, headersNamedBy, isComputedInclude, macrosOf } from "./directives.js";

export const isAbsolute = (name: string): boolean => path.win32.isAbsolute(name);

/** Where a compiler looks for a header, in order, before the folders of its flags and its own. */
export function placesOf(from: Source, { name, quoted }: HeaderName, include: readonly string[]): string[] {
  if (isAbsolute(name)) return [slashed(name)];
  const bases = [...(quoted ? [path.posix.dirname(from.path), "."] : []), ...include];
  return bases.map((base) => path.posix.join(base, slashed(name)));
}

export interface Inclusion extends HeaderName {
  places: string[];
  /** It is one of the probe's own headers. */
  isOwn: boolean;
}

interface Includes {
  /** Every header that the probe names, whatever #if surrounds it. */
  named: Inclusion[];
  /** A macro gives the name in some #include, so there may be more. */
  isComputed: boolean;
}

/** Every variant asks this of a probe. */
const known = new WeakMap<Probe, Includes>();

export function includesOf(probe: Probe): Includes {
  const includes = known.get(probe) ?? readIncludes(probe);
  known.set(probe, includes);
  return includes;
}

function readIncludes({ main, files, headers, include, defines }: Probe): Includes {
  const sources = [main, ...files, ...headers].map((from) => ({ from, directives: directivesOf(from.text) }));
  const all = sources.flatMap(({ directives }) => directives);
  const macros = macrosOf(all, defines);
  const own = new Set(headers.map((header) => header.path));
  const named = sources.flatMap(({ from, directives }) =>
    directives
      .flatMap((directive) => headersNamedBy(directive, macros))
      .map((header) => {
        const places = placesOf(from, header, include);
        return { ...header, places, isOwn: places.some((place) => own.has(place)) };
      }),
  );
  return { named, isComputed: all.some(isComputedInclude) };
}
