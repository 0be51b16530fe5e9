import { mkdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { build } from "esbuild";
import { root } from "./shared.js";

/** Runs esbuild, and gives the paths of its output. */
export async function bundle(options) {
  const { outputFiles } = await build({ absWorkingDir: root, bundle: true, format: "esm", write: false, ...options });
  // Every npm script bundles first. A file that is written again would look changed to `--reuse`.
  for (const { path: file, text } of outputFiles) {
    if (text === (await readFile(file, "utf8").catch(() => undefined))) continue;
    await mkdir(path.dirname(file), { recursive: true });
    await writeFile(file, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
  return outputFiles.map((output) => output.path);
}

/** The script and the style that every HTML report holds. Vitest runs this first, since unit tests have no build. */
export default async function bundlePage() {
  await bundle({
    entryPoints: ["harness/report/page/main.ts", "harness/report/page/page.css"],
    outdir: "dist/page",
    target: "es2023",
    minify: true,
    banner: { js: "// Includes the npm packages minisearch and stemmer, under the MIT licence." },
  });
}
