import {
  formatStatus,
  parseCode,
  SIGNAL_CRASHES,
  STATUSES,
  statusBySymbol,
  statusInfo,
} from "../../core/model/status.js";
import { listWords } from "../../core/util/text.js";
import { HRESULTS, WIN32_ERRORS } from "./error-codes.js";
import { type Explanation, hasOutcome, usesName } from "./explanation.js";

type Details = Explanation["details"];

const ABORT: Details = [
  ["meaning", ["abort ran. std::terminate calls it, so an uncaught throw and a throw through noexcept end here too."]],
  ["Windows", ["Exit code 0xC0000409 with the release UCRT; 3 with the debug runtime, and with MinGW's msvcrt.dll."]],
  ["Wine", ["3 on Wine's own runtime, and 0xC0000409 on Microsoft's DLLs."]],
  ["Linux", ["SIGABRT."]],
];
const ABORT_CODES = [3, 0xc0000409, 0x40000015];

const FAULT: Details = [
  ["msvc", ["__except takes it under any /EH. catch(...) takes it under /EHa, and not under /EHs or /EHsc."]],
  [
    "clang-cl",
    [
      "The same, but /EHa works only from LLVM 17. Without that, __try sees a fault in a function that it calls, and misses one in its own frame.",
    ],
  ],
  ["mingw", ["It has no __try, and on x64 catch(...) never takes a fault, even with -fnon-call-exceptions."]],
];

const NOTES: Record<string, Details> = {
  "access-violation": FAULT,
  "illegal-instruction": FAULT,
  "privileged-instruction": FAULT,
  "in-page-error": FAULT,
  "integer-divide-by-zero": [...FAULT, ["arm64", ["The processor does not trap: cl adds a check, and clang none."]]],
  "integer-overflow": [...FAULT, ["Wine", ["INT_MIN / -1 gives 0xC0000094 there."]]],
  "float-divide-by-zero": [["x86", ["With SSE it is reported as 0xC00002B5."]]],
  "stack-overflow": [["handling", ["Call _resetstkoflw once the handler has ended, or the next overflow is fatal."]]],
  breakpoint: [["handling", ["__except takes it. Microsoft's runtime keeps it from catch(...), even under /EHa."]]],
  "fast-fail": [["handling", ["No handler of any kind runs. ehmatrix calls it abort where it saw that abort ran."]]],
  "cxx-exception": [
    ["where", ["In a filter or a debugger. As an exit code it is rare: an uncaught throw ends in abort, 0xC0000409."]],
  ],
  "gcc-exception": [["where", ["In a filter, a vectored handler or a debugger. An uncaught throw ends in abort."]]],
};

const SIGNAL_NUMBERS: Record<number, string> = { 4: "SIGILL", 5: "SIGTRAP", 6: "SIGABRT", 8: "SIGFPE", 11: "SIGSEGV" };
const SHELL_SIGNAL_BASE = 128;
const WIN32_HRESULT = 0x8007;

/** A small number may be an exit code, or what is left of something else. */
function smallCodeDetails(code: number): Details {
  const signal = SIGNAL_NUMBERS[code - SHELL_SIGNAL_BASE];
  const cut = STATUSES.filter((info) => info.code % 256 === code).map(
    (info) => `${formatStatus(info.code)} (${info.name})`,
  );
  const said = (heading: string, text: unknown): Details => (typeof text === "string" ? [[heading, [text]]] : []);
  return [
    ["exit code", [code === 0 ? "Success." : "What the program chose to return from main or pass to exit."]],
    ...said("abort", code === 3 && "abort ends with 3 on the debug runtime, on msvcrt.dll and on Wine's runtime."),
    ...said("shell", signal && `A Unix shell shows ${signal} this way: ${SIGNAL_CRASHES[signal]}.`),
    ...said("Wine", cut.length > 0 && `A Unix exit code keeps 8 bits, so it may be ${listWords(cut, "or")}.`),
  ];
}

