import { createHash } from "node:crypto";
import fs from "node:fs";
import { packagePath } from "../../core/host/files.js";
import { escapeXml } from "../xml.js";
import { type PageContent, pageJsonOf } from "./data.js";

const bundled = (name: string) => fs.readFileSync(packagePath("dist", "page", name), "utf8");

const allowed = (text: string) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

export interface Heading {
  title: string;
  /** What was run, in a line. */
  subtitle: string;
  caveats: readonly string[];
}

/** One file that works offline. Its policy lets nothing load, and no script run but ours. */
export function renderPage({ title, subtitle, caveats }: Heading, content: PageContent): string {
  const [style, script] = [bundled("page.css"), bundled("main.js")];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; base-uri 'none'; style-src ${allowed(style)}; script-src ${allowed(script)}">
<title>ehmatrix: ${escapeXml(title)}</title>
<style>${style}</style>
</head>
<body>
<header class="pinned">
<div><h1><b>ehmatrix</b> ${escapeXml(title)}</h1><p class="quiet">${escapeXml(subtitle)}</p></div>
<nav id="views" aria-label="Views"></nav>
${caveats.map((caveat) => `<p class="caveat">${escapeXml(caveat)}</p>\n`).join("")}</header>
<main>
<noscript><p>This report needs JavaScript. The Markdown and CSV reports do not.</p></noscript>
<div id="cases" hidden><form id="filters" class="pinned" autocomplete="off"></form><div id="matrix"></div></div>
<div id="view" hidden></div>
</main>
<script type="application/json" id="data">${pageJsonOf(content)}</script>
<script type="module">${script}</script>
</body>
</html>
`;
}
