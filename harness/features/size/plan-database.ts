import path from "node:path";
import { readCommands } from "../../core/database/commands.js";
import type { DatabaseEntry } from "../../core/database/database.js";
import { type DatabaseCompiler, findCompiler } from "../../core/database/database-compilers.js";
import {
  fitsLanguage,
  isLinkTime,
  type Option,
  optionValue,
  parseOptions,
  replaceOptions,
  withoutOutputs,
  wordsOf,
} from "../../core/database/options.js";
import { clPrecompiled, onlyPrecompiles, precompiledSources } from "../../core/database/precompiled.js";
import type { Runnable } from "../../core/database/runnable.js";
import { compilerKey, optionsToPassOn, takeApart } from "../../core/database/runnable.js";
import { InputError } from "../../core/host/errors.js";
import { shownPath } from "../../core/host/files.js";
import type { GivenFlags } from "../../core/matrix/given-flags.js";
import type { Opt } from "../../core/model/axes.js";
import type { Probe } from "../../core/model/case.js";
import { matches, type Selector } from "../../core/model/selector.js";
import type { Variant } from "../../core/model/variant.js";
import type { DiscoveryCache } from "../../core/toolchains/discovery/cache.js";
import { FAMILIES } from "../../core/toolchains/families.js";
import { groupBy, lastOfEach, unique } from "../../core/util/collections.js";
import { allFinished, Memo } from "../../core/util/memo.js";
import { plural } from "../../core/util/text.js";
import { linkTimeNotes, replacementNotes, someFiles, unknownNotes } from "./notes.js";
import type { Plan, PlannedComparison, Unit } from "./plan.js";
import { SIDES, type SideName } from "./sizes.js";

export interface DatabaseRequest extends Pick<Probe, "include" | "defines"> {
  given: Record<SideName, GivenFlags>;
  only: Selector;
}

/** The commands that can be compared, and a note for each kind that cannot. */
function selectCommands(entries: readonly DatabaseEntry[], { given }: DatabaseRequest) {
  const { commands: all, leftOut } = readCommands(entries);
  const commands = all.flatMap((command) => {
    const refusing = SIDES.map((side) => given[side]).find(({ drivers }) => !drivers.includes(command.driver));
    if (!refusing) return takeApart(command);
    const why = `${path.win32.basename(command.program)} does not take flags of the style of ${refusing.where}`;
    leftOut.push({ why, source: command.source });
    return [];
  });
  const notes = [...groupBy(leftOut, ({ why }) => why)].map(
    ([why, all]) =>
      `${plural(all.length, "command")} ${all.length === 1 ? "was" : "were"} left out, because ${why}: ${someFiles(all.map(({ source }) => shownPath(source)))}.`,
  );
  return { commands, notes };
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
  command: Runnable,
  tool: DatabaseCompiler,
  headers: Map<string, string>,
  request: DatabaseRequest,
): Planned {
  const { cwd, driver, spelling, problem, language } = command;
  const family = FAMILIES[tool.compiler];
  const { own, unknown, supplied } = optionsToPassOn(command, tool, headers);
  const added = [
    ...request.defines.map((one) => `-D${one}`),
    ...request.include.map((one) => `-I${one}`),
    ...(supplied?.args[language] ?? []),
  ];
  const side = (name: SideName) => {
    const flags = request.given[name].flags.filter((flag) => fitsLanguage(flag, language));
    const { options, replaced } = replaceOptions(own, withoutOutputs(parseOptions(flags, driver)));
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
        const tool = await compilers.get(compilerKey(command), () => findCompiler(command, discoveryCache));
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
