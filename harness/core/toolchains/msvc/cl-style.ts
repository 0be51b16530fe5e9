import type { Opt } from "../../model/axes.js";
import type { Source } from "../../model/case.js";
import { ehLetters } from "../../model/eh-letters.js";
import { DEFAULT_CXX_STANDARD, isStandardOf, type Language, type Standard } from "../../model/standards.js";
import type { BuildRequest } from "../family.js";
import type { SupportUnit } from "../recipe.js";
import {
  asRequested,
  dllsOf,
  layOut,
  literal,
  type Recipe,
  STAGED_SUPPORT,
  type Step,
  supportSource,
  type Unit,
} from "../recipe.js";
import { forcedLanguage, isLanguageFlag } from "../source-flags.js";

// What cl.exe and clang-cl share: their flags and the shape of their commands.

/** cl's own options take a dash or a slash. Options of clang's, such as -fno-exceptions, keep their dash. */
export function spellClFlag(flag: string): string {
  if (/^EH[a-z-]+$/.test(flag)) return `/${flag}`;
  return flag.replace(
    /^-(?=EH|G[A-Za-z]-?$|M[DT]d?$|O[bdistxy12]|Z[a-z7]|RTC|std:|fp:|guard:|clr|permissive|link$)/,
    "/",
  );
}

const OPT_FLAGS: Record<Opt, string> = { O0: "/Od", O1: "/O1", O2: "/O2" };
const OPT_LEVELS: Record<string, Opt> = { d: "O0", 0: "O0", 1: "O1", 2: "O2", 3: "O2", x: "O2" };

export function splitAtLink(flags: readonly string[]): { compile: string[]; link: string[] } {
  const at = flags.indexOf("/link");
  return at < 0 ? { compile: [...flags], link: [] } : { compile: flags.slice(0, at), link: flags.slice(at + 1) };
}

/** To cl.exe, /Os and /Ot only say what to favour once it optimises, which /Og alone also turns on. */
export function clOptOf(flags: readonly string[]): Opt | undefined {
  const letters = splitAtLink(flags)
    .compile.map((flag) => /^[/-]O(.*)/.exec(flag)?.[1]?.replace(/b\d|g-/g, "") ?? "")
    .join("");
  const level = [...letters].map((letter) => OPT_LEVELS[letter]).findLast(Boolean);
  const isGlobal = letters.lastIndexOf("g") > letters.lastIndexOf("d");
  return isGlobal && (level ?? "O0") === "O0" ? (letters.includes("s") ? "O1" : "O2") : level;
}

export function runtimeFlagOf(flags: readonly string[]): string {
  return flags.findLast((flag) => /^\/M[DT]d?$/.test(flag)) ?? "/MD";
}

export const isEhFlag = (flag: string): boolean => ehLetters(flag) !== undefined || /^\/GX-?$/.test(flag);

export const clStandards = (flags: readonly string[]): string[] =>
  flags.flatMap((flag) => /^\/std:(.+)$/.exec(flag)?.[1] ?? []);

export type StandardFlag = (standard: Standard, language: Language) => string;

export interface ClDialect {
  /** Flags of every compile, ours too. They come after the column's, which therefore cannot undo them. */
  fixed: string[];
  /** Flags that lead to the C++ library, for the probe's sources and for ours. */
  cxxHeaders?(ours: boolean): string[];
  /** Headers of ours that lie beside the probe's. */
  sources?: Source[];
  standardFlag: StandardFlag;
  listHeaders(stem: string): { flags: string[]; headerList?: Step["headerList"] };
  support(forDll: boolean): SupportUnit[];
  linkFlags: string[];
  /** The start-up code in `support` calls the entry point, whichever it is. */
  ownStartUp?: boolean;
  /** Whether `libraries` stands for this word after /link. */
  isReplaced?(word: string): boolean;
  libraries: string[];
}

