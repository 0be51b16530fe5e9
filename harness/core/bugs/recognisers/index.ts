import type { Recogniser } from "../recogniser.js";
import { breakFromFinally } from "./break-from-finally.js";
import { catchCompiledToTrap } from "./catch-compiled-to-trap.js";
import { ehaCoroutineParameter } from "./eha-coroutine-parameter.js";
import { ehaDeleteBesideTry } from "./eha-delete-beside-try.js";
import { ehaDropsCleanup } from "./eha-drops-cleanup.js";
import { ehaDropsNoexcept } from "./eha-drops-noexcept.js";
import { ehaEndedTryCatches, ehaInlinedTryCatches } from "./eha-ended-try-catches.js";
import { ehaIgnored } from "./eha-ignored.js";
import { ehaLosesVariable } from "./eha-loses-variable.js";
import { ehaX86DropsCleanup } from "./eha-x86-drops-cleanup.js";
import { exceptionCopiedByTemplate } from "./exception-copied-by-template.js";
import { finallyRunsTwice } from "./finally-runs-twice.js";
import { gotoFromFinally } from "./goto-from-finally.js";
import { breakCountsAsNormal, returnBesideLocalCountsAsNormal, returnCountsAsNormal } from "./jump-counts-as-normal.js";
import { longjmpTerminates, noexceptCheckedLate } from "./noexcept-checks.js";
import { returnFromFinally } from "./return-from-finally.js";
import { tryBesideDestructorAccepted } from "./try-beside-destructor-accepted.js";
import { tryGuardsOnlyCalls } from "./try-guards-only-calls.js";

/** By the id of the entry in known-bugs.yaml. */
export const RECOGNISERS: ReadonlyMap<string, Recogniser> = new Map([
  ["break-counts-as-normal", breakCountsAsNormal],
  ["break-from-finally-crashes-compiler", breakFromFinally],
  ["catch-compiled-to-trap", catchCompiledToTrap],
  ["eha-coroutine-parameter-crashes-compiler", ehaCoroutineParameter],
  ["eha-delete-beside-try-crashes-compiler", ehaDeleteBesideTry],
  ["eha-drops-cleanup", ehaDropsCleanup],
  ["eha-drops-noexcept", ehaDropsNoexcept],
  ["eha-ended-try-catches", ehaEndedTryCatches],
  ["eha-ignored", ehaIgnored],
  ["eha-inlined-try-catches", ehaInlinedTryCatches],
  ["eha-loses-variable", ehaLosesVariable],
  ["eha-x86-drops-cleanup", ehaX86DropsCleanup],
  ["exception-copied-by-template", exceptionCopiedByTemplate],
  ["finally-runs-twice", finallyRunsTwice],
  ["goto-from-finally-crashes-compiler", gotoFromFinally],
  ["longjmp-terminates", longjmpTerminates],
  ["noexcept-checked-late", noexceptCheckedLate],
  ["return-beside-local-counts-as-normal", returnBesideLocalCountsAsNormal],
  ["return-counts-as-normal", returnCountsAsNormal],
  ["return-from-finally-traps", returnFromFinally],
  ["try-beside-destructor-accepted", tryBesideDestructorAccepted],
  ["try-guards-only-calls", tryGuardsOnlyCalls],
]);
