import type { Expected } from "../../core/results/expected.js";
import type { Strictness } from "../../core/results/failing.js";
import type { Results } from "../../core/results/format.js";
import { gridOf } from "../grid.js";
import type { Links } from "../links.js";
import { runtimeNote } from "../runtime.js";
import { msvcExpectations } from "../table/answers.js";
import { caveatsOf, describeSize } from "../words.js";
import { renderPage } from "./document.js";
import { partsOfRun } from "./order.js";
import { bugsSection, untestedSection } from "./sections.js";
import { derivedOf, measuredOf } from "./shown.js";

export interface HtmlOptions extends Links, Strictness {
  /** How the results were measured. By default, a line on any that come from Wine's runtime alone. */
  notes?: string[];
  /** The cells to take from the rules. By default MSVC's, if it was not run. */
  expected?: Expected;
}

/** The page of one run, or of several that were merged. */
export function renderHtml(results: Results, options: HtmlOptions = {}): string {
  const grid = gridOf(results);
  const measured = measuredOf(results, grid, options);
  const cells = [...derivedOf(results.cases, options.expected?.cells ?? msvcExpectations(results, grid)), ...measured];
  const started = results.run?.started ? `, run on ${results.run.started.slice(0, 10)}` : "";
  const strict = options.strict ? ["This report is strict: new and fixed cells count as failures."] : [];
  return renderPage(
    {
      title: "What exception code does under each compiler and flag",
      subtitle: describeSize(results) + started,
      caveats: [...caveatsOf(results), ...strict],
    },
    {
      cases: results.cases,
      cells,
      parts: partsOfRun(grid, new Set(measured.filter(({ fails }) => fails).map((shown) => shown.case.id))),
      sections: [...bugsSection(cells), ...untestedSection(measured)],
      notes: options.notes ?? runtimeNote(results.variants, results.run),
    },
  );
}
