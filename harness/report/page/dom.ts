import type { PageNode } from "../html/nodes.js";
import type { PageData } from "../html/page-data.js";

// Text reaches the page only through `element` and `build`, as text nodes.

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  children: (Node | string | false | undefined)[] = [],
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  for (const child of children) if (child) made.append(child);
  return made;
}

export function build(node: PageNode): HTMLElement | string {
  if (typeof node === "string") return node;
  const [tag, attributes, ...children] = node;
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  if (attributes.href?.startsWith("http")) Object.assign(made, { rel: "noreferrer", target: "_blank" });
  for (const child of children) made.append(build(child));
  return made;
}

export const byId = (id: string) => document.getElementById(id) as HTMLElement;

export const data: PageData = JSON.parse(byId("data").textContent ?? "");
