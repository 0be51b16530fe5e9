export interface StatusInfo {
  code: number;
  /** Our name for it. */
  name: string;
  /** Microsoft's names, the usual one first. */
  symbols: string[];
  meaning: string;
  /** The loader's way of saying that the program never started. */
  loader?: true;
}

const status = (code: number, name: string, symbols: string, meaning: string): StatusInfo => ({
  code,
  name,
  symbols: symbols.split(" ").filter(Boolean),
  meaning,
});
const loader = (...row: Parameters<typeof status>): StatusInfo => ({ ...status(...row), loader: true });

// biome-ignore format: a table reads best with a row on each line
export const STATUSES: readonly StatusInfo[] = [
  status(0x80000001, "guard-page", "STATUS_GUARD_PAGE_VIOLATION EXCEPTION_GUARD_PAGE", "a guard page was touched"),
  status(0x80000002, "misalignment", "STATUS_DATATYPE_MISALIGNMENT EXCEPTION_DATATYPE_MISALIGNMENT", "misaligned data, on hardware that checks"),
  status(0x80000003, "breakpoint", "STATUS_BREAKPOINT EXCEPTION_BREAKPOINT", "a breakpoint instruction ran with no debugger"),
  status(0x80000004, "single-step", "STATUS_SINGLE_STEP EXCEPTION_SINGLE_STEP", "a trace trap"),
  status(0xc0000005, "access-violation", "STATUS_ACCESS_VIOLATION EXCEPTION_ACCESS_VIOLATION", "a read, write or jump to an address that does not allow it"),
  status(0xc0000006, "in-page-error", "STATUS_IN_PAGE_ERROR EXCEPTION_IN_PAGE_ERROR", "a mapped page could not be read in"),
  status(0xc0000008, "invalid-handle", "STATUS_INVALID_HANDLE EXCEPTION_INVALID_HANDLE", "a bad handle was used"),
  status(0xc000001d, "illegal-instruction", "STATUS_ILLEGAL_INSTRUCTION EXCEPTION_ILLEGAL_INSTRUCTION", "the processor does not know the instruction, such as ud2"),
  status(0xc0000025, "noncontinuable-exception", "STATUS_NONCONTINUABLE_EXCEPTION EXCEPTION_NONCONTINUABLE_EXCEPTION", "a handler tried to resume an exception that forbids it"),
  status(0xc0000026, "invalid-disposition", "STATUS_INVALID_DISPOSITION EXCEPTION_INVALID_DISPOSITION", "a frame handler gave an answer that the dispatcher does not know"),
  status(0xc0000028, "bad-stack", "STATUS_BAD_STACK", "unwinding met an invalid stack"),
  status(0xc0000029, "invalid-unwind-target", "STATUS_INVALID_UNWIND_TARGET", "unwinding did not find its target frame"),
  status(0xc000008e, "float-divide-by-zero", "STATUS_FLOAT_DIVIDE_BY_ZERO EXCEPTION_FLT_DIVIDE_BY_ZERO", "a floating-point division by zero, with that exception unmasked"),
  status(0xc000008f, "float-inexact-result", "STATUS_FLOAT_INEXACT_RESULT EXCEPTION_FLT_INEXACT_RESULT", "a rounded floating-point result, with that exception unmasked"),
  status(0xc0000090, "float-invalid-operation", "STATUS_FLOAT_INVALID_OPERATION EXCEPTION_FLT_INVALID_OPERATION", "an invalid floating-point operation, with that exception unmasked"),
  status(0xc0000091, "float-overflow", "STATUS_FLOAT_OVERFLOW EXCEPTION_FLT_OVERFLOW", "a floating-point overflow, with that exception unmasked"),
  status(0xc0000093, "float-underflow", "STATUS_FLOAT_UNDERFLOW EXCEPTION_FLT_UNDERFLOW", "a floating-point underflow, with that exception unmasked"),
  status(0xc0000094, "integer-divide-by-zero", "STATUS_INTEGER_DIVIDE_BY_ZERO EXCEPTION_INT_DIVIDE_BY_ZERO", "an integer division or modulo by zero"),
  status(0xc0000095, "integer-overflow", "STATUS_INTEGER_OVERFLOW EXCEPTION_INT_OVERFLOW", "a quotient too large for its type, as in INT_MIN / -1"),
  status(0xc0000096, "privileged-instruction", "STATUS_PRIVILEGED_INSTRUCTION EXCEPTION_PRIV_INSTRUCTION", "an instruction that only the kernel may run"),
  status(0xc00000fd, "stack-overflow", "STATUS_STACK_OVERFLOW EXCEPTION_STACK_OVERFLOW", "a thread used up its stack"),
  status(0xc00002b4, "float-multiple-faults", "STATUS_FLOAT_MULTIPLE_FAULTS", "an unmasked SSE exception on x86"),
  status(0xc00002b5, "float-multiple-traps", "STATUS_FLOAT_MULTIPLE_TRAPS", "an unmasked SSE exception on x86"),
  status(0xc0000374, "heap-corruption", "STATUS_HEAP_CORRUPTION", "the heap found its own records damaged"),
  status(0xc0000409, "fast-fail", "STATUS_STACK_BUFFER_OVERRUN", "any fast fail, seldom a buffer overrun: abort, terminate and a bad argument to the C runtime all end this way"),
  status(0xc0000417, "invalid-parameter", "STATUS_INVALID_CRUNTIME_PARAMETER", "a bad argument to the C runtime, where fast fail is not used"),
  status(0xc0000602, "fail-fast-exception", "STATUS_FAIL_FAST_EXCEPTION", "a call of RaiseFailFastException, which skips every handler"),
  status(0x40000015, "fatal-app-exit", "STATUS_FATAL_APP_EXIT", "abort, where fast fail is not used"),
  status(0xe06d7363, "cxx-exception", "", "a C++ throw in Microsoft's ABI"),
  status(0x20474343, "gcc-exception", "", "a C++ throw in gcc's x64 ABI"),
  loader(0xc000007b, "bad-image", "STATUS_INVALID_IMAGE_FORMAT", "the program or one of its DLLs is damaged or for another architecture"),
  loader(0xc0000135, "dll-not-found", "STATUS_DLL_NOT_FOUND", "a DLL that the program imports is missing"),
  loader(0xc0000139, "entry-point-not-found", "STATUS_ENTRYPOINT_NOT_FOUND", "a DLL lacks a function that the program imports"),
  loader(0xc0000142, "dll-init-failed", "STATUS_DLL_INIT_FAILED", "a DLL failed while it was being initialised"),
];

