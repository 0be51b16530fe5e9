import path from "node:path";
import type { Driver } from "../model/axes.js";
import { ehLetters } from "../model/eh-letters.js";
import type { Language } from "../model/standards.js";
import { isForLinker } from "../toolchains/gnu/gcc-style.js";

// Takes a compile command apart, so that its outputs can be sent elsewhere and some of its flags replaced.

/** One option, with its value if that is a word of its own. */
export interface Option {
  words: string[];
  /** Without /clang: or -Xclang in front. cl's own options start with a slash here, and all others with a dash. */
  flag: string;
  value?: string | undefined;
}

export const anyOf = (alternatives: string) => new RegExp(`^(?:${alternatives.trim().split(/\s+/).join("|")})$`);

const TAKES_VALUE = anyOf(String.raw`
  /[IDUo] /FI /FU /AI /T[cp] /F[adeimoprRx]: /external:I /imsvc /winsysroot /vctoolsdir /vctoolsversion /winsdkdir
  /winsdkversion /sourceDependencies(:directives)? /scanDependencies /ifcOutput /reference /headerUnit(:\w+)? /ifcSearchDir
  /analyze:(log|plugin|ruleset|stacksize|max_paths|rulesetdirectory|projectdirectory) /experimental:log /w[deo1-4]
  -[IDUoxBLlFTuz] -M[FTQJ] -i(nclude|nclude-pch|macros|system|quote|dirafter|sysroot|prefix|withprefix|framework) -target -arch
  -mllvm -X(preprocessor|assembler|linker) --(param|sysroot|output) --?serialize-diagnostics -dependency-(file|dot)
  -dump(dir|base|base-ext) -aux-info -index-store-path -resource-dir -ivfsoverlay`);

/** What clang-cl takes from clang's own options. Any other word with a dash is cl's. */
const CLANG_IN_CL = /^-(-|f(?!p:|avor:)|m(32|64|llvm|[a-z])|g|target|Xclang|resource-dir|W[a-z])/;

function flagOf(word: string, driver: Driver): string {
  if (driver === "gnu") return word;
  if (/^[/-]clang:/.test(word)) return word.slice("/clang:".length);
  return word.startsWith("-") && !CLANG_IN_CL.test(word) ? `/${word.slice(1)}` : word;
}

export function parseOptions(args: readonly string[], driver: Driver): Option[] {
  const options: Option[] = [];
  for (let at = 0; at < args.length; ) {
    const start = at;
    const next = () => {
      if (args[at] === "-Xclang") at++;
      return args[at++] ?? "";
    };
    const word = next();
    const flag = args[start] === "-Xclang" ? word : flagOf(word, driver);
    if (flag === "/link") break;
    const value = TAKES_VALUE.test(flag) ? next().replace(/^[/-]clang:/, "") : undefined;
    options.push({ words: args.slice(start, at), flag, value });
  }
  return options;
}

/** What writes a file, says where one goes, or changes what is printed. */
const ABOUT_OUTPUT = anyOf(String.raw`
  /[cEPo] /EP /Zs /nologo /F[aAdeimoprRxS].* /doc.* /showIncludes.* /sourceDependencies.* /scanDependencies.* /analyze.*
  /experimental:log.* /MP\d* /Gm-? /errorReport:.* /diagnostics:.* /Y[cu].* /Y[-dl].*
  -[cES] -o.* --output(=.*)? -- -fsyntax-only -M(M?D?|[GPV]|[FTQJ].*) -W[ap],--?M.* -Wa,-a[a-z]*=.* -dependency-(file|dot) -sys-header-deps
  --?save-(temps|stats).* --?serialize-diagnostics -dump(dir|base|base-ext) -aux-info -index-store-path
  -f(dump-|opt-info|time-trace|time-report|proc-stat-report|save-optimization-record|optimization-record-|crash-diagnostics).*
  -f(diagnostics-(color|format|add-output|set-output)|color-diagnostics|ansi-escape-codes|message-length|profile-note).*
  -f(modules-ts|module-header.*|module-mapper=.*|deps-.*|modules-cache-path=.*|pch-preprocess) -include-pch -Winvalid-pch`);

/** With these the linker generates the code. The others here are refused without them. */
const LINK_TIME = anyOf(`
  /GL -flto.* -f(no-)?fat-lto-objects -fwhole-program-vtables -fvirtual-function-elimination -fsplit-lto-unit
  -fsanitize[=-]cfi.* -emit-llvm`);

