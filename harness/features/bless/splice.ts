import { CST, isCollection, isMap, isNode, isPair, isScalar, isSeq, Lexer, type YAMLMap, type YAMLSeq } from "yaml";
import { blockEntry, blockItem, type Data, escapeAll, flow, flowEntry } from "../../core/cases/yaml-text.js";
import { parseYaml, type YamlFile } from "../../core/host/yaml.js";

// Edits a YAML file as text, at the places that its nodes give, so that all the rest stays as it was typed.

type Collection = YAMLMap | YAMLSeq;
export type Path = readonly (string | number)[];

/** The place is reached through an alias or a merge key, so it has no text of its own to edit. */
export class NotInText extends Error {}

const startOf = (node: unknown): number => (isPair(node) ? startOf(node.key) : (isNode(node) && node.range?.[0]) || 0);

/** Where a node's own text ends. A block collection's range would take in the comments that follow it. */
function endOf(node: unknown): number {
  if (isPair(node)) return endOf(node.value ?? node.key);
  if (isCollection(node) && !node.flow) return endOf(node.items.at(-1));
  return (isNode(node) && node.range?.[1]) || 0;
}

const lineStart = (text: string, offset: number) => (offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1);
const columnOf = (text: string, offset: number) => offset - lineStart(text, offset);
const startsLine = (text: string, offset: number) => text.slice(lineStart(text, offset), offset).trim() === "";

function nextLine(text: string, offset: number): number {
  return text[offset - 1] === "\n" ? offset : text.indexOf("\n", offset) + 1 || text.length;
}

function replace(yaml: YamlFile, from: number, to: number, fresh: string): YamlFile {
  // What a legacy code page cannot hold would force the whole file into UTF-8.
  const fit = yaml.form.encoding === "windows-1252" ? fresh.replace(/"(\\.|[^"\\\n])*"/g, asciiOnly) : fresh;
  return parseYaml(yaml.text.slice(0, from) + fit + yaml.text.slice(to), yaml.placeOf([]).file, yaml.form);
}

const asciiOnly = (quoted: string) => escapeAll(quoted, /[^ -~]/g);

/** An anchor may stand before the first key, so the column is that of the line's first word, dashes apart. */
function indentOf(text: string, collection: Collection): number {
  const start = isMap(collection) ? startOf(collection.items[0]) : startOf(collection);
  const lead = isMap(collection) ? /^ *(- +)*/ : /^ */;
  return lead.exec(text.slice(lineStart(text, start), start))?.[0].length ?? 0;
}

