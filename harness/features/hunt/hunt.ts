import { randomInt } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { type Session, withSession } from "../../core/cells/session.js";
import { gather, InputError } from "../../core/host/errors.js";
import { checkWritable, shownPath, writeAtomically } from "../../core/host/files.js";
import { skipOf } from "../../core/model/judge.js";
import { type BuildOptions, noticeMissing, sessionOptions } from "../../core/options/build-options.js";
import { type Context, optionName } from "../../core/options/context.js";
import { parseSeconds, wholeNumber } from "../../core/options/parse.js";
import { listWords } from "../../core/util/text.js";
import { dialectName, generated, type Series } from "./cases.js";
import { type Finding, findingCase } from "./finding.js";
import { type Hunt, huntSteps } from "./hunter.js";
import { filesIn, MAX_SEED, parseDialects, parseSeed, type SeriesOptions } from "./series.js";
import { Tally } from "./tally.js";
import { type Dialect, statementsIn } from "./tree.js";
import "../../wine/index.js";

export interface HuntProgress {
  /** Programs tried. There is no `total` when only the time limits the hunt. */
  done: number;
  total?: number;
  findings: number;
  /** The failure that is being shrunk, and how large its program still is. */
  shrinking?: { kind: string; statements: number };
}

export interface SavedFinding extends Pick<Finding, "failures" | "fullyShrunk"> {
  /** The id of the case that it became. */
  id: string;
  /** Its source file, and the number of lines in it. */
  file: string;
  lines: number;
  /** An earlier hunt had written the same case. */
  alreadyThere: boolean;
}

export interface HuntOptions extends BuildOptions<HuntProgress>, SeriesOptions {
  /** Stops after this long: seconds, or text such as "90s", "10m" or "2h". */
  time?: number | string;
  /** Called for each finding, once its files are written. */
  onFinding?: (finding: SavedFinding) => void;
}

export interface HuntResult {
  seed: number;
  folder: string;
  findings: SavedFinding[];
  programs: number;
  /** Cells that were right, and wrong. */
  agreeing: number;
  failing: number;
  /** Errors, rejected programs, and failures that did not come again. */
  unjudged: number;
  stoppedBy?: "signal" | "time";
  /** The counts as lines of text, with the reason for every cell that was not judged. */
  summary: string[];
}

const DEFAULT_COUNT = 100;
const MAX_PROGRAMS = 1_000_000_000;

/** Leaves out a dialect that no selected variant can compile, and says so. */
function usableDialects(session: Session, { seed, dialects }: Series, { onNotice }: Context): Dialect[] {
  const reasons: string[] = [];
  const usable = dialects.filter((dialect) => {
    const sample = generated({ seed, dialects: [dialect] }, 0).case;
    const skips = session.plan([sample]).map(({ column }) => skipOf(sample, column.variant));
    if (skips.includes(undefined)) return true;
    reasons.push(`${dialectName(dialect)} programs are ${skips[0]?.reason}`);
    return false;
  });
  if (usable.length === 0) {
    throw new InputError({ problem: "no selected variant can run these programs", fix: `${listWords(reasons)}.` });
  }
  for (const reason of reasons) onNotice?.(`${reason}, so there will be none.`);
  return usable;
}

function runOn(session: Session, tally: Tally): Hunt["run"] {
  return async (cases, only) => {
    // Only the steps of shrinking are narrowed, and they need no suspects.
    const { cells, variants } = await session.run(cases, { only, suspects: only ? undefined : "unexpected" });
    return cases.map(({ id }) => {
      const trials = variants.flatMap((variant) =>
        cells.filter((cell) => cell.case === id && cell.variant === variant.id).map((cell) => ({ ...cell, variant })),
      );
      tally.addTroubles(id, trials);
      return trials;
    });
  };
}

/** A finding's name comes from its source, so a file that is there holds the same one, perhaps with someone's notes. */
async function save(finding: Finding, folder: string): Promise<SavedFinding> {
  const found = findingCase(finding);
  const files = filesIn(folder, found);
  const missing = files.filter((file) => !fs.existsSync(file.path));
  for (const file of missing) await writeAtomically(file.path, file.text);
  return {
    id: found.id,
    file: shownPath(files[0]?.path ?? folder),
    lines: found.probe.main.text.trimEnd().split("\n").length,
    failures: finding.failures,
    fullyShrunk: finding.fullyShrunk,
    alreadyThere: missing.length === 0,
  };
}

async function follow(plan: Hunt, tally: Tally, folder: string, options: HuntOptions): Promise<SavedFinding[]> {
  const findings: SavedFinding[] = [];
  const total = Number.isFinite(plan.count) ? plan.count : undefined;
  for await (const step of huntSteps(plan)) {
    tally.add(step);
    if (step.kind === "found") {
      const saved = await save(step.finding, folder);
      findings.push(saved);
      options.onFinding?.(saved);
    }
    const shrinking =
      step.kind === "shrinking"
        ? { kind: step.failure.kind, statements: statementsIn(step.program.main).length }
        : undefined;
    options.onProgress?.({ done: tally.programs, total, findings: findings.length, shrinking });
  }
  return findings;
}

/** Runs random programs, and writes each one that a compiler gets wrong as a short case. An abort gives what was found. */
export async function hunt(options: HuntOptions = {}): Promise<HuntResult> {
  const { out: folder = "findings", time } = options;
  const name = (option: string) => optionName(options, option);
  const timeUp = new AbortController();
  const signal = AbortSignal.any([timeUp.signal, ...(options.signal ? [options.signal] : [])]);
  const [parsed, seed, count, dialects, seconds] = gather([
    () => sessionOptions({ ...options, signal }),
    () => parseSeed(options, randomInt(1, MAX_SEED)),
    () => (options.count === undefined ? undefined : wholeNumber(name("count"), options.count, MAX_PROGRAMS)),
    () => parseDialects(options),
    () => (time === undefined ? undefined : parseSeconds(name("time"), String(time))),
    () => checkWritable(path.join(folder, "finding.yaml")),
  ]);

  const tally = new Tally();
  const findings = await withSession(parsed, async (session) => {
    noticeMissing(session, options);
    const plan: Hunt = {
      seed,
      dialects: usableDialects(session, { seed, dialects }, options),
      count: count ?? (seconds === undefined ? DEFAULT_COUNT : Number.POSITIVE_INFINITY),
      batch: 2 * (parsed.jobs ?? os.availableParallelism()),
      run: runOn(session, tally),
      mustStop: () => signal.aborted,
    };
    options.onNotice?.(`Hunting with ${name("seed")} ${seed} in ${listWords(plan.dialects.map(dialectName))}.`);
    if (seconds !== undefined) setTimeout(() => timeUp.abort(), seconds * 1000).unref();
    return follow(plan, tally, folder, options);
  });

  const { programs, agreeing, failing, troubles: unjudged } = tally;
  const stoppedBy = options.signal?.aborted ? "signal" : signal.aborted ? "time" : undefined;
  return { seed, folder, findings, programs, agreeing, failing, unjudged, stoppedBy, summary: tally.summary() };
}
