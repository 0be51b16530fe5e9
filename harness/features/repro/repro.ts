import fs from "node:fs";
import path from "node:path";
import type { PlannedCell } from "../../core/cells/plan.js";
import { type Session, type SessionOptions, withSession } from "../../core/cells/session.js";
import { causeOf, gather, InputError } from "../../core/host/errors.js";
import { checkWritable, namesIn, packagePath, shownPath, slashed } from "../../core/host/files.js";
import { removeQuietly } from "../../core/host/scratch.js";
import type { Column } from "../../core/matrix/columns.js";
import { loadMatrix } from "../../core/matrix/load.js";
import { type Case, sourcesOf } from "../../core/model/case.js";
import { COMPILERS } from "../../core/model/families.js";
import { skipOf } from "../../core/model/judge.js";
import type { Suspect } from "../../core/model/known-bugs.js";
import type { Observation } from "../../core/model/observation.js";
import { admitsCompiler, formatSelector } from "../../core/model/selector.js";
import { type Variant, variantName } from "../../core/model/variant.js";
import { type BuildOptions, cellListener, noticeMissing, sessionOptions } from "../../core/options/build-options.js";
import { type Context, optionName } from "../../core/options/context.js";
import { withGivenFlags } from "../../core/options/given-flags.js";
import { caseOf } from "../../core/options/one-case.js";
import type { SnippetOptions } from "../../core/options/snippet.js";
import type { Cell, Commands, Results } from "../../core/results/format.js";
import { storedCase } from "../../core/results/stored-case.js";
import type { Target } from "../../core/toolchains/family.js";
import { layOut } from "../../core/toolchains/recipe.js";
import { groupBy } from "../../core/util/collections.js";
import { wineSettings } from "../../wine/prefix.js";
import { renderBugReport } from "./bug-report.js";
import { targetsElsewhere } from "./elsewhere.js";
import { explorerLink } from "./explorer.js";
import { commandsToRead, recipeOf, SCRIPT_NAME, writeRepro } from "./folder.js";
import { asOneSource } from "./one-source.js";
import "../../wine/index.js";

export interface ReproOptions extends BuildOptions, SnippetOptions {
  cases?: string;
  /** A new folder to write; by default repro-NAME. */
  out?: string;
}

export interface ReproResult {
  /** One for each variant on which something was observed. `script` builds and runs it, and `report` is Markdown. */
  folders: { variant: Variant; observed: Observation; script: string; report: string; suspects?: Suspect[] }[];
  /** To Compiler Explorer. Each of `builds` is a set of flags and a level. */
  links: { toolchain: string; builds: string[]; url: string; caveats: readonly string[] }[];
  /** The cells that have no folder because the harness or the host failed. */
  errors: Cell[];
}

export const REPORT_NAME = "report.md";
const NO_LINK = "Compiler Explorer takes one source file, and this probe cannot be made into one, so there is no link.";

function commandsOf(results: Results | undefined, { variant }: Column): Commands | undefined {
  const cell = results?.cells.find((one) => one.variant === variant.id);
  return results?.commands?.find(({ id }) => id === cell?.commands);
}

function targetOf(column: Column, results: Results | undefined): Target {
  const { compiler, version, arch } = column.toolchain;
  const link = commandsOf(results, column)?.steps.at(-1);
  return { compiler, version, arch, flags: column.flags, opt: column.opt, link };
}

