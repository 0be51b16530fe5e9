import path from "node:path";
import { expandResponseFiles } from "../../core/database/command-line.js";
import type { DatabaseEntry } from "../../core/database/database.js";
import { type DatabaseCompiler, driverOf, findCompiler } from "../../core/database/database-compilers.js";
import {
  fitsLanguage,
  isLinkTime,
  type Option,
  optionValue,
  parseOptions,
  replaceOptions,
  takeSource,
  withoutOutputs,
  wordsOf,
} from "../../core/database/options.js";
import { InputError } from "../../core/host/errors.js";
import { isFile, isFolder, shownPath } from "../../core/host/files.js";
import type { GivenFlags } from "../../core/matrix/given-flags.js";
import type { Driver, Opt } from "../../core/model/axes.js";
import type { Probe } from "../../core/model/case.js";
import { matches, type Selector } from "../../core/model/selector.js";
import type { Language } from "../../core/model/standards.js";
import type { Variant } from "../../core/model/variant.js";
import type { DiscoveryCache } from "../../core/toolchains/discovery/cache.js";
import { FAMILIES } from "../../core/toolchains/families.js";
import { groupBy, lastOfEach, unique } from "../../core/util/collections.js";
import { allFinished, Memo } from "../../core/util/memo.js";
import { plural } from "../../core/util/text.js";
import { linkTimeNotes, replacementNotes, someFiles, unknownNotes } from "./notes.js";
import type { Plan, PlannedComparison, Unit } from "./plan.js";
import { type Command, clPrecompiled, onlyPrecompiles, precompiledSources, withHeadersAsText } from "../../core/database/precompiled.js";
import { SIDES, type SideName } from "./sizes.js";
import { splitLists, vouchFor } from "../../core/database/vouching.js";

export interface DatabaseRequest extends Pick<Probe, "include" | "defines"> {
  given: Record<SideName, GivenFlags>;
  only: Selector;
}

interface Parsed extends Command, Pick<DatabaseEntry, "variables"> {
  program: string;
  driver: Driver;
  spelling: string;
  problem?: string | undefined;
}

function parse({ cwd, source, variables, argv: [program = "", ...args] }: DatabaseEntry, driver: Driver): Parsed {
  let problem = isFolder(cwd) ? undefined : `there is no folder ${shownPath(cwd)}`;
  if (!isFile(source)) problem ??= "there is no such file. If the build generates it, build the project first";
  let words = args;
  try {
    words = expandResponseFiles(args, cwd, driver);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problem ??= error.message;
  }
  const options = splitLists(parseOptions(words, driver));
  return { cwd, source, variables, program, driver, problem, ...takeSource(options, cwd, source) };
}

const NOT_C = /\.(s|asm|rc|cu|m|mm|f|f\d\d)$/i;
const MODULE_FLAG = /^(\/(interface|internalPartition|exportHeader|ifcOutput)|-fmodule-output|--precompile)/;
const isModuleUnit = ({ source, options }: Parsed) =>
  /\.(ixx|cppm|cxxm|ccm)$/i.test(source) || options.some(({ flag }) => MODULE_FLAG.test(flag));

/** The commands that can be compared, and a note for each kind that cannot. */
function selectCommands(entries: readonly DatabaseEntry[], { given }: DatabaseRequest) {
  const leftOut: { why: string; file: string }[] = [];
  const leave = ({ source }: Pick<Command, "source">, why: string) => {
    leftOut.push({ why, file: shownPath(source) });
    return [];
  };
  const commands = entries.flatMap((entry) => {
    // Microsoft's exporter for MSBuild signs its work with an entry that is no command.
    if (entry.argv[0]?.startsWith("generated-by:")) return [];
    const driver = driverOf(entry.argv);
    if (NOT_C.test(entry.source)) return leave(entry, "the source is not C or C++");
    if (!driver)
      return leave(entry, `${path.win32.basename(entry.argv[0] ?? "")} is not a compiler that ehmatrix knows`);
    // Bear also records what clang's driver starts.
    if (entry.argv[1] === "-cc1") return [];
    const refusing = SIDES.map((side) => given[side]).find(({ drivers }) => !drivers.includes(driver));
    if (refusing)
      return leave(
        entry,
        `${path.win32.basename(entry.argv[0] ?? "")} does not take flags of the style of ${refusing.where}`,
      );
    const parsed = parse(entry, driver);
    return isModuleUnit(parsed) ? leave(entry, "C++ modules are not supported") : parsed;
  });
  const notes = [...groupBy(leftOut, ({ why }) => why)].map(
    ([why, all]) =>
      `${plural(all.length, "command")} ${all.length === 1 ? "was" : "were"} left out, because ${why}: ${someFiles(all.map(({ file }) => file))}.`,
  );
  return { commands, notes };
}

function languageOf({ options, source, program, driver }: Parsed): Language {
  const forced = options.findLast(({ flag }) => /^(\/T[CP]$|-x)/.test(flag));
  if (forced) return /^(\/TC|-xc)$/.test(forced.flag + (forced.value ?? "")) ? "c" : "c++";
  return (driver === "cl" ? /\.c$/i : /\.c$/).test(source) && !path.basename(program).includes("++") ? "c" : "c++";
}

function namesWindowsHeaders({ options, cwd }: Parsed): boolean {
  const folders = ["/I", "/imsvc", "/external:I", "-isystem"].flatMap((name) =>
    options.flatMap((option) => optionValue([option], name) ?? []),
  );
  return (
    options.some(({ flag }) => /^\/(winsysroot|vctoolsdir|winsdkdir|external:env)/.test(flag)) ||
    folders.some((folder) => isFile(path.resolve(cwd, folder, "corecrt.h")))
  );
}

