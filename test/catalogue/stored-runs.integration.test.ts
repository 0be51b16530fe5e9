import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { judge, skipOf } from "../../harness/core/model/judge.js";
import { probeHash } from "../../harness/core/model/probe-hash.js";
import type { Results } from "../../harness/core/results/format.js";
import { PACKED_RUNS_FILE, packRuns } from "../../harness/core/results/stored-runs.js";
import { unique } from "../../harness/core/util/collections.js";
import { CASES, CATALOGUE, ROOT, STORED_FILES, stored, WINDOWS_FILES } from "./shipped.js";

const MEASURE_AGAIN = "measure again with npm run measure";
const today = new Map(CASES.map((shipped) => [shipped.id, shipped]));

function judgedToday({ cells, variants }: Results) {
  return cells.map((cell) => {
    const [shipped, variant] = [today.get(cell.case), variants.find(({ id }) => id === cell.variant)];
    if (!shipped || !variant) throw new Error(`${cell.case} is gone: ${MEASURE_AGAIN}`);
    const judgement = cell.observed ? judge(shipped, variant, cell.observed) : (skipOf(shipped, variant) ?? cell);
    return { id: cell.case, variant, stored: cell.verdict, verdict: judgement.verdict };
  });
}

describe.each(STORED_FILES)("results/%s", (file) => {
  const results = stored(file);

  test("is a whole run of today's probes", () => {
    const compilers = results.variants.map(({ compiler }) => compiler);
    const due = CATALOGUE.filter(
      ({ variants }) => variants?.some(({ compiler }) => compiler.some((name) => compilers.includes(name))) ?? true,
    );
    // A run on Microsoft's runtime holds only the cases in which it differs from Wine's.
    // On x86, the versions between the oldest and the newest hold only the cases in which those two differ.
    const isWhole = !/ms-runtime|clang-cl-(?!16|23)\d+-x86/.test(file);
    const missing = due.filter(({ id }) => isWhole && !results.cases.some((measured) => measured.id === id));
    const stale = results.cases.filter(({ id, hash }) => {
      const shipped = today.get(id);
      return !shipped || probeHash(shipped.probe) !== hash;
    });
    expect(results.complete).toBe(true);
    expect(
      [...missing, ...stale].map(({ id }) => id),
      MEASURE_AGAIN,
    ).toEqual([]);
  });

  test("meets today's expectations, with the verdicts that it stores", () => {
    const wrong = judgedToday(results).filter(
      (cell) => !["pass", "known", "new", "skipped"].includes(cell.verdict) || cell.verdict !== cell.stored,
    );
    expect(wrong.map(({ id, variant, verdict }) => `${id} on ${variant.id}: ${verdict}`)).toEqual([]);
  });

  test("is named for the toolchain and host that it measured", () => {
    const names = results.variants.map(({ compiler, version, arch, platform, crt, runtime }) => {
      const ucrtMingw = compiler === "mingw" && crt.endsWith("ucrt");
      const words = [
        compiler,
        version.split(".")[0],
        arch !== "x64" && arch,
        ucrtMingw && "ucrt",
        platform,
        runtime && "ms-runtime",
      ];
      return `${words.filter(Boolean).join("-")}.json`;
    });
    expect(unique(names)).toEqual([file]);
  });

  test("holds no path of the machine that made it", () => {
    const text = readFileSync(path.join(ROOT, "results", file), "utf8");
    expect(text.match(/(?<![\w.}])\/(?:home|root|tmp|usr|opt|var|work)\/[\w./-]*|\b[A-Z]:\\\\\w[\w\\]*/g)).toBeNull();
  });
});

test("the packed copy that ships holds exactly these runs", () => {
  const isCurrent =
    readFileSync(PACKED_RUNS_FILE, "utf8") === packRuns([...STORED_FILES, ...WINDOWS_FILES].map(stored));
  expect(isCurrent, "pack them again with npm run measure -- --judge").toBe(true);
});

test("a case that was never run is MSVC's alone, or says why Wine cannot tell", () => {
  const ran = new Set(
    STORED_FILES.flatMap((file) => stored(file).cells.flatMap((cell) => (cell.observed ? cell.case : []))),
  );
  const idle = CATALOGUE.filter(
    ({ id, only, expect: rules }) =>
      !ran.has(id) && only?.compiler?.join() !== "msvc" && !rules?.some(({ skip }) => skip),
  );
  expect(idle.map(({ id }) => id)).toEqual([]);
});

test("from clang-cl 16 to 19, the faults that /EHa began to catch go from known to pass", () => {
  const underEha = (file: string, id: string) =>
    judgedToday(stored(file))
      .filter((cell) => cell.id === id && cell.variant.eh === "a")
      .map(({ verdict }) => verdict);
  for (const id of ["faults/null-write", "faults/null-read", "faults/divide-by-zero", "faults/stack-overflow"]) {
    expect(underEha("clang-cl-16-wine.json", id), id).toEqual(["known", "known"]);
    expect(underEha("clang-cl-19-wine.json", id), id).toEqual(["pass", "pass"]);
  }
});
