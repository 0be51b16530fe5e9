import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { run as runCases } from "../../../harness/index.js";
import { FOUNDING_PROBES } from "../../../harness/report/highlights.js";
import { matrixOf, project, ROOT, run } from "../../helpers/project.js";
import { NATIVE } from "../../helpers/toolchains.js";

const FOUNDING = [...FOUNDING_PROBES.keys()];

/** The founding probes, after enough other cases for an overview. Only some of those are built. */
function catalogue(exit = 0, built = 10) {
  const copies = [...FOUNDING.flatMap((id) => [`${id}.yaml`, `${id}.cpp`]), "known-bugs.yaml"].map((name) => [
    `cases/${name}`,
    fs.readFileSync(path.join(ROOT, "cases", name)),
  ]);
  const others = Array.from({ length: 24 }, (_, i) => {
    const rule = i < built ? "then: ends" : "skip: It only fills the table.";
    return [
      [`cases/a/${i}.yaml`, `title: ${i}\noutcomes: { ends: { exit: ${exit} } }\nexpect: [{ ${rule} }]`],
      // Equal programs would share one build and one run, and all finish at once.
      [`cases/a/${i}.c`, `int number = ${i};\nint main(void) { return 0; }`],
    ];
  });
  return project({ "matrix.yaml": matrixOf(NATIVE.entry), ...Object.fromEntries([...copies, ...others.flat()]) });
}

describe.skipIf(NATIVE.missing)("a run of the catalogue", () => {
  test("starts with the founding probes, and hands over their cells before the others have finished", async () => {
    const cwd = catalogue(0, 24);
    const previews = [];
    const paths = { cases: path.join(cwd, "cases"), matrix: path.join(cwd, "matrix.yaml") };
    const finished = [];
    const { cells } = await runCases({
      ...paths,
      jobs: 1,
      cache: false,
      onProgress: ({ cell }) => cell.observed && cell.case.startsWith("a/") && finished.push(cell),
      onFoundingProbes: (first) => previews.push({ cells: first.cells, others: finished.length }),
    });
    expect(previews).toMatchObject([{ cells: cells.filter((cell) => FOUNDING.includes(cell.case)) }]);
    expect(previews[0].others).toBeLessThan(finished.length / 2);
  });

  test("as npm start makes it, shows the table once, and ends with the finding, the page and a next step", async () => {
    const cwd = catalogue();
    const { exitCode, stdout, stderr } = await run(cwd, ["--from-clone", "--report", "results/latest.html"]);
    expect(exitCode, stdout + stderr).toBe(0);
    expect(stdout.match(/^Measured with/gm)).toHaveLength(1);
    expect(stdout.replace(/\s+/g, " ")).toMatch(/^Measured with .* cells .* catch\(\.\.\.\) caught the null write /);
    expect(stderr).toMatch(
      /open results\/latest\.html in a browser\.\nNext, .*\n {2}node dist\/cli\/main\.js try \S+\n$/,
    );
    expect(fs.existsSync(path.join(cwd, "results", "latest.html"))).toBe(true);
  });

  test("starts with its failures, and then its next step is about them", async () => {
    const { exitCode, stdout, stderr } = await run(catalogue(7));
    expect([exitCode, stdout]).toEqual([1, expect.stringMatching(/^. FAIL a\/0 .*FAIL a\/1 .*\nMeasured with/s)]);
    expect(stderr).not.toContain("Next,");
  });
});
