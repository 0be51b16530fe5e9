import { type Opt, STDLIBS } from "../../model/axes.js";
import type { Source } from "../../model/case.js";
import { DEFAULT_CXX_STANDARD, isStandardOf, type Language, type Standard } from "../../model/standards.js";
import { readGnuOutput } from "../diagnostics/gnu-output.js";
import { blameHeaders } from "../diagnostics/host-gaps.js";
import type { BuildRequest, Family } from "../family.js";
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
import { forcedLanguage, isLanguageFlag, withoutForcedIncludes } from "../source-flags.js";
import { standardConflict } from "../standards.js";

// What gcc, MinGW and clang share: their flags and the shape of their commands.

function optOf(flags: readonly string[]): Opt | undefined {
  const level = flags.findLast((flag) => /^-O(\d*|[gsz]|fast)$/.test(flag))?.slice(2);
  if (level === undefined) return undefined;
  return level === "0" ? "O0" : /^[1gsz]?$/.test(level) ? "O1" : "O2";
}

const isEhFlag = (flag: string) => /^-f(no-)?(non-call-)?exceptions$/.test(flag);
export const isForLinker = (flag: string) =>
  /^-(Wl,|[lL].|static|shared-lib|fuse-ld=|s$|rdynamic$|(no-)?pie$)/.test(flag);
const isLinkerInput = (flag: string) => /^[^-].*\.(a|lib|o|obj|so|res|def)$/i.test(flag);
/** Left out of the link, so that columns whose objects are the same also share the link. */
const isForCompiler = (flag: string) => isEhFlag(flag) || isLanguageFlag(flag) || /^-([DUI].|std=|W(?!l,))/.test(flag);
const standardOf = (flag: string) => /^-std=(?:gnu|c)(.+)$/.exec(flag)?.[1]?.replace(/^/, "c");

function cannotBuild({ flags, probe, toolchain }: BuildRequest): string | undefined {
  // gcc has it from 11, and clang from 12.
  if (probe.std === "c++23" && major(toolchain.version) < 11) return "c++23 needs a newer compiler";
  const asynchronous = probe.files.find(({ eh }) => eh === "a");
  if (asynchronous) return `${asynchronous.path} needs /EHa, which this compiler does not have`;
  return standardConflict(
    probe,
    flags.flatMap((flag) => standardOf(flag) ?? []),
  );
}

/** The name after `-std=gnu`. The drafts' names are taken by older and newer releases alike. */
export type StandardName = (standard: Standard, language: Language) => string;

function standardNames(hasCxx26: boolean): StandardName {
  const drafts: Partial<Record<Standard, string>> = { "c++23": "++2b", c23: "2x" };
  return (standard, language) => {
    if (standard === "latest") return language === "c" ? "2x" : hasCxx26 ? "++2c" : "++2b";
    return drafts[standard] ?? standard.slice(1);
  };
}

const major = (version: string) => Number.parseInt(version, 10);
export const gccStandards = (version: string) => standardNames(major(version) >= 14);
export const clangStandards = (version: string) => standardNames(major(version) >= 17);

export interface GccDialect {
  standardName: StandardName;
  executable: string;
  dllName(name: string): string;
  /** Flags of every compile, ours too. */
  fixed: string[];
  /** Flags that lead to the C++ library, where the compiler would not find the right one. */
  cxxHeaders?: string[];
  /** Headers of ours that lie beside the probe's. */
  sources?: Source[];
  support(forDll: boolean): SupportUnit[];
  dllCompileFlags: string[];
  linkFlags(forDll: boolean): string[];
  libraries: string[];
}

