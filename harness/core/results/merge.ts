import { isDeepStrictEqual } from "node:util";
import { InputError, type Problem } from "../host/errors.js";
import { type Variant, withId } from "../model/variant.js";
import { groupBy, unique } from "../util/collections.js";
import { listWords } from "../util/text.js";
import { seenKey } from "./diff.js";
import { type Commands, cellKey, inFixedOrder, type Results, type StoredCase } from "./format.js";
import { absentCompiler } from "./inferred.js";
import { entriesIn, withSuspectedBugs } from "./known-bugs.js";
import { joinLoaded } from "./loaded.js";

export interface Part {
  /** What to call it in errors. */
  file: string;
  results: Results;
}

const MAX_PROBLEMS = 10;

function missingShards(parts: readonly Part[]): Problem[] {
  const shards = parts.flatMap(({ file, results }) => (results.run?.shard ? { ...results.run.shard, file } : []));
  const runs = [...groupBy(shards, ({ plan, count }) => `${count} ${plan}`).values()];
  return runs.flatMap((run) => {
    const [{ count, file }] = run;
    const present = new Set(run.map(({ index }) => index));
    const missing: string[] = [];
    for (let index = 1; index <= count && missing.length < MAX_PROBLEMS; index++) {
      if (!present.has(index)) missing.push(`${index}/${count}`);
    }
    if (missing.length === 0) return [];
    const [noun, verb] = missing.length === 1 ? ["shard", "is"] : ["shards", "are"];
    const mixed = " Shards are of one run only if they had the same cases, toolchains and options.";
    return {
      problem: `${noun} ${listWords(missing)} of the run that wrote ${file} ${verb} missing`,
      fix: `Give the file of every shard.${runs.length > 1 ? mixed : ""}`,
    };
  });
}

/** What the run's parts agree on. A toolchain is absent unless another host had it. */
function joinRuns(parts: readonly Part[]): Results["run"] {
  const runs = parts.map(({ results }) => results.run).filter((run) => run !== undefined);
  if (runs.length === 0) return undefined;
  const common = Object.entries(runs[0] ?? {}).filter(
    ([key, value]) => key !== "shard" && runs.every((run) => isDeepStrictEqual(run[key], value)),
  );
  const supplied = (name: string, compiler: string) =>
    parts.some(
      ({ results: { run, variants } }) =>
        !run?.absent?.includes(name) && variants.some((variant) => variant.compiler === compiler),
    );
  const absent = unique(
    parts.flatMap(
      ({ results }) => results.run?.absent?.filter((name) => !supplied(name, absentCompiler(results, name))) ?? [],
    ),
  );
  const compilers = runs
    .flatMap((run) => Object.entries(run.absentCompilers ?? {}))
    .filter(([name]) => absent.includes(name));
  const unusable = unique(runs.flatMap((run) => run.unusable ?? []));
  return {
    ...Object.fromEntries(common),
    unusable: unusable.length > 0 ? unusable : undefined,
    started: runs.flatMap((run) => run.started ?? []).sort()[0],
    seconds: undefined,
    absent: absent.length > 0 ? absent : undefined,
    absentCompilers: compilers.length > 0 ? Object.fromEntries(compilers) : undefined,
  };
}

/** A cell refers to its rule by position, so the rules must agree; their wording and place in the YAML need not. */
const meaningOf = ({ only, outcomes = {}, expect, ownVariants }: StoredCase) =>
  JSON.stringify([
    only,
    Object.entries(outcomes).map(([name, { label: _label, ...outcome }]) => [name, outcome]),
    expect?.map((rule) => [rule.when, rule.then, rule.skip, rule.known?.is]),
    ownVariants,
  ]);

