import { TAKES_FAULTS } from "./binaries.js";
import type { AuditFinding } from "./result.js";

// What each kind of place means, and what to do about it.

export type Effect = Omit<AuditFinding, "file">;

const CHANGES = "behaviour-changes";
const KEEP_EHA = "keep /EHa for this file and for the code that it calls";
const C_THROW = {
  effect:
    "/EHsc lets the compiler assume that this never happens. Its callers may lose their handlers and skip their destructors, or the program may end.",
  fix: "Catch the exception before it leaves the function, or compile the callers with /EHs.",
  case: "flags/extern-c-throws",
};

export const EFFECTS = {
  takesFaults: TAKES_FAULTS,
  seesFaults: {
    ...TAKES_FAULTS,
    level: "note",
    message:
      "This catch(...) takes hardware faults, such as an access violation. It always ends by throwing or by stopping the program.",
    fix: "Check that its code is safe to run after a fault, and that it does not turn the fault into an ordinary error.",
  },
  stopsTaking: {
    rule: CHANGES,
    level: "error",
    message:
      "This catch(...) takes hardware faults today, and will stop. A fault will crash the program, unless an outer handler takes it.",
    fix: `If the program relies on it, ${KEEP_EHA}, or use __try and __except.`,
    case: "faults/null-write",
  },
  stopsSeeing: {
    rule: CHANGES,
    level: "warning",
    message:
      "This catch(...) runs for a hardware fault today, and then throws or stops the program. After the change, a fault will pass it by.",
    fix: `If its code must run after a fault, ${KEEP_EHA}.`,
    case: "faults/null-write",
  },
  startsTaking: {
    rule: CHANGES,
    level: "warning",
    message:
      "This catch(...) will start to take hardware faults. It can then hide a crash, and the program goes on with damaged data.",
    fix: "If it is meant only for C++ exceptions, catch a type.",
    case: "faults/null-write",
  },
  startsSeeing: {
    rule: CHANGES,
    level: "note",
    message:
      "This catch(...) will start to run for hardware faults. It always ends by throwing or by stopping the program.",
    fix: "Check that its code is safe to run after a fault, and that it does not turn the fault into an ordinary error.",
    case: "faults/null-write",
  },
  stopsDestroying: {
    rule: CHANGES,
    level: "warning",
    message:
      "This __except guards calls that may reach C++ code. Today a fault destroys the objects in that code. After the change their destructors will be skipped, so a lock stays held.",
    fix: "If the program goes on after the fault, keep /EHa for the code that the __try block calls.",
    case: "unwinding/fault-to-except",
  },
  startsDestroying: {
    rule: CHANGES,
    level: "note",
    message:
      "This __except guards calls that may reach C++ code. Today a fault skips the destructors in that code. After the change they will run.",
    fix: "Check that they are safe to run after a fault.",
    case: "unwinding/fault-to-except",
  },
  translatorIdle: {
    rule: "translator-without-eha",
    level: "error",
    message:
      "_set_se_translator is called in a file without /EHa. The translator is called only for functions that have /EHa, so a fault in any other code crashes the program.",
    fix: "Compile with /EHa each file that catches the translated exception, or that a fault passes through.",
    case: "handlers/translator",
  },
  translatorStops: {
    rule: CHANGES,
    level: "error",
    message: "The translator that is set here will no longer be called. A fault will crash the program.",
    fix: "Keep /EHa for each file that catches the translated exception, or that a fault passes through.",
    case: "handlers/translator",
  },
  translatorStarts: {
    rule: CHANGES,
    level: "note",
    message: "The translator that is set here is not called for this file today. After the change it will be.",
    fix: "Check that the exceptions that it throws are caught.",
    case: "handlers/translator",
  },
  losesModel: {
    rule: CHANGES,
    level: "warning",
    message: "The file will have no exception model. A throw that passes through it will skip its destructors.",
    fix: "Keep a model for every file that an exception can pass through.",
    case: "flags/no-eh-throw",
  },
  gainsModel: {
    rule: CHANGES,
    level: "note",
    message:
      "The file has no exception model today. After the change, a throw that passes through it will run its destructors.",
    fix: "Nothing, unless the code relies on their being skipped.",
    case: "flags/no-eh-throw",
  },
} satisfies Record<string, Effect>;

/** `thrownAt` is given if the throw is in another function, where the arguments may rule it out. */
export function externCThrows(thrownAt: string | undefined, isNew: boolean): Effect {
  const { effect, ...rest } = C_THROW;
  const fact = thrownAt ? `calls code that can throw, at ${thrownAt}, and does not catch it` : "throws";
  return {
    rule: isNew ? CHANGES : "extern-c-throws",
    level: thrownAt ? "warning" : "error",
    message: `This extern "C" function ${fact}. ${isNew ? "After the change, " : ""}${effect}`,
    ...rest,
  };
}
