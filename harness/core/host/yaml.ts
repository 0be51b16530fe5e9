import {
  Composer,
  type CST,
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  Parser,
  visit,
  type YAMLError,
} from "yaml";
import type * as z from "zod";
import type { TextForm } from "./decode.js";
import { InputError, type Place, type Problem } from "./errors.js";
import { MEGABYTE, readText, shownPath } from "./files.js";
import { type Complaint, complaintsOf } from "./schema-issues.js";

export const YAML_LIMITS = { bytes: MEGABYTE, depth: 64, aliases: 10_000 };

export interface YamlFile {
  /** With LF line ends; the ranges in `document` index it. */
  text: string;
  form: TextForm;
  document: Document.Parsed;
  /** Every scalar is the text that was written, so `19.40`, `007` and `no` stay what they are. An empty one is null. */
  data: unknown;
  placeOf(path: readonly PropertyKey[], atKey?: boolean): Place;
}

const SYNTAX_FIXES: Partial<Record<YAMLError["code"], string>> = {
  TAB_AS_INDENT: "Indent with spaces.",
  BAD_DQ_ESCAPE: "A backslash starts an escape inside double quotes: use single quotes, or forward slashes in a path.",
  BLOCK_AS_IMPLICIT_KEY: 'Check the indentation, and put text that holds ": " in quotes.',
  DUPLICATE_KEY: "Keep one of them; several values go in a list.",
  BAD_SCALAR_START: "Put the value in quotes.",
  UNEXPECTED_TOKEN:
    'Check the brackets and the indentation. A value that starts with >, | or * needs quotes, as in ">=17".',
};

