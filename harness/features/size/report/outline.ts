import type { CompileFailure } from "../../../core/database/compile.js";
import { FAMILY_FACTS } from "../../../core/model/families.js";
import { METRICS, type Metric, type Metrics, totalBytes } from "../../../core/model/metrics.js";
import { unique } from "../../../core/util/collections.js";
import { plural } from "../../../core/util/text.js";
import type { FileSize, SideName, SizeComparison, SizeResult } from "../sizes.js";

// What the report of `size` says, apart from how the terminal and Markdown set it.

export type Piece =
  | { kind: "title" | "heading" | "paragraph"; text: string; bad?: boolean }
  /** A row is a name and its figures. A name may be C++, and too long for a line. */
  | { kind: "table"; headings: string[]; rows: string[][]; namesAreCode?: boolean }
  | { kind: "list"; items: { name: string; details: string[] }[] }
  | { kind: "notes"; notes: string[] };

const METRIC_NAMES: Record<Metric, string> = { code: "code", eh: "exception data", data: "other data" };
const FAILURE_NAMES: Record<CompileFailure["kind"], string> = {
  "compile-error": "error",
  "compiler-crash": "the compiler crashed",
  "compiler-timeout": "the compiler did not finish",
  "host-error": "not measured",
};
/** How many rows a list has: in the direction in which the total moves, and in the other. */
const ROWS = { alone: 10, amongOthers: 5, against: 3 };
const MAX_FAILING_ON_BOTH = 10;

const bytes = (count: number) => count.toLocaleString("en-US");
const signed = (count: number) => `${count > 0 ? "+" : ""}${bytes(count)}`;

function percent(before: number, after: number): string {
  if (before === after) return "0%";
  if (before === 0) return "new";
  const change = (100 * (after - before)) / before;
  return `${change > 0 ? "+" : "-"}${Math.abs(change).toFixed(Math.abs(change) < 0.05 ? 2 : 1)}%`;
}

const figures = (before: number, after: number) => [
  bytes(before),
  bytes(after),
  signed(after - before),
  percent(before, after),
];

function sideNames({ from, to }: SizeComparison): Record<SideName, string> {
  const name = ({ flags, opt }: typeof from) => {
    const saysLevel = flags.some((flag) => /^[/-]O/.test(flag));
    return [...flags, ...(from.opt === to.opt || saysLevel ? [] : [opt])].join(" ") || "no extra flags";
  };
  return { before: name(from), after: name(to) };
}

function compilerName({ compiler, version, arch, label, from, to }: SizeComparison, all: readonly SizeComparison[]) {
  const ofArch = all.some((other) => other.arch !== arch) ? arch : undefined;
  const level = from.opt === to.opt ? `at ${from.opt}` : undefined;
  return [FAMILY_FACTS[compiler].title, version, label, ofArch, level].filter(Boolean).join(" ");
}

const fileName = ({ file, object }: FileSize) => (object ? `${file} (${object})` : file);

function failurePieces({ files }: SizeComparison, sides: Record<SideName, string>): Piece[] {
  const words = (failure: CompileFailure) => `${FAILURE_NAMES[failure.kind]}: ${failure.message}`;
  const item = (file: FileSize) => {
    const { before, after } = file.failures ?? {};
    const differ = before && after && words(before) !== words(after);
    const details = differ
      ? [`${sides.before}: ${words(before)}`, `${sides.after}: ${words(after)}`]
      : unique([before ?? [], after ?? []].flat().map(words));
    return { name: fileName(file), details };
  };
  const section = (some: readonly FileSize[], [one, many]: [string, string], max = some.length): Piece[] =>
    some.length === 0
      ? []
      : [
          { kind: "heading", text: `${plural(some.length, "file")} ${some.length === 1 ? one : many}`, bad: true },
          { kind: "list", items: some.slice(0, max).map(item) },
          ...(some.length > max
            ? [{ kind: "paragraph" as const, text: `The JSON output lists the other ${some.length - max}.` }]
            : []),
        ];
  const kindsOf = ({ failures }: FileSize) => [failures?.before?.kind, failures?.after?.kind];
  const unmeasured = files.filter((file) => kindsOf(file).includes("host-error"));
  const failing = files.filter((file) => file.failures && !kindsOf(file).includes("host-error"));
  const only = (good: SideName, bad: SideName) =>
    section(
      failing.filter((file) => file[good]),
      [
        `compiles with ${sides[good]} but not with ${sides[bad]}`,
        `compile with ${sides[good]} but not with ${sides[bad]}`,
      ],
    );
  const onBoth = failing.filter(({ before, after }) => !before && !after);
  const crashing = onBoth.filter((file) => kindsOf(file).includes("compiler-crash"));
  return [
    ...only("before", "after"),
    ...only("after", "before"),
    ...section(crashing, [
      "fails on both sides, and crashes the compiler",
      "fail on both sides, and crash the compiler",
    ]),
    ...section(
      onBoth.filter((file) => !crashing.includes(file)),
      ["fails on both sides", "fail on both sides"],
      MAX_FAILING_ON_BOTH,
    ),
    ...section(unmeasured, ["could not be measured", "could not be measured"], MAX_FAILING_ON_BOTH),
  ];
}

interface Changed {
  name: string;
  before: Metrics;
  after: Metrics;
}

