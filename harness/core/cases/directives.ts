// Reads the directives of a source as the preprocessor does, without evaluating any #if.

export interface Directive {
  name: string;
  /** The rest of its line, without comments. */
  rest: string;
  /** It lies inside an #if, other than the file's include guard. */
  conditional: boolean;
}

/** Literals are matched too, so that what looks like a comment inside one is kept. */
const COMMENT_OR_LITERAL =
  /\/\*[\s\S]*?(?:\*\/|$)|\/\/.*|R"([^()\s\\]{0,16})\([\s\S]*?(?:\)\1"|$)|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'(?:\\.|[^'\\\n])'/g;

export function directivesOf(text: string): Directive[] {
  const code = text
    .replace(/\\[ \t]*\n/g, "")
    .replace(COMMENT_OR_LITERAL, (matched) => (/^["']/.test(matched) ? matched : " "));
  const lines = [...code.matchAll(/^[ \t]*(?:#|%:)[ \t]*(\w+)(.*)/gm)].map(([, name = "", rest = ""]) => ({
    name,
    rest: rest.trim(),
  }));
  const [first, second] = lines;
  const isGuarded = first?.name === "ifndef" && second?.name === "define" && second.rest === first.rest;
  let depth = isGuarded ? -1 : 0;
  return lines.map((line) => {
    if (line.name.startsWith("if")) depth++;
    if (line.name === "endif" || (line.name.startsWith("el") && depth === 0))
      depth = line.name === "endif" ? Math.max(depth - 1, 0) : 1;
    return { ...line, conditional: depth > 0 };
  });
}

export interface HeaderName {
  name: string;
  quoted: boolean;
}

/** Each macro with all that it is defined as, since an #if may choose. */
export type Macros = ReadonlyMap<string, readonly string[]>;

export function macrosOf(directives: readonly Directive[], defines: readonly string[]): Macros {
  const macros = new Map<string, string[]>();
  const written = directives.filter(({ name }) => name === "define").map(({ rest }) => rest);
  for (const definition of [...defines.map((define) => define.replace("=", " ")), ...written]) {
    const [, name = "", body = ""] = /^(\w+)(?:\([^)]*\))?(.*)/.exec(definition) ?? [];
    macros
      .set(name, macros.get(name) ?? [])
      .get(name)
      ?.push(body.trim());
  }
  return macros;
}

function namesIn(operand: string, macros: Macros, expanded: Set<string>): HeaderName[] {
  const [, quoted, angled] = /^(?:"([^"]+)"|<([^>]+)>)/.exec(operand) ?? [];
  const written = quoted ?? angled;
  if (written) return [{ name: written, quoted: quoted !== undefined }];
  // A macro with an argument most likely puts quotes round it, as in STRING(x.ipp).
  const [, macro = "", argument] = /^(\w+)\s*(?:\((.*)\))?$/.exec(operand) ?? [];
  if (!macro) return /^[\w./-]+$/.test(operand) ? [{ name: operand, quoted: true }] : [];
  const bodies = expanded.has(macro) ? [] : (macros.get(macro) ?? []);
  expanded.add(macro);
  return [...bodies, ...(argument ? [argument.trim()] : [])].flatMap((text) => namesIn(text, macros, expanded));
}

/** The headers that a directive may name, through macros too. */
export function headersNamedBy({ name, rest }: Directive, macros: Macros): HeaderName[] {
  if (/^(include|include_next|import|embed)$/.test(name)) return namesIn(rest, macros, new Set());
  const asked = rest.matchAll(/__has_include(?:_next)?\s*\(([^()]*(?:\([^()]*\))?)\s*\)/g);
  return [...asked].flatMap(([, operand = ""]) => namesIn(operand.trim(), macros, new Set()));
}
