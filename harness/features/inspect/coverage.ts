import type { Toolchain } from "../../core/toolchains/family.js";
import { unique } from "../../core/util/collections.js";
import type { Linked } from "./assembly.js";
import { callSiteAt, landingPadCode } from "./call-sites.js";
import { isCl, isClStyle } from "./debug-build.js";
import type { Action, Coverage, Frame } from "./inspection.js";
import { findLabel, type Instruction } from "./listing.js";
import { type StateTables, scopesAt, stateTables, type TableEntry } from "./microsoft-tables.js";
import { calleeOf, framesOf, isCall, type View } from "./routine-view.js";
import { functionName } from "./symboliser.js";

// What the tables in a listing say of one instruction: which cleanups and handlers it leads to.

const isInlinedDestructor = (frame: Frame) => frame.inlined && /(^|::)~/.test(frame.function ?? "");

const REGISTER = /^([re]([a-d]x|[sd]i|[sb]p)|[rx]\d\d?)$/;

/** The code that an entry of the tables leads to. */
export function codeOf({ listing, toolchain }: Pick<View, "listing" | "toolchain">, { kind, label }: TableEntry) {
  if (!isClStyle(toolchain)) return kind === "cleanup" ? landingPadCode(listing, label) : [];
  const place = findLabel(listing, label);
  const instructions = place?.routine.instructions.filter(({ start }) => start >= place.offset) ?? [];
  return place
    ? instructions
        .slice(0, kind === "except" ? 1 : undefined)
        .map((instruction) => ({ routine: place.routine, instruction }))
    : [];
}

function actionOf(view: View, entry: TableEntry): Action {
  const code = codeOf(view, entry).map(({ routine, instruction }) => ({
    routine,
    instruction,
    frames: framesOf(view, routine, instruction),
  }));
  // The prologue of a funclet has the line of whatever came before it, and a destructor's own line says nothing here.
  const body = code.filter(
    ({ instruction, routine }) =>
      instruction.line > (routine.statements.find(({ op }) => op === ".seh_endprologue")?.line ?? 0),
  );
  const outside = (frames: Frame[]) => frames.slice(frames.findLastIndex(isInlinedDestructor) + 1);
  const places = [...body.filter(({ instruction }) => isCall(instruction)), ...body].flatMap(({ frames }) =>
    outside(frames),
  );
  const { file = null, line = null } =
    places.find((frame) => frame.own && frame.line && frame.file !== "probe.h") ?? {};
  if (entry.kind === "catch") {
    const type =
      entry.type && (view.names.get(entry.type) ?? entry.type).replace(/^typeinfo for | ?`RTTI Type Descriptor'$/g, "");
    return { ...entry, file, line, type };
  }
  if (entry.kind === "except" || entry.kind === "specification")
    return { kind: entry.kind, label: entry.label, file, line };
  // A destructor that was inlined is known by the debug information of its instructions.
  const runs = code.flatMap(({ instruction, frames }) => {
    const destructor = frames.findLast(isInlinedDestructor)?.function;
    const callee = calleeOf(instruction);
    if (destructor || !isCall(instruction)) return destructor ?? [];
    return /^[\w?.]\S*$/.test(callee) && !REGISTER.test(callee)
      ? functionName(view.names.get(callee) ?? callee)
      : "a function by pointer";
  });
  return { kind: entry.kind, label: entry.label, file, line, runs: unique(runs) };
}

type Tables =
  | { kind: "states"; tables: StateTables }
  | { kind: "scopes" | "call-sites" }
  | Extract<Coverage, { kind: "no-handler" | "unknown" }>;

export function tablesOf({ listing, routine }: Linked, toolchain: Toolchain): Tables {
  const unknown = (why: string) => ({ kind: "unknown" as const, why });
  if (isCl(toolchain))
    return unknown("inspect does not read cl.exe's tables, which are compressed for __CxxFrameHandler4");
  if (isClStyle(toolchain) && toolchain.arch !== "x64")
    return unknown(`inspect does not read the tables of ${toolchain.arch} code`);
  const handler = routine.statements.find(({ op }) => op === ".seh_handler" || op === ".cfi_lsda");
  if (!handler) return { kind: "no-handler" };
  const [name = ""] = handler.operands.split(",");
  if (handler.op === ".cfi_lsda" || name.startsWith("__gxx_personality")) return { kind: "call-sites" };
  if (name === "__C_specific_handler") return { kind: "scopes" };
  const tables = name === "__CxxFrameHandler3" && stateTables(listing, routine);
  return tables ? { kind: "states", tables } : unknown(`inspect does not read the tables of the handler ${name}`);
}

/** The entries that cover the instruction. Microsoft's handlers look up the return address of a call, and gcc's the byte before. */
export function entriesAt(
  { listing, routine }: Linked,
  tables: Tables,
  { start, end }: Instruction,
  isReturn: boolean,
): TableEntry[] | undefined {
  if (tables.kind === "states") return tables.tables.entriesOf(tables.tables.stateAt(isReturn ? end : start));
  if (tables.kind === "scopes") return scopesAt(listing, routine, isReturn ? end : start);
  return tables.kind === "call-sites" ? callSiteAt(listing, routine, start) : [];
}

export const stateOf = (tables: StateTables, instruction: Instruction, isReturn = isCall(instruction)) =>
  tables.stateAt(isReturn ? instruction.end : instruction.start);

export function coverageOf(
  view: View,
  tables: Tables,
  entries: TableEntry[] | undefined,
  state: number | undefined,
): Coverage {
  if (tables.kind === "no-handler" || tables.kind === "unknown") return tables;
  if (!entries) return { kind: "no-call-site" };
  const actions = entries.map((entry) => actionOf(view, entry));
  if (tables.kind === "scopes") return { kind: "scopes", actions };
  if (tables.kind !== "states") {
    const isIdle = (action: Action) => action.kind === "cleanup" && action.runs.length === 0 && actions.length > 1;
    return { kind: "call-site", actions: actions.filter((action) => !isIdle(action)) };
  }
  const { cleanups, noexcept, entriesOf } = tables.tables;
  const leadsTo = (some: readonly TableEntry[], label: string) => some.some((entry) => entry.label === label);
  const missed = cleanups
    .filter(({ label }) => !leadsTo(entries, label))
    .map(({ state: other, label }) => ({
      state: other,
      action: actionOf(view, { kind: "cleanup", label }),
      instructions: view.routine.instructions.filter((one) => leadsTo(entriesOf(stateOf(tables.tables, one)), label))
        .length,
    }));
  return { kind: "state", state: state ?? -1, actions, missed, noexcept };
}
