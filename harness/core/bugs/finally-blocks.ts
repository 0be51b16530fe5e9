import type { SourcePlace } from "../ir/debug-info.js";

/** clang makes a function of each `__finally` block. Its first argument is what AbnormalTermination gives. */
export const isFinallyBlock = (symbol: string | undefined): boolean => symbol?.startsWith("?fin$") ?? false;

/** Where the compiler warned of a jump out of a `__finally` block. */
export function jumpsOutOfFinally(printed: string): SourcePlace[] {
  const warnings = printed.matchAll(/^(.+)\((\d+),(\d+)\): warning: jump out of __finally block/gm);
  return [...warnings].map(([, file = "", line, column]) => ({
    file,
    directory: "",
    line: Number(line),
    column: Number(column),
  }));
}
