import { requestOf } from "../core/cells/plan.js";
import type { Session } from "../core/cells/session.js";
import type { Case } from "../core/model/case.js";
import { didRun } from "../core/model/observation.js";
import { coffSymbolNames, isCoff } from "../core/objects/coff.js";
import type { Results } from "../core/results/format.js";
import { usesLibcxx } from "./libcxx.js";

/** Where the standard leaves room, and libc++ and Microsoft's library use it differently. `symbol` is a piece of a decorated name. */
const DIFFERENCES = [
  {
    symbol: "?$__nested@",
    name: "std::throw_with_nested",
    microsoft: "throws a class of its own, and with clang-cl two levels of it can overflow the stack (llvm#191462)",
  },
  {
    symbol: "??$make_exception_ptr@",
    name: "std::make_exception_ptr",
    microsoft: "copies its argument without throwing it",
  },
  {
    symbol: "?$__thread_proxy@",
    name: "std::thread",
    microsoft:
      "calls your function from a noexcept one, so an exception that leaves it may end the program in another way",
  },
  {
    symbol: "?$__async_assoc_state@",
    name: "std::async",
    microsoft: "runs your function on a pool of threads, under handlers of its own",
  },
  {
    symbol: "?system_category@",
    name: "std::system_category",
    microsoft: "takes a code as GetLastError's, not as errno",
  },
];

/** A sentence for each of those functions that the program uses, by the symbols of a cell that ran on libc++. */
export async function libcxxDifferences(session: Session, one: Case, { cells }: Results): Promise<string[]> {
  const ran = new Set(cells.flatMap(({ variant, observed }) => (observed && didRun(observed) ? variant : [])));
  const requests = session
    .plan([one])
    .filter(({ column }) => ran.has(column.variant.id))
    .map(requestOf)
    .filter(usesLibcxx);
  // Inlining removes symbols.
  const request = requests.find(({ opt }) => opt === "O0") ?? requests[0];
  const built = request && (await session.services.builder.build(request));
  if (built?.kind !== "program") return [];
  const symbols = built.objects.filter(isCoff).flatMap(coffSymbolNames);
  return DIFFERENCES.filter(({ symbol }) => symbols.some((name) => name.includes(symbol))).map(
    ({ name, microsoft }) => `The program uses ${name}, which here is libc++'s. Microsoft's ${microsoft}.`,
  );
}
