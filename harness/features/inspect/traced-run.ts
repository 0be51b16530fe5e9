import fs from "node:fs";
import path from "node:path";
import type { Artifact } from "../../core/build/builder.js";
import type { PlannedCell } from "../../core/cells/plan.js";
import { requestOf } from "../../core/cells/plan.js";
import { programOf } from "../../core/cells/runners.js";
import { decodeOutput } from "../../core/host/decode-output.js";
import { HostError } from "../../core/host/errors.js";
import { isFile } from "../../core/host/files.js";
import { didRun, type Observation, sameBehaviour } from "../../core/model/observation.js";
import type { Printed } from "../../core/run/output.js";
import type { BuildRequest, Toolchain } from "../../core/toolchains/family.js";
import type { Recipe } from "../../core/toolchains/recipe.js";
import { buildAll, debugRecipe, isClStyle, isForWindows } from "./debug-build.js";
import { type Dispatch, dispatchesOf } from "./dispatch.js";
import type { InspectedCell } from "./inspection.js";
import { Locations } from "./locations.js";
import { pathOf, type TracedRun } from "./path.js";
import type { InspectServices } from "./tools.js";
import { isOrigin, readTrace, TRACE_FILE, traceRequest } from "./trace-file.js";

export interface DebugBuild {
  request: BuildRequest;
  recipe: Recipe;
  files: Artifact[];
}

/** A cell, with what is needed to go on to its code. Each part is missing if the one before it could not be made. */
export interface TracedCell {
  cell: InspectedCell;
  build?: DebugBuild;
  run?: TracedRun;
}

/** Runs `work`. If the host lets it down, that becomes a note, since the rest is still worth showing. */
export async function noting<T>(notes: string[], what: string, work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    notes.push(`${what}: ${error.message}.`);
    return undefined;
  }
}

function limitsOf(toolchain: Toolchain): string[] {
  if (!isForWindows(toolchain)) return ["On Linux, only a signal that ends the program is traced. C++ throws are not."];
  if (toolchain.arch === "x64") return [];
  return [
    `On ${toolchain.arch}, inspect cannot tell which function handles an exception, and a stack may lack frames.`,
    ...(toolchain.arch === "x86" && !isClStyle(toolchain) ? ["MinGW's C++ throws are not traced on x86."] : []),
  ];
}

async function runTraced(
  planned: PlannedCell,
  plain: Observation,
  build: DebugBuild,
  services: InspectServices,
): Promise<TracedRun> {
  const { request, recipe, files } = build;
  const { toolchain, probe } = request;
  const modules = recipe.program.flatMap((name) => files.find((file) => file.name === name) ?? []);
  const asking = { name: TRACE_FILE, bytes: Buffer.from(traceRequest(plain, recipe.program)), hash: "" };
  let [text, output] = ["", undefined as Printed | undefined];
  const afterRun = (folder: string, printed: Printed) => {
    const file = path.join(folder, TRACE_FILE);
    [text, output] = [isFile(file) ? fs.readFileSync(file, "utf8") : "", printed];
  };
  const conditions = { timeoutSeconds: planned.case.timeoutSeconds, mask: probe.mask, stderr: probe.stderr, afterRun };
  const runner = services.runners.for(toolchain);
  await runner.open();
  const observed = await services.limit(() => runner.run(programOf(toolchain, [...modules, asking]), conditions));

  const trace = readTrace(text);
  const eventsAfter = (printed: number) =>
    output ? decodeOutput(output.stdout.bytes.subarray(0, printed), output.codePage).split("\n").length - 1 : 0;
  const locations = new Locations(request, recipe.main, files, services);
  return { observed, trace, dispatches: dispatchesOf(trace), locations, eventsAfter };
}

function gapsIn({ trace, observed, dispatches }: TracedRun, toolchain: Toolchain): string[] {
  if (trace.mainThread === undefined)
    return ["The program ended before tracing began, most likely in the initialiser of a DLL."];
  if (trace.stopped)
    return [`Only the first ${dispatches.length} exceptions were traced, so what follows them is not explained.`];
  const kinds = trace.entries.map(({ kind }) => kind);
  const crash = observed.kind === "crash" ? observed.crash : undefined;
  const wanted = !isForWindows(toolchain) ? "signal" : crash === "abort" || crash === "fast-fail" ? crash : "raise";
  return crash && !kinds.includes(wanted) ? ["The place where the program crashed could not be found."] : [];
}

/** Builds the cell with debug information and the tracer, and runs it. `plain` is what it did without them. */
export async function traceCell(
  planned: PlannedCell,
  plain: Observation,
  services: InspectServices,
): Promise<TracedCell> {
  const request = requestOf(planned);
  const { toolchain } = request;
  const notes: string[] = [];
  const cell: InspectedCell = { variant: planned.column.variant.id, observed: plain, exceptions: [], path: [], notes };
  if (!didRun(plain)) return { cell };
  if (!isForWindows(toolchain) && toolchain.platform !== "linux") {
    notes.push("Programs can be traced only on Windows, Wine and Linux.");
    return { cell };
  }

  const recipe = debugRecipe((await services.builder.build(request)).recipe, toolchain);
  const files = await noting(notes, "The program could not be built for tracing", () =>
    buildAll(services.builder, request, recipe),
  );
  if (!files) return { cell };
  const build = { request, recipe, files };
  const run = await noting(notes, "The traced program could not be run", () =>
    runTraced(planned, plain, build, services),
  );
  if (!run) return { cell, build };

  const addresses = run.trace.entries.flatMap((entry) =>
    isOrigin(entry) ? entry.frames : "address" in entry ? [entry.address] : [],
  );
  await noting(notes, "Functions and lines could not be named", () => run.locations.load(addresses));
  // libstdc++ throws an uncaught exception once more, only to print its type.
  const isOnlyPrinted = ({ origin }: Dispatch) =>
    origin.frames
      .slice(0, 5)
      .some((frame) => run.locations.framesAt(frame)[0]?.function?.includes("verbose_terminate_handler"));
  run.dispatches = run.dispatches.filter((dispatch) => !isOnlyPrinted(dispatch));
  notes.push(...limitsOf(toolchain), ...gapsIn(run, toolchain));
  const differs = !sameBehaviour(plain, run.observed);
  return { cell: { ...cell, ...(differs && { traced: run.observed }), ...pathOf(run) }, build, run };
}
