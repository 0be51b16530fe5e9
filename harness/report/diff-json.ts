import type { Change, Diff } from "../results/diff.js";
import { inertJson } from "./json.js";

function recordOf({ case: id, change, before, after }: Change) {
  return {
    case: id,
    change,
    from: before?.variant.id ?? null,
    to: after?.variant.id ?? null,
    before: before?.cell.observed ?? null,
    after: after?.cell.observed ?? null,
    verdicts: { before: before?.cell.verdict ?? null, after: after?.cell.verdict ?? null },
  };
}

/** One change on each line. */
export function renderDiffJson({ changes, unchanged, edited, complete, inOtherShards }: Diff): string {
  const rows = changes.map((change) => `\n${inertJson(recordOf(change))}`).join(",");
  const rest = Object.entries({ unchanged, edited, complete, inOtherShards }).map(
    ([key, value]) => `"${key}": ${inertJson(value)}`,
  );
  return `{\n"changes": [${rows && `${rows}\n`}],\n${rest.join(",\n")}\n}\n`;
}
