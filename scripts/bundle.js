import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { build } from "esbuild";
import { root } from "./shared.js";

const dist = path.join(root, "dist");
const { outputFiles } = await build({
  absWorkingDir: root,
  entryPoints: ["index", "cli/main", "cli/action", "cli/interesting"].map((name) => `harness/${name}.ts`),
  outdir: dist,
  chunkNames: "chunks/[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // The CommonJS packages in the bundle load Node's own modules with require().
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  write: false,
});

// Every npm script bundles first. A file that is written again would look changed to `--reuse`.
for (const { path: file, text } of outputFiles) {
  if (text === (await readFile(file, "utf8").catch(() => undefined))) continue;
  await mkdir(path.dirname(file), { recursive: true });
  await writeFile(file, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
}
for (const name of await readdir(path.join(dist, "chunks"))) {
  const file = path.join(dist, "chunks", name);
  if (!outputFiles.some((output) => output.path === file)) await rm(file);
}
