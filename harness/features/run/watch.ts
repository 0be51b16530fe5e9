import path from "node:path";
import { knownBugsFileIn } from "../../core/cases/known-bugs.js";
import { ownPathsOf } from "../../core/cases/own-paths.js";
import { type Session, type SessionOptions, withSession } from "../../core/cells/session.js";
import { gather, HostError, InputError } from "../../core/host/errors.js";
import { isDraft, isFile, isFolder, isInside, shownPath } from "../../core/host/files.js";
import type { Case } from "../../core/model/case.js";
import { KNOWN_BUGS_STEM } from "../../core/model/known-bugs.js";
import { cellListener, noticeMissing, parseRepeat, sessionOptions } from "../../core/options/build-options.js";
import { casesFolder, matrixFile, yamlOf } from "../../core/options/locations.js";
import type { Results } from "../../core/results/format.js";
import { writeResults } from "../../core/results/write.js";
import { unique } from "../../core/util/collections.js";
import { checkDestination } from "../../report/overwriting.js";
import { checkReports, writeReports } from "../../report/write.js";
import { IncrementalRun, type Update } from "./incremental.js";
import { outsidePathsOf, pathsInFlags, stampOfToolchains } from "./inputs.js";
import { CaseReloader, soughtPathsOf } from "./reloader.js";
import { observationsOption, type RunOptions, stoppedBeforeAnyCell } from "./run.js";
import { Watcher } from "./watcher.js";
import "../../wine/index.js";

export type WatchUpdate = Update;

export interface WatchOptions
  extends Omit<RunOptions, "shard" | "onResults" | "tests" | "include" | "define" | "lib" | "std" | "timeout"> {
  /** Is called after the first run, and after each edit that changes a case or the matrix. */
  onUpdate?: (update: WatchUpdate) => void;
  /** Receives a mistake in a file, or a failure of the host. Watching goes on, and the earlier results stay. */
  onError?: (error: InputError | HostError) => void;
  /** Is called after `onUpdate` or `onError`, when the files are written and the next edit is awaited. */
  onWaiting?: () => void;
}

/** Where a known-bugs.yaml above the folder of cases is, or may come to be within the project. */
function knownBugsAbove(folder: string): string[] {
  const parent = path.dirname(path.resolve(folder));
  if (parent === path.resolve(folder)) return [];
  const coming = isInside(parent, process.cwd()) ? path.join(parent, `${KNOWN_BUGS_STEM}.yaml`) : [];
  return [knownBugsFileIn(parent) ?? coming, knownBugsAbove(parent)].flat();
}

class Watch {
  readonly #options: WatchOptions;
  readonly #signal: AbortSignal;
  readonly #folder: string;
  readonly #running: { repeat: number; observations: "keep" | "reuse" };
  readonly #watcher: Watcher;
  readonly #loader: CaseReloader;
  readonly #run = new IncrementalRun();
  /** The files that changed since the last update. */
  #changed: string[] = [];
  /** What was last said to be wrong, until it is put right. */
  #error: string | undefined;
  #isFirstTry = true;
  results: Results | undefined;

  constructor(options: WatchOptions) {
    const { out, report } = options;
    const matrix = matrixFile(options.matrix);
    const [repeat] = gather([
      () => parseRepeat(options),
      () => checkDestination(out, [matrix], "results"),
      () => checkReports(report, [matrix, out ?? []].flat()),
    ]);
    this.#options = options;
    this.#signal = options.signal ?? new AbortController().signal;
    this.#folder = casesFolder(options.cases);
    this.#running = { repeat, observations: observationsOption(options, repeat) };
    this.#loader = new CaseReloader(this.#folder, options.select);
    this.#watcher = new Watcher((cause) => options.onNotice?.(`Some edits may go unnoticed: ${cause}.`));
  }

