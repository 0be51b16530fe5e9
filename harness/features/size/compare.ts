import fs from "node:fs";
import path from "node:path";
import pLimit, { type LimitFunction } from "p-limit";
import type { CompileFailure } from "../../core/database/compile.js";
import { type CompileOptions, compile } from "../../core/database/compile.js";
import { fitsLanguage, isLinkTime, parseOptions, withoutOutputs, wordsOf } from "../../core/database/options.js";
import { InputError } from "../../core/host/errors.js";
import { FAMILY_FACTS } from "../../core/model/families.js";
import { sumMetrics } from "../../core/model/metrics.js";
import { withSections } from "../../core/objects/measure.js";
import { readableNames } from "../../core/objects/names.js";
import { type Part, partsOf } from "../../core/objects/parts.js";
import { saysFlagIsIgnored, saysFlagIsRejected } from "../../core/toolchains/diagnostics/flag-complaints.js";
import { allFinished } from "../../core/util/memo.js";
import { ignoredFlag } from "./notes.js";
import type { PlannedComparison, Unit } from "./plan.js";
import { type FileSize, SIDES, type SideName, type SizeComparison } from "./sizes.js";
import { Tally } from "./tally.js";

export interface SizeProgress {
  /** The file that has just been compiled for both sides. */
  file: FileSize;
  done: number;
  total: number;
}

export interface CompareOptions extends CompileOptions {
  jobs: number;
  onProgress?: ((progress: SizeProgress) => void) | undefined;
}

interface Services extends CompareOptions {
  limit: LimitFunction;
}

type Outcome = { parts: Part[]; failure?: undefined } | { parts?: undefined; failure: CompileFailure };

const MAX_FUNCTIONS = 1000;

/** A flag that the compiler ignores would seem to cost nothing, so each side's flags are first tried on a trivial file. */
async function checkFlags(
  { compiler, version, from, to, units }: PlannedComparison,
  services: Services,
): Promise<void> {
  const unit = units.find(({ language }) => language === "c++") ?? units[0];
  if (!unit) return;
  const cwd = services.scratch.newFolder();
  const source = unit.language === "c" ? "flags.c" : "flags.cpp";
  fs.writeFileSync(path.join(cwd, source), "extern int nothing;\n");
  const check = async (flags: readonly string[]) => {
    if (flags.length === 0) return;
    const options = parseOptions(
      flags.filter((flag) => fitsLanguage(flag, unit.language)),
      FAMILY_FACTS[compiler].driver,
    );
    // Some flags exist for one target only.
    const target = unit.args.before.filter((word) => /^(--driver-mode=|--target=|-m32$)/.test(word));
    const args = [...target, ...wordsOf(withoutOutputs(options).filter((option) => !isLinkTime(option)))];
    const { diagnostics } = await services.limit(() => compile({ tool: unit.tool, cwd, source }, args, services));
    const complaint = diagnostics.find(saysFlagIsRejected) ?? diagnostics.find(saysFlagIsIgnored);
    if (!complaint) return;
    throw new InputError({
      problem: `${compiler} ${version} ${saysFlagIsRejected(complaint) ? "rejects" : "ignores"} "${flags.join(" ")}": ${complaint.message}`,
      fix: "Correct the flags, or leave this compiler out.",
    });
  };
  await allFinished([check(from.flags), check(to.flags)]);
}

async function measure(unit: Unit, args: readonly string[], services: Services): Promise<Outcome> {
  if (unit.problem) return { failure: { kind: "host-error", message: unit.problem } };
  const compiled = await compile(unit, args, services);
  if ("failure" in compiled) return { failure: compiled.failure };
  const parts = withSections(compiled.object, partsOf);
  return "noMetrics" in parts ? { failure: { kind: "host-error", message: parts.noMetrics } } : { parts };
}

/** Starts one side's compiles. A file that uses a precompiled header waits for the file that creates it. */
function sideOf(units: readonly Unit[], side: SideName, services: Services): (unit: Unit) => Promise<Outcome> {
  const run = (unit: Unit, more: string[] = []) =>
    services.limit(() => measure(unit, [...unit.args[side], ...more], services));
  const creators = new Map<string, { unit: Unit; file: string; outcome: Promise<Outcome> }>();
  for (const unit of units) {
    const { precompiled } = unit;
    if (precompiled?.role !== "creates" || creators.has(precompiled.id)) continue;
    const file = path.join(services.scratch.newFolder(), "header.pch");
    const outcome = run(unit, [`/Yc${precompiled.header}`, `/Fp${file}`]);
    // It is awaited later, and an interruption before then must not end the process.
    outcome.catch(() => {});
    creators.set(precompiled.id, { unit, file, outcome });
  }
  return async (unit) => {
    const { precompiled } = unit;
    const creator = precompiled && creators.get(precompiled.id);
    if (creator?.unit === unit) return creator.outcome;
    if (!creator || precompiled.role === "creates") return run(unit);
    if ((await creator.outcome).parts) return run(unit, [`/Yu${precompiled.header}`, `/Fp${creator.file}`]);
    // With /Yu a source may name the header without saying where it is.
    return run(unit, [`/I${path.dirname(path.resolve(creator.unit.cwd, creator.unit.source))}`]);
  };
}

function fileSizeOf({ file, object }: Unit, before: Outcome, after: Outcome): FileSize {
  const metricsOf = ({ parts }: Outcome) => parts && sumMetrics(parts.map(({ metrics }) => metrics));
  const error = (after.failure ?? before.failure)?.message;
  const failures = error === undefined ? undefined : { before: before.failure, after: after.failure };
  return { file, object, before: metricsOf(before), after: metricsOf(after), error, failures };
}

/** Compiles every unit for both sides. A file that fails is recorded, and the others go on. */
export async function compare(
  planned: readonly PlannedComparison[],
  options: CompareOptions,
): Promise<SizeComparison[]> {
  const { jobs, signal, onProgress } = options;
  const services = { ...options, limit: pLimit(jobs) };
  await allFinished(planned.map((one) => checkFlags(one, services)));

  // Only a few files are under way, so that few objects are in memory at once.
  const underWay = pLimit(jobs * 2);
  const total = planned.reduce((sum, { units }) => sum + units.length, 0);
  let done = 0;
  const compareOne = async ({ units, notes, ...heading }: PlannedComparison): Promise<SizeComparison> => {
    const tally = new Tally();
    const [compileBefore, compileAfter] = [sideOf(units, "before", services), sideOf(units, "after", services)];
    const compareFile = async (unit: Unit, index: number) => {
      const outcomes = [compileBefore(unit), compileAfter(unit)] as const;
      await allFinished(outcomes);
      const [before, after] = await Promise.all(outcomes);
      if (before.parts && after.parts) tally.add(index, unit.file, { before: before.parts, after: after.parts });
      const file = fileSizeOf(unit, before, after);
      onProgress?.({ file, done: ++done, total });
      return file;
    };
    const files = await allFinished(units.map((unit, index) => underWay(compareFile, unit, index)));
    const changed = tally.changedFunctions(MAX_FUNCTIONS);
    const readable =
      units[0] &&
      (await readableNames(
        changed.map(({ symbol }) => symbol),
        units[0].tool,
        signal,
      ));
    const [before, after] = SIDES.map((side) => tally.total(side));
    return {
      ...heading,
      ignored: ignoredFlag(heading),
      before,
      after,
      files,
      functions: changed.map((one) => ({ name: readable?.names.get(one.symbol) ?? one.symbol, ...one })),
      notes: [...notes, ...(readable?.note ? [readable.note] : [])],
    };
  };
  return allFinished(planned.map(compareOne));
}
