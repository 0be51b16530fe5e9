import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = path.join(ROOT, "dist/cli/main.js");
export const JOBS = "2";

/** Runs a command and gives its wall time. An exit code that is not allowed ends the benchmark. */
export function timed(argv, { allowed = [0], ...options } = {}) {
  const started = performance.now();
  const child = spawn(argv[0], argv.slice(1), { stdio: ["ignore", "pipe", "pipe"], ...options });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      output = (output + chunk).slice(-20_000);
    });
  }
  return new Promise((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (code) => {
      if (allowed.includes(code)) resolve({ seconds: (performance.now() - started) / 1000, output });
      else reject(new Error(`${argv.join(" ")} exited with ${code}:\n${output}`));
    });
  });
}

const SAY_USAGE = 'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';

/** The built CLI, with the peak memory and the processor time of its own process. */
export async function ehmatrix(args, options) {
  const { seconds, output } = await timed([process.execPath, "--import", SAY_USAGE, CLI, ...args], options);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(/\{"userCPUTime".*\}/.exec(output)[0]);
  return { seconds, megabytes: maxRSS / 1024, ownSeconds: (userCPUTime + systemCPUTime) / 1e6 };
}

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** The median time of `measure`, which is given the number of its round. */
export async function medianOf(rounds, measure) {
  const times = [];
  for (let round = 0; round < rounds; round++) times.push((await measure(round)).seconds);
  return median(times);
}

export const readJson = (file) => JSON.parse(fs.readFileSync(file, "utf8"));

export function row(measure, figures, ratio, target, met) {
  console.log(
    `| ${measure} | ${figures} | ${ratio} | ${target} | ${met === undefined ? "" : met ? "met" : "missed"} |`,
  );
}

export const s = (seconds) => `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