/** The cells that can run here, and the variants that `only` asks for and only Compiler Explorer has. */
function select(one: Case, session: Session, { matrix, only = {} }: SessionOptions, context: Context) {
  let [planned, refusal]: [PlannedCell[], unknown] = [[], undefined];
  try {
    planned = session.plan([one]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    refusal = error;
  }
  const here = new Set<string>(planned.map(({ column }) => column.variant.compiler));
  const listed = new Set(matrix.entries.map(({ compiler }) => compiler));
  const usual = loadMatrix(packagePath("matrix.yaml")).entries.filter(({ compiler }) => !listed.has(compiler));
  const named = only.compiler ?? (only.driver && COMPILERS.filter((compiler) => admitsCompiler(only, compiler)));
  const wanted = named ?? (refusal ? session.resolved.absent.map(({ compiler }) => compiler) : []);
  const entries = [...matrix.entries, ...usual].filter(
    ({ compiler }) => wanted.includes(compiler) && !here.has(compiler),
  );
  const elsewhere = targetsElsewhere(one, entries, only);
  if (refusal && elsewhere.length === 0) {
    if (!named || entries.length === 0) throw refusal;
    const problem = `no variant of ${one.id} matches ${formatSelector(only)}, here or on another machine`;
    throw new InputError({
      problem,
      fix: `${optionName(context, "only")} selects among the flags that the matrix or the case lists.`,
    });
  }
  return { columns: planned.map(({ column }) => column), elsewhere };
}

export const folderFor = (one: Case, { out }: { out?: string }): string =>
  slashed(out ?? `repro-${path.posix.basename(one.id)}`);

export function checkNew(folder: string, context: Context): void {
  checkWritable(path.join(folder, SCRIPT_NAME));
  if (namesIn(folder).length === 0) return;
  const fix = `Remove it, or name another folder with ${optionName(context, "out")}. Nothing was written.`;
  throw new InputError({ at: { file: shownPath(folder) }, problem: "this folder is not empty", fix });
}

export function writeFolder(
  folder: string,
  one: Case,
  results: Results,
  column: Column,
  cell: Cell,
  render = renderBugReport,
): void {
  const recipe = recipeOf(one, column, commandsOf(results, column));
  writeRepro(folder, one, column, wineSettings(column.toolchain.wine), recipe);
  const [main, ...others] = sourcesOf(one.probe);
  const whole = asOneSource(one.probe);
  const first = { path: layOut(one.probe).main, text: whole ?? main?.text ?? "" };
  const report = render({
    ...{ stored: storedCase(one), cell, variant: column.variant, script: SCRIPT_NAME },
    banner: column.toolchain.banner.split(/\r?\n/)[0] ?? "",
    sources: whole === undefined ? [first, ...others] : [first],
    commands: commandsToRead(recipe, column),
    link: explorerLink(one.probe, [targetOf(column, results)]),
  });
  fs.writeFileSync(path.join(folder, REPORT_NAME), report);
}

function explorerLinks(one: Case, targets: readonly Target[]): ReproResult["links"] {
  const byRelease = groupBy(targets, ({ compiler, version, arch }) => `${compiler} ${version} ${arch}`);
  return [...byRelease].flatMap(([toolchain, like]) => {
    const link = explorerLink(one.probe, like);
    const builds = like.map(({ flags, opt }) => [...flags, opt].join(" "));
    return link ? { toolchain, builds, url: link.url, caveats: link.caveats } : [];
  });
}

/** Writes a folder that shows a cell without ehmatrix. `name` is the id of a case, or a source file. */
export async function repro(name: string, options: ReproOptions = {}): Promise<ReproResult> {
  const { onNotice } = options;
  const [asked, subject] = gather([() => sessionOptions(options), () => caseOf(slashed(name), options)]);
  const { one, session: parsed } = await withGivenFlags(subject, asked);
  const out = folderFor(one, options);

  const { columns, elsewhere, results } = await withSession(parsed, async (session) => {
    const selected = select(one, session, parsed, options);
    noticeMissing(session, options);
    if (selected.columns.length === 0) {
      onNotice?.("No variant on this machine matches, so no folder is written.");
      return { ...selected, results: undefined };
    }
    checkNew(out, options);
    return {
      ...selected,
      results: await session.run([one], { suspects: "all", onCell: cellListener(options) }),
    };
  });
  options.signal?.throwIfAborted();

  const cells = columns.flatMap((column) => {
    const cell = results?.cells.find(({ variant }) => variant === column.variant.id);
    return cell ? [{ column, cell }] : [];
  });
  for (const { column, cell } of cells) {
    if (!cell.observed) onNotice?.(`No folder for ${variantName(column.variant)}: ${cell.verdict}: ${cell.reason}`);
  }
  const seen = cells.flatMap((each) => (each.cell.observed ? [{ ...each, observed: each.cell.observed }] : []));
  const applying = columns.filter(({ variant }) => !skipOf(one, variant));
  const links = explorerLinks(one, [...applying.map((column) => targetOf(column, results)), ...elsewhere]);
  if (asOneSource(one.probe) === undefined) onNotice?.(NO_LINK);
  if (seen.length === 0 && links.length === 0) throw new InputError({ problem: "there is nothing to reproduce" });

  const folders: ReproResult["folders"] = [];
  try {
    for (const { column, cell, observed } of seen) {
      const folder = seen.length > 1 ? path.join(out, column.variant.id) : out;
      if (results) writeFolder(folder, one, results, column, cell);
      const inFolder = (file: string) => shownPath(path.join(folder, file));
      const files = { script: inFolder(SCRIPT_NAME), report: inFolder(REPORT_NAME) };
      folders.push({ variant: column.variant, observed, ...files, ...(cell.suspects && { suspects: cell.suspects }) });
    }
  } catch (error) {
    // It was empty, so all that is in it is ours.
    for (const file of namesIn(out)) removeQuietly(path.join(out, file));
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw new InputError({ at: { file: shownPath(out) }, problem: `cannot write this folder: ${causeOf(error)}` });
  }
  return { folders, links, errors: cells.map(({ cell }) => cell).filter(({ verdict }) => verdict === "error") };
}
