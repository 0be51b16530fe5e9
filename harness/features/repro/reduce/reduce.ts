import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { type Session, withSession } from "../../../core/cells/session.js";
import { gather, HostError, InputError } from "../../../core/host/errors.js";
import { MEGABYTE, readText, shownPath, slashed } from "../../../core/host/files.js";
import { loadMatrix } from "../../../core/matrix/load.js";
import { formatNamedCompiler, parseNamedCompiler } from "../../../core/matrix/named-compilers.js";
import { didRun, sameBehaviour } from "../../../core/model/observation.js";
import { admitsCompiler } from "../../../core/model/selector.js";
import { type Variant, variantName } from "../../../core/model/variant.js";
import { sessionOptions } from "../../../core/options/build-options.js";
import { optionName } from "../../../core/options/context.js";
import { withGivenFlags } from "../../../core/options/given-flags.js";
import { matrixFile } from "../../../core/options/locations.js";
import { caseOf } from "../../../core/options/one-case.js";
import { parseSeconds } from "../../../core/options/parse.js";
import { SCRIPT_NAME } from "../folder.js";
import { checkNew, folderFor, REPORT_NAME, type ReproOptions, writeFolder } from "../repro.js";
import type { Seen } from "./choose.js";
import { type CviseResult, findCvise, runCvise } from "./cvise.js";
import { findPair, prepareReduction, seenIn } from "./prepare.js";
import { type Reduced, renderReducedReport } from "./reduced-report.js";
import { caseLike, observe, type Reduction, reductionSchema, whyNot, withText } from "./reduction.js";
import { TEST_SCRIPT, writeTestFolder } from "./scripts.js";
import { endingOf } from "./symptom.js";
import "../../../wine/index.js";

export interface ReduceProgress {
  /** How many smaller sources were tried. */
  tried: number;
  /** The smallest that still has the bug. */
  lines: number;
  bytes: number;
}

export interface ReduceOptions extends Omit<ReproOptions, "onProgress"> {
  /** Stops after this long: seconds, or text such as "90s", "10m" or "2h". */
  time?: number | string;
  onProgress?: (progress: ReduceProgress) => void;
}

export interface ReduceResult extends Reduced {
  /** The paths of the smallest source, of the script that tests a smaller one, and of what `repro` writes. */
  source: string;
  test: string;
  script: string;
  report: string;
}

const DEFAULT_TIME = "10m";
const MAX_PLAN_BYTES = 64 * MEGABYTE;

const countLines = (text: string) => text.trim().split("\n").length;
const countCharacters = (text: string) => text.replace(/\s/g, "").length;

function tellPlan({ suspect, reference, probe }: Reduction, { onNotice }: ReduceOptions): void {
  const gives = ({ variant, ending }: Reduction["suspect"]) => `${variantName(variant)} gives ${ending}`;
  const [wrong, right] = (reference?.parting ?? []).map((event) => (event === null ? "nothing more" : `"${event}"`));
  const symptom = reference?.parting
    ? `${variantName(suspect.variant)} prints ${wrong} where ${variantName(reference.variant)} prints ${right}`
    : [suspect, ...(reference ? [reference] : [])].map(gives).join(", and ");
  onNotice?.(`This is what the reduction keeps: ${symptom}.`);
  if (suspect.bug) onNotice?.(`The cause is the known bug ${suspect.bug}, and must stay so.`);
  if (probe.files.length > 0)
    onNotice?.(`Only ${probe.main.path} is reduced. The other source files stay as they are.`);
}

/** Each smaller source is saved at once, so that the work outlasts even a kill. */
function shrink(session: Session, reduction: Reduction, saved: string, options: ReduceOptions) {
  let best = reduction.probe.main.text;
  let tried = 0;
  return async (text: string) => {
    const why = await whyNot(session, reduction, text);
    if (why === undefined && text.length < best.length) {
      best = text;
      fs.writeFileSync(saved, best);
    }
    options.onProgress?.({ tried: ++tried, lines: countLines(best), bytes: Buffer.byteLength(best) });
    return why;
  };
}

/** Runs the smallest source on every installed version of the suspect's compiler. */
async function measure(session: Session, reduction: Reduction, text: string) {
  const { variant } = reduction.suspect;
  const one = caseLike(withText(reduction, text), variant);
  const only = { arch: [variant.arch], crt: [variant.crt] };
  const results = await session.run([one], { only, suspects: "all" });
  const all = seenIn(results);
  const suspect = all.find((seen) => seen.variant.id === variant.id);
  const other = reduction.reference?.variant;
  const right = other && (await observe(session, one, other));
  const cell = results.cells.find((each) => each.variant === variant.id);
  const [planned] = session.plan([one], { variant: [variant.id] });
  if (!suspect || !cell || !planned || endingOf(suspect.observed) !== reduction.suspect.ending) return undefined;
  if (other && (!right || sameBehaviour(right, suspect.observed))) return undefined;

  const has = ({ observed }: Seen) => {
    if (sameBehaviour(observed, suspect.observed) && endingOf(observed) === reduction.suspect.ending) return "bug";
    const isRight = right ? sameBehaviour(observed, right) : observed.kind === "compiled" || didRun(observed);
    return isRight ? "no-bug" : "other";
  };
  const name = ({ version, label }: Variant) => [version, label].filter(Boolean).join(" ");
  return {
    one,
    results,
    cell,
    column: planned.column,
    suspect: { variant: suspect.variant, observed: suspect.observed },
    ...(cell.suspects && { suspects: cell.suspects, knownBugs: results.cases[0]?.knownBugs }),
    reference: other && right && { variant: other, observed: right },
    versions: all.map((seen) => ({ version: name(seen.variant), has: has(seen) }) as const),
  };
}

