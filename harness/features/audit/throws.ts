import { symbolsOfThrow } from "../../core/ir/calls.js";
import { instructionsOf, isCall } from "../../core/ir/flow.js";
import { handlersOf } from "../../core/ir/handlers.js";
import { definedIn, type Instruction, type IrFunction, type IrModule, symbolsIn } from "../../core/ir/module.js";
import { padsFrom } from "../../core/ir/regions.js";
import { groupBy, lastOfEach, remembering } from "../../core/util/collections.js";
import { isThrow, type Locator, type Place, plainName } from "./inventory.js";

// Which of the user's throws can leave which of the user's functions. Only direct calls are followed.

/** A throw or a call that no `catch(...)` or `__except` of its function encloses. */
interface Exit {
  line: number | undefined;
  /** The type descriptors of the handlers round it. */
  caught: string[];
  /** The id of a function of the same file, or the symbol of one that is elsewhere. */
  callee?: string;
  /** For a throw: the descriptors that catch it. A rethrow has none. */
  types?: string[];
}

export interface Flow extends Place {
  /** The symbol and the file, since static functions of two files may have one symbol. */
  id: string;
  symbol: string;
  exits: Exit[];
  /** It is `extern "C"`, and the compiler may assume, under /EHsc, that it does not throw. */
  externC?: true;
}

const ENTRY_POINT = /^\W*_?(w?main|w?WinMain|DllMain)(@\d+)?$/;

const isDescriptor = (symbol: string) => symbol.startsWith("??_R0");

export function flowsOf(module: IrModule, { pathOf, isOwn }: Locator, assumesCNeverThrows: boolean): Flow[] {
  const idOf = ({ symbol, place, blocks }: IrFunction) =>
    place && blocks.length > 0 ? `${symbol} ${pathOf(place)}` : symbol;

  function exitsOf(owner: IrFunction): Exit[] {
    const handlers = handlersOf(owner);
    const round = remembering((unwind: string | undefined) => {
      const pads = padsFrom(owner, unwind).map(({ label }) => label);
      return handlers.filter(({ dispatch }) => pads.includes(dispatch));
    });
    const exitAt = (call: Instruction): Exit[] => {
      const callee = module.functions.get(call.callee ?? "");
      if (!callee || call.attributes.includes("nounwind") || (callee.place && !isOwn(callee.place))) return [];
      if (round(call.unwind).some(({ kind }) => kind !== "catch")) return [];
      const caught = round(call.unwind).flatMap(({ pad }) => symbolsIn(pad.operands).filter(isDescriptor));
      const goal = isThrow(call)
        ? { types: symbolsOfThrow(module, call.operands).filter(isDescriptor) }
        : { callee: idOf(callee) };
      return [{ line: call.place?.line, caught, ...goal }];
    };
    const exits = instructionsOf(owner).filter(isCall).flatMap(exitAt);
    return lastOfEach(exits.reverse(), ({ callee, types, caught }) => `${callee} ${types} ${caught}`).reverse();
  }

  return definedIn(module).flatMap((owner): Flow[] => {
    const { symbol, place, attributes } = owner;
    if (!place?.function || !isOwn(place)) return [];
    const hasCName = !symbol.includes("?") && !ENTRY_POINT.test(symbol);
    // /EHsc marks every extern "C" function so, unless it is noexcept(false). Otherwise the mark means noexcept.
    const isMarked = attributes.includes("nounwind");
    const externC = hasCName && isMarked === assumesCNeverThrows;
    const exits = isMarked && !externC ? [] : exitsOf(owner);
    if (exits.length === 0 && !hasCName) return [];
    const where = { file: pathOf(place), line: place.line, function: plainName(place.function) };
    return [{ id: idOf(owner), symbol, ...where, exits, ...(externC && { externC }) }];
  });
}

export interface Escape {
  /** The line in the function at which the exception leaves it. */
  line: number | undefined;
  thrownAt: Place;
  direct: boolean;
}

/** A rethrow's type is not known, so any handler is taken to catch it. */
const passes = (types: readonly string[], { caught }: Exit) =>
  types.length === 0 ? caught.length === 0 : !types.some((type) => caught.includes(type));

/** The functions of a whole build. An inline function is kept once. */
export class CallGraph {
  readonly #flows = new Map<string, Flow>();
  readonly #symbols = new Map<string, Set<string>>();

  add(flows: readonly Flow[]): void {
    for (const flow of flows) {
      if (!this.#flows.has(flow.id)) this.#flows.set(flow.id, flow);
      this.#symbols.set(flow.symbol, (this.#symbols.get(flow.symbol) ?? new Set()).add(flow.id));
    }
  }

  defines(symbol: string): boolean {
    return this.#symbols.has(symbol);
  }

  /** By the id of each function that an exception can leave. */
  escapes(): Map<string, Escape> {
    const exits = [...this.#flows.keys()].sort().flatMap((id) => {
      const flow = this.#flows.get(id) as Flow;
      return flow.exits.map((exit) => ({ flow, exit }));
    });
    const callers = groupBy(exits, ({ exit: { callee = "" } }) => {
      // Two programs of one build may define the same symbol, and then it is not known which is called.
      const ids = this.#symbols.get(callee);
      return ids?.size === 1 ? [...ids][0] : callee;
    });
    const work = exits.flatMap(({ flow, exit }) =>
      exit.types ? [{ flow, exit, types: exit.types, thrownAt: { file: flow.file, line: exit.line } }] : [],
    );
    const [found, seen] = [new Map<string, Escape>(), new Set<string>()];
    for (const { flow, exit, types, thrownAt } of work) {
      const key = `${flow.id} ${types}`;
      if (seen.has(key) || !passes(types, exit)) continue;
      seen.add(key);
      if (!found.has(flow.id)) found.set(flow.id, { line: exit.line, thrownAt, direct: exit.types !== undefined });
      for (const caller of callers.get(flow.id) ?? []) work.push({ ...caller, types, thrownAt });
    }
    return found;
  }
}
