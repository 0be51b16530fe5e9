import { visible } from "../core/util/text.js";

/**
 * One line of text, for an element or an attribute of XML or HTML. What XML cannot hold at all is spelled out.
 * A colon or a hash that could start a command in a GitHub log is written as a reference.
 */
export function escapeXml(text: string): string {
  return visible(text)
    .replace(/[\p{Cs}\uFFFE\uFFFF]/gu, (character) => `\\u${character.charCodeAt(0).toString(16).toUpperCase()}`)
    .replace(/[&<>"]|#(?=#\[)|:(?=:)/g, (character) => `&#${character.charCodeAt(0)};`);
}