/**
 * Shrinks a program with C-Vise while it keeps its bug, and writes the folder of `repro` for the smallest source.
 * `name` is the id of a case, or a source file. An abort during the reduction gives the best so far.
 */
export async function reduce(name: string, options: ReduceOptions = {}): Promise<ReduceResult> {
  const { signal, onNotice } = options;
  const [asked, subject, seconds] = gather([
    () => sessionOptions(options),
    () => caseOf(slashed(name), options),
    () => parseSeconds(optionName(options, "time"), String(options.time ?? DEFAULT_TIME)),
  ]);
  const {
    one,
    session: { only = {}, ...parsed },
  } = await withGivenFlags(subject, asked);
  const out = folderFor(one, options);
  checkNew(out, options);

  // Once C-Vise has started, the session outlives an interruption, so that the report can still be written.
  const preparing = new AbortController();
  const stopPreparing = () => preparing.abort(signal?.reason);
  signal?.throwIfAborted();
  signal?.addEventListener("abort", stopPreparing);
  return withSession({ ...parsed, signal: preparing.signal }, async (session) => {
    let reduction: Reduction;
    try {
      for (const absent of session.resolved.absent.filter(({ compiler }) => admitsCompiler(only, compiler)))
        onNotice?.(`${absent.name} was not found, so it has no columns: ${absent.remedy}.`);
      const pair = await findPair(session, one, only);
      reduction = await prepareReduction(session, one, pair, path.resolve(matrixFile(options.matrix)));
      if (options.compiler) reduction.compilers = asked.compilers?.map(formatNamedCompiler);
    } finally {
      signal?.removeEventListener("abort", stopPreparing);
      signal?.throwIfAborted();
    }
    tellPlan(reduction, options);
    const source = writeTestFolder(path.join(out, "reduce"), reduction);

    const program = findCvise();
    const jobs = parsed.jobs ?? os.availableParallelism();
    const test = shrink(session, reduction, source, options);
    const { text, stoppedBy }: CviseResult | { text: string; stoppedBy: "no-cvise" } = program
      ? await runCvise(reduction, { program, jobs, seconds, signal, test })
      : { text: reduction.probe.main.text, stoppedBy: "no-cvise" };
    fs.writeFileSync(source, text);

    const measured = await measure(session, reduction, text);
    if (!measured) {
      throw new HostError(
        `${shownPath(source)} had the bug and then did not, so no report is written. It may depend on chance or on time.`,
      );
    }
    const { one: smallest, results, cell, column, ...found } = measured;
    const reduced: Reduced = {
      ...found,
      lines: { before: countLines(reduction.probe.main.text), after: countLines(text) },
      characters: { before: countCharacters(reduction.probe.main.text), after: countCharacters(text) },
      guards: { warnings: reduction.warner !== undefined, witness: reduction.witness },
      stoppedBy,
    };
    writeFolder(out, smallest, results, column, cell, (report) => renderReducedReport(report, reduced));
    const inFolder = (...names: string[]) => shownPath(path.join(out, ...names));
    const paths = {
      test: inFolder("reduce", TEST_SCRIPT),
      script: inFolder(SCRIPT_NAME),
      report: inFolder(REPORT_NAME),
    };
    return { ...reduced, source: shownPath(source), ...paths };
  });
}

/** The test script's work when no reduction is running. Gives why `text` will not do, or undefined if it will. */
export async function testCandidate(planFile: string, text: string, signal?: AbortSignal): Promise<string | undefined> {
  let reduction: Reduction;
  const { text: plan } = readText(planFile, MAX_PLAN_BYTES);
  try {
    reduction = reductionSchema.parse(JSON.parse(plan));
  } catch {
    const problem = "this is not the plan of a reduction";
    throw new InputError({ at: { file: shownPath(planFile) }, problem, fix: "Run `ehmatrix repro --reduce` again." });
  }
  const compilers = reduction.compilers?.map((text) => parseNamedCompiler("--compiler", text));
  return withSession({ matrix: loadMatrix(reduction.matrix), compilers, signal }, (session) =>
    whyNot(session, reduction, text),
  );
}
