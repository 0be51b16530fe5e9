import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { storedCase } from "../../harness/core/results/stored-case.js";
import { storedRunsOf } from "../../harness/core/results/stored-runs.js";
import { loadCases } from "../../harness/index.js";
import { renderTerminal } from "../../harness/report/terminal/terminal.js";
import { ROOT } from "../helpers/project.js";

test("the README's table is what the stored runs print", () => {
  const all = storedRunsOf(loadCases(path.join(ROOT, "cases"), ["faults/null-write"]).map(storedCase));
  const isShown = (id: string) => /^(clang-cl-(16|19|22)\.|mingw-12).*_x64_.*_wine-/.test(id);
  const results = {
    ...all,
    variants: all.variants.filter(({ id }) => isShown(id)),
    cells: all.cells.filter(({ variant }) => isShown(variant)),
  };
  const readme = fs.readFileSync(path.join(ROOT, "README.md"), "utf8").replaceAll("\r\n", "\n");
  const [, block] = /\$ ehmatrix run faults\/null-write.*?\n(.*?)```/s.exec(readme);
  const printed = renderTerminal(results, { width: 100, colour: false });
  for (const part of block.split("...\n")) expect(printed).toContain(part);
});
