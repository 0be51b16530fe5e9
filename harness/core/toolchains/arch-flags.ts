import type { Arch } from "../model/axes.js";

const SPELLINGS: [RegExp, Arch][] = [
  [/^(-m32|--?target[= ](i\d86)-.*|[/-]machine:x86)$/i, "x86"],
  [/^(--?target[= ](x86_64|amd64)-.*|[/-]machine:(x64|amd64))$/i, "x64"],
  [/^(--?target[= ](aarch64|arm64)-.*|[/-]machine:arm64)$/i, "arm64"],
];

/** The architecture that the flags choose by themselves, on a compiler for `own`. */
export function archOfFlags(flags: readonly string[], own: Arch): Arch | undefined {
  const chosen = flags.map((written, index): Arch | undefined => {
    const flag = (flags[index - 1] === "-target" ? `-target ${written}` : written).replace(/^\/clang:/, "");
    if (flag === "-m64") return own === "x86" ? "x64" : own;
    return SPELLINGS.find(([spelling]) => spelling.test(flag))?.[1];
  });
  return chosen.findLast(Boolean);
}
