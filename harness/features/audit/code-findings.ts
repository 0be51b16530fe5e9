import { shownPath } from "../../core/host/files.js";
import type { KnownBug } from "../../core/model/known-bugs.js";
import { groupBy, lastOfEach } from "../../core/util/collections.js";
import { compareText } from "../../core/util/text.js";
import { noModelFinding } from "./command-findings.js";
import { EFFECTS, type Effect, externCThrows } from "./effects.js";
import {
  catchTakesFaults,
  type ExaminedFile,
  type ExaminedSide,
  factsOf,
  failed,
  handlesFaults,
  tablesOf,
} from "./examined.js";
import { doesNotCompile } from "./failures.js";
import type { FoundSite, Place } from "./inventory.js";
import { type AuditFinding, type AuditSite, countFaults } from "./result.js";
import type { CallGraph } from "./throws.js";
import { compilerName } from "./words.js";

// The rules that need what the compilers said. A place that many files include gets one finding.

interface Knowledge {
  before: CallGraph;
  after: CallGraph;
  bugs: readonly KnownBug[];
  /** The readable names of cl.exe's symbols. */
  names: ReadonlyMap<string, string>;
}

const placeOf = ({ file, line, function: name }: Place) => ({ file: shownPath(file), line, function: name });

const at = (place: Place, effect: Effect): AuditFinding => ({ ...effect, ...placeOf(place) });

/** What is wrong today, but not after the change that was asked about. */
const cured = (effect: Effect): Effect => ({
  ...effect,
  level: "note",
  message: `${effect.message} The change puts an end to this.`,
  side: "before",
});

/** clang names lambdas and anonymous namespaces in its own way, and cl.exe gives a nested catch block a symbol. */
const NAMED_OTHERWISE = /<lambda_|\?A0x|^\?catch\$/;
const IN_STD = /^\?(\?[0-9A-Z])?[^?]*@std@@/;

/** What clang-cl found, and the `catch(...)` blocks that only cl.exe's object shows. */
function sitesOn(side: ExaminedSide, file: string, names: Knowledge["names"]): FoundSite[] {
  const read = factsOf(side)?.sites;
  const isSeen = (symbol: string) =>
    read && (NAMED_OTHERWISE.test(symbol) || read.some((one) => one.symbol === symbol));
  const unseen = (tablesOf(side) ?? []).flatMap(({ symbol }, column): FoundSite[] => {
    const name = names.get(symbol) ?? symbol;
    const inSystemHeader = name.startsWith("std::") || IN_STD.test(name);
    return isSeen(symbol) ? [] : [{ kind: "catch-all", file, function: name, column, symbol, inSystemHeader }];
  });
  return [...(read ?? []), ...unseen];
}

type Use = ExaminedFile & { site: FoundSite };

/** Each place, with every file that has it. */
function usesOf(
  files: readonly ExaminedFile[],
  names: Knowledge["names"],
  sideOf: (file: ExaminedFile) => ExaminedSide,
) {
  const uses = files.flatMap((file) =>
    sitesOn(sideOf(file), file.audited.file, names).map((site): Use => ({ ...file, site })),
  );
  return groupBy(uses, ({ site: { kind, file, line, column, symbol } }) =>
    line ? `${kind} ${file.toLowerCase()} ${line} ${column}` : `${symbol} ${NAMED_OTHERWISE.test(symbol) ? file : ""}`,
  );
}

/** True if any is. */
const anyOf = (values: readonly (boolean | undefined)[]) =>
  values.includes(true) ? true : values.includes(undefined) ? undefined : false;

const takesToday = (uses: readonly Use[]) =>
  anyOf(uses.map(({ before, site }) => catchTakesFaults(before, site.symbol)));
const takesAfter = (uses: readonly Use[]) =>
  anyOf(uses.map(({ after, site }) => after && catchTakesFaults(after, site.symbol)));

