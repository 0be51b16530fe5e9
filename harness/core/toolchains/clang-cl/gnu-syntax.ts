import { fitsLanguage, parseOptions, wordsOf } from "../../database/options.js";
import { GNU_SYNTAX, hasGnuSyntax } from "../../model/eh-models.js";
import type { BuildRequest } from "../family.js";
import { splitAtLink } from "../msvc/cl-style.js";
import type { Recipe, Step } from "../recipe.js";
import { isOwnCompile, literal } from "../recipe.js";
import { isLanguageFlag } from "../source-flags.js";

// clang for Microsoft's libraries with gcc's options, as in `clang++ --target=x86_64-pc-windows-msvc`. It is the
// program of clang-cl with other defaults, so only the probe's own compiles change. The rest is built as for clang-cl.

const RUNTIME_FLAGS: Record<string, string> = { dll: "/MD", dll_dbg: "/MDd", static: "/MT", static_dbg: "/MTd" };

/** The options of our own commands in gcc's syntax. */
const TRANSLATIONS: [RegExp, string[]][] = [
  [/^\/(nologo|diagnostics:column)$/, []],
  [/^\/c$/, ["-c"]],
  // -fms-runtime-lib is not known before clang 16.
  [/^\/MD$/, ["-D_MT", "-D_DLL", "-Xclang", "--dependent-lib=msvcrt", "-Xclang", "--dependent-lib=oldnames"]],
  [/^\/M(Dd|Td?)$/, []],
  [/^\/Od$/, ["-O0"]],
  [/^\/Ob0$/, ["-fno-inline"]],
  [/^\/Zs$/, ["-fsyntax-only"]],
  [/^\/EHsc$/, ["-fno-async-exceptions"]],
  [/^\/std:c\+\+latest$/, ["-std=gnu++2b"]],
  [/^\/std:c(.*)$/, ["-std=gnu$1"]],
  [/^\/([ODIw].*)$/s, ["-$1"]],
  [/^\/Brepro$/, ["-mno-incremental-linker-compatible"]],
  [/^\/Z7$/, ["-g", "-gcodeview"]],
  [/^-imsvc$/, ["-idirafter"]],
  [/^\/external:I$/, ["-isystem"]],
  [/^\/clang:(.*)$/s, ["$1"]],
  [/^\/Fo(.*)$/, ["-o", "$1"]],
  [/^\/Tp(.*)$/s, ["-x", "c++", "$1"]],
  [/^\/Tc(.*)$/s, ["-x", "c", "$1"]],
];

function translate(word: string): string[] {
  const [pattern, words] = TRANSLATIONS.find(([pattern]) => pattern.test(word)) ?? [];
  return pattern && words ? words.map((replacement) => word.replace(pattern, replacement)) : [word];
}

/** Options of clang-cl's that are to be added to a compile, in the syntax that the compile has. */
export const inSyntaxOf = ({ argv }: Pick<Step, "argv">, words: readonly string[]): string[] =>
  hasGnuSyntax(argv) ? words.flatMap(translate) : [...words];

/** The flags of a column for a command in gcc's syntax. What is for the linker follows /link, as for clang-cl. */
export function forMicrosoftLinker(flags: readonly string[]): string[] {
  const linking: string[] = [];
  const compiling = parseOptions(flags, "gnu").filter(({ flag, value = "" }) => {
    const words = flag.startsWith("-Wl,")
      ? flag.split(",").slice(1)
      : flag === "-Xlinker"
        ? [value]
        : /^-[lL]/.test(flag)
          ? [flag.startsWith("-L") ? `/libpath:${flag.slice(2)}` : `${flag.slice(2).replace(/\.lib$/i, "")}.lib`]
          : flag.startsWith("-")
            ? []
            : [flag];
    linking.push(...words);
    return words.length === 0;
  });
  return [GNU_SYNTAX, ...wordsOf(compiling), ...(linking.length > 0 ? ["/link", ...linking] : [])];
}

/** What of the flags matters to our own code and to the link, as clang-cl would be told. */
export function clFlagsOf(flags: readonly string[]): readonly string[] {
  if (!hasGnuSyntax(flags)) return flags;
  const { compile, link } = splitAtLink(flags);
  const runtime = compile.flatMap((flag) => RUNTIME_FLAGS[/^-fms-runtime-lib=(.*)/.exec(flag)?.[1] ?? ""] ?? []);
  return [...runtime.slice(-1), ...compile.filter(isLanguageFlag), "/link", ...link];
}

/** `recipe` is what `clFlagsOf` the flags give. The column's flags follow our level and standard, so that they win. */
export function withGnuCompiles(recipe: Recipe, { flags }: BuildRequest): Recipe {
  if (!hasGnuSyntax(flags)) return recipe;
  const own = splitAtLink(flags).compile.filter((flag) => !isLanguageFlag(flag));
  const inGnuSyntax = (step: Step): Step => {
    const [program = "", ...words] = step.argv;
    const isC = words.at(-1)?.startsWith("/Tc");
    const at = words.findIndex((word) => /^\/[DI]/.test(word));
    const fitting = own.filter((flag) => flag !== GNU_SYNTAX && fitsLanguage(flag, isC ? "c" : "c++")).map(literal);
    const translated = (part: string[]) => part.flatMap(translate);
    return {
      ...step,
      argv: [program, GNU_SYNTAX, ...translated(words.slice(0, at)), ...fitting, ...translated(words.slice(at))],
    };
  };
  return { ...recipe, steps: recipe.steps.map((step) => (isOwnCompile(step) ? inGnuSyntax(step) : step)) };
}