export function unitFlags(
  unit: Unit,
  { flags, opt, probe }: Omit<BuildRequest, "toolchain">,
  standardName: StandardName,
): string[] {
  const fits = (standard: string | undefined) => standard !== undefined && isStandardOf(unit.language, standard);
  const own = flags.filter(
    (flag) =>
      !isForLinker(flag) &&
      !isLinkerInput(flag) &&
      !isLanguageFlag(flag) &&
      !(unit.eh && isEhFlag(flag)) &&
      (!standardOf(flag) || fits(standardOf(flag))),
  );
  // The GNU dialects, since the strict ones hide parts of the C runtime that cl.exe always shows.
  const standard = ([probe.std, DEFAULT_CXX_STANDARD] as const).find(fits) ?? "c17";
  return [
    `-${opt}`,
    `-std=gnu${standardName(standard, unit.language)}`,
    ...own,
    ...(unit.eh === "none" ? ["-fno-exceptions"] : []),
    ...probe.defines.map((define) => `-D${define}`),
    ...[...probe.include, STAGED_SUPPORT].map((folder) => `-I${/^[-=]/.test(folder) ? "./" : ""}${folder}`),
  ].map(literal);
}

export function gccStyleRecipe(request: BuildRequest, dialect: GccDialect): Recipe {
  const { main, sources, units: named } = layOut(request.probe, dialect.sources);
  const units = named.map((unit) => ({ ...unit, language: forcedLanguage(request) ?? unit.language }));

  const compile = (
    { stem, source, language }: Pick<Unit, "stem" | "source" | "language">,
    own: string[],
    rest: Pick<Step, "ours" | "sources">,
  ): Step => {
    const argv = [
      "{compiler}",
      "-c",
      "-pipe",
      ...own,
      ...dialect.fixed,
      ...(language === "c++" ? (dialect.cxxHeaders ?? []) : []),
      "-MD",
      "-o",
      `${stem}.o`,
      "-x",
      language,
      source,
    ];
    return {
      kind: "compile",
      argv,
      reads: [],
      writes: [`${stem}.o`],
      headerList: { file: `${stem}.d`, format: "make" },
      ...rest,
    };
  };
  const compileUnit = (unit: Unit) =>
    compile(unit, [...unitFlags(unit, request, dialect.standardName), ...(unit.dll ? dialect.dllCompileFlags : [])], {
      ours: false,
      sources,
    });
  const compileSupport = ({ stem, files, flags = [] }: SupportUnit) =>
    compile({ stem, source: supportSource(files[0]).path, language: "c" }, ["-O0", "-std=gnu17", ...flags], {
      ours: true,
      sources: files.map(supportSource),
    });
  const link = (forDll: boolean, parts: readonly { stem: string }[], imports: string[], output: string): Step => {
    const reads = [...parts.map(({ stem }) => `${stem}.o`), ...imports];
    const own = withoutForcedIncludes(request.flags)
      .filter((flag) => !isForCompiler(flag))
      .map(literal);
    const options = [...(forDll ? ["-shared"] : []), ...dialect.linkFlags(forDll), "-o", output];
    const argv = ["{compiler}", ...options, ...reads, ...own, ...dialect.libraries];
    return { kind: "link", ours: false, argv, sources: [], reads, writes: [output] };
  };

  const dlls = dllsOf(units);
  const [forExe, forDll] = [dialect.support(false), dlls.length > 0 ? dialect.support(true) : []];
  const dllFiles = dlls.map(([name]) => dialect.dllName(name));
  return asRequested(request.probe, {
    main,
    program: [dialect.executable, ...dllFiles],
    steps: [
      ...units.map(compileUnit),
      ...[...forExe, ...forDll].map(compileSupport),
      ...dlls.map(([name, parts], index) =>
        link(true, [...parts, ...forDll], dllFiles.slice(0, index), dialect.dllName(name)),
      ),
      link(false, [...units.filter(({ dll }) => !dll), ...forExe], dllFiles, dialect.executable),
    ],
  });
}

export const gccStyle: Omit<Family, "find" | "recipe" | "install" | "explorer"> = {
  spell: (flag) => flag,
  stdlibOf: (flags) =>
    STDLIBS.find((name) => flags.findLast((flag) => flag.startsWith("-stdlib=")) === `-stdlib=${name}`),
  optOf,
  silences: (flag) =>
    /^-(w|Qunused-arguments|Wno-(unused-command|unknown-|ignored-opt|option-ignored|everything).*)$/.test(flag),
  cannotBuild,
  read: readGnuOutput,
  blame: blameHeaders,
};
