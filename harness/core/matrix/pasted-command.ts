// Chooses the toolchains and the flags with which a pasted command runs as it is written.

import path from "node:path";
import { HostError, InputError } from "../host/errors.js";
import { slashed } from "../host/files.js";
import { ON_WINDOWS } from "../host/system.js";
import type { Arch } from "../model/axes.js";
import { DRIVERS } from "../model/axes.js";
import type { Case } from "../model/case.js";
import type { Compiler } from "../model/families.js";
import { FAMILY_FACTS } from "../model/families.js";
import { languageOf } from "../model/standards.js";
import { archOfFlags } from "../toolchains/arch-flags.js";
import { forMicrosoftLinker } from "../toolchains/clang-cl/gnu-syntax.js";
import type { DiscoveryCache } from "../toolchains/discovery/cache.js";
import { discover } from "../toolchains/discovery/discover.js";
import { HOST_ARCH } from "../toolchains/discovery/machine.js";
import type { Toolchain } from "../toolchains/family.js";
import { splitAtLink } from "../toolchains/msvc/cl-style.js";
import { fillEnv, SUPPORT_FOLDER } from "../toolchains/recipe.js";
import { isLanguageFlag } from "../toolchains/source-flags.js";
import { unique } from "../util/collections.js";
import { allFinished } from "../util/memo.js";
import { absenceOf, queriesOf } from "./columns.js";
import type { GivenFlags } from "./given-flags.js";
import { cannotRun, variantsWith } from "./given-flags.js";
import type { LoadedEntry } from "./load.js";
import { clangClBeside, entriesFor, findProgram, identifyProgram } from "./named-compilers.js";
import type { ProgramName } from "./program-name.js";
import { readTriple } from "./program-name.js";

export type Variants = NonNullable<Case["variants"]>;

/** What a command asks for, apart from the flags that remain. */
interface Asked {
  families: Compiler[];
  version?: string | undefined;
  arch?: Arch | undefined;
  /** In the syntax of the command, without those that chose the above. */
  flags: string[];
}

const TARGET_FLAG = /^(?:\/clang:)?--?target(?:=(.*))?$/;
const CHOOSES_TOOLCHAIN = /^((\/clang:)?-m(32|64)|--driver-mode=.*|[/-]machine:.*)$/i;

function askedBy({ where, flags: written, drivers }: GivenFlags, named: ProgramName): Asked {
  const isTarget = (at: number) => TARGET_FLAG.test(written[at] ?? "") || /^--?target$/.test(written[at - 1] ?? "");
  const targets = written.filter((_, at) => isTarget(at)).map((word) => word.replace(TARGET_FLAG, "$1"));
  const flags = written.filter((flag, at) => !isTarget(at) && !CHOOSES_TOOLCHAIN.test(flag));
  if (flags.at(-1) === "/link") flags.pop();
  const triple = targets.at(-1) ?? named.triple;
  const { system, arch } = readTriple(triple ?? "");
  const isCl = drivers.includes("cl");
  const isClang = named.name.startsWith("clang");
  if (triple && (!system || !arch || (isCl ? system !== "msvc" : system === "msvc" && !isClang)))
    throw cannotRun(where, `ehmatrix has no ${named.name} for ${triple}`, [named.name, ...flags]);

  const [forMingw, forHost]: [Compiler, Compiler] = isClang ? ["clang-mingw", "clang"] : ["mingw", "gcc"];
  // LLVM's own clang for Windows builds for Microsoft's libraries.
  const onWindows: Compiler[] = isClang ? ["clang-cl", forMingw] : [forMingw];
  const bySystem: Record<string, Compiler[]> = { msvc: ["clang-cl"], mingw: [forMingw], unix: [forHost] };
  const bare = ON_WINDOWS || named.onWindows ? onWindows : [forMingw, forHost];
  const emulated = /-msvc([\d.]+)$/.exec(triple ?? "")?.[1];
  const own = arch ?? named.arch;
  return {
    families: isCl ? [named.name === "cl" ? "msvc" : "clang-cl"] : (bySystem[system ?? ""] ?? bare),
    version: named.version,
    arch:
      archOfFlags(
        written.filter((flag) => CHOOSES_TOOLCHAIN.test(flag)),
        own ?? HOST_ARCH,
      ) ?? own,
    flags: [...(emulated ? [`-fms-compatibility-version=${emulated}`] : []), ...flags],
  };
}

/** g++ takes a .c file for C++, where our own commands go by the file's name. */
function withLanguage(flags: readonly string[], { name }: ProgramName, source: string): string[] {
  const written = flags.findLast(isLanguageFlag) ?? (name.endsWith("++") ? "-xc++" : undefined);
  const others = flags.filter((flag) => !isLanguageFlag(flag));
  return written && written !== `-x${languageOf(source)}` ? [written, ...others] : others;
}

async function installed(entries: readonly LoadedEntry[], discoveryCache: DiscoveryCache) {
  const found = await allFinished(
    entries.map(async (entry) => {
      const answers = await allFinished(queriesOf(entry).map((query) => discover(query, discoveryCache)));
      return { entry, toolchains: answers.flatMap(({ toolchains }) => toolchains) };
    }),
  );
  return found.filter(({ toolchains }) => toolchains.length > 0);
}

