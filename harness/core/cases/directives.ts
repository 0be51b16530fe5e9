// Reads the directives of a source as the preprocessor does, without evaluating any #if. All that reads an #include starts here.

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

const isInclude = ({ name }: Directive) => /^(include|include_next|import|embed)$/.test(name);

export const isComputedInclude = (directive: Directive): boolean =>
  isInclude(directive) && !/^["<]/.test(directive.rest);

/** The operand of each `__has_include` in a directive. A header that defines it for old compilers asks for nothing. */
export function hasIncludeOperands({ name, rest }: Pick<Directive, "name" | "rest">): string[] {
  const asked = rest.matchAll(/\b__has_(?:include|include_next|embed)\s*\(\s*("[^"]+"|<[^>]+>|[^()]*(?:\([^()]*\))?)/g);
  return name === "define" && rest.startsWith("__has_") ? [] : [...asked].map(([, operand = ""]) => operand.trim());
}

/** The headers that a directive may name, through macros too. */
export function headersNamedBy(directive: Directive, macros: Macros): HeaderName[] {
  const operands = isInclude(directive) ? [directive.rest] : hasIncludeOperands(directive);
  return operands.flatMap((operand) => namesIn(operand, macros, new Set()));
}

const PLAIN_INCLUDE = /(?<=^|\n)[ \t]*#[ \t]*include[ \t]*(?:"([^"\n]+)"|<([^>\n]+)>)/;

/** Replaces each #include that is written plainly and for which `textOf` has a text. */
export function replaceIncludes(text: string, textOf: (header: HeaderName) => string | undefined): string {
  const pattern = new RegExp(`${COMMENT_OR_LITERAL.source}|${PLAIN_INCLUDE.source}`, "g");
  return text.replace(pattern, (matched, _delimiter, quoted?: string, angled?: string) => {
    const name = quoted ?? angled;
    return (name === undefined ? undefined : textOf({ name, quoted: quoted !== undefined })) ?? matched;
  });
}
