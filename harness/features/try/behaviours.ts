import { behaviourKey, didRun, endingName, type Observation, sameBehaviour } from "../../core/model/observation.js";
import type { Variant } from "../../core/model/variant.js";
import type { Results } from "../../core/results/format.js";
import { groupBy, unique } from "../../core/util/collections.js";
import { firstFew, listWords, plural } from "../../core/util/text.js";
import { alertsOf, notesOf } from "../../report/attention.js";
import { type Detail, detailsOf, longOutputDetails, whole } from "../../report/details.js";
import {
  describeMatrix,
  type GridCell,
  gridOf,
  headedColumns,
  type Namer,
  namerAmong,
  variantsOf,
} from "../../report/grid.js";
import { behaviourName } from "../../report/labels.js";
import { buildOf, onWinesRuntime, runtimeNote } from "../../report/runtime.js";
import { bySuspect, suspectLines, suspectsSentence } from "../../report/suspects.js";
import { detailLines, hang, joinBlocks, type Screen, STATUS_STYLES } from "../../report/terminal/screen.js";
import {
  caveatsOf,
  describeFirstDifference,
  describeObservation,
  MAX_EVENT_LENGTH,
  MAX_EVENTS,
  otherTrace,
} from "../../report/words.js";
import { adviceFor, type ProbeTraits } from "./advice.js";
import { decidingAxes } from "./deciding.js";
import { masked, numbersOf, type VaryingNumbers, varyingNumbers } from "./numbers.js";
import { sizeLines } from "./sizes.js";
import { stderrDifference } from "./stderr.js";

export interface Tried extends ProbeTraits {
  results: Results;
  /** The matrix is the user's, so nothing is added to it. */
  ownMatrix?: boolean;
}

export interface BehavioursOptions extends Screen {
  /** Also show the bytes of each build. */
  size?: boolean;
  /** Show long output whole. */
  all?: boolean;
  /** Each program ran more than once. */
  repeated?: boolean;
}

type Seen = GridCell & { observed: Observation };
type Group = [Seen, ...Seen[]];

const byBehaviour = (seen: readonly Seen[]): Group[] => [
  ...groupBy(seen, ({ observed }) => behaviourKey(observed)).values(),
];

/** More behaviours than this that differ only in what look like addresses share one paragraph. */
const MAX_APART = 3;

/** `all` has the variants of the `members`, with * in place of the numbers that set them apart. */
function paragraphsOf(groups: readonly Group[], mask: string | undefined): { members: Group[]; all: Group }[] {
  return [...groupBy(groups, ([{ observed }]) => behaviourKey(masked(observed, mask))).values()].flatMap((members) => {
    if (members.length <= MAX_APART) return members.map((group) => ({ members: [group], all: group }));
    return { members, all: members.flat().map((one) => ({ ...one, observed: masked(one.observed, mask) })) as Group };
  });
}

function numberLines(members: readonly Group[], mask: string, name: Namer): string[] {
  const runs = members.map(([{ observed }]) => observed);
  const values = numbersOf(runs, mask).map((some) => firstFew(unique(some), MAX_APART).join(", "));
  const named = members.slice(0, MAX_APART).map((group, i) => `${values[i]} on ${name(variantsOf(group))}`);
  return [...named, `on the others: ${values.slice(MAX_APART).join("; ")}`];
}

/** Where two long lines or lists of events part, since only a part of them is shown. */
function lateDifference(observed: Observation, all: readonly Observation[]): Detail[] {
  if (!didRun(observed)) return [];
  if (observed.events.length <= MAX_EVENTS && observed.events.every(({ length }) => length <= MAX_EVENT_LENGTH))
    return [];
  const differences = all
    .filter(didRun)
    .flatMap(({ events }) => describeFirstDifference(observed.events, events, "in place of") ?? []);
  return differences.length > 0 ? [["differs", unique(differences)]] : [];
}

/** One behaviour may come with several statuses and messages, and none is to be shown as that of all. */
function commonTo(group: Group, stderrDiffers: boolean): Observation {
  const all = group.map(({ observed }) => observed);
  const first = { ...group[0].observed, warnings: undefined };
  if (first.kind === "compiler-crash") {
    const signatures = unique(all.flatMap((one) => (one.kind === "compiler-crash" && one.signature) || []));
    return { ...first, signature: signatures.join("\n") };
  }
  if (!didRun(first)) return first;
  const stderr = stderrDiffers ? undefined : first.stderr;
  const status = listWords(unique(all.flatMap((one) => (one.kind === "crash" ? one.status : []))), "or");
  return first.kind === "crash" ? { ...first, stderr, status } : { ...first, stderr };
}