/** The flags that clang-cl warns of and ignores. A column that named them would not be what it says. */
async function ignoredBy({ paths, env, arch }: Toolchain, flags: readonly string[], discoveryCache: DiscoveryCache) {
  const { compile } = splitAtLink(flags);
  const source = path.join(SUPPORT_FOLDER, "canary.cpp");
  const target = arch === "x86" ? ["-m32"] : [];
  const argv = [paths.compiler, ...compile, ...target, "-###", "-c", "--", source];
  const { stderr } = await discoveryCache.run({ argv, env: fillEnv(env, paths) });
  const warnings =
    stderr.bytes.toString().match(/warning: .*\[-W(unused-command-line-argument|unknown-argument|option-ignored)\]/g) ??
    [];
  const named = warnings.map((warning) =>
    /^warning: (?:([/-]\S+)|[^']*'([^']+)')/.exec(warning)?.slice(1).find(Boolean),
  );
  return compile.filter((flag) => named.some((name) => name?.slice(1) === flag.slice(1)));
}

export interface Pasting {
  /** The main source. */
  source: string;
  matrix: readonly LoadedEntry[];
  /** The matrix holds the compilers that `--compiler` names, so the command's own choice yields to it. */
  isChosen: boolean;
  discoveryCache: DiscoveryCache;
}

export interface Pasted {
  entries: LoadedEntry[];
  /** The program, where the command names one of this machine by its path. */
  program?: string | undefined;
  variants: Variants;
  toolchains: Toolchain[];
  /** Why other compilers run in place of the one that is named. */
  whyReplaced?: string | undefined;
  /** Flags that a compiler does not know, each with that compiler's name. */
  ignored: string[];
}

/** The entry for a program of this machine that the command names by its path. */
async function ofPath(program: string, { families }: Asked, { discoveryCache }: Pasting) {
  const found = /[\\/]/.test(program) ? findProgram(path.resolve(slashed(program))) : undefined;
  if (!found) return undefined;
  const one = await identifyProgram(found, discoveryCache).catch((error: unknown) => {
    throw error instanceof HostError
      ? new InputError({ problem: `${program} is not usable: ${error.message}` })
      : error;
  });
  const [family = one.compiler] = families;
  if (families.includes(one.compiler) || one.compiler === "mingw") return one;
  // clang builds for any target.
  const other = family === "clang-cl" ? clangClBeside(found) : found;
  return other === undefined ? undefined : { compiler: family, path: other };
}

async function toolchainsFor(given: GivenFlags, asked: Asked, pasting: Pasting) {
  const { matrix, isChosen, discoveryCache } = pasting;
  const { where, program = "", drivers } = given;
  const arch = asked.arch && [asked.arch];
  const among = (wanted: (compiler: Compiler) => boolean) =>
    matrix.filter(({ compiler }) => wanted(compiler)).map((entry) => ({ ...entry, arch: arch ?? entry.arch }));
  const listed = among((compiler) => asked.families.includes(compiler));
  const families = listed.length > 0 ? unique(listed.map(({ compiler }) => compiler)) : asked.families;
  const isForMsvc = !drivers.includes("cl") && asked.families.join() === "clang-cl";
  const ofStyle = among((compiler) =>
    isForMsvc ? compiler === "clang-cl" : drivers.includes(FAMILY_FACTS[compiler].driver),
  );

  const own = isChosen ? undefined : await ofPath(program, asked, pasting);
  const version = asked.version === undefined ? undefined : [asked.version];
  const ofVersion = listed.map((entry) => ({ ...entry, version: version ?? entry.version }));
  const ofMachine = families.flatMap((compiler) => entriesFor({ compiler, version, arch }, matrix));
  const choices = isChosen
    ? [listed]
    : own
      ? [entriesFor({ ...own, arch: arch ?? own.arch }, matrix)]
      : [ofVersion, ofMachine];
  for (const entries of choices) {
    const found = await installed(entries, discoveryCache);
    if (found.length > 0) return { found, program: own?.path, version: own || isChosen ? undefined : version };
  }
  const [compiler = "clang-cl"] = families;
  const { name, remedy } = absenceOf({ compiler, version: asked.version ?? "latest", arch: asked.arch ?? HOST_ARCH });
  const found = await installed(ofStyle, discoveryCache);
  if (found.length > 0) return { found, why: isChosen ? undefined : `${own?.path ?? name} is not here (${remedy})` };
  const problem = `${where}: ${name} was not found, and the matrix has no other compiler that takes these flags`;
  throw new InputError({ problem, fix: `${remedy[0]?.toUpperCase()}${remedy.slice(1)}.` });
}

export async function runAsWritten(given: GivenFlags, named: ProgramName, pasting: Pasting): Promise<Pasted> {
  const asked = askedBy(given, named);
  const { found, program, version, why } = await toolchainsFor(given, asked, pasting);
  const isCl = given.drivers.includes("cl");
  const written = isCl ? asked.flags : withLanguage(asked.flags, named, pasting.source);
  const ignored: string[] = [];
  const variants: Variants = [];
  for (const { entry, toolchains } of found) {
    const { compiler } = entry;
    const all = compiler === "clang-cl" && !isCl ? forMicrosoftLinker(written) : written;
    const [newest] = toolchains;
    const unknown = compiler === "clang-cl" && newest ? await ignoredBy(newest, all, pasting.discoveryCache) : [];
    ignored.push(...unknown.map((flag) => `${flag} (clang-cl ignores it)`));
    const flags = all.filter((flag) => !unknown.includes(flag));
    const only = { ...(version && { compiler: [compiler], version }), ...(asked.arch && { arch: [asked.arch] }) };
    const [variant] = variantsWith([{ ...given, flags, drivers: DRIVERS }], [{ compiler }]);
    if (variant) variants.push({ ...variant, only });
  }
  return {
    entries: found.map(({ entry }) => entry),
    program,
    variants,
    toolchains: found.flatMap(({ toolchains }) => toolchains),
    whyReplaced: why,
    ignored: unique(ignored),
  };
}
