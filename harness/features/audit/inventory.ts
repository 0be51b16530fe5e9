import fs from "node:fs";
import { isFinallyBlock } from "../../core/bugs/finally-blocks.js";
import { functionOf } from "../../core/bugs/places.js";
import { isFile } from "../../core/host/files.js";
import type { SourcePlace } from "../../core/ir/debug-info.js";
import { instructionsOf, isCall } from "../../core/ir/flow.js";
import { type Handler, handlersOf } from "../../core/ir/handlers.js";
import { definedIn, type Instruction, type IrFunction, type IrModule } from "../../core/ir/module.js";
import { padsFrom } from "../../core/ir/regions.js";
import { remembering } from "../../core/util/collections.js";
import { handlerLine } from "./handler-line.js";

// The exception code of one file, from the IR of clang's front end: after macros and templates, before optimisation.

export interface Place {
  /** An absolute path. */
  file: string;
  line?: number;
  function?: string;
}

export interface FoundSite extends Place {
  kind: "catch-all" | "except" | "finally" | "translator" | "throw-or-catch";
  /** Tells two sites on one line apart. */
  column?: number;
  inSystemHeader: boolean;
  /** Of the function that has it. */
  symbol: string;
  /** For `catch-all`: whether the code after the handler can be reached from it. */
  goesOn?: boolean;
  /** For `except`: what the guarded block calls may have objects to destroy; and the C functions of other files that it comes to. */
  guardsObjects?: boolean;
  guardsCalls?: string[];
}

export interface Locator {
  pathOf(place: Pick<SourcePlace, "file">): string;
  isOwn(place: Pick<SourcePlace, "file">): boolean;
}

/** Without a template's arguments and a lambda's number, which change when other code does. */
export function plainName(name: string | undefined): string | undefined {
  const shorter = name?.replace(/<lambda_\w+>(::operator\(\))?/g, "(lambda)").replace(/(?<!operator<?)<[^<>]*>/g, "");
  return shorter === name ? name : plainName(shorter);
}

export const isThrow = ({ callee }: Instruction): boolean => callee === "_CxxThrowException";

/** What stands between a fault and this `__except`. */
function guardedBy({ dispatch }: Handler, owner: IrFunction, { functions }: IrModule) {
  const isGuarded = ({ unwind }: Instruction) => padsFrom(owner, unwind).some(({ label }) => label === dispatch);
  const guarded = instructionsOf(owner).filter((call) => isCall(call) && isGuarded(call));
  const callees = new Set(guarded.map(({ callee }) => callee));
  const guardsCalls: string[] = [];
  for (const symbol of callees) {
    const callee = functions.get(symbol ?? "");
    const body = callee ? instructionsOf(callee) : [];
    const isUnseenCxx = body.length === 0 && (symbol?.startsWith("?") ?? true);
    const destroys = callee?.personality?.includes("Cxx") && body.some(({ opcode }) => opcode === "cleanuppad");
    if (isUnseenCxx || destroys) return { guardsObjects: true };
    if (symbol && body.length === 0) guardsCalls.push(symbol);
    for (const call of body.filter(isCall)) callees.add(call.callee);
  }
  return { guardsObjects: false, guardsCalls };
}

export function sitesOf(module: IrModule, { pathOf, isOwn }: Locator): FoundSite[] {
  // #line may name a file that does not exist.
  const textOf = remembering((file: string) => (isFile(file) ? fs.readFileSync(file, "latin1") : ""));
  const sites = definedIn(module).flatMap((owner) => {
    const site = (kind: FoundSite["kind"], at: SourcePlace | undefined, more = {}): FoundSite[] => {
      const place = at ?? owner.place;
      if (!place || !(isOwn(place) || kind === "catch-all")) return [];
      const [file, inSystemHeader] = [pathOf(place), !isOwn(place)];
      const isHandler = !inSystemHeader && (kind === "catch-all" || kind === "except");
      const line = isHandler ? handlerLine(textOf(file), place) : place.line;
      const name = plainName(functionOf({ place, in: { module, owner } }));
      return [
        { kind, file, line, column: place.column, function: name, inSystemHeader, symbol: owner.symbol, ...more },
      ];
    };
    const body = instructionsOf(owner);
    const ofHandlers = handlersOf(owner).flatMap((handler) => {
      const { kind, pad } = handler;
      if (kind === "except") return site(kind, pad.place, guardedBy(handler, owner, module));
      if (kind === "catch") return site("throw-or-catch", pad.place);
      const goesOn = body.some(
        ({ opcode, operands }) => opcode === "catchret" && operands.includes(`${pad.result} to`),
      );
      return site(kind, pad.place, { goesOn });
    });
    const ofCalls = body.flatMap((call) => {
      if (isThrow(call)) return site("throw-or-catch", call.place);
      return /^\??_set_se_translator(@|$)/.test(call.callee ?? "") ? site("translator", call.place) : [];
    });
    return [...ofHandlers, ...ofCalls, ...(isFinallyBlock(owner.symbol) ? site("finally", owner.place) : [])];
  });
  // One is enough to show that the file uses exceptions.
  const use = sites.find(({ kind }) => kind === "throw-or-catch");
  return sites.filter((one) => one.kind !== "throw-or-catch" || one === use);
}
