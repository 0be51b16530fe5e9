import path from "node:path";
import type { PlannedCell } from "../../core/cells/plan.js";
import { withSession } from "../../core/cells/session.js";
import { causeOf, gather, InputError } from "../../core/host/errors.js";
import { checkWritable, isFile, namesIn, shownPath, slashed } from "../../core/host/files.js";
import { SOURCE_EXTENSIONS } from "../../core/model/case.js";
import { behaviourKey } from "../../core/model/observation.js";
import { type BuildOptions, cellListener, noticeMissing, sessionOptions } from "../../core/options/build-options.js";
import { type Context, optionName } from "../../core/options/context.js";
import { parseFormat } from "../../core/options/formats.js";
import { caseOf, firstSnippetOption } from "../../core/options/one-case.js";
import type { SnippetOptions } from "../../core/options/snippet.js";
import { prepareSubject, snippetOf } from "../../core/options/snippet.js";
import { closestDiffering, observedCells } from "../../core/results/closest.js";
import { install } from "../../core/run/runner.js";
import { groupBy } from "../../core/util/collections.js";
import { allFinished } from "../../core/util/memo.js";
import { inertJson } from "../../report/json.js";
import { FILE_SCREEN, type Screen } from "../../report/terminal/screen.js";
import { wineSettings } from "../../wine/prefix.js";
import { writeRepro } from "../repro/index.js";
import { buildListings } from "./assembly.js";
import { listingSteps } from "./debug-build.js";
import { functionCode } from "./function-code.js";
import type { Inspection } from "./inspection.js";
import { concernOf, concernsOf, partingStep } from "./parting.js";
import { renderInspection } from "./terminal/inspection.js";
import type { InspectServices } from "./tools.js";
import { noting, type TracedCell, traceCell } from "./traced-run.js";
import "../../wine/index.js";

export interface InspectOptions extends BuildOptions, SnippetOptions {
  cases?: string;
  /** A new folder for the objects, listings, program and debug information of each traced variant. */
  keep?: string;
  /** Traces only the one or two variants that are explained, and not all that are selected. */
  chosenOnly?: boolean;
}

export const INSPECT_FORMATS = ["terminal", "json"] as const;

function parse(operands: readonly string[], options: InspectOptions) {
  const [first = "", ...others] = operands.map(slashed);
  // A source that has a YAML file beside it is that case, unless it is given options of its own.
  const isProgram =
    SOURCE_EXTENSIONS.includes(path.extname(first).toLowerCase()) &&
    (others.length > 0 || !isFile(first) || firstSnippetOption(options));
  if (!isProgram && others.length > 0)
    throw new InputError({ problem: "inspect takes one case, or the source files of one program" });
  return gather([
    () => sessionOptions(options),
    () => (isProgram ? snippetOf(operands, options) : caseOf(first, options)),
  ]);
}

function checkKeep(folder: string | undefined, context: Context): void {
  if (folder === undefined) return;
  checkWritable(path.join(folder, "any"));
  if (namesIn(folder).length === 0) return;
  const fix = `Remove it, or name another folder with ${optionName(context, "keep")}.`;
  throw new InputError({ at: { file: shownPath(folder) }, problem: "this folder is not empty", fix });
}

async function keep(folder: string, planned: PlannedCell, { cell, build }: TracedCell, services: InspectServices) {
  if (!build) return void cell.notes.push("Nothing was kept, since there is no program for a debugger.");
  const listings = await noting(cell.notes, "No listing was kept", () => buildListings(build, services));
  const { recipe, request } = build;
  const steps = [...(listings ? listingSteps(recipe, request.toolchain) : []), ...recipe.steps];
  try {
    const built = writeRepro(folder, planned.case, planned.column, wineSettings(request.toolchain.wine), {
      ...recipe,
      steps,
    });
    install([...build.files, ...(listings ?? [])], built);
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw new InputError({ at: { file: shownPath(folder) }, problem: `cannot write this folder: ${causeOf(error)}` });
  }
  cell.folder = shownPath(folder);
}