/** A signal takes the name of the matching Windows fault. */
export const SIGNAL_CRASHES: Readonly<Record<string, string>> = {
  SIGSEGV: "access-violation",
  SIGBUS: "in-page-error",
  SIGFPE: "integer-divide-by-zero",
  SIGILL: "illegal-instruction",
  SIGTRAP: "breakpoint",
  SIGABRT: "abort",
};

/** `abort` has no status of its own: it ends with 3 or 0xC0000409, as other things do. Nor has `sanitizer`. */
export const CRASH_NAMES: readonly string[] = [
  "abort",
  "sanitizer",
  ...STATUSES.filter((s) => !s.loader).map((s) => s.name),
];

export function statusInfo(code: number): StatusInfo | undefined {
  return STATUSES.find((info) => info.code === code);
}

export function statusBySymbol(symbol: string): StatusInfo | undefined {
  const upper = symbol.toUpperCase();
  return STATUSES.find((info) => info.symbols.includes(upper) || info.symbols.includes(`STATUS_${upper}`));
}

export function formatStatus(code: number): string {
  return `0x${(code >>> 0).toString(16).toUpperCase().padStart(8, "0")}`;
}

/** Reads a 32-bit code as tools print it (`0xC0000005`, `C0000005`, `-1073741819`, `3221225477`), unsigned. */
export function parseCode(text: string): number | undefined {
  let value = Number.NaN;
  if (/^[-+]?\d+$/.test(text) || /^0x[\da-f]+$/i.test(text)) value = Number(text);
  else if (/^[\da-f]{8}$/i.test(text)) value = Number.parseInt(text, 16);
  return value >= -(2 ** 31) && value < 2 ** 32 ? value >>> 0 : undefined;
}

/** Small codes read best in decimal, `return -1` as -1, and the rest in hex. */
export function formatExitCode(code: number): string {
  return Math.abs(code | 0) < 0x10000 ? String(code | 0) : formatStatus(code);
}
