import type { Verdict } from "../../core/model/judge.js";
import type { Observation } from "../../core/model/observation.js";
import { type ChangeKind, type ChangeSide, type Diff, predicted } from "../../core/results/diff.js";
import { inertJson } from "../json.js";
import { type ReleaseRecord, releaseRecord } from "../releases.js";

/** A side that lacks the cell is null throughout. */
export interface ChangeRecord {
  case: string;
  change: ChangeKind;
  /** Variant ids. */
  from: string | null;
  to: string | null;
  before: Observation | null;
  after: Observation | null;
  verdicts: { before: Verdict | null; after: Verdict | null };
  /** Only with `--expected`: the outcomes that the rules predict for a side that was not measured. */
  expected?: { before: string[] | null; after: string[] | null };
}

/** A diff as programs get it, from `--format json` and from the API. */
export interface DiffRecord extends Pick<Diff, "unchanged" | "edited" | "complete" | "inOtherShards"> {
  changes: ChangeRecord[];
  /** How many of the `unchanged` cells had no observation on either side, or no expectation on an expected side. */
  notCompared: number;
  /** Only where more than two versions of a compiler were compared. */
  releases?: ReleaseRecord[];
}

const verdictOf = (side: ChangeSide | undefined) => (side && !side.expected ? side.cell.verdict : null);
const predictedOf = (side: ChangeSide | undefined) => (side?.expected ? predicted(side) : null);

export function diffRecord(diff: Diff): DiffRecord {
  const { changes, unchanged, edited, complete, inOtherShards } = diff;
  const records = changes.map(({ case: id, change, before, after }) => ({
    case: id,
    change,
    from: before?.variant.id ?? null,
    to: after?.variant.id ?? null,
    before: before?.cell.observed ?? null,
    after: after?.cell.observed ?? null,
    verdicts: { before: verdictOf(before), after: verdictOf(after) },
    ...((before?.expected || after?.expected) && {
      expected: { before: predictedOf(before), after: predictedOf(after) },
    }),
  }));
  const releases = diff.releases?.map(releaseRecord);
  return {
    changes: records,
    unchanged,
    notCompared: diff.notCompared.length,
    edited,
    complete,
    inOtherShards,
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
