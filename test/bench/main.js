import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { againstLit } from "./against-lit.js";
import { oneCase } from "./one-case.js";
import { largeResults, manyCells } from "./scaling.js";
import { ehmatrix, ROOT } from "./timing.js";

const { values, positionals } = parseArgs({
  options: { cases: { type: "string", multiple: true, default: [] } },
  allowPositionals: true,
});
const PARTS = {
  lit: (folder) => againstLit(folder, values.cases),
  one: oneCase,
  cells: manyCells,
  results: largeResults,
};
const chosen = positionals.length > 0 ? positionals : Object.keys(PARTS);
if (process.platform !== "linux" || !chosen.every((name) => name in PARTS)) {
  console.error(
    `The benchmark runs on Linux. Usage: npm run bench -- [${Object.keys(PARTS).join("] [")}] [--cases GLOB]`,
  );
  process.exit(2);
}

const root = fs.mkdtempSync(path.join(os.tmpdir(), "ehmatrix-bench-"));
// A cache and a Wine prefix of its own, so that the benchmark may stop that wineserver.
process.env.EHMATRIX_CACHE_DIR = path.join(root, "cache");
try {
  await ehmatrix(["run", "cxx/catch-all", "--out", path.join(root, "first.json")], { cwd: ROOT });
  console.log(`${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.version}\n`);
  console.log("| Measure | Figures | Ratio | Target | |\n|---|---|---|---|---|");
  for (const name of chosen) {
    fs.mkdirSync(path.join(root, name));
    await PARTS[name](path.join(root, name));
  }
} finally {
  fs.rmSync(root, { recursive: true, force: true });
}
