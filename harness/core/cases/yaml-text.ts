// Writes YAML the way the catalogue is written, as pieces that can be put into a file of the user's.

export type Data = string | number | boolean | readonly Data[] | Mapping;
export type Mapping = { readonly [key: string]: Data | undefined };

const WIDTH = 100;
/** The evidence comes last and is seldom read, so a rule may be longer than other lines. */
const RULE_WIDTH = 180;
/** Our reader takes every scalar as text, but an editor that checks the file would not. */
const NOT_TEXT = /^(~|null|true|false|yes|no|on|off|y|n)$/i;

const isList = (data: Data): data is readonly Data[] => Array.isArray(data);

const entriesOf = (mapping: Mapping) =>
  Object.entries(mapping).filter((entry): entry is [string, Data] => entry[1] !== undefined);

/** Only for text inside double quotes. */
export function escapeAll(text: string, characters: RegExp): string {
  const unit = (half: string) => `\\u${half.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  return text.replace(characters, (character) => character.split("").map(unit).join(""));
}

function scalar(text: string): string {
  const plain = /^(-?[A-Za-z~/]([\w ./~+()-]|:(?=\/))*|[1-9]\d{0,8}|\d+(\.\d+){2,}|0x[\dA-F]{8})$/;
  if (plain.test(text) && !text.endsWith(" ") && !NOT_TEXT.test(text)) return text;
  return escapeAll(JSON.stringify(text), /[\p{C}\u2028\u2029]/gu);
}

/** On one line. */
export function flow(data: Data): string {
  if (typeof data !== "object") return typeof data === "string" ? scalar(data) : String(data);
  if (isList(data)) return `[${data.map(flow).join(", ")}]`;
  const entries = entriesOf(data).map(([key, value]) => flowEntry(key, value));
  return entries.length > 0 ? `{ ${entries.join(", ")} }` : "{}";
}

export const flowEntry = (key: string, value: Data): string => `${scalar(key)}: ${flow(value)}`;

/** The lines of `key: value`: one if it is short, except that the lists of outcomes and rules always get a line each. */
export function blockEntry(key: string, value: Data): string[] {
  const line = flowEntry(key, value);
  if (typeof value !== "object") return [line];
  if (key === "when" || (line.length <= WIDTH && !["outcomes", "expect"].includes(key))) return [line];
  const lines = isList(value) ? value.flatMap(blockItem) : block(value);
  return lines.length > 0 ? [`${scalar(key)}:`, ...lines.map((inner) => `  ${inner}`)] : [line];
}

export function block(mapping: Mapping): string[] {
  return entriesOf(mapping).flatMap(([key, value]) => blockEntry(key, value));
}

export function blockItem(data: Data): string[] {
  const isMapping = typeof data === "object" && !isList(data);
  const isShortRule = isMapping && data.then !== undefined && flow(data).length <= RULE_WIDTH;
  const lines = isMapping && !isShortRule ? block(data) : [];
  return (lines.length > 0 ? lines : [flow(data)]).map((line, index) => (index === 0 ? "- " : "  ") + line);
}
