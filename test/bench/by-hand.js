import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { loadCases } from "../../harness/core/cases/load.ts";
import { requestOf } from "../../harness/core/cells/plan.ts";
import { launcherRequest } from "../../harness/core/cells/runners.ts";
import { withSession } from "../../harness/core/cells/session.ts";
import { loadMatrix } from "../../harness/core/matrix/load.ts";
import { MAX_OUTPUT_BYTES } from "../../harness/core/run/output.ts";
import { FAMILIES } from "../../harness/core/toolchains/families.ts";
import { fill, fillEnv, stage } from "../../harness/core/toolchains/recipe.ts";
import { JOBS, ROOT, timed } from "./timing.js";
import "../../harness/wine/index.ts";

// Builds and starts probes without the harness, with the harness's own commands.

/** A project is a folder with a matrix.yaml and cases/. */
export const BUNDLED = ROOT;

export function planOf(project, patterns, only) {
  const cases = loadCases(path.join(project, "cases"), patterns);
  const matrix = loadMatrix(path.join(project, "matrix.yaml"));
  return withSession({ matrix, only }, async (session) => session.plan(cases));
}

export const quote = (word) => (/^[\w./:=+,-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
const recipeOf = (request) => FAMILIES[request.toolchain.compiler].recipe(request);
const argvOf = (toolchain, step) => step.argv.map((argument) => fill(argument, toolchain.paths));

function carryOut(toolchain, steps, folder) {
  const env = fillEnv(toolchain.env, { ...toolchain.paths, folder });
  fs.mkdirSync(folder, { recursive: true });
  for (const step of steps) {
    const [program, ...args] = argvOf(toolchain, step);
    execFileSync(program, args, { cwd: stage(folder, step.sources), env, stdio: "pipe" });
  }
}

export function buildByHand(request, folder) {
  const recipe = recipeOf(request);
  carryOut(request.toolchain, recipe.steps, folder);
  return path.join(folder, recipe.program[0]);
}

export const buildLauncher = (toolchain, folder) => buildByHand(launcherRequest(toolchain), folder);

const MERGE_STREAMS = 4;

/** What the launcher reads to run the probe.exe in `folder`. */
export function writeRequest(folder, { case: one, column: { toolchain } }, host) {
  const searchPath = [...toolchain.runPath.map(host.spell), ...host.searchPath].join(";");
  const options = one.probe.stderr === "events" ? MERGE_STREAMS : 0;
  const fields = [one.timeoutSeconds * 1000, MAX_OUTPUT_BYTES, options, host.spell(folder), "probe.exe", searchPath];
  fs.writeFileSync(path.join(folder, "request"), fields.map((field) => `${field}\0`).join(""));
}

/**
 * Gives each cell a folder with its sources and with our support objects, which are built here and so are never timed.
 * libc++ is taken from where ehmatrix has built it. Returns the commands that are left, for a shell.
 */
export function layOutCells(cells, parent) {
  const supportFolders = new Map();
  return cells.map((planned, index) => {
    const request = requestOf(planned);
    const { toolchain } = request;
    const { steps } = recipeOf(request);
    const folder = path.join(parent, "cells", String(index));
    fs.mkdirSync(folder, { recursive: true });
    const cwd = stage(folder, steps[0].sources);
    for (const step of steps.filter(({ ours }) => ours)) {
      const key = JSON.stringify(argvOf(toolchain, step));
      if (!supportFolders.has(key)) {
        supportFolders.set(key, path.join(parent, "support", String(supportFolders.size)));
        carryOut(toolchain, [step], supportFolders.get(key));
      }
      fs.copyFileSync(path.join(supportFolders.get(key), step.writes[0]), path.join(cwd, step.writes[0]));
    }
    const commandsOf = (some) =>
      some.filter(({ ours }) => !ours).map((step) => argvOf(toolchain, step).map(quote).join(" "));
    const compiles = commandsOf(steps.filter(({ kind }) => kind === "compile"));
    return { planned, cwd, commands: commandsOf(steps), compiles };
  });
}

export const TOOL_ENVIRONMENT = { PATH: process.env.PATH, LC_ALL: "C", LLVM_DISABLE_SYMBOLIZATION: "1" };

/** Times some of each cell's commands, and nothing else, through xargs. */
export function timeBare(laidOut, commandsOf, folder) {
  const list = path.join(folder, "scripts");
  fs.writeFileSync(list, laidOut.map((cell) => [`cd ${quote(cell.cwd)}`, ...commandsOf(cell)].join(" && ")).join("\0"));
  return timed(["xargs", "-0", "-a", list, "-n", "1", "-P", JOBS, "sh", "-c"], { env: TOOL_ENVIRONMENT });
}