/** A key that is no part of the id, such as `stdlib`, may be missing from the file of an older release. */
function isSameVariant(a: Variant, b: Variant): boolean {
  const agree = Object.keys(a).every(
    (key) => key === "loaded" || a[key] === undefined || b[key] === undefined || isDeepStrictEqual(a[key], b[key]),
  );
  const idOf = ({ id: _, ...axes }: Variant) => withId(axes).id;
  return agree && idOf(a) === idOf(b);
}

const withKeysOfBoth = <T extends object>(a: T, b: T): T => ({
  ...a,
  ...Object.fromEntries(Object.entries(b).filter(([, value]) => value !== undefined)),
});

const joinVariants = (a: Variant, b: Variant): Variant => ({
  ...withKeysOfBoth(a, b),
  ...(a.loaded && { loaded: joinLoaded(a.loaded, b.loaded) }),
});

/** Joins the shards of a run, or the runs of several hosts. Throws if a shard is missing or two parts disagree. */
export function mergeResults(parts: readonly Part[]): Results {
  if (parts.length === 0) throw new InputError({ problem: "there are no results to merge" });
  const problems = missingShards(parts);
  const join = <T>(
    itemsOf: (results: Results) => readonly T[],
    keyOf: (item: T) => string,
    clash: (a: T, b: T, files: string) => Problem | undefined,
    combine = (first: T, _later: T) => first,
  ) => {
    const found = new Map<string, { item: T; file: string }>();
    for (const { file, results } of parts) {
      for (const item of itemsOf(results)) {
        const first = found.get(keyOf(item));
        const problem = first && clash(first.item, item, `${first.file} and ${file}`);
        if (problem) problems.push(problem);
        else found.set(keyOf(item), first ? { ...first, item: combine(first.item, item) } : { item, file });
      }
    }
    return [...found.values()].map(({ item }) => item);
  };
  const byId = ({ id }: { id: string }) => id;
  const sameUnderOneId =
    <T extends { id: string }>(noun: string, isSame: (a: T, b: T) => boolean) =>
    (a: T, b: T, files: string) =>
      isSame(a, b) ? undefined : { problem: `${files} mean different ${noun} by the id ${a.id}` };

  const variants = join((results) => results.variants, byId, sameUnderOneId("variants", isSameVariant), joinVariants);
  const commands = join(
    (results) => results.commands ?? [],
    byId,
    sameUnderOneId<Commands>("commands", isDeepStrictEqual),
  );
  const cases = join(
    (results) => results.cases,
    byId,
    (a, b, files) => {
      if (a.hash !== b.hash) {
        return {
          problem: `${files} ran different probes for ${a.id}`,
          fix: "Run both on the same revision of the cases.",
        };
      }
      const fix = "Judge both against the current cases with `ehmatrix judge`, then merge.";
      return meaningOf(a) === meaningOf(b)
        ? undefined
        : { problem: `${files} have different expectations for ${a.id}`, fix };
    },
    // A file may have been stored without its sources and descriptions.
    (first, later) => withKeysOfBoth(later, first),
  );
  const cells = join(
    (results) => results.cells,
    cellKey,
    (a, b, files) =>
      seenKey(a) === seenKey(b) && a.verdict === b.verdict
        ? undefined
        : {
            problem: `${files} give two answers for ${a.case} on ${a.variant}`,
            fix: "Leave one of them out. `ehmatrix diff` shows how they differ.",
          },
    (first, later) => (first.reused && !later.reused ? later : first),
  );

  if (problems.length > 0) {
    const more = problems.length - MAX_PROBLEMS;
    throw new InputError([...problems.slice(0, MAX_PROBLEMS), ...(more > 0 ? [{ problem: `and ${more} more` }] : [])]);
  }
  return inFixedOrder({
    ...Object.assign({}, ...parts.map(({ results }) => results)),
    complete: parts.every(({ results }) => results.complete),
    run: joinRuns(parts),
    variants,
    cases: withSuspectedBugs(cases, cells, entriesIn(...parts.map(({ results }) => results))),
    commands: parts.some(({ results }) => results.commands) ? commands : undefined,
    cells,
  });
}