  #load(): [SessionOptions, Case[]] {
    return gather([() => sessionOptions(this.#options), () => this.#loader.load()]);
  }

  /** Says whether any was new, in which case it may have been edited unseen since it was read. */
  #watchInputsOf(session: Session, cases: readonly Case[]): Promise<boolean> {
    const columns = unique(session.plan(cases).map(({ column }) => column));
    const paths = [
      ...cases.flatMap((one) => [
        ...ownPathsOf(one, this.#folder),
        ...soughtPathsOf(one, this.#folder),
        ...outsidePathsOf(one),
      ]),
      ...columns.flatMap(pathsInFlags),
    ];
    const folder = path.resolve(this.#folder);
    return this.#watcher.add(
      paths.filter((one) => !one.startsWith(folder + path.sep)),
      this.#signal,
    );
  }

  async #publish(update: Update): Promise<void> {
    const { cases, matrix, out, report, strict, failOnUntested, all, onUpdate, onWaiting } = this.#options;
    const { results } = update;
    results.run = { ...results.run, cases: cases && shownPath(cases), matrix: matrix && shownPath(matrix) };
    // Whole results are worth more than what an interrupted update has left of them.
    if (!results.complete && (this.results || stoppedBeforeAnyCell(results))) return;
    this.results = results;
    this.#error = undefined;
    onUpdate?.(update);
    if (out !== undefined) await writeResults(out, results);
    const casePath = (stored: Results["cases"][number]) => yamlOf(this.#folder, stored);
    await writeReports(report, results, { strict, failOnUntested, all, casePath });
    if (results.complete) onWaiting?.();
  }

  /** No edit can correct a wrong option. A folder of cases or a matrix that is missing at the start counts as one. */
  #isMistakeInOptions(error: InputError): boolean {
    const lacking = !isFolder(this.#folder) || !isFile(matrixFile(this.#options.matrix));
    return this.#isFirstTry && (lacking || error.problems.some(({ at }) => !at));
  }

  #report(error: unknown): void {
    this.#signal.throwIfAborted();
    if (!(error instanceof InputError || error instanceof HostError)) throw error;
    if (error instanceof InputError && this.#isMistakeInOptions(error)) throw error;
    if (error.message === this.#error) return;
    this.#error = error.message;
    this.#options.onError?.(error);
    this.#options.onWaiting?.();
  }

  async #nextEdit(): Promise<void> {
    this.#isFirstTry = false;
    const changed = await this.#watcher.changes(this.#signal);
    this.#loader.note(changed);
    // They may lie in a folder of headers, and each update would then cause the next.
    const { out = [], report = [] } = this.#options;
    const written = [out, report].flat().map((file) => path.resolve(file));
    this.#changed = unique([...this.#changed, ...changed.filter((file) => !written.includes(file) && !isDraft(file))]);
  }

  /** Waits until the matrix and the cases have no mistake. */
  async #loadSound(): Promise<[SessionOptions, Case[]]> {
    for (; ; await this.#nextEdit()) {
      try {
        return this.#load();
      } catch (error) {
        this.#report(error);
      }
    }
  }

  /** Follows the edits for as long as the matrix and its toolchains stay the same. */
  async #serve(session: Session, { matrix }: SessionOptions, first: Case[]): Promise<void> {
    const settingOf = (loaded: SessionOptions["matrix"]) =>
      JSON.stringify(loaded) + stampOfToolchains(session.resolved.columns);
    const setting = settingOf(matrix);
    const options = { ...this.#running, onCell: cellListener(this.#options) };
    noticeMissing(session, this.#options);
    for (let cases = first; ; ) {
      if (await this.#watchInputsOf(session, cases)) this.#loader.forget();
      else {
        const { compileTimeoutSeconds } = matrix;
        const inputs = { casesFolder: this.#folder, cases, compileTimeoutSeconds, changed: this.#changed };
        session.refresh();
        const update = await this.#run.update(session, inputs, options);
        this.#changed = [];
        this.#isFirstTry = false;
        // After a mistake, even an edit that only undoes it is answered.
        const unchanged = this.results && this.#error && { results: this.results, ran: [], judged: [], reduced: [] };
        const told = update ?? unchanged;
        if (told) await this.#publish(told).catch((error: unknown) => this.#reportUnwritten(error));
        await this.#nextEdit();
      }
      const [parsed, loaded] = await this.#loadSound();
      if (settingOf(parsed.matrix) !== setting) return;
      cases = loaded;
    }
  }

  /**
   * A report cannot be replaced while a spreadsheet holds it. The error is shown and then forgotten: if it were kept,
   * any change would write the files again, and the failed write is itself a change.
   */
  #reportUnwritten(error: unknown): void {
    this.#report(error);
    this.#error = undefined;
  }

  async untilAborted(): Promise<void> {
    const { matrix } = this.#options;
    const matrices = matrix === undefined ? ["matrix.yaml", "matrix.yml"] : [matrixFile(matrix)];
    try {
      await this.#watcher.add([this.#folder, ...matrices, ...knownBugsAbove(this.#folder)], this.#signal);
      for (;;) {
        const [parsed, cases] = await this.#loadSound();
        try {
          await withSession(parsed, (session) => this.#serve(session, parsed, cases));
        } catch (error) {
          this.#report(error);
          await this.#nextEdit();
        }
      }
    } catch (error) {
      if (!this.#signal.aborted) throw error;
    } finally {
      await this.#watcher.close();
    }
  }
}

/** Runs the cases, and after each edit the cells that it touches. When `signal` aborts, it gives the latest results. */
export async function watch(options: WatchOptions = {}): Promise<Results | undefined> {
  const watching = new Watch(options);
  await watching.untilAborted();
  return watching.results;
}
