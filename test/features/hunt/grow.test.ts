import { expect, test } from "vitest";
import { parseYaml, validateYaml } from "../../../harness/core/host/yaml.js";
import { caseFileSchema } from "../../../harness/core/model/case.js";
import { shortHash } from "../../../harness/core/model/variant.js";
import { filesOf, generated } from "../../../harness/features/hunt/cases.js";
import { interpret } from "../../../harness/features/hunt/interpret.js";
import { isWellFormed } from "../../../harness/features/hunt/scope.js";
import { DIALECTS, type Dialect } from "../../../harness/features/hunt/tree.js";

const series = (seed: number, dialects: readonly Dialect[], length: number) =>
  Array.from({ length }, (_, position) => generated({ seed, dialects }, position));

const sample = series(1, DIALECTS, 80);

test("a seed gives the same bytes on every system", () => {
  const files = sample.slice(0, 10).flatMap((one) => filesOf(one.case));
  // This changes only when the generator or the printer is changed on purpose.
  expect(shortHash(JSON.stringify(files), 16)).toBe("7ae92a6791138732");
});

test("an id names one program, whichever dialects are asked for, and no two are alike", () => {
  expect(series(1, ["seh"], 2)).toEqual([sample[1], sample[3]]);
  const sources = [...sample, ...series(2, DIALECTS, 10)].map((one) => one.case.probe.main.text);
  expect(new Set(sources).size).toBe(90);
});

test("every program is well formed, and its YAML reads back as the same case", () => {
  for (const { program, case: made } of sample) {
    expect(isWellFormed(program.main)).toBe(true);
    const { title, only, outcomes, expect: rules } = made;
    const loaded = validateYaml(parseYaml(filesOf(made)[1]?.text ?? "", "made.yaml"), caseFileSchema);
    expect(loaded).toEqual({ title, only, outcomes, expect: rules });
  }
});

test.each([
  ["cxx", "break call continue count event if loop object rethrow return throw try"],
  ["seh", "break call continue count event fault if leave loop raise return try-except try-finally"],
])("%s programs really execute each construct of their dialect, and no other", (dialect, kinds) => {
  const executed = sample
    .filter(({ program }) => program.dialect === dialect)
    .map(({ program }) => interpret(program))
    .flatMap((prediction) => (prediction.kind === "exits" ? [...prediction.executed] : []));
  expect([...new Set(executed.map(({ kind }) => kind))].sort().join(" ")).toBe(kinds);
});