const INPUT_FILE = /\.(c|cc|cpp|cxx|c\+\+|o|obj|a|lib|so|res|def)$/i;

export const isAboutOutput = ({ flag }: Option): boolean => ABOUT_OUTPUT.test(flag);
export const isLinkTime = ({ flag }: Option): boolean => LINK_TIME.test(flag);

/** The source as the command spells it, and the options around it. */
export function takeSource(options: readonly Option[], cwd: string, source: string) {
  const named = ({ flag, value, words }: Option) => (/^\/T[cp]/.test(flag) ? (value ?? flag.slice(3)) : words[0]);
  const isSource = (option: Option) => path.relative(path.resolve(cwd, named(option) ?? ""), source) === "";
  const found = options.find(isSource);
  const isOtherInput = ({ flag }: Option) => /^\/T[cp]/.test(flag) || (!/^[/-]/.test(flag) && INPUT_FILE.test(flag));
  const language = /^\/T([cp])/.exec(found?.flag ?? "")?.[1];
  return {
    spelling: (found && named(found)) ?? source,
    options: [
      ...options.filter((option) => !isSource(option) && !isOtherInput(option) && !isAbsoluteInput(option)),
      ...(language ? parseOptions([`/T${language.toUpperCase()}`], "cl") : []),
    ],
  };
}

/** Off Windows the path of another source looks like one of cl's options. */
const isAbsoluteInput = ({ flag }: Option) =>
  /^\/(?![DI]|FI|F[a-z]|Y[cu])[^:]*\/.*$/.test(flag) && INPUT_FILE.test(flag);

/** The options that decide the code, and no others. Debug information goes into the object, so that no PDB is written. */
export function withoutOutputs(options: readonly Option[]): Option[] {
  return options
    .filter(
      ({ flag }) => !ABOUT_OUTPUT.test(flag) && !isForLinker(flag) && flag !== "-Xlinker" && !/^-[lL]$/.test(flag),
    )
    .map((option) => (/^\/Z[iI]$/.test(option.flag) ? { flag: "/Z7", words: ["/Z7"] } : option));
}

const SETTINGS: [string, RegExp][] = [
  ["exceptions", /^(\/GX-?|-f(no-)?(cxx-|non-call-|async-)?exceptions)$/],
  ["level", /^(\/O[d0-3x].*|-O.*)$/],
  ["runtime", /^\/M[DT]d?$/],
  ["standard", /^(\/std:|-std=)/],
];

/** The same for two flags of which one overrides the other, such as /GS and /GS-. */
function settingOf({ flag, value = "" }: Option): string {
  if (ehLetters(flag)?.some(({ letter }) => letter !== "r")) return "exceptions";
  const macro = /^[/-][DU](\w+)/.exec(flag + value)?.[1];
  if (macro) return `macro ${macro}`;
  const named = SETTINGS.find(([, pattern]) => pattern.test(flag))?.[0];
  return named ?? `${flag.replace(/^(-[fm])no-|(?<=^\/(?:fp:|arch:|Ob)).*|-$/g, "$1")} ${value}`;
}

/** Part of a level in CMake's and Visual Studio's settings. cl refuses /RTC beside an optimisation. */
const GOES_WITH_LEVEL = /^\/(Ob\d|RTC\w+)$/;

/** `given` in the place of the options that set the same things. */
export function replaceOptions(options: readonly Option[], given: readonly Option[]) {
  const settings = new Set(given.map(settingOf));
  const isReplaced = (option: Option) =>
    settings.has(settingOf(option)) || (settings.has("level") && GOES_WITH_LEVEL.test(option.flag));
  return {
    options: [...options.filter((option) => !isReplaced(option)), ...given],
    replaced: options.filter(isReplaced),
  };
}

/** A standard of C++ is not given to a C file, nor the other way round. */
export const fitsLanguage = (flag: string, language: Language): boolean =>
  !/^(\/clang:)?([/-]std:|-std=)/.test(flag) || flag.includes("++") === (language === "c++");

export const wordsOf = (options: readonly Option[]): string[] => options.flatMap(({ words }) => words);

/** The value of the last option with this name, whether it is joined to the name or not. */
export function optionValue(options: readonly Option[], name: string): string | undefined {
  const option = options.findLast(({ flag }) => flag.startsWith(name));
  return option && (option.value ?? option.flag.slice(name.length).replace(/^:/, ""));
}