function unknownCodeDetails(code: number): Details {
  const kind =
    code >= 0xffff0000
      ? "A small negative exit code, as from `return -1`."
      : code >>> 29 === 0b111
        ? "An exception code of a program's own, as given to RaiseException."
        : code >>> 30 === 0b11
          ? "It has the form of an NTSTATUS error: look in ntstatus.h."
          : code >>> 31 === 1
            ? "It has the form of a failing HRESULT or an NTSTATUS warning: look in winerror.h and ntstatus.h."
            : "It may be an exit code of the program's own.";
  return [["meaning", [`ehmatrix has no name for it. ${kind}`]]];
}

function explainNumber(code: number): Explanation {
  const status = statusInfo(code);
  const hresult = HRESULTS.find(([value]) => value === code);
  const wraps = code >>> 16 === WIN32_HRESULT;
  const win32 = WIN32_ERRORS.find(([value]) => value === (wraps ? code & 0xffff : code));
  const symbols = [...(status?.symbols ?? []), ...[hresult, win32].flatMap((entry) => entry?.[1] ?? [])];
  const hex = formatStatus(code);

  const details: Details = code < 256 ? smallCodeDetails(code) : [];
  if (status) {
    details.push(["meaning", [`${status.meaning}.${status.loader ? " The program never started." : ""}`]]);
    details.push(
      ["names", status.symbols.length > 0 ? [status.symbols.join(", ")] : []],
      ...(NOTES[status.name] ?? []),
    );
    if (!status.loader) details.push(["outcome", [`{ crash: ${status.name} }`]]);
  }
  if (hresult) details.push(["HRESULT", [`${hresult[1]}: ${hresult[2]}.`]]);
  if (wraps) details.push(["wraps", [`Win32 error ${code & 0xffff}${win32 ? `, ${win32[1]}: ${win32[2]}` : ""}.`]]);
  else if (win32) details.push(["Win32", [`From GetLastError it is ${win32[1]}: ${win32[2]}.`]]);
  if (details.length === 0) details.push(...unknownCodeDetails(code));

  const spellings = code < 0x10000 ? [] : [...new Set([hex, String(code), String(code | 0)])];
  const signal = SIGNAL_CRASHES[SIGNAL_NUMBERS[code - SHELL_SIGNAL_BASE] ?? ""];
  const crashes = [hex, status?.name, signal, ABORT_CODES.includes(code) ? "abort" : undefined];
  const printsIt = (event: string) => code >= 0x10000 && event.toUpperCase().includes(hex.slice(2));
  return {
    title: [code < 0x10000 ? code : hex, status?.name ?? hresult?.[1]].filter((part) => part !== undefined).join(": "),
    details: [...details, ["spelt", spellings.length > 0 ? [spellings.join(" = ")] : []]],
    shownBy: [
      hasOutcome(({ exit, crash }) => (code !== 0 && exit === code) || (!!crash && crashes.includes(crash))),
      hasOutcome(({ events }) => events?.some(printsIt) ?? false),
      usesName(symbols),
    ],
  };
}

export const CODE_NAMES: readonly string[] = [
  "abort",
  ...Object.keys(SIGNAL_CRASHES),
  ...STATUSES.flatMap(({ name, symbols }) => [name, ...symbols]),
  ...[...WIN32_ERRORS, ...HRESULTS].map(([, symbol]) => symbol),
];

/** An exit code, a status, a Win32 error or an HRESULT, by number or by name. */
export function explainCode(text: string): Explanation | undefined {
  const upper = text.toUpperCase();
  const signal = SIGNAL_CRASHES[upper];
  const name = signal ?? text.toLowerCase().replace(/[ _]/g, "-");
  const code =
    parseCode(text.replace(/^(0x[\da-f]+)[ul]+$/i, "$1").replace(/^([\da-f]{8})h$/i, "$1")) ??
    (STATUSES.find((info) => info.name === name) ?? statusBySymbol(text))?.code ??
    [...WIN32_ERRORS, ...HRESULTS].find(([, symbol]) => symbol === upper)?.[0];
  const aborts = { title: "abort", details: ABORT, shownBy: [hasOutcome(({ crash }) => crash === "abort")] };
  const found = name === "abort" ? aborts : code === undefined ? undefined : explainNumber(code);
  if (!found || !signal) return found;
  return {
    ...found,
    details: [["signal", [`ehmatrix gives ${upper} the name of its like on Windows.`]], ...found.details],
  };
}
