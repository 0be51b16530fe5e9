import { HostError } from "../../core/host/errors.js";
import { readableNames } from "../../core/objects/names.js";
import { fillEnv } from "../../core/toolchains/recipe.js";
import { type Linked, linkedRoutines } from "./assembly.js";
import { codeOf, coverageOf, entriesAt, stateOf, tablesOf } from "./coverage.js";
import type { CodeLine, FunctionCode } from "./inspection.js";
import type { Instruction, Routine } from "./listing.js";
import type { Locations } from "./locations.js";
import type { TableEntry } from "./microsoft-tables.js";
import type { Concern } from "./parting.js";
import { addressOf, calleeOf, framesOf, isCall, type View } from "./routine-view.js";
import type { InspectServices } from "./tools.js";
import type { DebugBuild } from "./traced-run.js";

// One function's assembly, with its source lines and the instruction concerned marked.

const MAX_INSTRUCTIONS = 36;

/** Of a long routine, only the part around the marked instruction. */
function shownPart({ instructions }: Routine, marked: Instruction | undefined): Instruction[] {
  const centre = marked ? instructions.indexOf(marked) : 0;
  const from = Math.max(0, Math.min(centre - MAX_INSTRUCTIONS / 2, instructions.length - MAX_INSTRUCTIONS));
  return instructions.slice(from, from + MAX_INSTRUCTIONS);
}

function linesOf(
  view: View,
  routine: Routine,
  marked: Instruction | undefined,
  stateFor: (one: Instruction) => number | undefined,
  wanted: readonly string[],
): CodeLine[] {
  const shown = shownPart(routine, marked);
  const before = routine.instructions.indexOf(shown[0] as Instruction);
  const gap = (instructions: number): CodeLine[] => (instructions > 0 ? [{ kind: "gap", instructions }] : []);
  const targets = new Set([
    ...wanted,
    ...routine.instructions.filter(({ op }) => op.startsWith("j")).map(({ operands }) => operands),
  ]);
  const lines: CodeLine[] = [{ kind: "label", text: routine.symbol }, ...gap(before)];
  let [labels, last] = [[] as string[], ""];
  for (const statement of routine.statements) {
    labels.push(...statement.labels.filter((label) => targets.has(label) && label !== routine.symbol));
    const instruction = routine.instructions.find((one) => one === statement);
    if (!instruction) continue;
    if (shown.includes(instruction)) {
      lines.push(...labels.map((text): CodeLine => ({ kind: "label", text })));
      const { file, line } = framesOf(view, routine, instruction).find(({ own }) => own) ?? {};
      if (file && line && last !== `${file}:${line}`) {
        lines.push({ kind: "source", file, line, text: view.locations.sourceLine(file, line).trim() });
        last = `${file}:${line}`;
      }
      const [text, state] = [`${instruction.op} ${instruction.operands}`.trim(), stateFor(instruction)];
      lines.push({
        kind: "instruction",
        text,
        ...(state !== undefined && { state }),
        ...(instruction === marked && { marked: true }),
      });
    }
    labels = [];
  }
  return [...lines, ...gap(routine.instructions.length - before - shown.length)];
}

async function locate(
  all: readonly Linked[],
  concern: Concern,
  locations: Locations,
): Promise<Linked & { marked?: Instruction }> {
  const { address } = concern;
  if (!address) {
    const start = ({ module, offset }: Linked) => ({ module, offset, isReturn: false });
    await locations.load(all.map(start));
    const named = all.find((one) => locations.framesAt(start(one)).at(-1)?.function === concern.function);
    if (named) return named;
    throw new HostError("it has no code of its own in this program");
  }
  for (const linked of all.filter(({ module }) => module.toLowerCase() === address.module.toLowerCase())) {
    const offset = address.offset - linked.offset;
    const marked = linked.routine.instructions.find((one) =>
      address.isReturn ? one.end === offset && isCall(one) : one.start === offset,
    );
    if (marked) return { ...linked, marked };
  }
  throw new HostError("no instruction of the listing lies at the address that was traced");
}

/** Throws a HostError that says why the code cannot be shown. */
export async function functionCode(
  concern: Concern,
  build: DebugBuild,
  locations: Locations,
  services: InspectServices,
): Promise<FunctionCode> {
  const { toolchain } = build.request;
  const all = await linkedRoutines(build, services);
  const { marked, ...linked } = await locate(all, concern, locations);
  const { routine } = linked;
  const isReturn = concern.address?.isReturn ?? false;
  const tables = tablesOf(linked, toolchain);
  const entries = marked ? entriesAt(linked, tables, marked, isReturn) : [];

  const unnamed = { ...linked, all, toolchain, locations };
  const cleanups =
    tables.kind === "states" ? tables.tables.cleanups.map(({ label }): TableEntry => ({ kind: "cleanup", label })) : [];
  const reached = [...(entries ?? []), ...cleanups].flatMap((entry) => codeOf(unnamed, entry));
  const looked = [...shownPart(routine, marked).map((instruction) => ({ routine, instruction })), ...reached];
  await locations.load(looked.map((one) => addressOf(unnamed, one.routine, one.instruction)));
  const symbols = [
    ...reached
      .map(({ instruction }) => instruction)
      .filter(isCall)
      .map(calleeOf),
    ...(entries ?? []).flatMap((entry) => (entry.kind === "catch" && entry.type) || []),
  ];
  const tool = {
    compiler: toolchain.compiler,
    program: toolchain.paths.compiler,
    env: fillEnv(toolchain.env, { ...toolchain.paths, folder: services.scratch.root }),
  };
  const view = { ...unnamed, names: (await readableNames(symbols, tool, services.signal)).names };

  const stateFor = (one: Instruction) =>
    tables.kind === "states" ? stateOf(tables.tables, one, one === marked ? isReturn : undefined) : undefined;
  const labels = (entries ?? []).map(({ label }) => label);
  const outer = concern.address && locations.framesAt(concern.address).at(-1)?.function;
  const isOnlyForThrows = tables.kind === "call-sites" || (tables.kind === "states" && tables.tables.onlyCxx);
  const hasTables = tables.kind !== "no-handler" && tables.kind !== "unknown";
  return {
    function: concern.function,
    ...(outer && outer !== concern.function && { inlinedIn: outer }),
    ...(marked && { marks: isReturn ? "call" : "fault" }),
    ...(marked && !concern.isThrow && isOnlyForThrows && { ignored: true }),
    lines: linesOf(view, routine, marked, stateFor, labels),
    coverage:
      !marked && hasTables
        ? { kind: "unknown", why: "no exception passed through this function here" }
        : coverageOf(view, tables, entries, marked && stateFor(marked)),
  };
}
