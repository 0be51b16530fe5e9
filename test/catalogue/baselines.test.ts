import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { project } from "../helpers/project.js";
import { ROOT, storedRunsIn } from "./shipped.js";

test("the baselines that our workflow asks for are not taken for stored runs", () => {
  const { compare } = parse(fs.readFileSync(path.join(ROOT, ".github", "workflows", "ci.yml"), "utf8")).jobs;
  const { baseline } = compare.steps.at(-1).with;
  const files = compare.strategy.matrix.os.map((os) => [baseline.replace(/\$\{\{.*\}\}/, os), "{}"]);
  const results = path.join(project({ ...Object.fromEntries(files), "results/gcc-12-linux.json": "{}" }), "results");
  expect(fs.readdirSync(results)).toHaveLength(4);
  expect(storedRunsIn(results)).toEqual(["gcc-12-linux.json"]);
});

test("the manual downloads the artifacts in which our workflow keeps the merged results of Windows", () => {
  const { compare } = parse(fs.readFileSync(path.join(ROOT, ".github", "workflows", "ci.yml"), "utf8")).jobs;
  const { artifact, merge } = compare.steps.at(-1).with;
  const [, prefix] = /--pattern "(.*)\*"/.exec(fs.readFileSync(path.join(ROOT, "docs", "findings.md"), "utf8"));
  const downloaded = compare.strategy.matrix.os.filter((os) => artifact.replace(/\$\{\{.*\}\}/, os).startsWith(prefix));
  expect({ merge, downloaded }).toEqual({ merge: "shards/*.json", downloaded: ["windows-latest", "windows-2022"] });
});
