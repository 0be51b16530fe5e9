import type { Opt } from "../../model/axes.js";
import { hasGnuSyntax } from "../../model/eh-models.js";
import { gccStyle } from "../gnu/gcc-style.js";
import { splitAtLink } from "../msvc/cl-style.js";

const LEVEL_OF_LETTER: Record<string, Opt> = { d: "O0", 1: "O1", s: "O1", 2: "O2", x: "O2", t: "O2" };

/** Unlike cl.exe, clang-cl optimises for /Os or /Ot alone. What is passed on to clang wins wherever it stands. */
export function clangClOptOf(flags: readonly string[]): Opt | undefined {
  const { compile } = splitAtLink(flags);
  if (hasGnuSyntax(flags)) return gccStyle.optOf(compile);
  const passedOn = [
    ...compile.flatMap((flag) => /^[/-]clang:(.*)/.exec(flag)?.[1] ?? []),
    ...compile.flatMap((flag, at) => (compile[at - 1] === "-Xclang" ? flag.replace(/^\//, "-") : [])),
  ];
  const letters = compile.flatMap((flag) => [...(/^[/-]O(.*)/.exec(flag)?.[1]?.replace(/b\d/g, "") ?? "")]);
  return gccStyle.optOf(passedOn) ?? letters.map((letter) => LEVEL_OF_LETTER[letter]).findLast(Boolean);
}
