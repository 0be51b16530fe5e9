import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { BUNDLED, layOutCells, planOf, timeBare } from "./by-hand.js";
import { writeSmallProject } from "./catalogue.js";
import { CLI, JOBS, median, readJson, row, s } from "./timing.js";

/** The first edit also loads the compilers. */
const WARM_UP_EDITS = 1;
const WATCHED = "cxx/catch-all";

let edits = 0;
/** Each edit makes another object and another program, so that no cache has them. */
const edited = (source) => `${source}\nint edit = ${++edits};\n`;

/** Measures two things in turns, and gives the median of each. */
async function inTurns(rounds, first, second) {
  const times = [[], []];
  for (let round = 0; round < WARM_UP_EDITS + rounds; round++) {
    for (const [index, measure] of [first, second].entries()) times[index].push((await measure()).seconds);
  }
  return times.map((some) => median(some.slice(WARM_UP_EDITS)));
}

function startWatch(project) {
  const child = spawn(process.execPath, [CLI, "run", "--watch", "--jobs", JOBS], { cwd: project });
  const closed = once(child, "close");
  const events = new EventEmitter();
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      output += chunk;
      events.emit("output");
    });
  }
  const ended = closed.then(() => Promise.reject(new Error(`--watch ended:\n${output}`)));
  ended.catch(() => {});
  return {
    async until(text) {
      while (!output.includes(text)) await Promise.race([once(events, "output"), ended]);
    },
    forget() {
      output = "";
    },
    async stop() {
      child.kill("SIGINT");
      await closed;
    },
  };
}

/** From saving one probe of the small project until its verdicts are printed. */
export async function watchLoop(folder, { rounds, smallCases }) {
  const project = path.join(folder, "project");
  writeSmallProject(project, smallCases);
  for (const name of [`${WATCHED}.yaml`, `${WATCHED}.cpp`])
    fs.cpSync(path.join(BUNDLED, "cases", name), path.join(project, "cases", name));
  const file = path.join(project, "cases", `${WATCHED}.cpp`);
  const source = fs.readFileSync(file, "utf8");
  const laidOut = layOutCells(await planOf(project, [WATCHED]), folder);

  const watch = startWatch(project);
  const save = async () => {
    watch.forget();
    const started = performance.now();
    fs.writeFileSync(file, edited(source));
    await watch.until(`Ran ${WATCHED}`);
    const seconds = (performance.now() - started) / 1000;
    await watch.until("Watching for changes");
    const cells = readJson(path.join(project, "results/latest.json")).cells.filter((cell) => cell.case === WATCHED);
    if (!cells.every(({ verdict }) => verdict === "pass")) throw new Error(`${WATCHED} does not pass under --watch`);
    return { seconds };
  };
  try {
    await watch.until("Watching for changes");
    const [ours, bare] = await inTurns(rounds, save, () => timeBare(laidOut, ({ commands }) => commands, folder));
    const measure = "`--watch` on 18 variants, from saving one probe to its verdicts";
    row(measure, `${s(ours)}, bare ${s(bare)}`, `${(ours / bare).toFixed(2)} times`, 1.3, ours <= 1.3 * bare);
  } finally {
    await watch.stop();
  }
}