/** Microsoft's runtime comes first. "All others" is used only where it takes in no variant that showed nothing. */
function headed(groups: readonly Group[], name: Namer, coversAll: boolean): { heading: string; group: Group }[] {
  const isMicrosofts = (group: Group) => group.some(({ variant }) => variant.runtime);
  const inOrder = groups.toSorted((a, b) => Number(isMicrosofts(b)) - Number(isMicrosofts(a)));
  const plain = inOrder.map((group) => ({ heading: name(variantsOf(group)), group }));
  const short = headedColumns(
    inOrder.map((group) => variantsOf(group) as [Variant, ...Variant[]]),
    name,
  ).flatMap(({ heading, variants }) =>
    inOrder.filter(([{ variant }]) => variant === variants[0]).map((group) => ({ heading, group })),
  );
  const leadsRightly = !groups.some(isMicrosofts) || (short[0] && isMicrosofts(short[0].group));
  return coversAll && leadsRightly ? short : plain;
}

/** Where a build ran on both runtimes, Microsoft's gives the answer and Wine's is only compared with it. */
function splitByRuntime(seen: readonly Seen[]) {
  const microsofts = new Map(seen.filter(({ variant }) => variant.runtime).map((one) => [buildOf(one.variant), one]));
  const twinOf = ({ variant }: Seen) => (onWinesRuntime(variant) ? microsofts.get(buildOf(variant)) : undefined);
  return {
    answers: seen.filter((one) => !twinOf(one)),
    compared: seen.flatMap((wine) => {
      const microsoft = twinOf(wine);
      return microsoft ? { wine, microsoft } : [];
    }),
  };
}

type Compared = ReturnType<typeof splitByRuntime>["compared"];

function disagreements(compared: Compared, name: Namer, screen: Screen, mask: string | undefined): string[][] {
  const differing = compared.filter(({ wine, microsoft }) => !sameBehaviour(wine.observed, microsoft.observed));
  const keyOf = ({ wine, microsoft }: Compared[number]) =>
    [wine, microsoft].map(({ observed }) => behaviourKey(masked(observed, mask))).join();
  return [...groupBy(differing, keyOf).values()].map((like) => {
    const described = (side: "wine" | "microsoft") =>
      firstFew(unique(like.map((pair) => describeObservation(pair[side].observed))), MAX_APART);
    const [wine, microsoft] = [like[0].wine.observed, like[0].microsoft.observed];
    const difference =
      didRun(wine) && didRun(microsoft) && describeFirstDifference(wine.events, microsoft.events, "in place of");
    const where = `${name(like.map((pair) => pair.microsoft.variant))} (${plural(like.length, "variant")})`;
    return [
      ...hang(screen, "Wine's own runtime disagrees: ", where, "yellow"),
      ...detailLines(screen, [
        ["Microsoft", described("microsoft")],
        ["Wine", described("wine")],
        ["differs", difference ? [difference] : []],
      ]),
    ];
  });
}

function aboutNumbers({ mask, incidental }: VaryingNumbers, screen: Screen): string[] {
  const text = `Some lines differ only in numbers${incidental ? ", which look like addresses or ids" : ""}. If those numbers do not matter, add:`;
  return [...hang(screen, "", text), `  --mask "${mask}"`];
}

const isUnfinished = (observed: Observation) =>
  observed.kind === "timeout" || observed.kind === "compiler-timeout" || (didRun(observed) && observed.truncated);

/** What decides, or why that cannot be said. `seen` has both runtimes, so that no compiler is blamed for Wine's. */
function causeOf(
  seen: readonly Seen[],
  entries: readonly GridCell[],
  numbers?: VaryingNumbers,
  repeated?: boolean,
): string {
  const groups = byBehaviour(seen);
  if (groups.some(([{ observed }]) => isUnfinished(observed))) {
    return "A timeout or truncated output does not show what the cause is.";
  }
  if (entries.some(({ status }) => status === "flaky")) return "Some runs of one build differ, so no cause is named.";
  if (numbers?.incidental) return "Some of the numbers may be addresses or ids, so no cause is named.";
  const once = groups.filter((group) => group.length === 1).length;
  if (!repeated && ((once === groups.length && once > 3) || (numbers && once > 1))) {
    return "The output may change from run to run. To find out, add --repeat 3.";
  }
  const deciding = decidingAxes(groups.map(variantsOf));
  return deciding ? `What decides: ${listWords(deciding)}.` : "";
}

