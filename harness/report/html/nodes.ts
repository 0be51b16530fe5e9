// Parts of the page as data. The page's script makes every string a text node, so no text can become markup.
import { visible } from "../../core/util/text.js";
import type { Detail } from "../details.js";

type Attributes = { class?: string; href?: string; "data-heading"?: string };

export type PageNode = string | [tag: string, attributes: Attributes, ...children: PageNode[]];

/** Lists are spliced in, and what is false or absent is left out. */
type Child = PageNode | { each: PageNode[] } | false | undefined;

export const each = (nodes: PageNode[]) => ({ each: nodes });

export const visibleLines = (text: string): string => text.replace(/[^\n\t]+/g, visible);

/** `tag` may carry classes, as in "p.quiet". */
export function node(tag: string, ...children: Child[]): PageNode {
  const [name = "", ...classes] = tag.split(".");
  return withAttributes(name, classes.length > 0 ? { class: classes.join(" ") } : {}, children);
}

function withAttributes(tag: string, attributes: Attributes, children: readonly Child[]): PageNode {
  const kept = children.flatMap((child) =>
    !child ? [] : typeof child === "object" && "each" in child ? child.each : [child],
  );
  return [tag, attributes, ...kept.map((child) => (typeof child === "string" ? visible(child) : child))];
}

/** A name as it comes back from the page's address, which cannot hold half a surrogate pair. */
export const addressable = (name: string): string => Buffer.from(visible(name)).toString();

/** A link to another state of the page. */
export function pageLink(state: Record<string, string>, ...children: Child[]): PageNode {
  const shown = Object.entries(state).map(([key, value]): [string, string] => [key, visible(value)]);
  return withAttributes("a", { href: `#${new URLSearchParams(shown)}` }, children);
}

/** Text in which each web address, and nothing else, is a link. */
export function linked(text: string): PageNode {
  const parts = text.split(/(?<=^|\s)(https?:\/\/\S*[^\s.,;])/).map((part, i) => {
    const shown = part.replace(/^https?:\/\//, "");
    return i % 2 ? withAttributes("a", { href: part }, [shown]) : part;
  });
  return node("span", each(parts));
}

/** Text in which `this` is code. */
export const withCode = (text: string): PageNode =>
  node("span", each(text.split(/`([^`]+)`/).map((part, i) => (i % 2 ? node("code", part) : part))));

export function separated(nodes: readonly PageNode[], separator: string): { each: PageNode[] } {
  return each(nodes.flatMap((one, i) => (i > 0 ? [separator, one] : [one])));
}

export function detailList(details: readonly Detail[]): PageNode {
  const rows = details.flatMap(([heading, lines, form]) => [
    node("dt", heading),
    ...lines.map((line) => node("dd", form === "links" ? linked(line) : line)),
  ]);
  return node("dl", each(rows));
}

export function table(head: readonly string[], rows: readonly Child[][], kind = "plain"): PageNode {
  const body = rows.map((row) =>
    node("tr", each(row.map((cell, i) => withAttributes("td", { "data-heading": visible(head[i] ?? "") }, [cell])))),
  );
  const headings = node("tr", each(head.map((text) => node("th", text))));
  return node("div.scrolls", node(`table.list.${kind}`, node("thead", headings), node("tbody", each(body))));
}
