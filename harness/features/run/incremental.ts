import type { Dependencies } from "../../core/build/keys.js";
import { ownPathsOf } from "../../core/cases/own-paths.js";
import type { PlannedCell } from "../../core/cells/plan.js";
import type { RunOptions, Session } from "../../core/cells/session.js";
import { sha256 } from "../../core/host/stamps.js";
import type { Column } from "../../core/matrix/columns.js";
import type { Case } from "../../core/model/case.js";
import { type Cell, cellKey, inFixedOrder, type Results, type StoredCase } from "../../core/results/format.js";
import { entriesIn, withSuspectedBugs } from "../../core/results/known-bugs.js";
import { ofCases, rejudge } from "../../core/results/rejudge.js";
import { storedCase } from "../../core/results/stored-case.js";
import { remembering, unique } from "../../core/util/collections.js";
import { outsidePathsOf, pathsInFlags, stampOfToolchain, touches } from "./inputs.js";

/** The results after an edit, and the ids of the cases that it touched. */
export interface Update {
  /** Of all cases. */
  results: Results;
  /** These had cells built and run. */
  ran: string[];
  /** These were only judged again. */
  judged: string[];
  /** These have lost cells, or are gone. */
  reduced: string[];
}

export interface Inputs {
  casesFolder: string;
  cases: readonly Case[];
  compileTimeoutSeconds: number;
  /** The absolute paths of the files that changed since the last update, without those that the watch itself writes. */
  changed: readonly string[];
}

const keyOf = (cell: PlannedCell) => cellKey({ case: cell.case.id, variant: cell.column.variant.id });

/** Joins the cells that ran now with the earlier ones that are still planned. */
function joined(earlier: Results, fresh: Results, cases: StoredCase[], isKept: (cell: Cell) => boolean): Results {
  const cells = [...earlier.cells.filter(isKept), ...fresh.cells];
  const usedBy = <T extends { id: string }>(items: readonly T[], idOf: (cell: Cell) => string | undefined) => {
    const ids = new Set(cells.map(idOf));
    return [...new Map(items.map((item) => [item.id, item])).values()].filter(({ id }) => ids.has(id));
  };
  return inFixedOrder({
    ...fresh,
    variants: usedBy([...earlier.variants, ...fresh.variants], (cell) => cell.variant),
    cases: withSuspectedBugs(
      usedBy(cases, (cell) => cell.case),
      cells,
      entriesIn(earlier, fresh),
    ),
    commands: usedBy([...(earlier.commands ?? []), ...(fresh.commands ?? [])], (cell) => cell.commands),
    cells,
  });
}

/** Keeps the results of some cases up to date, and runs only the cells that an edit has touched. It outlives a session. */
export class IncrementalRun {
  #results: Results | undefined;
  /** What each planned cell was made from, as a hash. */
  #origins = new Map<string, string>();
  /** For each cell whose build is in the cache, the files outside its probe that the cache checks. */
  readonly #dependencies = new Map<string, Dependencies[]>();
  /** Each case as it was last judged, as JSON. */
  #judgedBy = new Map<string, string>();

  /** Undefined if nothing has changed. After an interruption the results lack the cells that did not finish. */
  async update(session: Session, inputs: Inputs, options: RunOptions): Promise<Update | undefined> {
    const { casesFolder, changed, compileTimeoutSeconds } = inputs;
    const planned = session.plan(inputs.cases);
    const cases = unique(planned.map((cell) => cell.case));
    const stored = new Map(cases.map((one) => [one.id, storedCase(one)]));
    const judgedBy = new Map([...stored].map(([id, one]) => [id, JSON.stringify(one)]));
    const hasNewRules = (id: string) => judgedBy.get(id) !== this.#judgedBy.get(id);

    const ofCase = remembering((one: Case) => ({
      origin: sha256(JSON.stringify([one.probe, one.timeoutSeconds, compileTimeoutSeconds])),
      saved: touches(changed, ownPathsOf(one, casesFolder)),
      touchedOutside: touches(changed, outsidePathsOf(one)),
    }));
    const ofToolchain = remembering(stampOfToolchain);
    const ofColumn = remembering((column: Column) => ({
      origin: ofToolchain(column.toolchain),
      touchedOutside: touches(changed, pathsInFlags(column)),
    }));
    const origins = new Map(
      planned.map((cell) => [keyOf(cell), ofCase(cell.case).origin + ofColumn(cell.column).origin]),
    );

    const earlier = this.#results;
    const before = new Map(earlier?.cells.map((cell) => [cellKey(cell), cell]));
    const holds = remembering((one: Dependencies) => changed.length === 0 || session.services.builder.holds(one));
    const isStale = (planning: PlannedCell) => {
      const key = keyOf(planning);
      const { saved, touchedOutside } = ofCase(planning.case);
      if (origins.get(key) !== this.#origins.get(key)) return true;
      // The cache decides. It cannot where it has no entry, as after a missing header.
      const isCurrent =
        this.#dependencies.get(key)?.every(holds) ?? !(touchedOutside || ofColumn(planning.column).touchedOutside);
      if (!isCurrent) return true;
      const cell = before.get(key);
      // Saving a case again tries its errors again, and new rules may no longer skip a cell.
      if (cell?.verdict === "error" && saved) return true;
      return cell?.verdict === "skipped" && !cell.untested && hasNewRules(planning.case.id);
    };
    const stale = new Set(planned.filter(isStale).map(keyOf));
    const reduced = unique([...before].filter(([key]) => !origins.has(key)).map(([, cell]) => cell.case));
    const edited = cases.map(({ id }) => id).filter(hasNewRules);
    if (stale.size + reduced.length + edited.length === 0) return undefined;

    for (const key of this.#dependencies.keys())
      if (stale.has(key) || !origins.has(key)) this.#dependencies.delete(key);
    // Most cells depend on the same long lists, which are held once.
    const byStamp = new Map<string, Dependencies>();
    const shared = (one: Dependencies) => byStamp.get(one.stamp) ?? (byStamp.set(one.stamp, one) && one);
    const fresh = await session.run(inputs.cases, {
      ...options,
      suspects: "unexpected",
      onBuilt: (cell, dependencies) => dependencies && this.#dependencies.set(keyOf(cell), dependencies.map(shared)),
      where: (cell) => stale.has(keyOf(cell)),
    });
    let results = fresh;
    if (earlier) {
      const ids = new Set(edited);
      const again = rejudge(ofCases(earlier, ids), stored);
      const cells = [...earlier.cells.filter((cell) => !ids.has(cell.case)), ...again.cells];
      const isKept = (cell: Cell) => origins.has(cellKey(cell)) && !stale.has(cellKey(cell));
      results = joined({ ...earlier, cells }, fresh, [...stored.values()], isKept);
      // A toolchain is found to be unusable only by a pass that has cells on it.
      if (results.run && results.cells.length < planned.length) results.run.unusable ??= earlier.run?.unusable;
    }
    [this.#results, this.#origins, this.#judgedBy] = [results, origins, judgedBy];

    const wasTried = (cell: Cell) => cell.verdict !== "skipped" || cell.untested;
    const ran = unique(fresh.cells.filter(wasTried).map((cell) => cell.case));
    const judged = unique([...edited, ...fresh.cells.map((cell) => cell.case)]).filter((id) => !ran.includes(id));
    return { results, ran, judged, reduced };
  }
}
