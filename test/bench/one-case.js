import path from "node:path";
import { requestOf } from "../../harness/core/cells/plan.ts";
import { wineHost } from "../../harness/wine/prefix.ts";
import { BUNDLED, buildByHand, buildLauncher, planOf, writeRequest } from "./by-hand.js";
import { CLI, ehmatrix, median, ROOT, row, s, timed } from "./timing.js";

const CASE = "cxx/catch-all";

function floorOf(planned, folder) {
  const { toolchain } = planned.column;
  const program = buildByHand(requestOf(planned), folder);
  if (!toolchain.wine) return { argv: [program], env: {} };
  const host = wineHost(toolchain.wine, new AbortController().signal);
  writeRequest(folder, planned, host);
  const launch = host.launch(buildLauncher(toolchain, `${folder}-launcher`), []);
  return { ...launch, input: path.join(folder, "request"), after: [toolchain.wine.server, "-k9"] };
}

/** The whole command for one cached cell, in turns with the floor. */
export async function oneCase(folder, { rounds }) {
  for (const compiler of ["clang-cl", "gcc"]) {
    const [planned] = await planOf(BUNDLED, [CASE], { compiler: [compiler] });
    const floor = JSON.stringify(floorOf(planned, path.join(folder, compiler)));
    const args = [
      "run",
      CASE,
      "--only",
      `variant=${planned.column.variant.id}`,
      "--out",
      path.join(folder, "one.json"),
    ];
    await ehmatrix(args, { cwd: ROOT });
    const [ours, least] = [[], []];
    for (let round = 0; round < 2 * rounds + 1; round++) {
      ours.push((await ehmatrix(args, { cwd: ROOT })).seconds);
      least.push((await timed([process.execPath, path.join(ROOT, "test/bench/floor.js"), floor])).seconds);
    }
    const ratio = median(ours) / median(least);
    row(
      `One cached cell, ${compiler}`,
      `${s(median(ours))}, floor ${s(median(least))}`,
      `${ratio.toFixed(2)} times`,
      "1.3",
      ratio <= 1.3,
    );
  }
}

/** A command that builds nothing, in turns with a Node that does nothing. */
export async function startUp(_folder, { rounds }) {
  const [ours, least] = [[], []];
  for (let round = 0; round < 2 * rounds + 1; round++) {
    ours.push((await timed([process.execPath, CLI, "explain", "0xC0000005"], { cwd: ROOT })).seconds);
    least.push((await timed([process.execPath, "-e", ""])).seconds);
  }
  const ratio = median(ours) / median(least);
  const figures = `${s(median(ours))}, Node ${s(median(least))}`;
  row("`explain 0xC0000005`", figures, `${ratio.toFixed(2)} times`, "5", ratio <= 5);
}
