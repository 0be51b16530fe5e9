import fs from "node:fs";
import path from "node:path";
import { marked } from "marked";
import { expect, test } from "vitest";
import { findCaseFiles } from "../harness/core/cases/find.js";
import { project, ROOT } from "./helpers/project.js";

const PAGES = [
  "README.md",
  ...fs.readdirSync(path.join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

function tokensOf(file: string) {
  const tokens = [];
  marked.walkTokens(marked.lexer(fs.readFileSync(file, "utf8")), (token) => void tokens.push(token));
  return tokens;
}

const plainText = (token): string => token.tokens?.map(plainText).join("") ?? token.text;

/** The anchors that GitHub gives to a page's headings. A repeated heading gets a number. */
function anchorsOf(file: string): string[] {
  const slugs = tokensOf(file)
    .filter(({ type }) => type === "heading")
    .map((heading) =>
      plainText(heading)
        .toLowerCase()
        .replace(/[^\p{L}\p{N}_ -]/gu, "")
        .replaceAll(" ", "-"),
    );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}

/** Windows ignores the letter case of a name, but GitHub does not. */
const existsAsSpelt = (file: string) =>
  fs.existsSync(file) && fs.readdirSync(path.dirname(file)).includes(path.basename(file));

function resolves(page: string, href: string): boolean {
  const [relative, anchor] = href.split("#").map(decodeURIComponent);
  const target = relative ? path.resolve(path.dirname(page), relative) : page;
  return existsAsSpelt(target) && (!anchor || !target.endsWith(".md") || anchorsOf(target).includes(anchor));
}

function brokenLinks(page: string): string[] {
  return tokensOf(page).flatMap(({ type, href, text, tokens }) => {
    // A reference with no definition is left as plain text.
    if (type === "text" && !tokens) return text.match(/\]\[[\w-]+\]/g)?.map((found) => found.slice(1)) ?? [];
    return (type === "link" || type === "image") && !URL.canParse(href) && !resolves(page, href) ? [href] : [];
  });
}

test.each(PAGES)("every relative link and anchor in %s resolves", (page) => {
  expect(brokenLinks(path.join(ROOT, page))).toEqual([]);
});

test("a missing file, anchor or reference is found", () => {
  const folder = project({
    "a.md": [
      "# Top",
      "[ok](#top) [ok](b.md#how-eh-adds-up) [ok](b.md#how-eh-adds-up-1) [ok](https://example.com/x) `[code](no.md)`",
      "[bad](no.md) [bad](B.md) [bad](b.md#top) ![bad](no.png) [bad][defined] [bad][undefined]",
      "| In a table |\n| --- |\n| [bad](#bottom) |",
      "[defined]: gone.md",
    ].join("\n\n"),
    "b.md": "## How `/EH` adds up?\n\n## How `/EH` adds up?\n\n```\n# Top\n```\n",
  });
  expect(brokenLinks(path.join(folder, "a.md"))).toEqual([
    "no.md",
    "B.md",
    "b.md#top",
    "no.png",
    "gone.md",
    "[undefined]",
    "#bottom",
  ]);
});

test("the README gives the number of cases in the catalogue", () => {
  const { length } = findCaseFiles(path.join(ROOT, "cases"), []);
  expect(fs.readFileSync(path.join(ROOT, "README.md"), "utf8")).toContain(`a catalogue of ${length} cases`);
});

test("the manual has at most 22,000 words", () => {
  const words = PAGES.flatMap((page) => fs.readFileSync(path.join(ROOT, page), "utf8").match(/\S+/g));
  expect(words.length).toBeLessThanOrEqual(22_000);
});
