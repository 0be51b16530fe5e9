import fs from "node:fs";
import path from "node:path";
import { ehmatrix, JOBS, ROOT, readJson, row, s } from "./timing.js";

const mb = (megabytes) => `${Math.round(megabytes)} MB`;
const range = (counts) => `${counts.map((count) => count.toLocaleString("en")).join(" to ")} cells`;

function compare(measure, [small, large], mostMegabytes) {
  const ratio = large.seconds / small.seconds;
  const figures = `${s(small.seconds)} to ${s(large.seconds)}; ${mb(large.megabytes)}`;
  row(
    measure,
    figures,
    `${ratio.toFixed(2)} times`,
    `11; ${mb(mostMegabytes)}`,
    ratio <= 11 && large.megabytes < mostMegabytes,
  );
}

/** Cold runs of 1,000 and 10,000 cells, on both runners. Every case is a different program. */
export async function manyCells(folder, { every }) {
  const flags = ["-DA", "-DB", "-DC", "-DD", "-DE"];
  const matrix = path.join(folder, "matrix.yaml");
  fs.writeFileSync(
    matrix,
    JSON.stringify({ toolchains: ["clang-cl", "gcc"].map((compiler) => ({ compiler, flags })) }),
  );
  const runs = [];
  const counts = [1, 10].map((times) => times * Math.ceil(100 / every));
  for (const count of counts) {
    const cases = path.join(folder, `cases-${count}`);
    fs.mkdirSync(cases);
    for (let n = 0; n < count; n++) {
      fs.writeFileSync(path.join(cases, `${n}.c`), `int puts(const char *);\nint main(void) { puts("${n}"); }\n`);
      fs.writeFileSync(
        path.join(cases, `${n}.yaml`),
        `title: ${n}\noutcomes: { ok: { exit: 0, events: [${n}] } }\nexpect: [{ then: ok }]\n`,
      );
    }
    const args = ["--matrix", matrix, "--cases", cases, "--out", path.join(folder, "many.json")];
    runs.push(await ehmatrix(["run", "--no-cache", "--strict", "--jobs", JOBS, ...args]));
  }
  compare(`\`run\` and its memory, ${range(counts.map((count) => count * 2 * flags.length))}`, runs, 300);
}

/** A stored run with its cases copied until it has `count` cells. */
function enlarged(name, count, folder) {
  const results = readJson(path.join(ROOT, "results", name));
  const copies = Array.from({ length: Math.ceil(count / results.cells.length) }, (_, copy) => copy);
  const cases = copies.flatMap((copy) => results.cases.map((one) => ({ ...one, id: `${one.id}-${copy}` })));
  const cells = copies.flatMap((copy) => results.cells.map((cell) => ({ ...cell, case: `${cell.case}-${copy}` })));
  const file = path.join(folder, `${count}-${name}`);
  fs.writeFileSync(file, JSON.stringify({ ...results, cases, cells: cells.slice(0, count) }));
  return file;
}

export async function largeResults(folder, { every }) {
  const counts = [1, 10].map((times) => times * Math.ceil(10_000 / every));
  const pairs = counts.map((count) =>
    ["16", "19"].map((version) => enlarged(`clang-cl-${version}-wine.json`, count, folder)),
  );
  const out = ["--out", path.join(folder, "out")];
  const commands = [["`diff`", (pair) => ["diff", ...pair, "--format", "terminal"]]];
  for (const format of ["terminal", "html", "markdown", "junit", "csv"]) {
    commands.push([`\`report\` as ${format}`, ([file]) => ["report", file, "--format", format]]);
  }
  for (const [name, argsOf] of commands) {
    const runs = [];
    for (const pair of pairs) runs.push(await ehmatrix([...argsOf(pair), ...out], { allowed: [0, 1] }));
    compare(`${name}, ${range(counts)}`, runs, 500);
  }
}
