// What the workflow's Windows runners might upload. It is made up: each cell does what its rule says.

import { judge, skipOf } from "../../harness/core/model/judge.js";
import { withId } from "../../harness/core/model/variant.js";
import { expectedOf } from "../../harness/core/results/expected.js";
import { inFixedOrder } from "../../harness/core/results/format.js";
import { storedCase } from "../../harness/core/results/stored-case.js";
import { CASES } from "./shipped.js";

export const HOME = "C:\\Users\\Zoë O'Brien";

function observationOf({ exit, crash, events = [], warns = [], ...rest }) {
  const warnings = warns.map((id) => ({ severity: "warning", id, message: "made up" }));
  if (exit !== undefined) return { kind: "exit", code: exit, events, warnings };
  if (crash !== undefined) return { kind: "crash", crash, status: crash, events };
  const id = rest["compile-error"]?.[0];
  return id
    ? { kind: "compile-error", diagnostics: [{ severity: "error", id, message: id }] }
    : { kind: "compiler-crash" };
}

/** `toolchains` holds the keys of variants. `alter` may give a cell an observation or a verdict of its own. */
export function standInRun({ host, started, toolchains, select = /./, alter = (_id, _variant) => undefined }) {
  const cases = CASES.filter(({ id }) => select.test(id)).map(storedCase);
  const variants = new Map();
  const cells = toolchains.flatMap(({ compiler, version, arch, ...more }) =>
    expectedOf({ cases }, { compiler: [compiler], arch }).cells.map((cell) => {
      const { id: _, ...axes } = cell.variant;
      const variant = withId({ ...axes, version, host, ...more });
      variants.set(variant.id, variant);
      const [stored, place] = [cases.find(({ id }) => id === cell.case), { case: cell.case, variant: variant.id }];
      const skipped = skipOf(stored, variant);
      const altered = alter(stored.id, variant);
      if (skipped || altered?.verdict) return { ...place, ...(skipped ?? altered) };
      const { rule } = judge(stored, variant, { kind: "compiled" });
      const [name] = stored.expect[rule]?.known?.is ?? stored.expect[rule]?.then ?? Object.keys(stored.outcomes);
      const observed = altered?.observed ?? observationOf(stored.outcomes[name]);
      return { ...place, ...judge(stored, variant, observed), observed, commands: "c" };
    }),
  );
  return inFixedOrder({
    format: 1,
    complete: true,
    run: { ehmatrix: "0.1.0", started, matrix: `${HOME}\\matrix.yaml`, cases: `${HOME}\\cases` },
    variants: [...variants.values()],
    cases,
    commands: [{ id: "c", env: { TEMP: `${HOME}\\Temp` }, steps: [["{compiler}"]] }],
    cells,
  });
}
