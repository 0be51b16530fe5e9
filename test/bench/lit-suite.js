import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { launcherRequest } from "../../dist/cells/runners.js";
import { requestOf } from "../../dist/cells/schedule.js";
import { FAMILIES } from "../../dist/toolchains/families.js";
import { fill, fillEnv, stage } from "../../dist/toolchains/recipe.js";

// Writes cells as lit tests: the same commands, and FileCheck lines that hold what ehmatrix saw.

const quote = (word) => (/^[\w./:=+,-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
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

/** Builds a probe in `folder` without the harness. */
export function buildByHand(request, folder) {
  const recipe = recipeOf(request);
  carryOut(request.toolchain, recipe.steps, folder);
  return path.join(folder, recipe.program[0]);
}

export const buildLauncher = (toolchain, folder) => buildByHand(launcherRequest(toolchain), folder);

/** What the launcher reads to run the probe.exe in `folder`. */
export function writeRequest(folder, toolchain, host) {
  const searchPath = [...toolchain.runPath.map(host.spell), ...host.searchPath].join(";");
  const fields = [10_000, 262_144, 0, host.spell(folder), "probe.exe", searchPath];
  fs.writeFileSync(path.join(folder, "request"), fields.map((field) => `${field}\0`).join(""));
}

const SIGNALS = { SIGILL: 4, SIGTRAP: 5, SIGABRT: 6, SIGBUS: 7, SIGFPE: 8, SIGSEGV: 11 };

function runLines(observed, { wine }, launch) {
  const events = observed.events.map((event) => `CHECK-NEXT{LITERAL}: ${event}`);
  if (wine) {
    const status = observed.kind === "exit" ? observed.code : Number(observed.status);
    const bytes = observed.events.reduce((sum, event) => sum + event.length + 2, 0);
    const run = `${launch.argv.map(quote).join(" ")} < request > out 2> log`;
    // As the harness does: try again if Wine could not start the process, and believe its log about an overflow.
    const again = `read -ra reply < out; [ "\${reply[4]}" = 0 ] || ${run}`;
    const logged = observed.crash === "stack-overflow" ? "grep -q 'stack overflow' log || " : "";
    const checks = [`CHECK: {{^${bytes} [0-9]+ 0 0 0 0 ${status} }}`, ...events];
    return [`RUN: ${run}; ${again}`, `RUN: ${logged}FileCheck-19 %s < out`, ...checks];
  }
  const status = observed.kind === "exit" ? observed.code : 128 + SIGNALS[observed.status];
  return [
    'RUN: { echo begin; ./probe 2> log && echo "end 0" || echo "end $?"; } | FileCheck-19 %s',
    "CHECK: begin",
    ...events,
    `CHECK-NEXT: {{^end ${status}$}}`,
  ];
}

function failureLines(observed, commands) {
  const sign =
    observed.kind === "compiler-crash" ? "{{PLEASE submit|error in backend|frontend command failed}}" : undefined;
  const check = sign ? `CHECK: ${sign}` : `CHECK{LITERAL}: ${observed.diagnostics[0].message}`;
  return [`RUN: if { ${commands.join(" && ")}; } > log 2>&1; then false; fi`, "RUN: FileCheck-19 %s < log", check];
}

/** Returns a script for each cell that holds its compiles alone. Our support objects are built here, outside lit's time. */
export function writeLitSuite(suite, cells, { host, launch }) {
  const supportFolders = new Map();
  const bare = cells.map(({ planned, observed }, index) => {
    const request = requestOf(planned);
    const { toolchain } = request;
    const { steps } = recipeOf(request);
    const folder = path.join(suite, String(index));
    fs.mkdirSync(folder, { recursive: true });
    const cwd = stage(folder, steps[0].sources);
    for (const step of steps.filter(({ ours }) => ours)) {
      const key = JSON.stringify(argvOf(toolchain, step));
      if (!supportFolders.has(key)) {
        supportFolders.set(key, path.join(suite, "..", `support-${supportFolders.size}`));
        carryOut(toolchain, [step], supportFolders.get(key));
      }
      fs.copyFileSync(path.join(supportFolders.get(key), step.writes[0]), path.join(cwd, step.writes[0]));
    }
    if (toolchain.wine) writeRequest(cwd, toolchain, host);

    const commandsOf = (some) =>
      some.filter(({ ours }) => !ours).map((step) => argvOf(toolchain, step).map(quote).join(" "));
    const lines = observed.events
      ? [...commandsOf(steps).map((command) => `RUN: ${command}`), ...runLines(observed, toolchain, launch)]
      : failureLines(observed, commandsOf(steps));
    const name = `${planned.case.id} on ${planned.column.variant.id}`;
    fs.writeFileSync(path.join(cwd, "cell.test"), [name, "RUN: cd %S", ...lines, ""].join("\n"));
    const script = path.join(cwd, "compile.sh");
    fs.writeFileSync(
      script,
      [`cd ${quote(cwd)}`, ...commandsOf(steps.filter(({ kind }) => kind === "compile")), "exit 0", ""].join("\n"),
    );
    return script;
  });

  const environment = { ...launch.env, LLVM_DISABLE_SYMBOLIZATION: "1", LC_ALL: "C" };
  const config = [
    "import lit.formats",
    'config.name = "cells"',
    "config.test_format = lit.formats.ShTest(True)",
    'config.suffixes = [".test"]',
  ];
  fs.writeFileSync(
    path.join(suite, "lit.cfg"),
    [...config, `config.environment.update(${JSON.stringify(environment)})`, ""].join("\n"),
  );
  return bare;
}
