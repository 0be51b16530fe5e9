import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { cacheFolder } from "../../harness/core/host/system.ts";
import { auditing } from "./audit.js";
import { catalogue, smallProject } from "./catalogue.js";
import { watchLoop } from "./edit-loop.js";
import { oneCase, startUp } from "./one-case.js";
import { largeResults, manyCells } from "./scaling.js";
import { suiteOfTests } from "./suite.js";
import { ehmatrix } from "./timing.js";

const PARTS = {
  audit: auditing,
  catalogue,
  small: smallProject,
  watch: watchLoop,
  one: oneCase,
  start: startUp,
  tests: suiteOfTests,
  cells: manyCells,
  results: largeResults,
};

const USAGE = `Usage, on Linux: npm run bench -- [PART...] [OPTION...]

Parts: ${Object.keys(PARTS).join(", ")} (default: all)

  --every N         takes every Nth case in catalogue, and an Nth of the cells in tests, cells and results
  --cases GLOB      takes only these cases in catalogue; may be repeated
  --bare            also times the catalogue's compiles alone
  --small-cases N   the number of cases in small and watch (default: 10)
  --rounds N        how often a short measure is taken for its median (default: 3)`;

function readArguments() {
  const list = { type: "string", multiple: true, default: [] };
  const text = (value) => ({ type: "string", default: value });
  const options = { cases: list, bare: { type: "boolean" }, every: text("1"), rounds: text("3") };
  try {
    const { values, positionals } = parseArgs({
      options: { ...options, "small-cases": text("10") },
      allowPositionals: true,
    });
    const [every, rounds, smallCases] = [values.every, values.rounds, values["small-cases"]].map(Number);
    const chosen = positionals.length > 0 ? [...new Set(positionals)] : Object.keys(PARTS);
    const countsAreSound = [every, rounds, smallCases].every((count) => Number.isInteger(count) && count > 0);
    if (process.platform === "linux" && countsAreSound && chosen.every((name) => name in PARTS))
      return { chosen, options: { ...values, every, rounds, smallCases } };
  } catch (error) {
    console.error(error.message);
  }
  console.error(USAGE);
  return process.exit(2);
}

/** The builds and the Wine prefix are the benchmark's own, so that it may empty the one and stop the other. */
function useOwnCache(folder) {
  const usual = cacheFolder();
  fs.mkdirSync(folder);
  // The rest is what `setup` installed: libc++, Microsoft's runtime and compilers.
  for (const name of fs.existsSync(usual) ? fs.readdirSync(usual) : []) {
    if (!["builds", "wine"].includes(name)) fs.symlinkSync(path.join(usual, name), path.join(folder, name));
  }
  process.env.EHMATRIX_CACHE_DIR = folder;
}

/** Makes the Wine prefix and builds libc++, neither of which is timed. */
async function prepare(folder) {
  fs.writeFileSync(
    path.join(folder, "first.cpp"),
    '#include <string>\nint main() { return std::string("").size(); }\n',
  );
  const args = ["try", "first.cpp", "--only", "compiler=clang-cl", "--only", "eh=sc", "--only", "opt=O0"];
  await ehmatrix(args, { cwd: folder });
}

const { chosen, options } = readArguments();
const root = fs.mkdtempSync(path.join(os.tmpdir(), "ehmatrix-bench-"));
try {
  useOwnCache(path.join(root, "cache"));
  await prepare(root);
  console.log(`${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.version}\n`);
  console.log("| Measure | Figures | Ratio | Target | |\n|---|---|---|---|---|");
  for (const name of chosen) {
    fs.mkdirSync(path.join(root, name));
    await PARTS[name](path.join(root, name), options);
  }
} finally {
  fs.rmSync(root, { recursive: true, force: true });
}
