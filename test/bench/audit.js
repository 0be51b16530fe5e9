import fs from "node:fs";
import path from "node:path";
import pLimit from "p-limit";
import { findCompiler } from "../../harness/core/database/database-compilers.ts";
import { DiscoveryCache } from "../../harness/core/toolchains/discovery/cache.ts";
import { discover } from "../../harness/core/toolchains/discovery/discover.ts";
import { ehmatrix, JOBS, readJson, row, s, timed } from "./timing.js";
import "../../harness/wine/index.ts";

/** Gives the time and the report. */
async function audit(folder, ...args) {
  const out = path.join(folder, "audit.json");
  const run = await ehmatrix(["audit", ...args, "--jobs", JOBS, "--fail-on", "never", "--out", out]);
  return { ...run, ...readJson(out) };
}

function writeDatabase(folder, entries) {
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, "compile_commands.json"), JSON.stringify(entries));
  return folder;
}

async function manyCommands(folder) {
  const common = Array.from({ length: 12 }, (_, n) => `-DFEATURE_${n}=1 -IC:\\src\\lib${n}\\include`).join(" ");
  const entries = Array.from({ length: 20_000 }, (_, n) => {
    const [file, object] = [`C:\\src\\t${n % 200}\\f${n}.cpp`, `CMakeFiles\\t${n % 200}.dir\\f${n}.obj`];
    const flags = `/nologo /TP ${common} /EHsc ${n % 99 ? "" : "/EHa"} /O2 /Ob2 -MD /Fo${object} /FS`;
    return { directory: "C:\\build", file, command: `C:\\VS\\x64\\cl.exe ${flags} -c ${file}` };
  });
  const { seconds, files } = await audit(folder, writeDatabase(path.join(folder, "commands"), entries));
  row(`\`audit\` of ${files.length.toLocaleString("en")} commands`, s(seconds), "", "2 s", seconds <= 2);
}

/** An x64 DLL of 100 MB. Every third function has a table of its own, with one catch(...). */
function largeDll(functions) {
  const [text, data, pdata, end] = [0x1000, 75e6, 95e6, 100e6];
  const bytes = Buffer.alloc(end);
  const put = (at, ...words) => {
    for (const [n, word] of words.entries()) bytes.writeUInt32LE(word, at + 4 * n);
  };
  bytes.write("MZ");
  put(0x3c, 0x40, 0x4550, 0x38664, 0, 0, 0, 240, 0x20b);
  put(0x58 + 108, 16);
  put(0x58 + 136, pdata, 12 * functions);
  put(0x148 + 8, data - text, text, data - text, text, 0, 0, 0, 0x60000020);
  put(0x170 + 8, pdata - data, data, pdata - data, data, 0, 0, 0, 0x40000040);
  put(0x198 + 8, end - pdata, pdata, end - pdata, pdata, 0, 0, 0, 0x40000040);
  for (let n = 0; n < functions; n++) {
    const [code, unwind] = [text + 16 + 200 * n, n % 3 ? data : data + 16 + 32 * n];
    put(pdata + 12 * n, code, code + 200, unwind);
    if (n % 3) continue;
    const [table, tries, handlers] = [unwind + 12, unwind + 52, unwind + 72];
    put(unwind, 0x19, text, table, 0x19930522, 0, 0, 1, tries, 0, 0, 0, 0, 1);
    put(tries, 0, 0, 0, 1, handlers, 0x40, 0, 0, code + 100, 0);
  }
  return bytes;
}

async function largeBinary(folder) {
  const file = path.join(folder, "large.dll");
  fs.writeFileSync(file, largeDll(360_000));
  const { seconds, megabytes, binaries } = await audit(folder, file);
  if (binaries[0].catchAll.cxxOnly !== 120_000) throw new Error("The tables of the large DLL were not all read.");
  const figures = `${s(seconds)}; ${Math.round(megabytes)} MB`;
  row("`audit` of a 100 MB DLL with 120,000 tables", figures, "", "3 s; 400 MB", seconds <= 3 && megabytes <= 400);
}

/** Every fourth has a handler. */
const source = (n) => `#include <algorithm>
#include <map>
#include <string>
#include <vector>
void use(const std::string&);
int count${n}(std::vector<std::string> words) {
  std::sort(words.begin(), words.end());
  std::map<std::string, int> seen;
  for (auto& word : words) ${n % 4 ? "use(word + std::to_string(++seen[word]));" : "try { use(word); } catch (...) { ++seen[word]; }"}
  return seen.size();
}`;

async function compiling(folder, count) {
  const cache = new DiscoveryCache();
  const [{ paths }] = (await discover({ compiler: "clang-cl", version: "latest", arch: "x64" }, cache)).toolchains;
  const { headers } = await findCompiler({ program: paths.compiler, driver: "cl", cwd: folder, variables: {} }, cache);
  const directory = path.join(folder, "project");
  const entries = Array.from({ length: count }, (_, n) => {
    return { directory, file: `${n}.cpp`, arguments: [paths.compiler, "/EHsc", "/O2", "/MD", "/c", `${n}.cpp`] };
  });
  writeDatabase(directory, entries);
  for (const [n, { file }] of entries.entries()) fs.writeFileSync(path.join(directory, file), source(n));

  const started = performance.now();
  const compile = (entry) => timed([...entry.arguments, ...headers.args["c++"]], { cwd: directory });
  await pLimit(Number(JOBS)).map(entries, compile);
  const bare = (performance.now() - started) / 1000;
  const against = async (measure, base, target, ...args) => {
    const { seconds, notChecked } = await audit(folder, directory, ...args);
    if (notChecked.length > 0) throw new Error(JSON.stringify(notChecked));
    row(
      measure,
      `${s(seconds)} against ${s(base)}`,
      `${(seconds / base).toFixed(2)} times`,
      target,
      seconds <= target * base,
    );
  };
  await against(`\`audit\` of ${count} files, against their release build`, bare, 1);
  await against("The same again", bare, 0.05);
  await against("The other side, `--to /EHa`", bare, 1, "--to", "/EHa");
}

export async function auditing(folder, { every }) {
  await manyCommands(folder);
  await largeBinary(folder);
  await compiling(folder, Math.ceil(40 / every));
}
