import { type Diagnostic, UNNAMED_DIAGNOSTIC } from "../../model/observation.js";

/** The ids that the harness itself acts on. */
export const IGNORED_OPTION = "ignored-option";
export const REJECTED_OPTION = "rejected-option";
export const MISSING_HEADER = "missing-header";
export const MISSING_LIBRARY = "missing-library";
export const UNDECLARED = "undeclared";
export const UNDEFINED_SYMBOL = "undefined-symbol";

/** In any family's words: C1083 is cl's. */
export const saysHeaderIsMissing = ({ id }: Diagnostic): boolean => id === MISSING_HEADER || id === "C1083";

/** MinGW's start-up code asks for WinMain where there is no main. */
const ENDS_WITH_ENTRY_POINT = /[ `'"]_?(main|WinMain)(@16)?['"]?\.?$/;

export function saysEntryPointIsMissing({ id, message }: Diagnostic): boolean {
  // LNK2019 also names the caller, in an order that depends on the language. Microsoft's runtime calls main from this one.
  if (id === "LNK2019") return /\binvoke_main\b/.test(message);
  return id === "LNK1561" || ([UNDEFINED_SYMBOL, "LNK2001"].includes(id) && ENDS_WITH_ENTRY_POINT.test(message));
}

/**
 * clang and gcc have no codes, so the messages that matter here get names. A name outlasts a rewording.
 * Stored results are compared by these names: never change one.
 */
const NAMES: readonly [id: string, message: RegExp][] = [
  ["exceptions-disabled", /^cannot use '\w+' with exceptions disabled|^exception handling disabled/],
  ["mixed-try", /^cannot use (C\+\+|Objective-C) '@?try' in the same function as SEH/],
  ["seh-with-unwinding", /'__try'.* require.* object unwinding/],
  [
    "seh-unsupported",
    /^SEH '__try' is not supported|'__(try|except|finally|leave)' was not declared|before '__(except|finally)'|undeclared identifier '__(try|except|finally|leave)'/,
  ],
  ["leave-outside-try", /^'__leave' statement not in __try block/],
  ["misplaced-seh-intrinsic", /only allowed in __(except|finally)/],
  ["jump-into-guarded-block", /^cannot jump from this goto statement/],
  ["jump-out-of-finally", /^jump out of __finally block/],
  ["throw-in-nothrow", /has a non-throwing exception specification but can still throw|will always call '?terminate/],
  ["dynamic-exception-spec", /does not allow dynamic exception specifications/],
  ["division-by-zero", /^(division|remainder) by zero/],
  ["null-dereference", /^indirection of non-volatile null pointer/],
  [MISSING_HEADER, /^'.+' file not found|^[^ ]+: No such file or directory$/],
  [
    UNDECLARED,
    /^use of undeclared identifier|^call to undeclared|^implicit declaration of function|^unknown type name|^no (member|type|template) named|was not declared in this scope|' undeclared|is not a member of|does not name a type/,
  ],
  [UNDEFINED_SYMBOL, /^(<root>: )?undefined (symbol|reference)/],
  ["duplicate-symbol", /^duplicate symbol|^multiple definition of/],
  [MISSING_LIBRARY, /^could not open '.+\.(lib|a)'|^cannot find -l/],
];

/** Any other message goes by its warning flag, if it has one. */
export function nameDiagnostic(message: string): string {
  const flag = /\[(?:-Werror[,=])?(?:-W)?([a-z][\w+-]*)=?\]$/.exec(message)?.[1];
  return NAMES.find(([, pattern]) => pattern.test(message))?.[0] ?? (flag ? `-W${flag}` : UNNAMED_DIAGNOSTIC);
}

export const DIAGNOSTIC_NAMES: readonly string[] = [
  ...NAMES.map(([id]) => id),
  ...[IGNORED_OPTION, REJECTED_OPTION, UNNAMED_DIAGNOSTIC],
];
