import type { EhModel } from "./axes.js";
import { ehLetters } from "./eh-letters.js";

// How each compiler adds up its flags to an exception model.

const GX: Record<string, string> = { "/GX": "/EHsc", "/GX-": "/EHs-c-" };

/** Letters add up, the last mention of each wins, and `a` overrides `s` and `c`. */
export function msvcEhOf(flags: readonly string[]): EhModel {
  // It implies /EHa, but managed code has rules of its own for filters, translators and stack overflows.
  if (flags.some((flag) => /^\/clr(:|$)/.test(flag))) return "unknown";
  const on = new Set<string>();
  for (const flag of flags) {
    const letters = ehLetters(GX[flag] ?? flag);
    if (!letters) continue;
    const says = (wanted: string, value: boolean) => letters.some((one) => one.letter === wanted && one.on === value);
    // cl warns that a later /EHs overrides /EHa, its documents imply the opposite, and neither says what /EHa- leaves.
    const rivals = on.has("a") && ((says("s", true) && !says("a", false)) || (on.has("s") && says("a", false)));
    if (rivals || letters.length === 0 || letters.some(({ letter }) => !"ascr".includes(letter))) return "unknown";
    for (const { letter, on: value } of letters) value ? on.add(letter) : on.delete(letter);
  }
  if (on.has("a")) return "a";
  return on.has("s") ? (on.has("c") ? "sc" : "s") : "none";
}

/** With this flag clang-cl is clang++ for Microsoft's libraries, and takes gcc's options. */
export const GNU_SYNTAX = "--driver-mode=g++";
export const hasGnuSyntax = (flags: readonly string[]): boolean => flags.includes(GNU_SYNTAX);

function gnuSyntaxEhOf(flags: readonly string[]): EhModel {
  if (lastSays(flags, "exceptions") === false) return "none";
  // `__try` would still have its tables.
  if (lastSays(flags, "cxx-exceptions") === false) return "unknown";
  return lastSays(flags, "async-exceptions") ? "a" : flags.includes("-fexternc-nounwind") ? "sc" : "s";
}

/** Letters count in order, and `a` and `s` clear each other. /GX only counts where there is no /EH. */
export function clangClEhOf(flags: readonly string[]): EhModel {
  if (hasGnuSyntax(flags)) return gnuSyntaxEhOf(flags);
  const written = flags.map(ehLetters).filter((letters) => letters !== undefined);
  if (written.length === 0) return flags.findLast((flag) => /^\/GX-?$/.test(flag)) === "/GX" ? "sc" : "none";
  const state: Record<string, boolean> = {};
  for (const { letter, on } of written.flat()) {
    state[letter] = on;
    if (on && letter === "a") state.s = false;
    if (on && letter === "s") state.a = false;
  }
  return state.a ? "a" : state.s ? (state.c ? "sc" : "s") : "none";
}

function lastSays(flags: readonly string[], name: string): boolean | undefined {
  const last = flags.findLast((flag) => flag === `-f${name}` || flag === `-fno-${name}`);
  return last === undefined ? undefined : last === `-f${name}`;
}

export function gccEhOf(flags: readonly string[]): EhModel {
  if (lastSays(flags, "exceptions") === false) return "none";
  return lastSays(flags, "non-call-exceptions") ? "non-call" : "sync";
}

/** clang takes -fnon-call-exceptions without a word, and does nothing. */
export const clangEhOf = (flags: readonly string[]): EhModel => (gccEhOf(flags) === "none" ? "none" : "sync");
