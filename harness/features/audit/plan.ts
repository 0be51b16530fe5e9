import path from "node:path";
import type { BuildCommand } from "../../core/database/commands.js";
import type { CompileUnit } from "../../core/database/compile.js";
import { type DatabaseCompiler, findCompiler } from "../../core/database/database-compilers.js";
import {
  fitsLanguage,
  isLinkTime,
  type Option,
  parseOptions,
  replaceOptions,
  withoutOutputs,
  wordsOf,
} from "../../core/database/options.js";
import { clPrecompiled, precompiledSources } from "../../core/database/precompiled.js";
import { compilerKey, optionsToPassOn, type Runnable } from "../../core/database/runnable.js";
import { InputError } from "../../core/host/errors.js";
import type { GivenFlags } from "../../core/matrix/given-flags.js";
import { ARCHES, type Arch } from "../../core/model/axes.js";
import { type Compiler, FAMILY_FACTS } from "../../core/model/families.js";
import type { DiscoveryCache } from "../../core/toolchains/discovery/cache.js";
import { discover } from "../../core/toolchains/discovery/discover.js";
import { HOST_ARCH } from "../../core/toolchains/discovery/machine.js";
import { Memo } from "../../core/util/memo.js";
import { modelOf } from "./build-files.js";
import type { Build } from "./result.js";

// Which compiler is asked about a file, and with what command.

export interface Job extends CompileUnit {
  tool: DatabaseCompiler;
  args: string[];
  /** Those of the build that were left out, because they might write a file. */
  dropped: Option[];
  /** Set if Wine's headers stand in for Microsoft's. */
  standIn: boolean;
}

/** A file as it is built today, or after the change. */
export interface Side extends Build {
  arch: Arch;
  /** The build's own compiler, if it is installed. */
  own?: Job | undefined;
  /** The clang-cl that gives the handlers and their lines. It is `own` where it can be. */
  reader?: Job | undefined;
}

export interface Change {
  to?: GivenFlags | undefined;
  compiler?: { compiler: Compiler; programFor(arch: Arch): Promise<string> } | undefined;
}

/** They would hide where a line really is. */
const RENAMES_PATHS = /^(\/pathmap:|-f[\w-]*(prefix-map|compilation-dir))/;

function archOf({ program, options }: BuildCommand): Arch {
  const flags = options.map(({ flag, value = "" }) => flag + value).join(" ");
  if (/(^| )(-m32|--?target=?i[3-6]86)/.test(flags) || /i[3-6]86-[^\\/]*$/.test(program)) return "x86";
  if (/(^| )--?target=?(aarch64|arm64)/.test(flags)) return "arm64";
  // Each cl.exe builds for one processor, and lies in a folder of that name.
  const folder = /([^\\/]+)[\\/]cl(\.exe)?$/i.exec(program)?.[1]?.toLowerCase();
  return ARCHES.find((arch) => arch === folder) ?? HOST_ARCH;
}

const CLANG_TARGETS = { x86: "i686", x64: "x86_64", arm64: "aarch64" };

/** `to` in the place of the flags that set the same things. If they are the same flags, `options` itself. */
export function withFlags(options: Option[], { driver, language }: BuildCommand, to: GivenFlags | undefined): Option[] {
  const flags = to?.flags.filter((flag) => fitsLanguage(flag, language)) ?? [];
  const given = withoutOutputs(parseOptions(flags, driver));
  const changed = replaceOptions(options, given);
  const spelt = (some: readonly Option[]) => some.map(({ flag, value = "" }) => flag + value).join(" ");
  return spelt(changed.replaced) === spelt(given) ? options : changed.options;
}

export class Planner {
  readonly #discoveryCache: DiscoveryCache;
  readonly #tools = new Memo<DatabaseCompiler | undefined>();
  readonly #headers: Map<string, string>;
  /** The folder of the source that creates each of cl's precompiled headers. */
  readonly #creators = new Map<string, string>();

  constructor(commands: readonly BuildCommand[], discoveryCache: DiscoveryCache) {
    this.#discoveryCache = discoveryCache;
    this.#headers = precompiledSources(commands);
    for (const command of commands) {
      const precompiled = clPrecompiled(command);
      if (precompiled?.role === "creates") this.#creators.set(precompiled.id, path.dirname(command.source));
    }
  }

  #tool(command: BuildCommand): Promise<DatabaseCompiler | undefined> {
    return this.#tools.get(compilerKey(command), () =>
      findCompiler(command, this.#discoveryCache).catch((error: unknown) => {
        if (error instanceof InputError) return undefined;
        throw error;
      }),
    );
  }

  #installedClangCl(command: BuildCommand): Promise<DatabaseCompiler | undefined> {
    return this.#tools.get(`clang-cl for ${compilerKey(command)}`, async () => {
      const query = { compiler: "clang-cl", version: "latest", arch: HOST_ARCH } as const;
      const [found] = (await discover(query, this.#discoveryCache)).toolchains;
      return found && this.#tool({ ...command, program: found.paths.compiler });
    });
  }

  #job(command: Runnable, tool: DatabaseCompiler, to: GivenFlags | undefined, isOwnProgram: boolean): Job {
    const { own, unknown, supplied } = optionsToPassOn(command, tool, this.#headers);
    const options = withFlags(own, command, to).filter((one) => !isLinkTime(one) && !RENAMES_PATHS.test(one.flag));
    const needsTarget = !isOwnProgram && tool.compiler === "clang-cl" && archOf(command) !== HOST_ARCH;
    // With /Yu a source may name the header without saying where it is.
    const creator = this.#creators.get(clPrecompiled(command)?.id ?? "");
    const args = [
      ...(needsTarget ? [`--target=${CLANG_TARGETS[archOf(command)]}-pc-windows-msvc`] : []),
      ...wordsOf(options),
      ...(creator ? [`/I${creator}`] : []),
      ...(supplied?.args[command.language] ?? []),
    ];
    return {
      tool,
      cwd: command.cwd,
      source: command.spelling,
      args,
      dropped: unknown,
      standIn: supplied !== undefined,
    };
  }

  /** `named` is what the program's name says that it is. */
  async side(command: Runnable, named: Compiler, { to, compiler: other }: Change = {}): Promise<Side> {
    const arch = archOf(command);
    const tool = await this.#tool(other ? { ...command, program: await other.programFor(arch) } : command);
    const compiler = tool?.compiler ?? other?.compiler ?? named;
    const eh = modelOf(compiler, withFlags(command.options, command, to));
    const own = tool && this.#job(command, tool, to, !other);
    const side = { compiler, version: tool?.version, eh, arch, own };
    if (own?.tool.compiler === "clang-cl") return { ...side, reader: own };
    const clang = FAMILY_FACTS[compiler].driver === "cl" ? await this.#installedClangCl(command) : undefined;
    const reader = clang && this.#job(command, clang, to, false);
    // cl.exe compiles try and throw with no model, and clang-cl does not. It also lacks /EHr.
    if (reader && compiler === "msvc") {
      const model = eh === "none" ? ["/EHs", "/U_CPPUNWIND"] : [eh === "sc" ? "/EHsc" : "/EHs"];
      reader.args = [...reader.args.filter((word) => !/^[/-](EH[ascr-]*|GX-?|WX)$/.test(word)), ...model];
    }
    return { ...side, reader };
  }
}