/** Whether a file goes from handling faults to not handling them, or the other way. */
const turns = ({ before, after }: ExaminedFile, from: boolean) =>
  after !== undefined && handlesFaults(before) === from && handlesFaults(after) === !from;

function today(uses: readonly [Use, ...Use[]]): Effect[] {
  const [{ site }] = uses;
  if (site.kind === "catch-all" && takesToday(uses))
    return [site.goesOn === false ? EFFECTS.seesFaults : EFFECTS.takesFaults];
  const lacksEha = uses.some(
    ({ audited, before }) => audited.language === "c++" && !["a", "unknown"].includes(before.eh),
  );
  if (site.kind !== "translator" || !lacksEha) return [];
  const isCured = uses.every(({ after }) => after && handlesFaults(after));
  return [isCured ? cured(EFFECTS.translatorIdle) : EFFECTS.translatorIdle];
}

function changes(uses: readonly [Use, ...Use[]], cxx: readonly ExaminedFile[], graph: CallGraph): Effect[] {
  const [{ site }] = uses;
  return [true, false].flatMap((from): Effect[] => {
    if (site.kind === "catch-all") {
      const goes = ({ before, after, site: { symbol } }: Use) =>
        after && catchTakesFaults(before, symbol) === from && catchTakesFaults(after, symbol) === !from;
      if (!uses.some(goes)) return [];
      if (site.goesOn === false) return [from ? EFFECTS.stopsSeeing : EFFECTS.startsSeeing];
      return [from ? EFFECTS.stopsTaking : EFFECTS.startsTaking];
    }
    if (site.kind === "translator" && uses.some((use) => turns(use, from)))
      return [from ? EFFECTS.translatorStops : EFFECTS.translatorStarts];
    // The objects are in C++ files, wherever the __try is.
    const guards = ({ site: { guardsObjects, guardsCalls } }: Use) =>
      guardsObjects || guardsCalls?.some((symbol) => graph.defines(symbol));
    if (site.kind === "except" && uses.some(guards) && cxx.some((file) => turns(file, from)))
      return [from ? EFFECTS.stopsDestroying : EFFECTS.startsDestroying];
    return [];
  });
}

function throwingExternC(files: readonly ExaminedFile[], graph: CallGraph, sideName: "before" | "after") {
  const all = files.flatMap((file) => {
    const side = file[sideName];
    return side ? (factsOf(side)?.flows ?? []).map((flow) => ({ ...file, flow })) : [];
  });
  const escapes = all.length > 0 ? graph.escapes() : undefined;
  return all.flatMap(({ flow, before, after }) => {
    const { line, thrownAt, direct } = escapes?.get(flow.id) ?? {};
    if (!thrownAt) return [];
    const source = direct ? undefined : `${shownPath(thrownAt.file)}:${thrownAt.line}`;
    const isUndefined = sideName === "before" ? before.eh === "sc" : before.eh !== "sc" && after?.eh === "sc";
    const effect = externCThrows(source, sideName === "after");
    const isCured = after?.eh === "s" || after?.eh === "a";
    return { place: { ...flow, line }, effect: isUndefined && (isCured ? cured(effect) : effect) };
  });
}