function rankings(noun: string, all: readonly Changed[], headings: string[], shrinks: boolean, count: number): Piece[] {
  const ranking = (sign: 1 | -1, rows: number): Piece[] => {
    const change = ({ before, after }: Changed) => sign * (totalBytes(after) - totalBytes(before));
    const top = all
      .filter((one) => change(one) > 0)
      .sort((a, b) => change(b) - change(a))
      .slice(0, rows);
    if (top.length === 0) return [];
    return [
      { kind: "heading", text: `${noun}s that ${sign > 0 ? "grow" : "shrink"} most` },
      {
        kind: "table",
        headings: [noun, ...headings],
        rows: top.map(({ name, before, after }) => [name, ...figures(totalBytes(before), totalBytes(after))]),
        namesAreCode: true,
      },
    ];
  };
  return [...ranking(shrinks ? -1 : 1, count), ...ranking(shrinks ? 1 : -1, ROWS.against)];
}

function coverage(measured: number, all: number): string {
  const files =
    measured === all
      ? ""
      : `The totals cover only the ${measured} of ${all} files that ${measured === 1 ? "compiles" : "compile"} on both sides. `;
  return (
    files +
    (measured > 1 ? "An inline function counts once in the totals, and in full in each file that emits it." : "")
  );
}

function comparisonPieces(
  comparison: SizeComparison,
  all: readonly SizeComparison[],
  common: readonly string[],
): Piece[] {
  const { before, after, files, functions, ignored } = comparison;
  const sides = sideNames(comparison);
  const notes = comparison.notes.filter((note) => !common.includes(note));
  const opening: Piece[] = [
    {
      kind: "title",
      text: `${compilerName(comparison, all)}: from ${sides.before} to ${sides.after}, ${plural(files.length, "file")}`,
    },
    {
      kind: "paragraph",
      text: ignored
        ? `This compiler accepts ${ignored} and does not implement it, so these figures are not the cost of ${ignored}.`
        : "",
    },
    ...failurePieces(comparison, sides),
  ];
  if (!before || !after)
    return [
      ...opening,
      { kind: "paragraph", text: "No file compiles on both sides, so there are no totals." },
      { kind: "notes", notes },
    ];

  const isShort = Object.values(sides).every((name) => name.length <= 12);
  const headings = [...(isShort ? [sides.before, sides.after] : ["before", "after"]), "change", "%"];
  const measured = files.flatMap((file) =>
    file.before && file.after ? { name: fileName(file), before: file.before, after: file.after } : [],
  );
  const named = functions.map((one) => ({
    ...one,
    name: one.file && files.length > 1 && !one.name.includes("::") ? `${one.name} in ${one.file}` : one.name,
  }));
  const shrinks = totalBytes(after) < totalBytes(before);
  const count = all.length > 1 ? ROWS.amongOthers : ROWS.alone;
  const ofFunctions = rankings("Function", named, headings, shrinks, count);
  const hasZero = ofFunctions.some(
    (piece) => piece.kind === "table" && piece.rows.some((row) => row.slice(1, 3).includes("0")),
  );
  const rows = METRICS.map((metric) => [METRIC_NAMES[metric], ...figures(before[metric], after[metric])]);
  return [
    ...opening,
    {
      kind: "table",
      headings: ["Bytes", ...headings],
      rows: [...rows, ["total", ...figures(totalBytes(before), totalBytes(after))]],
    },
    { kind: "paragraph", text: coverage(measured.length, files.length).trim() },
    ...(measured.length > 1 ? rankings("File", measured, headings, shrinks, count) : []),
    ...ofFunctions,
    {
      kind: "notes",
      notes: [
        ...notes,
        ...(hasZero ? ["A function with 0 bytes was inlined everywhere on that side, or was not needed."] : []),
      ],
    },
  ];
}

/** One row for each comparison, for a reader who wants no more. */
function summaryPieces(all: readonly SizeComparison[]): Piece[] {
  const flagsOf = (one: SizeComparison) => `from ${Object.values(sideNames(one)).join(" to ")}`;
  const [flags, ...otherFlags] = unique(all.map(flagsOf));
  const rows = all.map((one) => {
    const { before, after, files } = one;
    const changes =
      before && after
        ? [
            percent(before.code, after.code),
            percent(before.eh, after.eh),
            percent(totalBytes(before), totalBytes(after)),
          ]
        : ["-", "-", "-"];
    const name = [compilerName(one, all), ...(otherFlags.length > 0 ? [flagsOf(one)] : [])].join(", ");
    const measured = files.filter(({ failures }) => !failures).length;
    return [`${name}${idleMark(one)}`, ...changes, `${measured} of ${files.length}`];
  });
  return [
    { kind: "title", text: otherFlags.length > 0 ? "Summary" : `Summary: ${flags}` },
    { kind: "table", headings: ["Compiler", "code", "exception data", "total", "files"], rows },
  ];
}

const idleMark = ({ ignored }: SizeComparison) => (ignored ? `, which does not implement ${ignored}` : "");

export function outlineOf({ comparisons, notes }: SizeResult): Piece[] {
  const several = comparisons.length > 1;
  const common = several
    ? (comparisons[0]?.notes ?? []).filter((note) => comparisons.every((one) => one.notes.includes(note)))
    : [];
  const pieces: Piece[] = [
    ...comparisons.flatMap((one) => comparisonPieces(one, comparisons, common)),
    ...(several ? summaryPieces(comparisons) : []),
    { kind: "notes", notes: [...common, ...notes] },
  ];
  return pieces.filter((piece) => (piece.kind === "notes" ? piece.notes.length > 0 : !("text" in piece) || piece.text));
}
