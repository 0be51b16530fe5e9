import { variantName } from "../../core/model/variant.js";
import { groupBy } from "../../core/util/collections.js";
import { SIZE_HEADINGS, sizeCells } from "../../report/bytes.js";
import type { GridCell } from "../../report/grid.js";
import { figureLines } from "../../report/terminal/figures.js";
import { hang, type Screen } from "../../report/terminal/screen.js";

/** The size of one probe on each variant that compiled it. */
export function sizeLines(entries: readonly GridCell[], screen: Screen): string[] {
  const nameOf = ({ variant }: GridCell) => variantName({ ...variant, runtime: undefined });
  const rows = entries.flatMap((entry): [string, string[]][] =>
    entry.cell.metrics ? [[nameOf(entry), sizeCells(entry.cell.metrics)]] : [],
  );
  const unmeasured = groupBy(
    entries.filter(({ cell }) => cell.noMetrics),
    ({ cell }) => cell.noMetrics,
  );
  if (rows.length === 0 && unmeasured.size === 0) return ["There is no size to show, because nothing compiled."];
  return [
    "Size of the program's own objects, in bytes:",
    ...(rows.length > 0 ? figureLines(screen, SIZE_HEADINGS, rows) : []),
    ...[...unmeasured].flatMap(([why, like]) =>
      hang(screen, "  ", `No size for ${like.map(nameOf).join(", ")}: ${why}`),
    ),
  ];
}