/** Adds to each chosen cell the code of the function concerned, and gives the step at which two of them part. */
async function explain(chosen: readonly TracedCell[], services: InspectServices): Promise<number | undefined> {
  const sides = chosen.flatMap(({ cell, run, build }) => (run && build && !cell.traced ? { cell, run, build } : []));
  const [a, b] = sides;
  const partAt = a && b && partingStep(a, b);
  const concerns = partAt !== undefined ? concernsOf(sides, partAt) : b ? [] : sides.map(concernOf);
  if (!concerns)
    for (const { cell } of sides)
      cell.notes.push("No code is shown, because the paths do not part while an exception is being dealt with.");
  await allFinished(
    sides.map(async ({ cell, run, build }, index) => {
      const concern = concerns?.[index];
      if (!concern) return;
      const code = await noting(cell.notes, `The code of ${concern.function} cannot be shown`, () =>
        functionCode(concern, build, run.locations, services),
      );
      if (code) cell.code = code;
    }),
  );
  return partAt;
}

/** Traces the exceptions of a case, or of a program's source files, and explains the two closest variants that differ. */
export async function inspect(what: string | readonly string[], options: InspectOptions = {}): Promise<Inspection> {
  const kept = options.keep === undefined ? undefined : slashed(options.keep);
  const [[asked, subject]] = gather([() => parse([what].flat(), options), () => checkKeep(kept, options)]);
  const { one, session: parsed } =
    subject.file === undefined ? await prepareSubject(subject, asked, options) : { one: subject, session: asked };
  return withSession(parsed, async (session) => {
    noticeMissing(session, options);
    const results = await session.run([one], { suspects: "all", onCell: cellListener(options) });
    options.signal?.throwIfAborted();
    const observed = observedCells(results, one.id);
    const chosen = closestDiffering(observed).map(({ variant }) => variant.id);

    const services = { ...session.services, signal: options.signal };
    const wanted = session.plan([one]).flatMap((planned) => {
      const { id } = planned.column.variant;
      const plain = observed.find(({ variant }) => variant.id === id);
      return plain && (chosen.includes(id) || !options.chosenOnly) ? { planned, plain } : [];
    });
    const traced = await allFinished(
      wanted.map(async ({ planned, plain }) => {
        const made = await traceCell(planned, plain.observed, services);
        if (kept !== undefined)
          await keep(wanted.length > 1 ? path.join(kept, plain.variant.id) : kept, planned, made, services);
        return made;
      }),
    );
    const partAt = await explain(
      traced.filter(({ cell }) => chosen.includes(cell.variant)),
      services,
    );
    options.signal?.throwIfAborted();
    return {
      case: one.file === undefined ? one.title : one.id,
      variants: results.variants,
      behaviours: [...groupBy(observed, (cell) => behaviourKey(cell.observed)).values()].map((like) => ({
        observed: like[0].observed,
        variants: like.map(({ variant }) => variant.id),
      })),
      chosen,
      ...(partAt !== undefined && { partAt }),
      cells: traced.map(({ cell }) => {
        const { suspects } = results.cells.find(({ variant }) => variant === cell.variant) ?? {};
        return suspects ? { ...cell, suspects } : cell;
      }),
      ...(results.cells.some(({ suspects }) => suspects) && { knownBugs: results.cases[0]?.knownBugs }),
      unobserved: results.cells.flatMap(({ variant, verdict, untested, reason = "", observed: seen }) =>
        seen ? [] : { variant, verdict: untested ? "untested" : verdict, reason },
      ),
    };
  });
}

/** The text of an inspection, for a terminal or as JSON. */
export function reportInspection(
  inspection: Inspection,
  format: string = "terminal",
  screen: Screen = FILE_SCREEN,
): string {
  const isJson = parseFormat("format", format, INSPECT_FORMATS) === "json";
  return isJson ? `${inertJson(inspection)}\n` : renderInspection(inspection, screen);
}