interface Planned {
  unit: Unit;
  tool: DatabaseCompiler;
  opt: Record<SideName, Opt>;
  replaced: string[];
  linkTime: Option[];
  unknown: Option[];
  notes: string[];
}

function planUnit(
  command: Parsed,
  tool: DatabaseCompiler,
  headers: Map<string, string>,
  request: DatabaseRequest,
): Planned {
  const { cwd, driver, spelling, problem } = command;
  const language = languageOf(command);
  const family = FAMILIES[tool.compiler];
  const written = driver === "cl" ? command.options : withHeadersAsText(command, headers, tool.compiler);
  const { kept: own, unknown } = vouchFor(withoutOutputs(written), driver);
  // Exporters add these for clangd.
  const isForClangd = ({ flag }: Option) => tool.compiler === "msvc" && /^(--target=|-ferror-limit)/.test(flag);
  const supplied = tool.headers && !namesWindowsHeaders(command) ? tool.headers : undefined;
  const added = [
    ...request.defines.map((one) => `-D${one}`),
    ...request.include.map((one) => `-I${one}`),
    ...(supplied?.args[language] ?? []),
  ];
  const side = (name: SideName) => {
    const flags = request.given[name].flags.filter((flag) => fitsLanguage(flag, language));
    const { options, replaced } = replaceOptions(
      own.filter((option) => !isForClangd(option)),
      withoutOutputs(parseOptions(flags, driver)),
    );
    const args = [...wordsOf(options.filter((option) => !isLinkTime(option))), ...added];
    return { args, replaced, linkTime: options.filter(isLinkTime), opt: family.optOf(args.map(family.spell)) ?? "O0" };
  };
  const [before, after] = [side("before"), side("after")];
  const object = optionValue(command.options, driver === "cl" ? "/Fo" : "-o");
  const precompiled = clPrecompiled(command);
  const args = { before: before.args, after: after.args };
  const editable = command.options.some(({ flag }) => flag === "/ZI");
  return {
    unit: {
      file: shownPath(command.source),
      object,
      tool,
      cwd,
      source: spelling,
      language,
      args,
      precompiled,
      problem,
    },
    tool,
    opt: { before: before.opt, after: after.opt },
    replaced: [...before.replaced, ...after.replaced].map(({ flag, value = "" }) => flag + value),
    linkTime: [...before.linkTime, ...after.linkTime],
    unknown,
    notes: [
      ...tool.notes,
      ...(supplied ? [supplied.note] : []),
      ...(editable ? ["/ZI was replaced by /Z7, so the code has no padding for Edit and Continue."] : []),
    ],
  };
}

function comparisonOf(group: readonly [Planned, ...Planned[]], { given }: DatabaseRequest): PlannedComparison {
  const [{ tool, opt }] = group;
  const { compiler, version, arch } = tool;
  const planned = lastOfEach(
    group,
    ({
      unit: {
        file,
        cwd,
        args,
        precompiled,
        tool: { env },
      },
    }) => JSON.stringify([file, cwd, args, precompiled, env]),
  );
  const units = planned.map(({ unit }) => unit);
  const copies = groupBy(units, ({ file }) => file);
  const repeated = [...copies].filter(([, all]) => all.length > 1).map(([file]) => file);
  const side = (name: SideName) => ({ flags: given[name].flags.map(FAMILIES[compiler].spell), opt: opt[name] });
  return {
    ...{ compiler, version, arch, opt: opt.before, from: side("before"), to: side("after") },
    units: units.map((unit) => (copies.get(unit.file)?.length === 1 ? { ...unit, object: undefined } : unit)),
    notes: [
      ...replacementNotes(planned.map(({ replaced }) => replaced)),
      ...linkTimeNotes(planned.flatMap(({ linkTime }) => linkTime)),
      ...unknownNotes(planned.flatMap(({ unknown }) => unknown)),
      ...(repeated.length > 0
        ? [`The database compiles ${someFiles(repeated)} more than once, with different flags. Each object counts.`]
        : []),
      ...unique(planned.flatMap(({ notes }) => notes)),
    ],
  };
}

/** One comparison for each compiler and level, so that a Debug and a Release configuration are never added up. */
export async function planDatabase(
  entries: readonly DatabaseEntry[],
  request: DatabaseRequest,
  discoveryCache: DiscoveryCache,
): Promise<Plan> {
  const { commands, notes } = selectCommands(entries, request);
  const headers = precompiledSources(commands);
  const compilers = new Memo<DatabaseCompiler>();
  const planned = await allFinished(
    commands
      .filter((command) => !onlyPrecompiles(command))
      .map(async (command) => {
        const { program, cwd, driver, variables } = command;
        const key = JSON.stringify([driver, /[\\/]/.test(program) ? path.resolve(cwd, program) : program, variables]);
        const tool = await compilers.get(key, () => findCompiler(command, discoveryCache));
        return planUnit(command, tool, headers, request);
      }),
  );
  if (planned.length === 0)
    throw new InputError({ problem: "the database has no command that can be compared", fix: notes.join("\n  ") });
  const wanted = planned.filter(({ tool: { compiler, version }, opt }) =>
    SIDES.some((side) => matches(request.only, { compiler, version, opt: opt[side] } as Variant)),
  );
  const groups = groupBy(wanted, ({ tool, opt }) => JSON.stringify([tool.compiler, tool.version, tool.arch, opt]));
  return { comparisons: [...groups.values()].map((group) => comparisonOf(group, request)), notes };
}
