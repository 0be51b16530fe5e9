import type { Probe } from "../../model/case.js";
import { ehLetters, writtenEhLetters } from "../../model/eh-letters.js";
import { explorerFlags } from "../explorer.js";
import type { ExplorerRelease, Target } from "../family.js";
import { type StandardFlag, splitAtLink, unitFlags } from "./cl-style.js";

/** Each cl with the Visual Studio that brought it. */
const MSVC =
  "20:16_0 21:16_1 22:16_2 23:16_3 24:16_4 25:16_5 26:16_6 27:16_7 28:16_9 29:16_11 30:17_0 31:17_1 32:17_2 33:17_3 34:17_4 35:17_5 36:17_6 37:17_7 38:17_8 39:17_9 40:17_10 41:17_11 42:17_12 43:17_13 44:17_14 50:18_2 51:18_6";

export const MSVC_RELEASES = MSVC.split(" ").map((pair): ExplorerRelease => {
  const [minor, studio] = pair.split(":");
  return {
    version: `19.${minor}`,
    id: (language, arch) => `${language === "c" ? "vc" : "vcpp"}_v19_${minor}_VS${studio}_${arch}`,
  };
});

/** Compiler Explorer puts /EHsc before the user's flags, so each letter that they leave alone is turned off first. */
export function undoingHiddenEh(flags: readonly string[]): string[] {
  // Beside that /EHsc, clang-cl would drop a /GX.
  const own = flags.some(ehLetters)
    ? flags
    : flags.map((flag) => ({ "/GX": "/EHsc", "/GX-": "/EHs-c-" })[flag] ?? flag);
  const written = writtenEhLetters(own);
  const undone = ["s", "c"].filter((letter) => !written.has(letter)).map((letter) => `${letter}-`);
  return undone.length > 0 ? [`/EH${undone.join("")}`, ...own] : [...own];
}

export function clExplorerOptions({ flags, opt }: Target, whole: Probe, standardFlag: StandardFlag): string[] {
  const { compile, link } = splitAtLink(flags);
  const linking = [...link, ...whole.libs.map((name) => `${name}.lib`)];
  return [
    ...explorerFlags(whole, (unit, probe) => unitFlags(unit, undoingHiddenEh(compile), { opt, probe }, standardFlag)),
    ...(linking.length > 0 ? ["/link", ...linking] : []),
  ];
}
