/** @import { PageNode } from "../html/nodes.js" */
/** @import { PageData } from "../html/page-data.js" */

// Text reaches the page only through `element` and `build`, as text nodes.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string | false | undefined)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties = {}, children = []) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  for (const child of children) if (child) made.append(child);
  return made;
}

/** @param {PageNode} node @returns {HTMLElement | string} */
export function build(node) {
  if (typeof node === "string") return node;
  const [tag, attributes, ...children] = node;
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  if (attributes.href?.startsWith("http")) Object.assign(made, { rel: "noreferrer", target: "_blank" });
  for (const child of children) made.append(build(child));
  return made;
}

/** @param {PageNode} node @returns {string} */
export function textOf(node) {
  if (typeof node === "string") return node;
  const [, , ...children] = node;
  return children.map(textOf).join(" ");
}

export const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {PageData} */
export const data = JSON.parse(byId("data").textContent ?? "");

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