function insertInBlock(yaml: YamlFile, collection: Collection, index: number, lines: string[]): YamlFile {
  const { text } = yaml;
  const indent = indentOf(text, collection);
  let at = lineStart(text, startOf(collection));
  if (index > 0) {
    at = nextLine(text, endOf(collection.items[index - 1]));
    // Deeper comments belong to the item before, and the others to the item after.
    at += new RegExp(`^( {${indent + 1},}#.*(\n|$))*`).exec(text.slice(at))?.[0].length ?? 0;
  } else {
    while (at > 0 && /^\s*#/.test(text.slice(lineStart(text, at - 1), at))) at = lineStart(text, at - 1);
  }
  const fresh = lines.map((line) => `${" ".repeat(indent)}${line}\n`).join("");
  return replace(yaml, at, at, text[at - 1] === "\n" ? fresh : `\n${fresh}`);
}

function insertInFlow(yaml: YamlFile, collection: Collection, index: number, item: string): YamlFile {
  const { text } = yaml;
  const { items } = collection;
  const at = index > 0 ? endOf(items[index - 1]) : startOf(collection) + 1;
  const neighbour = startOf(items[Math.max(index - 1, 0)]);
  const [rest, comma] = /^[ \t]*(,)?[ \t]*(?:#.*)?\n/.exec(text.slice(at)) ?? [];
  if (rest !== undefined && items.length > 0 && startsLine(text, neighbour) && (comma || index % items.length === 0)) {
    const line = `${" ".repeat(columnOf(text, neighbour))}${item}${comma || index === 0 ? "," : ""}\n`;
    const parted = index > 0 && !comma ? replace(yaml, at, at, ",") : yaml;
    const below = nextLine(parted.text, at + 1);
    return replace(parted, below, below, line);
  }
  return replace(yaml, at, at, index > 0 ? `, ${item}` : `${item}${items.length > 0 ? ", " : ""}`);
}

function collectionAt<T>(yaml: YamlFile, path: Path, is: (node: unknown) => node is T): T {
  const node = path.length === 0 ? yaml.document.contents : yaml.document.getIn(path, true);
  if (is(node)) return node;
  throw new NotInText();
}

const indexOfKey = (map: YAMLMap, name: string) =>
  map.items.findIndex(({ key }) => isScalar(key) && key.value === name);

/** Whether `path` leads to a collection that has items of its own in the text. */
export function hasItems(yaml: YamlFile, path: Path): boolean {
  const node = yaml.document.getIn(path, true);
  return isCollection(node) && node.items.length > 0;
}

export function insertItem(yaml: YamlFile, path: Path, index: number, item: Data): YamlFile {
  const list = collectionAt(yaml, path, isSeq);
  return list.flow ? insertInFlow(yaml, list, index, flow(item)) : insertInBlock(yaml, list, index, blockItem(item));
}

/** Replaces the key's entry where it stands, or adds it at the end. */
export function setEntry(yaml: YamlFile, path: Path, key: string, value: Data): YamlFile {
  const map = collectionAt(yaml, path, isMap);
  const pair = map.items[indexOfKey(map, key)];
  if (!pair) {
    return map.flow
      ? insertInFlow(yaml, map, map.items.length, flowEntry(key, value))
      : insertInBlock(yaml, map, map.items.length, blockEntry(key, value));
  }
  const indent = " ".repeat(indentOf(yaml.text, map));
  const fresh = map.flow ? flowEntry(key, value) : blockEntry(key, value).join(`\n${indent}`);
  return replace(yaml, startOf(pair), yaml.text.slice(0, endOf(pair)).trimEnd().length, fresh);
}

export function removeEntry(yaml: YamlFile, path: Path, key: string): YamlFile {
  const { text } = yaml;
  const map = collectionAt(yaml, path, isMap);
  const index = indexOfKey(map, key);
  const [before, pair, after] = [map.items[index - 1], map.items[index], map.items[index + 1]];
  if (!pair) throw new NotInText();
  if (!map.flow && startsLine(text, startOf(pair)))
    return replace(yaml, lineStart(text, startOf(pair)), nextLine(text, endOf(pair)), "");
  return after ? replace(yaml, startOf(pair), startOf(after), "") : replace(yaml, endOf(before), endOf(pair), "");
}

/** Every comment of the file, in order. */
export function commentsIn(text: string): { at: number; comment: string }[] {
  const found = [];
  let at = 0;
  let isScalarText = false;
  for (const token of new Lexer().lex(text)) {
    const isMarker: boolean = !isScalarText && [CST.DOCUMENT, CST.FLOW_END, CST.SCALAR].includes(token);
    if (!isScalarText && token.startsWith("#")) found.push({ at, comment: token });
    if (!isMarker) at += token.length;
    isScalarText = isMarker && token === CST.SCALAR;
  }
  return found;
}

/** Takes out the comments inside an entry and at the end of its last line, and with `above` those just above it too. */
export function withoutComments(yaml: YamlFile, path: Path, key: string, above = false): [YamlFile, string[]] {
  const { text } = yaml;
  const map = collectionAt(yaml, path, isMap);
  const index = indexOfKey(map, key);
  const pair = map.items[index];
  if (!pair) return [yaml, []];
  const start = above && index > 0 ? nextLine(text, endOf(map.items[index - 1])) : startOf(pair);
  const end = text.slice(0, endOf(pair)).trimEnd().length;
  const isOwn = (at: number) =>
    at >= Math.min(start, startOf(pair)) && (at < end || /^[ \t]*,?[ \t]*$/.test(text.slice(end, at)));
  const own = commentsIn(text).filter(({ at }) => isOwn(at));
  const edited = own.reduceRight((file, { at, comment }) => {
    if (startsLine(text, at)) return replace(file, lineStart(text, at), nextLine(file.text, at + 1), "");
    return replace(file, text.slice(0, at).trimEnd().length, at + comment.length, "");
  }, yaml);
  return [edited, own.map(({ comment }) => comment)];
}

export function commentAbove(yaml: YamlFile, path: Path, key: string, comments: readonly string[]): YamlFile {
  if (comments.length === 0) return yaml;
  const map = collectionAt(yaml, path, isMap);
  const at = startOf(map.items[indexOfKey(map, key)]);
  const indent = " ".repeat(columnOf(yaml.text, at));
  const lines = comments.map((comment) => `${comment}\n${indent}`).join("");
  return replace(yaml, at, at, startsLine(yaml.text, at) ? lines : ` ${lines}`);
}
