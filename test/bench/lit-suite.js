import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Launcher } from "../../harness/core/run/launcher.ts";
import { wineHost } from "../../harness/wine/prefix.ts";
import { buildLauncher, layOutCells, quote, TOOL_ENVIRONMENT, writeRequest } from "./by-hand.js";
import { JOBS, timed } from "./timing.js";

// Runs cells as lit tests: the same commands, and FileCheck lines that hold what ehmatrix saw.

const LIT = "/usr/lib/llvm-19/build/utils/lit/lit.py";

const runLine = (command) => `RUN: ${command.replaceAll("%", "%%")}`;

/** Of output that is masked, or that FileCheck would read in another way than we do, only the ending is checked. */
function areCheckable({ events }, { mask }) {
  return !mask && events.every((event) => /^[!-~][ -~]*$/.test(event));
}

function runLines(observed, { case: { probe, timeoutSeconds }, column }, launch) {
  const exact = areCheckable(observed, probe);
  const events = exact ? observed.events.map((event) => `CHECK-NEXT{LITERAL}: ${event}`) : [];
  if (column.toolchain.wine) {
    const status = observed.kind === "exit" ? observed.code >>> 0 : Number(observed.status);
    const ending = observed.kind === "timeout" ? "1" : `0 ${status}`;
    const run = `${launch.argv.map(quote).join(" ")} < request > out 2> log`;
    // As the harness does: try again if Wine could not start the process, and believe its log about an overflow.
    const again = `read -ra reply < out; [ "\${reply[4]}" = 0 ] || ${run}`;
    const logged = observed.crash === "stack-overflow" ? "grep -q 'stack overflow' log || " : "";
    const checks = [`CHECK: {{^[0-9]+ [0-9]+ . . 0 ${ending} }}`, ...events];
    return [runLine(`${run}; ${again}`), `RUN: ${logged}FileCheck-19 %s < out`, ...checks];
  }
  // After a sanitizer's report, a program ends with an exit code.
  const crashed = /^exit (\d+)/.exec(observed.status)?.[1] ?? 128 + os.constants.signals[observed.status];
  const status = { exit: observed.code, crash: crashed, timeout: 124 }[observed.kind];
  const limit = observed.kind === "timeout" ? `timeout ${timeoutSeconds} ` : "";
  const run = `${limit}./probe 2>${probe.stderr === "events" ? "&1" : " log"}`;
  return [
    `RUN: { echo begin; (exec ${run}) && echo "end 0" || echo "end $?"; } | FileCheck-19 %s`,
    "CHECK: begin",
    ...events,
    `CHECK${exact ? "-NEXT" : ""}: {{^end ${status}$}}`,
  ];
}

function failureLines(observed, commands) {
  const check =
    observed.kind === "compiler-crash"
      ? "CHECK: {{PLEASE submit|error in backend|frontend command failed}}"
      : `CHECK{LITERAL}: ${observed.diagnostics[0].message.split("\n")[0]}`;
  return [runLine(`if { ${commands.join(" && ")}; } > log 2>&1; then false; fi`), "RUN: FileCheck-19 %s < log", check];
}

function writeTest({ planned, cwd, commands }, observed, { host, launch }) {
  if (planned.column.toolchain.wine) writeRequest(cwd, planned, host);
  const builds = observed.events || observed.kind === "compiled";
  const lines = builds ? commands.map(runLine) : failureLines(observed, commands);
  const name = `${planned.case.id} on ${planned.column.variant.id}`;
  const running = observed.events ? runLines(observed, planned, launch) : [];
  fs.writeFileSync(path.join(cwd, "cell.test"), [name, "RUN: cd %S", ...lines, ...running, ""].join("\n"));
}

function writeConfig(suite, environment) {
  const config = [
    "import lit.formats",
    'config.name = "cells"',
    "config.test_format = lit.formats.ShTest(True)",
    'config.suffixes = [".test"]',
    `config.environment.update(${JSON.stringify(environment)})`,
  ];
  fs.writeFileSync(path.join(suite, "lit.cfg"), `${config.join("\n")}\n`);
}

/** Times lit on the planned cells that have an observation in `cells`. `mismatch` says if lit did not see the same. */
export async function timeLit(plan, cells, folder) {
  const seen = new Map(cells.map((cell) => [`${cell.case} ${cell.variant}`, cell.observed]));
  const observedOf = (planned) => seen.get(`${planned.case.id} ${planned.column.variant.id}`);
  const built = plan.filter(observedOf);
  const { toolchain } = built.find(({ column }) => column.toolchain.wine).column;
  const host = wineHost(toolchain.wine, new AbortController().signal);
  const launch = host.launch(buildLauncher(toolchain, path.join(folder, "launcher")), []);
  const laidOut = layOutCells(built, folder);
  for (const cell of laidOut) writeTest(cell, observedOf(cell.planned), { host, launch });
  const suite = path.join(folder, "cells");
  writeConfig(suite, { ...launch.env, ...TOOL_ENVIRONMENT });

  await host.prepare();
  // An idle launcher keeps the wineserver alive for lit.
  const keeper = new Launcher(launch);
  try {
    await keeper.ready();
    const argv = ["python3", LIT, "-j", JOBS, "--succinct", "--no-progress-bar", "--verbose", suite];
    const { seconds, output } = await timed(argv, { allowed: [0, 1] });
    const passed = Number(/^\s*Passed\s*: (\d+)/m.exec(output)?.[1] ?? 0);
    const mismatch =
      passed !== built.length && `lit saw the same outcome in only ${passed} of ${built.length} cells:\n${output}`;
    return { seconds, laidOut, mismatch };
  } finally {
    await keeper.stop();
    await host.close(false);
  }
}
