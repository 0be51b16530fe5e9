import path from "node:path";
import { directivesOf, headersNamedBy } from "../../core/cases/directives.js";
import type { Probe, Source } from "../../core/model/case.js";
import { supportSource } from "../../core/toolchains/recipe.js";

/** Comments and strings are matched too, so that what stands in them is passed over. */
const INCLUDE = /^[ \t]*#[ \t]*include[ \t]*(?:"([^"\n]+)"|<([^>\n]+)>)|\/\*[\s\S]*?\*\/|\/\/.*|"(?:\\.|[^"\\\n])*"/gm;
const PRAGMA_ONCE = /^[ \t]*#[ \t]*pragma[ \t]+once\b/m;
/** Headers that include each other many times over would grow without end. */
const MAX_INCLUSIONS = 500;

/** Through a macro, or a line that is written in a way that `INCLUDE` does not know. */
function mayStillInclude(text: string, headers: readonly Source[]): boolean {
  const isOwn = (name: string) => headers.some((own) => `/${own.path}`.endsWith(`/${name.replace(/^(\.+\/)+/, "")}`));
  return (headers.length === 0 ? [] : directivesOf(text))
    .filter(({ name }) => name === "include")
    .some(
      (line) =>
        !/^["<]/.test(line.rest) || headersNamedBy(line, new Map()).some(({ name, quoted }) => quoted && isOwn(name)),
    );
}

/** The probe as one file that needs no header of its own or of ours. Undefined if it cannot be made into one. */
export function asOneSource({ main, files, headers, include }: Probe): string | undefined {
  if (files.length > 0) return undefined;

  const find = (from: Source, name: string, quoted: boolean) => {
    const places = [...(quoted ? [path.posix.dirname(from.path), "."] : []), ...include];
    const [own] = places.flatMap((place) => headers.filter((header) => header.path === path.posix.join(place, name)));
    return own ?? (name === "probe.h" ? supportSource(name) : undefined);
  };
  let inclusions = 0;
  const expand = (source: Source, open: readonly Source[]): string =>
    source.text.replace(INCLUDE, (matched, quoted?: string, angled?: string) => {
      const name = (quoted ?? angled)?.replaceAll("\\", "/");
      const header = name && find(source, name, quoted !== undefined);
      if (!header) return matched;
      if (open.includes(header) || ++inclusions > MAX_INCLUSIONS) return "";
      const text = expand(header, [...open, header]).trimEnd();
      const guard = `INCLUDED_${headers.indexOf(header)}`;
      return PRAGMA_ONCE.test(header.text)
        ? `#ifndef ${guard}\n#define ${guard}\n${text.replace(PRAGMA_ONCE, "")}\n#endif`
        : text;
    });
  const text = expand(main, []);
  return inclusions > MAX_INCLUSIONS || mayStillInclude(text, headers) ? undefined : text;
}
