import { instructionsOf } from "../../ir/flow.js";
import { usesSeh } from "../../ir/handlers.js";
import type { Recogniser } from "../recogniser.js";
import { sitesIn } from "../recogniser.js";

/** Signatures are cut short, and a template's symbol can be longer. */
const SYMBOL_START = 100;

/** A function with a `__try` has a clean-up that calls operator delete. The crash is proof if it names that function. */
export const ehaDeleteBesideTry: Recogniser = {
  crashesCompiler: true,
  inLibraries: true,
  async find(unit) {
    const sites = sitesIn(await unit.marked(), (owner) =>
      (usesSeh(owner) ? instructionsOf(owner) : []).filter(
        ({ callee = "", funclet }) => funclet && /^\?\?(3|_V)/.test(callee),
      ),
    );
    const { observed } = unit.subject;
    const signature = (observed?.kind === "compiler-crash" && observed.signature) || "";
    return sites.map((site) => ({
      ...site,
      confirmed: site.in && signature.includes(site.in.owner.symbol.slice(0, SYMBOL_START)),
    }));
  },
};