export function unitFlags(
  unit: Unit,
  flags: readonly string[],
  { opt, probe }: Pick<BuildRequest, "opt" | "probe">,
  standardFlag: StandardFlag,
): string[] {
  const language = forcedLanguage({ probe, flags }) ?? unit.language;
  const fits = (standard: string) => isStandardOf(language, standard);
  const named = [...clStandards(flags).reverse(), DEFAULT_CXX_STANDARD].find(fits);
  const standard = probe.std && fits(probe.std) ? standardFlag(probe.std, language) : named && `/std:${named}`;
  const own = flags.filter((flag) => !flag.startsWith("/std:") && !(unit.eh && isEhFlag(flag)));
  return [
    ...(own.includes(runtimeFlagOf(own)) ? [] : ["/MD"]),
    OPT_FLAGS[opt],
    ...(standard ? [standard] : []),
    ...own,
    ...(unit.eh && unit.eh !== "none" ? [`/EH${unit.eh}`] : []),
    ...probe.defines.map((define) => `/D${define}`),
    ...[...probe.include, STAGED_SUPPORT].map((folder) => `/I${folder}`),
  ].map(literal);
}

export function clStyleRecipe(request: BuildRequest, dialect: ClDialect): Recipe {
  const { main, sources, units: named } = layOut(request.probe, dialect.sources);
  // Each source gets a /Tc or /Tp of its own, which would win over /TC or /TP.
  const units = named.map((unit) => ({ ...unit, language: forcedLanguage(request) ?? unit.language }));
  const flags = splitAtLink(request.flags.filter((flag) => !isLanguageFlag(flag)));
  const guards = ["/guard:cf", "/guard:ehcont"].filter(
    (guard) => flags.compile.findLast((flag) => flag.startsWith(guard))?.endsWith("-") === false,
  );

  const compile = (
    unit: Pick<Unit, "stem" | "source" | "language">,
    own: string[],
    rest: Pick<Step, "ours" | "sources">,
  ): Step => {
    const { flags: listing, headerList } = dialect.listHeaders(unit.stem);
    const source = `${unit.language === "c" ? "/Tc" : "/Tp"}${unit.source}`;
    const library = unit.language === "c++" ? (dialect.cxxHeaders?.(rest.ours) ?? []) : [];
    const argv = [
      "{compiler}",
      "/nologo",
      "/c",
      ...own,
      ...dialect.fixed,
      ...library,
      ...listing,
      `/Fo${unit.stem}.obj`,
      source,
    ];
    return { kind: "compile", argv, reads: [], writes: [`${unit.stem}.obj`], headerList, ...rest };
  };
  const compileSupport = ({ stem, files, flags: own = [] }: SupportUnit) =>
    compile(
      { stem, source: supportSource(files[0]).path, language: files[0].endsWith(".c") ? "c" : "c++" },
      [runtimeFlagOf(flags.compile), "/Od", ...guards, ...own],
      { ours: true, sources: files.map(supportSource) },
    );
  const link = (
    kind: string[],
    parts: readonly { stem: string }[],
    imports: string[],
    writes: [string, ...string[]],
  ): Step => {
    const reads = [...parts.map(({ stem }) => `${stem}.obj`), ...imports];
    const options = [
      "/nologo",
      "/Brepro",
      "/incremental:no",
      "/manifest:no",
      ...kind,
      ...dialect.linkFlags,
      // cl would pass these on itself if it called the linker.
      ...guards,
      ...(flags.compile.includes("/GL") ? ["/LTCG"] : []),
      ...flags.link.filter((word) => !dialect.isReplaced?.(word)).map(literal),
    ];
    const argv = ["{linker}", ...options, `/out:${writes[0]}`, ...reads, ...dialect.libraries];
    return { kind: "link", ours: false, argv, sources: [], reads, writes };
  };

  const dlls = dllsOf(units);
  const [forExe, forDll] = [dialect.support(false), dlls.length > 0 ? dialect.support(true) : []];
  const support = [...forExe, ...forDll.filter(({ stem }) => !forExe.some((other) => other.stem === stem))];
  const imports = dlls.map(([name]) => `${name}.lib`);
  const windowed = !dialect.ownStartUp && request.linkage?.entry.endsWith("WinMain");
  return asRequested(request.probe, {
    main,
    program: ["probe.exe", ...dlls.map(([name]) => `${name}.dll`)],
    steps: [
      ...units.map((unit) =>
        compile(unit, unitFlags(unit, flags.compile, request, dialect.standardFlag), { ours: false, sources }),
      ),
      ...support.map(compileSupport),
      ...dlls.map(([name, parts], index) =>
        link(["/dll"], [...parts, ...forDll], imports.slice(0, index), [`${name}.dll`, `${name}.lib`]),
      ),
      link(
        [`/subsystem:${windowed ? "windows" : "console"}`],
        [...units.filter(({ dll }) => !dll), ...forExe],
        imports,
        ["probe.exe"],
      ),
    ],
  });
}
