import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import glob from "fast-glob";
import { beforeAll, describe, expect, test } from "vitest";
import { packagePath } from "../../harness/core/host/files.js";
import { readResults } from "../../harness/core/results/read.js";
import { write } from "../helpers/project.js";
import { NATIVE } from "../helpers/toolchains.js";
import { copyCheckout, outsideFolder, plainEnvironment } from "./checkout.js";

const root = outsideFolder();
const clone = path.join(root, "clone");
const shellIn = (cwd: string) => execa({ cwd, env: plainEnvironment(), extendEnv: false });

beforeAll(async () => {
  await copyCheckout(clone);
  const git = (...args: string[]) => shellIn(clone)("git", ["-c", "user.name=test", "-c", "user.email=", ...args]);
  await git("init", "--quiet");
  await git("add", "--all");
  await git("commit", "--quiet", "--no-gpg-sign", "--message", "A test");
});

async function packed(): Promise<string> {
  await shellIn(clone)("npm", ["ci", "--ignore-scripts"]);
  await shellIn(clone)("npm", ["pack", "--pack-destination", root]);
  return glob.sync("*.tgz", { cwd: root, absolute: true })[0] ?? "";
}

const stampsOf = (cwd: string) =>
  glob
    .sync("**", { cwd, dot: true, stats: true, onlyFiles: false })
    .map(({ path, stats }) => `${path} ${stats?.mtimeMs}`)
    .sort();

describe.skipIf(NATIVE.missing).each([
  ["a git URL", async () => `git+${pathToFileURL(clone)}`],
  ["npm pack", packed],
])("installed from %s", (name, source) => {
  const home = path.join(root, name);
  const installed = path.join(home, "node_modules", "ehmatrix");
  const bin = path.join(home, "node_modules", ".bin", "ehmatrix");
  const only = ["--only", `compiler=${NATIVE.entry.compiler}`];

  beforeAll(async () => {
    write(home, { "package.json": '{ "type": "module" }' });
    await shellIn(home)("npm", ["install", await source()]);
  });

  test("in an empty folder it runs the bundled catalogue, and writes nothing into its own install", async () => {
    const empty = fs.mkdtempSync(path.join(root, "empty-"));
    const before = stampsOf(installed);
    await shellIn(empty)(bin, ["run", ...only, "--only", "opt=O0", "--report", "report.html"]);
    const { cases } = readResults(path.join(empty, "results", "latest.json"));
    expect(cases.map(({ id }) => id)).toContain("faults/null-write");
    expect(glob.sync("**", { cwd: empty, dot: true }).sort()).toEqual(["report.html", "results/latest.json"]);
    expect(stampsOf(installed)).toEqual(before);
  });

  test("the project that init starts passes the vitest example of the docs, which also type-checks", async () => {
    await shellIn(home)(bin, ["init"]);
    const [, example = ""] = /```ts\r?\n(.*?)```/s.exec(fs.readFileSync(packagePath("docs", "api.md"), "utf8")) ?? [];
    write(home, { "probes.test.ts": example });
    for (const tool of ["vitest", "@types"]) {
      fs.symlinkSync(packagePath("node_modules", tool), path.join(home, "node_modules", tool), "junction");
    }
    const tool = (script: string, ...args: string[]) =>
      shellIn(home)(process.execPath, [packagePath("node_modules", script), ...args]);
    expect((await tool("vitest/vitest.mjs", "run", "--no-color")).stdout).toMatch(/Tests +1 passed/);
    const strictly = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "--types", "node"];
    await tool("typescript/bin/tsc", ...strictly, "probes.test.ts");
  });
});
