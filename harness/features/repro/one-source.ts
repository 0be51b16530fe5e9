import {
  type Directive,
  directivesOf,
  type HeaderName,
  headersNamedBy,
  isComputedInclude,
  replaceIncludes,
} from "../../core/cases/directives.js";
import { placesOf } from "../../core/cases/includes.js";
import type { Probe, Source } from "../../core/model/case.js";
import { supportSource } from "../../core/toolchains/recipe.js";

const PRAGMA_ONCE = /^[ \t]*#[ \t]*pragma[ \t]+once\b/m;
/** Headers that include each other many times over would grow without end. */
const MAX_INCLUSIONS = 500;

/** The probe as one file that needs no header of its own or of ours. Undefined if it cannot be made into one. */
export function asOneSource({ main, files, headers, include }: Probe): string | undefined {
  if (files.length > 0) return undefined;

  const find = (from: Source, named: HeaderName) => {
    const [own] = placesOf(from, named, include).flatMap((place) => headers.filter((header) => header.path === place));
    return own ?? (named.name === "probe.h" ? supportSource(named.name) : undefined);
  };
  let inclusions = 0;
  const expand = (source: Source, open: readonly Source[]): string =>
    replaceIncludes(source.text, (named) => {
      const header = find(source, named);
      if (!header) return undefined;
      if (open.includes(header) || ++inclusions > MAX_INCLUSIONS) return "";
      const text = expand(header, [...open, header]).trimEnd();
      const guard = `INCLUDED_${headers.indexOf(header)}`;
      const isOnce = directivesOf(header.text).some(({ name, rest }) => name === "pragma" && rest === "once");
      return isOnce ? `#ifndef ${guard}\n#define ${guard}\n${text.replace(PRAGMA_ONCE, "")}\n#endif` : text;
    });
  const text = expand(main, []);
  // An #include that is left may still name one of them, through a macro or over several lines.
  const mayBeOwn = (directive: Directive) =>
    isComputedInclude(directive) ||
    headersNamedBy(directive, new Map()).some((named) => [main, ...headers].some((from) => find(from, named)));
  const needsHeaders = headers.length > 0 && directivesOf(text).some(mayBeOwn);
  return inclusions > MAX_INCLUSIONS || needsHeaders ? undefined : text;
}
