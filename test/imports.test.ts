// The table of imports in docs/development.md.
import fs from "node:fs";
import path from "node:path";
import fastGlob from "fast-glob";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "./helpers/project.js";

/** What each folder may import directly, apart from itself. Nothing is inherited. */
const MAY_IMPORT = {
  core: [],
  wine: ["core"],
  report: ["core"],
  features: ["core", "wine", "report"],
  cli: ["features", "report", "core"],
  "index.ts": ["features", "report", "core"],
};

const folderOf = (file: string) => file.split("/")[0];
const featureOf = (file: string) => /^features\/([^/]+)/.exec(file)?.[1];

/** From outside, a feature is its index.ts, and for the list of commands its commands. */
function mayImport(file: string, name: string): boolean {
  if (name === "node:child_process") return false;
  if (name === "execa") return file.startsWith("core/host/");
  if (!name.endsWith(".ts")) return true;
  if (folderOf(name) !== folderOf(file) && !MAY_IMPORT[folderOf(file)].includes(folderOf(name))) return false;
  if (!featureOf(name) || featureOf(name) === featureOf(file)) return true;
  return name === `features/${featureOf(name)}/index.ts` || (file === "cli/commands.ts" && name.endsWith("command.ts"));
}

/** What each file imports, types and `import()` included: files by their path from harness/, and packages by name. */
function graphOf(sources: Record<string, string>): Map<string, string[]> {
  const resolve = (file: string, name: string) =>
    name.startsWith(".") ? path.posix.join(path.posix.dirname(file), name).replace(/\.js$/, ".ts") : name;
  return new Map(
    Object.entries(sources).map(([file, text]) => [
      file,
      ts.preProcessFile(text).importedFiles.map(({ fileName }) => resolve(file, fileName)),
    ]),
  );
}

function forbiddenImports(graph: Map<string, string[]>): string[] {
  return [...graph].flatMap(([file, imported]) =>
    imported.filter((name) => !mayImport(file, name)).map((name) => `${file} -> ${name}`),
  );
}

function circles(graph: Map<string, string[]>): string[] {
  const found = [];
  const finished = new Set();
  const visit = (file: string, trail: string[]) => {
    if (trail.includes(file)) found.push([...trail.slice(trail.indexOf(file)), file].join(" -> "));
    else if (!finished.has(file)) {
      for (const next of graph.get(file) ?? []) visit(next, [...trail, file]);
      finished.add(file);
    }
  };
  for (const file of graph.keys()) visit(file, []);
  return found;
}

const cwd = path.join(ROOT, "harness");
const files = fastGlob.sync("**/*.ts", { cwd }).sort();
const harness = graphOf(Object.fromEntries(files.map((file) => [file, fs.readFileSync(path.join(cwd, file), "utf8")])));

test("every folder has a row in the table", () => {
  expect(new Set(files.map(folderOf))).toEqual(new Set(Object.keys(MAY_IMPORT)));
});

test("each folder imports only what the table allows, and only core/host/ starts processes", () => {
  expect(forbiddenImports(harness)).toEqual([]);
});

test("each feature that looks for toolchains plugs Wine in", () => {
  const looks = (file) => /\b(withSession|new DiscoveryCache)\(/.test(fs.readFileSync(path.join(cwd, file), "utf8"));
  const looking = files.filter((file) => featureOf(file) && looks(file));
  expect(looking).toContain("features/doctor/doctor.ts");
  expect(looking.filter((file) => !harness.get(file).includes("wine/index.ts"))).toEqual([]);
});

test("no files import each other in a circle", () => {
  expect(circles(harness)).toEqual([]);
});

test("a forbidden import and a circle of types are found", () => {
  const graph = graphOf({
    "index.ts": 'export { a } from "./cli/a.js";',
    "cli/a.ts": 'import type { B } from "./b.js"; import "../wine/c.js";',
    "cli/b.ts": 'import { type A } from "./a.js"; import { execa } from "execa";',
    "core/c.ts": 'await import("../report/d.js");',
    "features/e/e.ts": 'import "../f/f.js"; import "../f/index.js"; import "./g.js";',
  });
  expect(forbiddenImports(graph)).toEqual([
    "index.ts -> cli/a.ts",
    "cli/a.ts -> wine/c.ts",
    "cli/b.ts -> execa",
    "core/c.ts -> report/d.ts",
    "features/e/e.ts -> features/f/f.ts",
  ]);
  expect(circles(graph)).toEqual(["cli/a.ts -> cli/b.ts -> cli/a.ts"]);
});
