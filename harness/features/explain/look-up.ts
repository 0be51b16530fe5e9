import { gather, InputError } from "../../core/host/errors.js";
import type { Case } from "../../core/model/case.js";
import { closestWord, suggest } from "../../core/util/text.js";
import { CODE_NAMES, explainCode } from "./codes.js";
import { DIAGNOSTIC_IDS, explainDiagnostic } from "./diagnostics.js";
import type { Explanation } from "./explanation.js";
import { explainFlags, readFlags } from "./flags.js";

const EXAMPLES = "Give a code (0xC0000409, -1073740791, E_FAIL), flags (/EHsc) or a diagnostic (C2712).";

function explainWord(word: string): Explanation | undefined {
  // As it is pasted from a log: "(0xC0000409)." or "error C2712:".
  const bare = word.replace(/^(fatal )?(error|warning) /i, "").replace(/^[('"[]+|[)'"\].,:]+$/g, "");
  return explainDiagnostic(bare) ?? explainCode(bare);
}

function refuse(word: string): never {
  const known = [...DIAGNOSTIC_IDS, ...CODE_NAMES];
  const fix = /^[/-]?eh[a-z-]*$/i.test(word)
    ? "Flags are case-sensitive: write /EH in capitals and its letters in lower case, as in /EHsc."
    : /^(-?\d+|0x[\da-f]+)$/i.test(word)
      ? "A code has 32 bits, and this does not fit them."
      : closestWord(word, known)
        ? suggest(word, known)
        : EXAMPLES;
  throw new InputError({ problem: `ehmatrix cannot explain ${JSON.stringify(word)}`, fix });
}

/** Flags are explained together, since they add up. Every other word is explained alone. `cases` gives the known bugs. */
export function explain(typed: readonly string[], cases: () => readonly Case[] = () => []): Explanation[] {
  const words = typed.map((word) => word.trim());
  const whole = explainWord(words.join(" "));
  if (whole) return [whole];
  const hasFlags = words.some(readFlags);
  const flagsOf = (word: string) => readFlags(word) ?? (hasFlags && /^[/-][A-Za-z]/.test(word) ? [word] : undefined);
  const others = gather(words.filter((word) => !flagsOf(word)).map((word) => () => explainWord(word) ?? refuse(word)));
  return hasFlags
    ? [
        explainFlags(
          words.flatMap((word) => flagsOf(word) ?? []),
          cases(),
        ),
        ...others,
      ]
    : others;
}
