import { readdir, rm } from "node:fs/promises";
import path from "node:path";
import bundlePage, { bundle } from "./bundling.js";
import { root } from "./shared.js";

const dist = path.join(root, "dist");
await bundlePage();
const written = await bundle({
  entryPoints: ["index", "cli/main", "cli/action", "cli/interesting", "cli/snapshot"].map(
    (name) => `harness/${name}.ts`,
  ),
  outdir: dist,
  chunkNames: "chunks/[hash]",
  splitting: true,
  platform: "node",
  target: "node20",
  // The CommonJS packages in the bundle load Node's own modules with require().
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
});

for (const name of await readdir(path.join(dist, "chunks"))) {
  const file = path.join(dist, "chunks", name);
  if (!written.includes(file)) await rm(file, { force: true });
}
await import("../dist/cli/snapshot.js");