/** The results of one probe: each distinct behaviour once, and apart from them the cells that show none. */
export function renderBehaviours({ results, ownMatrix, ...traits }: Tried, screen: BehavioursOptions): string {
  const grid = gridOf(results);
  const [row] = [...grid.rows, ...grid.apart];
  const entries = [...(row?.entries.values() ?? [])];
  const seen = entries.flatMap((entry): Seen[] =>
    entry.cell.observed && entry.status !== "flaky" ? [{ ...entry, observed: entry.cell.observed }] : [],
  );
  const numbers = varyingNumbers(seen.map(({ observed }) => observed));
  const mask = numbers?.incidental ? numbers.mask : undefined;
  const { answers, compared } = splitByRuntime(seen);
  const groups = byBehaviour(answers);
  const paragraphs = new Map(paragraphsOf(groups, mask).map(({ all, members }) => [all, members]));
  const behaviours = [...paragraphs.keys()].map(([{ observed }]) => observed);

  const setAside = new Set(compared.map(({ wine }) => wine.variant));
  const variants = results.variants.filter((variant) => !setAside.has(variant));
  const name = namerAmong(variants);
  const blocks = headed([...paragraphs.keys()], name, answers.length === variants.length).map(({ heading, group }) => {
    const [{ cell, variant }] = group;
    const stderr = stderrDifference(group, name);
    const observed = commonTo(group, stderr.length > 0);
    const [excerpt, other] = [screen.all ? whole : undefined, otherTrace(observed, behaviours)];
    const told = { ...cell, observed, suspects: undefined };
    const facts = row ? detailsOf(row.case, told, variant, undefined, excerpt, other) : [];
    const members = paragraphs.get(group) ?? [];
    const values = mask && members.length > 1 ? numberLines(members, mask, name) : [];
    const where = `${heading} (${values.length > 0 ? `${members.length} behaviours on ` : ""}${plural(group.length, "variant")})`;
    const what = groups.length > 1 ? behaviourName(observed, behaviours) : endingName(observed);
    return [
      ...hang(screen, `${what}: `, where, "bold"),
      ...detailLines(screen, [
        ...facts,
        ["* is", values],
        ["stderr", stderr],
        ...lateDifference(observed, behaviours),
        ...longOutputDetails(observed, screen.all),
      ]),
    ];
  });
  const bugs = bySuspect(answers).map(({ lead, suspects, items }) => [
    ...hang(screen, `${lead}: `, `${name(variantsOf(items))} (${plural(items.length, "variant")})`, "yellow"),
    ...suspectLines(suspects, row?.case.knownBugs).flatMap((line) => hang(screen, "  ", line)),
  ]);
  const disagreeing = disagreements(compared, name, screen, mask);
  const stderrDiffers = [...paragraphs.keys()].some((group) => stderrDifference(group, name).length > 0);

  const plain = (lead: string) => (text: string) => hang(screen, lead, text);
  const section = (heading: string, lines: readonly string[]) =>
    lines.length > 0 ? [`${heading}:`, ...lines.flatMap(plain("  "))] : [];
  const reasons = (wanted: GridCell["status"]) =>
    [
      ...groupBy(
        entries.filter(({ status }) => status === wanted),
        ({ cell }) => cell.reason,
      ),
    ].map(([reason, like]) => `${name(variantsOf(like))}: ${reason}`);
  const troubles = alertsOf(results, { casePath: () => undefined, rerun: () => undefined, all: screen.all }, grid)
    .filter(({ status }) => status !== "untested")
    .map(({ status, where, details }) => [
      ...hang(screen, `${status.toUpperCase()}: `, where, STATUS_STYLES[status]),
      ...detailLines(screen, details),
    ]);

  const title = row?.case.title ?? "";
  const untested = entries.filter(({ status }) => status === "untested").length;
  const count = `${plural(groups.length, "behaviour")} on ${plural(answers.length, "variant")}`;
  const summary = [
    `${title}: ${groups.length > 0 ? count : "no behaviour was seen"}.`,
    groups.length > 1 && causeOf(disagreeing.length > 0 ? seen : answers, entries, numbers, screen.repeated),
    suspectsSentence(answers.map(({ cell }) => cell)),
    stderrDiffers && "But stderr differs, as shown above. To compare it too, add --stderr.",
    disagreeing.length > 0 && "Wine's own runtime disagrees with Microsoft's, as shown above.",
    untested > 0 && `Untested: ${plural(untested, "variant")}.`,
  ];
  const agreed = compared.some(({ wine }) => didRun(wine.observed)) && disagreeing.length === 0;
  return joinBlocks([
    describeMatrix(variants).flatMap(plain("")),
    ...blocks,
    ...bugs,
    ...disagreeing,
    screen.size
      ? sizeLines(
          entries.filter(({ variant }) => !setAside.has(variant)),
          screen,
        )
      : [],
    ...notesOf(grid)
      .filter(({ kind }) => kind === "warnings")
      .map(({ heading, lines }) => section(heading, lines)),
    section("Skipped", reasons("skipped")),
    section("Untested", reasons("untested")),
    ...troubles,
    ...adviceFor(answers, traits).map(plain("")),
    numbers ? aboutNumbers(numbers, screen) : [],
    [
      ...(agreed ? ["Wine's own runtime gave the same answers as Microsoft's."] : []),
      ...runtimeNote(variantsOf(answers.filter(({ observed }) => didRun(observed))), results.run, ownMatrix),
    ].flatMap(plain("")),
    [...caveatsOf(results), summary.filter(Boolean).join(" ")].flatMap(plain("")),
  ]);
}
