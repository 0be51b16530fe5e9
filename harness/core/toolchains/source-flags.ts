import type { Language } from "../model/standards.js";
import type { BuildRequest } from "./family.js";
import { STAGED_SUPPORT } from "./recipe.js";

// Flags that are about the probe's own sources, and not about ours.

export const isLanguageFlag = (flag: string): boolean => /^([/-]T[CP]|-xc(\+\+)?)$/.test(flag);

/** The language in which /TC, /TP or -x has every source of the probe compiled. Our own sources keep theirs. */
export function forcedLanguage({ probe, flags }: Pick<BuildRequest, "probe" | "flags">): Language | undefined {
  const flag = flags.findLast(isLanguageFlag);
  if (!flag || probe.main.path.startsWith(`${STAGED_SUPPORT}/`)) return undefined;
  return /c$/i.test(flag) ? "c" : "c++";
}

export const withoutForcedIncludes = (flags: readonly string[]): string[] =>
  flags.filter((flag, at) => {
    const forces = (index: number) => flags[index] === "-include" && flags[index - 1] !== "-Xclang";
    return !/^[/-]FI./.test(flag) && !forces(at) && !forces(at - 1);
  });
