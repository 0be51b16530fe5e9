import { endingName } from "../core/model/observation.js";
import { failures, type Strictness } from "../core/results/failing.js";
import type { Cell, Results } from "../core/results/format.js";
import { detailsAsText, detailsOf, expectedLines, rerunDetails } from "./details.js";
import { gridOf, type Row } from "./grid.js";
import { type Links, linksOf } from "./links.js";
import { escapeXml } from "./xml.js";

export type JunitOptions = Links & Strictness;

interface Test {
  classname: string;
  name: string;
  /** Left out for a test that passed. */
  mark?: { element: "failure" | "error" | "skipped"; type?: string; message: string };
  text: string[];
}

const attributes = (values: Record<string, string | number | undefined>) =>
  Object.entries(values)
    .map(([name, value]) => (value === undefined ? "" : ` ${name}="${escapeXml(String(value))}"`))
    .join("");

function tally(tests: readonly Test[]) {
  const count = (element: string) => tests.filter(({ mark }) => mark?.element === element).length;
  return { tests: tests.length, failures: count("failure"), errors: count("error"), skipped: count("skipped") };
}

function testElement({ classname, name, mark, text }: Test): string {
  const element = mark?.element ?? "system-out";
  const details = attributes({ type: mark?.type, message: mark?.message });
  const inner = mark || text.length > 0 ? `<${element}${details}>${text.map(escapeXml).join("\n")}</${element}>` : "";
  return `    <testcase${attributes({ classname, name, time: 0 })}>${inner}</testcase>\n`;
}

/** Tools read these messages, so they have the outcome's name, and not its label. */
function nameOf({ verdict, observed, outcome }: Cell): string | undefined {
  if (!observed || verdict === "flaky") return undefined;
  return (observed.kind === "exit" ? outcome : undefined) ?? endingName(observed);
}

function testsOf(row: Row, links: Required<Links>, failing: ReadonlySet<Cell>): Test[] {
  return [...row.entries.values()].map(({ cell, variant, status }): Test => {
    const label = nameOf(cell) ?? status;
    const { verdict, reason = label } = cell;
    const test = { classname: row.case.id, name: variant.id, text: [] };
    if (verdict === "pass") return test;
    if (verdict === "skipped" && !failing.has(cell)) {
      return { ...test, mark: { element: "skipped", message: status === "untested" ? `untested: ${reason}` : reason } };
    }
    const details = detailsOf(row.case, cell, variant, links.casePath(row.case));
    if (!failing.has(cell)) return { ...test, text: detailsAsText([["verdict", [verdict]], ...details]) };
    const expected = expectedLines(row.case, cell).join(" ");
    const message = verdict === "fail" && expected ? `${label}, but expected ${expected}` : reason;
    return {
      ...test,
      mark: { element: cell.observed ? "failure" : "error", type: status, message },
      text: detailsAsText([...details, ...rerunDetails(links.rerun(cell))]),
    };
  });
}

/** A reader of JUnit sees only tests, so what the run lacks must be a test too. */
function testsOfRun({ complete, run }: Results): Test[] {
  const test = (name: string, element: "error" | "skipped", message: string): Test => ({
    classname: "ehmatrix",
    name,
    mark: { element, message },
    text: [],
  });
  return [
    ...(complete ? [] : [test("the run is complete", "error", "The run is incomplete: it was interrupted.")]),
    ...(run?.absent ?? []).map((name) => test(name, "skipped", "This toolchain was not found.")),
    ...(run?.unusable ?? []).map((name) => test(name, "skipped", "This toolchain cannot build a trivial program.")),
  ];
}

/** A suite for each case, and a test for each cell. */
export function renderJunit(results: Results, options: JunitOptions = {}): string {
  const { rows, apart } = gridOf(results);
  const links = linksOf(results, options);
  const failing = new Set(failures(results, options));
  const suites = [...[...rows, ...apart].map((row) => testsOf(row, links, failing)), testsOfRun(results)];
  const elements = suites
    .filter((tests) => tests.length > 0)
    .map((tests) => {
      const head = attributes({ name: tests[0]?.classname, ...tally(tests), time: 0 });
      return `  <testsuite${head}>\n${tests.map(testElement).join("")}  </testsuite>\n`;
    });
  const { skipped: _skipped, ...totals } = tally(suites.flat());
  const head = attributes({ name: "ehmatrix", ...totals, time: results.run?.seconds ?? 0 });
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites${head}>\n${elements.join("")}</testsuites>\n`;
}