function knownBugs(files: readonly ExaminedFile[], bugs: readonly KnownBug[]): AuditFinding[] {
  const suspects = files.flatMap((file) =>
    (["before", "after"] as const).flatMap((name) => {
      const side = file[name];
      return side ? (side.source?.suspects ?? []).map((suspect) => ({ name, side, suspect, file })) : [];
    }),
  );
  const places = groupBy(suspects, ({ suspect }) => `${suspect.bug} ${suspect.file} ${suspect.function}`);
  return [...places.values()].flatMap((all) => {
    const [first] = all;
    const bug = bugs.find(({ id }) => id === first.suspect.bug);
    const [isToday, isAfter] = ["before", "after"].map((wanted) => all.some(({ name }) => name === wanted));
    const wasLookedFor = ({ after }: ExaminedFile) => after && factsOf(after) && !factsOf(after)?.partly;
    const side = !isToday ? "after" : !isAfter && all.every(({ file }) => wasLookedFor(file)) ? "before" : undefined;
    const lead = side === "after" ? "After the change, this code" : "This code";
    const msvc = bug?.msvc ? ` MSVC is expected to ${bug.msvc}.` : "";
    const effect: Effect = {
      rule: "known-bug",
      level: "warning",
      message: `${lead} has the pattern of a known bug of ${compilerName(first.side)}: ${bug?.title}.${msvc}`,
      fix: bug?.workaround ?? "Test this code with that compiler.",
      case: bug?.case,
      bug: first.suspect.bug,
      side,
    };
    return at(first.suspect, side === "before" ? cured(effect) : effect);
  });
}

function aboutModel({ audited, before, after }: ExaminedFile): AuditFinding[] {
  if (audited.language !== "c++") return [];
  const { file } = audited;
  const found: AuditFinding[] = [];
  if (after && after.eh !== before.eh && ![before.eh, after.eh].includes("unknown")) {
    if (after.eh === "none") found.push({ ...EFFECTS.losesModel, file });
    if (before.eh === "none") found.push({ ...EFFECTS.gainsModel, file });
  }
  if (before.eh !== "none") return found;
  const use = factsOf(before)?.sites.find((one) => !one.inSystemHeader && /catch/.test(one.kind));
  const error = failed(before.source)?.error;
  const isHere = (other = "") => shownPath(other) === file;
  if (use) found.push(noModelFinding(audited, isHere(use.file) ? { line: use.line, function: use.function } : {}));
  else if (error?.id === "exceptions-disabled")
    found.push(noModelFinding(audited, { line: (error.file === before.reader?.source && error.line) || undefined }));
  return found;
}

export function codeFindings(files: readonly ExaminedFile[], knowledge: Knowledge) {
  const { names, bugs } = knowledge;
  const cxx = files.filter(({ audited }) => audited.language === "c++");
  const isOwn = ([{ site }]: readonly [Use, ...Use[]]) => !site.inSystemHeader && site.kind !== "throw-or-catch";
  // Where today's compiler is not here, the new one shows the places.
  const all = [...usesOf(files, names, ({ before, after }) => (factsOf(before) || !after ? before : after)).values()];
  const own = all.filter(isOwn);
  const [throwsToday = [], throwsAfter = []] = (["before", "after"] as const).map((name) =>
    throwingExternC(cxx, knowledge[name], name),
  );

  const findings = [
    ...own.flatMap((uses) =>
      [...today(uses), ...changes(uses, cxx, knowledge.before)].map((effect) => at(uses[0].site, effect)),
    ),
    ...[...throwsToday, ...throwsAfter].flatMap(({ place, effect }) => (effect ? at(place, effect) : [])),
    ...knownBugs(files, bugs),
    ...files.flatMap(aboutModel),
    ...files.flatMap((file) => doesNotCompile(file) ?? []),
  ];
  const sites = [
    ...own.map((uses): AuditSite => {
      const [{ site }] = uses;
      const faults = site.kind === "catch-all" && { takesFaults: takesToday(uses), takesFaultsAfter: takesAfter(uses) };
      return { kind: site.kind as AuditSite["kind"], ...placeOf(site), ...faults };
    }),
    ...lastOfEach(throwsToday, ({ place }) => place.id).map(
      ({ place }): AuditSite => ({ kind: "extern-c-throw", ...placeOf(place) }),
    ),
  ].sort((a, b) => compareText(a.file, b.file) || (a.line ?? 0) - (b.line ?? 0));
  const inSystem = all.filter(([{ site }]) => site.inSystemHeader).flatMap((uses) => takesToday(uses) ?? []);
  return { findings, sites, inSystemHeaders: countFaults(inSystem) };
}
