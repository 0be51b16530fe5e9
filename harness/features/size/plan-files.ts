import path from "node:path";
import { isLinkTime, parseOptions, takeSource, withoutOutputs, wordsOf } from "../../core/database/options.js";
import { InputError } from "../../core/host/errors.js";
import { shownPath } from "../../core/host/files.js";
import type { Scratch } from "../../core/host/scratch.js";
import { type Column, ownColumns } from "../../core/matrix/columns.js";
import { type GivenFlags, variantsWith } from "../../core/matrix/given-flags.js";
import { type Probe, probeOf, type Source } from "../../core/model/case.js";
import { FAMILY_FACTS } from "../../core/model/families.js";
import { matches, type Selector } from "../../core/model/selector.js";
import { languageOf } from "../../core/model/standards.js";
import { FAMILIES } from "../../core/toolchains/families.js";
import { fill, fillEnv, STAGED_SUPPORT, stage } from "../../core/toolchains/recipe.js";
import { lastOfEach } from "../../core/util/collections.js";
import { WINE_HEADERS } from "../../wine/headers.js";
import { linkTimeNotes } from "./notes.js";
import type { PlannedComparison, Unit } from "./plan.js";
import type { SideName } from "./sizes.js";

export interface FilesRequest extends Pick<Probe, "include" | "defines" | "std"> {
  /** With absolute paths. They are compiled where they lie. */
  sources: Source[];
  given: Record<SideName, GivenFlags>;
  only: Selector;
}

type Pair = Record<SideName, Column>;

function withFlags(column: Column, given: GivenFlags): Column {
  const entry = { compiler: column.toolchain.compiler, flags: [column.flags], placeOf: () => undefined };
  return ownColumns(variantsWith([given], [entry]), [column])[0] ?? column;
}

/** Each column gives a pair. Those that differ only in what is replaced, or in how programs are run, give the same one. */
function pairsOf(columns: readonly Column[], { given, only }: FilesRequest): Pair[] {
  const keyOf = ({ toolchain: { paths, arch }, flags, opt }: Column) =>
    JSON.stringify([paths.compiler, arch, flags, opt]);
  const pairs = columns
    .map((column) => ({ before: withFlags(column, given.before), after: withFlags(column, given.after) }))
    .filter(({ before, after }) => matches(only, before.variant) || matches(only, after.variant));
  const differing = pairs.filter(({ before, after }) => keyOf(before) !== keyOf(after));
  return lastOfEach(differing.length > 0 ? differing : pairs, ({ before, after }) => keyOf(before) + keyOf(after));
}

/** The command that `try` would use for the file, less the names of its source and its outputs. */
function optionsFor({ toolchain, flags, opt }: Column, source: Source, request: FilesRequest, scratch: Scratch) {
  const folder = scratch.newFolder();
  const { defines, std } = request;
  const include = [...request.include, path.join(folder, STAGED_SUPPORT)];
  const probe = {
    ...probeOf({ ...source, path: path.basename(source.path) }),
    include,
    defines,
    std,
    compileOnly: true,
  };
  const family = FAMILIES[toolchain.compiler];
  const refusal = family.cannotBuild({ toolchain, flags, opt, probe });
  if (refusal) throw new InputError({ problem: `${toolchain.compiler} ${toolchain.version}: ${refusal}` });
  const { steps, main } = family.recipe({ toolchain, flags, opt, probe });
  const { argv = [], sources = [] } = steps[0] ?? {};
  stage(
    folder,
    sources.filter((one) => one.path.startsWith(`${STAGED_SUPPORT}/`)),
  );
  const args = argv.slice(1).map((argument) => fill(argument, toolchain.paths));
  const options = parseOptions(args, FAMILY_FACTS[toolchain.compiler].driver);
  return withoutOutputs(takeSource(options, folder, path.join(folder, main)).options);
}

export function planFiles(columns: readonly Column[], request: FilesRequest, scratch: Scratch): PlannedComparison[] {
  return pairsOf(columns, request).map(({ before, after }) => {
    const { toolchain } = before;
    const { compiler, version, arch, paths, codePage } = toolchain;
    const tool = { compiler, program: paths.compiler, env: fillEnv(toolchain.env, paths), codePage };
    const units = request.sources.map((source): Unit => {
      const argsOf = (column: Column) =>
        wordsOf(optionsFor(column, source, request, scratch).filter((option) => !isLinkTime(option)));
      const args = { before: argsOf(before), after: argsOf(after) };
      const file = shownPath(source.path);
      return { file, tool, cwd: process.cwd(), source: source.path, language: languageOf(file), args };
    });
    const given = parseOptions([...before.flags, ...after.flags], FAMILY_FACTS[compiler].driver);
    const onWine = compiler === "clang-cl" && toolchain.wine;
    const lacking =
      onWine && toolchain.noStdlib ? [`Most C++ headers are missing, because ${toolchain.noStdlib}.`] : [];
    const side = ({ flags, opt }: Column) => ({ flags, opt });
    return {
      ...{ compiler, version, arch, label: before.variant.label, opt: before.opt, from: side(before), to: side(after) },
      notes: [
        ...linkTimeNotes(given.filter(isLinkTime)),
        ...(onWine && !toolchain.noStdlib ? [WINE_HEADERS] : lacking),
      ],
      units,
    };
  });
}
