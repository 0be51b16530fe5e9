import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { bless, diff, judgeResults, report, run } from "../../../harness/index.js";
import { PROGRAMS, sourceOf } from "../../core/bugs/programs.js";
import { matrixOf, project } from "../../helpers/project.js";
import { CL_STYLE, ON_WINDOWS } from "../../helpers/toolchains.js";

const BUG = "catch-compiled-to-trap";

test.skipIf(ON_WINDOWS || CL_STYLE.some(({ missing }) => missing))(
  "an upgrade that miscompiles a program is named, and is never blessed as right",
  async () => {
    const on = (version: string) => matrixOf({ compiler: "clang-cl", version, flags: ["/EHsc"], opt: "O2" });
    const folder = project({
      "16.yaml": on("16"),
      "22.yaml": on("22"),
      "cases/ours.cpp": sourceOf(PROGRAMS[BUG], ["macro"]),
      "cases/ours.yaml": "title: Ours\n",
    });
    const [cases, yaml] = [path.join(folder, "cases"), path.join(folder, "cases", "ours.yaml")];
    const runOn = (version: string) => run({ cases, matrix: path.join(folder, `${version}.yaml`) });
    const before = await runOn("16");
    await bless(before, { cases });
    const blessed = fs.readFileSync(yaml, "utf8");

    const after = await runOn("22");
    expect(after.cells).toMatchObject([{ verdict: "fail", suspects: [{ bug: BUG, confirmed: true }] }]);
    expect((await diff(before, after)).changes).toMatchObject([{ suspects: [{ bug: BUG }] }]);
    const { results: judged } = await judgeResults(after, { cases });
    for (const format of ["terminal", "markdown"] as const)
      expect((await report(judged, format)).replace(/\s+/g, " ")).toContain("This bug caused the result");

    // Stands for a later release in which the bug is fixed.
    const fixed = structuredClone(after);
    fixed.variants[0].version = "24.1.0";
    fixed.cells[0].observed = before.cells[0].observed;
    const verdicts = () =>
      Promise.all(
        [before, after, fixed].map(async (one) => (await judgeResults(one, { cases })).results.cells[0].verdict),
      );

    for (const override of [false, true]) {
      fs.writeFileSync(yaml, blessed);
      const result = await bless(after, { cases, override });
      expect(result.cases).toMatchObject([{ changes: [{ action: "excused", bug: BUG }], refused: [] }]);
      expect(await verdicts()).toEqual(["pass", "known", "fixed"]);
    }

    fs.writeFileSync(yaml, blessed);
    after.cells[0].suspects[0].confirmed = false;
    expect((await bless(after, { cases })).cases).toMatchObject([{ refused: [{ reason: "failing" }] }]);
    const overridden = await bless(after, { cases, override: true });
    expect(overridden.cases).toMatchObject([{ changes: [{ action: "overridden", despite: [BUG] }] }]);
    expect(await verdicts()).toEqual(["pass", "pass", "fail"]);
  },
);
