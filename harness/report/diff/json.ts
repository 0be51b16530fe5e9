import type { Verdict } from "../../core/model/judge.js";
import type { Suspect } from "../../core/model/known-bugs.js";
import type { Observation } from "../../core/model/observation.js";
import { type Change, type ChangeKind, type ChangeSide, type Diff, predicted } from "../../core/results/diff.js";
import { unique } from "../../core/util/collections.js";
import { inertJson } from "../json.js";
import { type ReleaseRecord, releaseRecord } from "../releases.js";
import type { ChangeWord } from "./change-words.js";
import { type DiffCounts, tally } from "./counts.js";

/** A side that lacks the cell is null throughout. */
export interface ChangeRecord {
  case: string;
  change: ChangeKind;
  /** What the reports for people call it. */
  shownAs: ChangeWord | "not compared";
  /** Variant ids. */
  from: string | null;
  to: string | null;
  before: Observation | null;
  after: Observation | null;
  verdicts: { before: Verdict | null; after: Verdict | null };
  /** Those of the cell on the new side. */
  suspects?: Suspect[];
  /** Only with `--expected`: the outcomes that the rules predict for a side that was not measured. */
  expected?: { before: string[] | null; after: string[] | null };
}

/** A diff as programs get it, from `--format json` and from the API. */
export interface DiffRecord extends Pick<Diff, "unchanged" | "edited" | "complete" | "inOtherShards"> {
  changes: ChangeRecord[];
  /** How many of the `unchanged` cells had no observation on either side, or no expectation on an expected side. */
  notCompared: number;
  /** The figures of the reports for people. */
  counts: DiffCounts;
  /** Why cells were not compared. Their `cells` add up to `counts.notCompared`. */
  reasons: { reason: string; cells: number; cases: string[] }[];
  /** Only where more than two versions of a compiler were compared. */
  releases?: ReleaseRecord[];
}

const verdictOf = (side: ChangeSide | undefined) => (side && !side.expected ? side.cell.verdict : null);
const predictedOf = (side: ChangeSide | undefined) => (side?.expected ? predicted(side) : null);

export function diffRecord(diff: Diff): DiffRecord {
  const { changes, unchanged, edited, complete, inOtherShards } = diff;
  const { counts, different, notCompared } = tally(diff);
  const words: ReadonlyMap<Change, ChangeWord> = different;
  const recordOf = ({ case: id, change, before, after }: Change, shownAs: ChangeRecord["shownAs"]): ChangeRecord => ({
    case: id,
    change,
    shownAs,
    from: before?.variant.id ?? null,
    to: after?.variant.id ?? null,
    before: before?.cell.observed ?? null,
    after: after?.cell.observed ?? null,
    verdicts: { before: verdictOf(before), after: verdictOf(after) },
    ...(after?.cell.suspects && { suspects: after.cell.suspects }),
    ...((before?.expected || after?.expected) && {
      expected: { before: predictedOf(before), after: predictedOf(after) },
    }),
  });
  const releases = diff.releases?.map(releaseRecord);
  return {
    changes: changes.map((change) => recordOf(change, words.get(change) ?? "not compared")),
    unchanged,
    notCompared: diff.notCompared.length,
    edited,
    complete,
    inOtherShards,
    counts,
    reasons: notCompared.map(({ reason, count, cells }) => ({
      reason,
      cells: count,
      cases: unique(cells.map((cell) => cell.case)),
    })),
    ...(releases && { releases }),
  };
}

/** One change on each line. */
export function renderDiffJson(diff: Diff): string {
  const { changes, ...rest } = diffRecord(diff);
  const rows = changes.map((change) => `\n${inertJson(change)}`).join(",");
  const members = Object.entries(rest).map(([key, value]) => `"${key}": ${inertJson(value)}`);
  return `{\n"changes": [${rows && `${rows}\n`}],\n${members.join(",\n")}\n}\n`;
}
