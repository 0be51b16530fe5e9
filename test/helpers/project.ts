import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { beforeAll, onTestFinished } from "vitest";
import { remove } from "../../harness/core/host/remove.js";
import { removeQuietly } from "../../harness/core/host/scratch.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
/** What Node needs to run a script that imports the source. */
export const WITH_TYPESCRIPT = ["--import", pathToFileURL(path.join(ROOT, "node_modules/tsx/dist/loader.mjs")).href];
export const CLI = path.join(ROOT, "dist", "cli", "main.js");

export function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
}

/** A folder holding `files`. The caller removes it. */
export function makeFolder(files = {}) {
  const folder = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), "ehmatrix-test-")));
  write(folder, files);
  return folder;
}

/** On Windows a folder may have to stay: vctip.exe outlives cl.exe, and holds the folder in which that ran. */
export const removeFolder = (folder) => (process.platform === "win32" ? removeQuietly : remove)(folder, 10);

/** A folder holding `files`, which goes when the test ends. */
export function project(files = {}) {
  const folder = makeFolder(files);
  onTestFinished(() => removeFolder(folder));
  return folder;
}

/** Neither GitHub's nor a coloured terminal's, unless `env` says so. */
function environmentWith(env) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(GITHUB_|FORCE_COLOR|NO_COLOR|COLUMNS)/i.test(name),
  );
  const replaced = new Set(Object.keys(env).map((name) => name.toUpperCase()));
  return { ...Object.fromEntries(inherited.filter(([name]) => !replaced.has(name.toUpperCase()))), ...env };
}

/** Starts the built CLI. */
export function startEhmatrix(args, { cwd = ROOT, env = {} } = {}) {
  if (process.env.EHMATRIX_UNIT_TEST) throw new Error("Only an .integration.test.ts may start the CLI.");
  const options = { cwd, env: environmentWith(env) };
  const child = spawn(process.execPath, [CLI, ...args], { ...options, stdio: ["ignore", "pipe", "pipe"] });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  const finished = new Promise((resolve) => child.on("close", (exitCode) => resolve({ exitCode, ...output })));
  return { child, finished };
}

/** Runs a command, and gives its `exitCode`, `stdout` and `stderr`. A unit test calls the source, and any other the built CLI. */
export async function ehmatrix(args, { cwd = ROOT, env = {} } = {}) {
  if (!process.env.EHMATRIX_UNIT_TEST) return startEhmatrix(args, { cwd, env }).finished;
  const { callCommand } = await import("./call-command.js");
  return callCommand(args, { cwd, env: environmentWith(env) });
}

export const readJson = (...parts) => JSON.parse(fs.readFileSync(path.join(...parts), "utf8"));

/** `ehmatrix run`, with the `results` that it wrote. */
export async function run(cwd, args = [], env = {}) {
  const outcome = await ehmatrix(["run", ...args], { cwd, env });
  const file = path.join(cwd, "results", "latest.json");
  return { ...outcome, results: outcome.exitCode !== 2 && fs.existsSync(file) ? readJson(file) : undefined };
}

/** JSON is YAML too. */
export const matrixOf = (...toolchains) => JSON.stringify({ toolchains });

/** The files of cases that expect nothing: `{ name: source }`, or `{ name: [source, moreYaml] }`. A name may end in .c. */
export function casesOf(probes) {
  return Object.fromEntries(
    Object.entries(probes).flatMap(([name, probe]) => {
      const [source, yaml = ""] = [probe].flat();
      const stem = name.replace(/\.c$/, "");
      return [
        [`cases/t/${stem}.yaml`, `title: ${stem}\n${yaml}`],
        [`cases/t/${stem === name ? `${name}.cpp` : name}`, source],
      ];
    }),
  );
}

/** The cells of the case `t/name`, each with its variant in place of the id. */
export function cellsOf(results, name) {
  return results.cells
    .filter((cell) => cell.case === `t/${name}`)
    .map((cell) => ({ ...cell, variant: results.variants.find(({ id }) => id === cell.variant) }));
}

export async function until(condition) {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 20));
}

/**
 * A test of a time limit needs something to happen before that limit. Where `hadTime` says that it did not,
 * `attempt` is called again with more seconds, so that a slow machine only makes the test slower.
 */
export async function withEnoughTime(attempt, hadTime, seconds = 1) {
  const outcome = await attempt(seconds);
  return seconds >= 32 || hadTime(outcome) ? outcome : withEnoughTime(attempt, hadTime, 3 * seconds);
}

/**
 * Runs `probes` once for a whole `describe`, and gives a function from a probe's name to its cells.
 * The compiles are the slow part of a test, and this way they share one start of Wine.
 * With `hadTime`, which is given that function, `probes` is a function of the seconds of `withEnoughTime`.
 */
export function observeOnce(entries, probes, { files = {}, args = [], env = {}, hadTime = undefined } = {}) {
  let outcome = { results: undefined, stderr: "" };
  const cellsOfProbe = (name) => cellsOf(outcome.results, name);
  const observe = async (seconds) => {
    const cases = casesOf(hadTime ? probes(seconds) : probes);
    const folder = makeFolder({ "matrix.yaml": matrixOf(...entries), ...cases, ...files });
    outcome = await run(folder, args, env).finally(() => removeFolder(folder));
    if (!outcome.results) throw new Error(outcome.stderr);
  };
  beforeAll(() => withEnoughTime(observe, () => !hadTime || hadTime(cellsOfProbe)));
  return cellsOfProbe;
}