/** What comes along when YAML is copied from a page. The parser trips over these somewhere else, and blames that. */
const PASTING_MARKS = [
  { mark: /^```/m, problem: "this is a Markdown fence", fix: "Remove the ``` lines." },
  { mark: /(?<=^ *-?|:)\u00A0/m, problem: "this is a no-break space", fix: "Type a plain space." },
];

/** Composing recurses, so the depth is measured first, on the tokens, without recursion. */
function tooDeepAt(tokens: readonly CST.Token[]): number | undefined {
  const pending = tokens.map((token) => ({ token: token as CST.Token | null | undefined, depth: 0 }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { token, depth } = next;
    if (!token) continue;
    if (depth > YAML_LIMITS.depth) return token.offset;
    if (token.type === "document") pending.push({ token: token.value, depth });
    for (const item of "items" in token ? token.items : []) {
      pending.push({ token: item.key, depth: depth + 1 }, { token: item.value, depth: depth + 1 });
    }
  }
  return undefined;
}

function offsetOf(document: Document.Parsed, path: readonly PropertyKey[], atKey: boolean): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range[0] ?? 0;
  for (const [i, step] of path.entries()) {
    const parent = isAlias(node) ? node.resolve(document) : node;
    const pair = isMap(parent) ? parent.items.find(({ key }) => isScalar(key) && key.value === step) : undefined;
    node = pair ? pair.value : isSeq(parent) ? parent.items[Number(step)] : undefined;
    const marked = pair && (!node || (atKey && i === path.length - 1)) ? pair.key : node;
    if (!isNode(marked) || !marked.range) break;
    offset = marked.range[0];
  }
  return offset;
}

/** What is valid YAML, but cannot be turned into data. */
function hazardsOf(document: Document.Parsed): { offset: number; problem: string; fix: string }[] {
  const hazards: ReturnType<typeof hazardsOf> = [];
  const anchors = new Map<string, unknown>();
  visit(document, {
    Node(role, node, ancestors) {
      const offset = node.range?.[0] ?? 0;
      if (isAlias(node)) {
        const target = anchors.get(node.source);
        const fix = "Set the anchor further up, or put text that starts with * in quotes.";
        if (!target) hazards.push({ offset, problem: `no anchor is named "${node.source}"`, fix });
        else if (ancestors.some((ancestor) => ancestor === target)) {
          hazards.push({ offset, problem: `"${node.source}" holds itself`, fix: "Use the alias outside its anchor." });
        }
      } else if (node.anchor) anchors.set(node.anchor, node);
      if (role === "key" && (isMap(node) || isSeq(node) || (isScalar(node) && node.value === "__proto__"))) {
        hazards.push({ offset, problem: "this cannot be a key", fix: "Use a plain name." });
      }
    },
  });
  return hazards;
}

export function parseYaml(
  text: string,
  file: string,
  form: TextForm = { encoding: "utf8", bom: false, crlf: false },
): YamlFile {
  const lines = new LineCounter();
  const placeAt = (offset: number): Place => {
    const { line, col } = lines.linePos(offset);
    return { file, line: Math.max(line, 1), column: Math.max(col, 1) };
  };
  const refuse = (offset: number, problem: string, fix?: string) =>
    new InputError({ at: placeAt(offset), problem, fix });

  const tokens = tokensOf(text, lines);
  const deep = tokens ? tooDeepAt(tokens) : 0;
  if (!tokens || deep !== undefined)
    throw refuse(deep ?? 0, `this is nested deeper than the limit of ${YAML_LIMITS.depth} levels`);

  const emptyAsNull = { tag: "tag:yaml.org,2002:null", default: true, test: /^$/, resolve: () => null };
  const composer = new Composer({ schema: "failsafe", customTags: [emptyAsNull], merge: true, logLevel: "silent" });
  const [document, ...others] = composer.compose(tokens, true, text.length);
  if (!document) throw refuse(0, "this file is empty");
  // One slip makes the parser complain of all that follows, so only the first is worth reading.
  const [error] = [...document.errors, ...document.warnings.filter(({ code }) => code === "TAG_RESOLVE_FAILED")];
  if (error) {
    const pasted = PASTING_MARKS.find(({ mark }) => mark.test(text));
    if (pasted) throw refuse(text.search(pasted.mark), `not valid YAML: ${pasted.problem}`, pasted.fix);
    throw refuse(error.pos[0], `not valid YAML: ${error.message}`, SYNTAX_FIXES[error.code]);
  }
  const second = others.find(({ contents }) => contents && !(isScalar(contents) && contents.value === null));
  if (second) throw refuse(second.range[0], "a second YAML document starts here", "Keep one document in a file.");
  const hazards = hazardsOf(document);
  if (hazards.length > 0)
    throw new InputError(hazards.map(({ offset, ...rest }) => ({ at: placeAt(offset), ...rest })));

  try {
    const data: unknown = document.toJS({ maxAliasCount: YAML_LIMITS.aliases });
    return { text, form, document, data, placeOf: (path, atKey = false) => placeAt(offsetOf(document, path, atKey)) };
  } catch (cause) {
    const message = cause instanceof Error ? cause.message : String(cause);
    throw refuse(
      0,
      /alias count/.test(message) ? `its aliases expand past the limit of ${YAML_LIMITS.aliases}` : message,
    );
  }
}

function tokensOf(text: string, lines: LineCounter): CST.Token[] | undefined {
  try {
    return [...new Parser(lines.addNewLine).parse(text)];
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export function readYaml(file: string): YamlFile {
  const { text, form } = readText(file, YAML_LIMITS.bytes);
  return parseYaml(text, shownPath(file), form);
}

export function locate(yaml: YamlFile, { path, atKey, problem, fix }: Complaint): Problem {
  return { at: yaml.placeOf(path, atKey), problem, fix };
}

/** Checks the file against `schema`, and reports its mistakes together with `more`, in the order of their lines. */
export function validateYaml<T>(yaml: YamlFile, schema: z.ZodType<T>, more: readonly Complaint[] = []): T {
  const result = schema.safeParse(yaml.data);
  const complaints = [...complaintsOf(result.error?.issues ?? [], yaml.data), ...more];
  if (result.success && complaints.length === 0) return result.data;
  const problems = complaints.map((complaint) => locate(yaml, complaint));
  throw new InputError(problems.sort((a, b) => (a.at?.line ?? 0) - (b.at?.line ?? 0)));
}
