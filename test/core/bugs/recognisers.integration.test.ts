import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { RECOGNISERS } from "../../../harness/core/bugs/recognisers/index.js";
import { bundledKnownBugs } from "../../../harness/core/cases/known-bugs.js";
import { withSession } from "../../../harness/core/cells/session.js";
import { loadMatrix } from "../../../harness/core/matrix/load.js";
import { probeOf } from "../../../harness/core/model/case.js";
import type { Cell } from "../../../harness/core/results/format.js";
import { run } from "../../../harness/index.js";
import { makeFolder, matrixOf, project, removeFolder } from "../../helpers/project.js";
import { CL_STYLE, NATIVE, ON_WINDOWS } from "../../helpers/toolchains.js";
import { type BuggyProgram, PROGRAMS, SHAPES, sourceOf } from "./programs.js";

const COMPILER_BUGS = bundledKnownBugs().filter((bug) => bug.in === "compiler");

test("each bug of a compiler is recognised in one way, or says why it is not", () => {
  const ways = COMPILER_BUGS.map(({ id, signature, diagnostic, unrecognised }) => [
    id,
    [RECOGNISERS.get(id), signature ?? diagnostic, unrecognised].filter(Boolean).length,
  ]);
  expect(ways.filter(([, count]) => count !== 1)).toEqual([]);
  expect(Object.keys(PROGRAMS).sort()).toEqual([...RECOGNISERS.keys()].sort());
});

// The bugs belong to certain releases, which only Linux has side by side.
describe.skipIf(ON_WINDOWS || CL_STYLE.some(({ missing }) => missing))("on clang-cl", () => {
  const seen = new Map<string, { text: string; cell: Cell }[]>();
  const wanted = Object.entries(PROGRAMS).flatMap(([bug, program]) => [
    ...(program.stops ? SHAPES.map((shape) => [shape]) : [SHAPES]).map((shapes) => ({ key: bug, program, shapes })),
    { key: `${bug} cured`, program: { ...program, ...program.cured }, shapes: ["template"] as const },
  ]);

  beforeAll(async () => {
    const entryOf = ({ on: [version, flags, opt, arch = "x64"] }: BuggyProgram) =>
      JSON.stringify({ compiler: "clang-cl", version, arch, flags: [flags], opt: [opt] });
    const entries = [...new Set(wanted.map(({ program }) => entryOf(program)))].map((entry) => JSON.parse(entry));
    const folder = makeFolder({ "matrix.yaml": matrixOf(...entries) });
    await withSession({ matrix: loadMatrix(path.join(folder, "matrix.yaml")) }, async (session) => {
      const cases = wanted.map(({ program, shapes }, index) => {
        const probe = probeOf({ path: "own.cpp", text: sourceOf(program, shapes) });
        return { id: String(index), title: "", probe, timeoutSeconds: 30 };
      });
      const { cells } = await session.run(cases, {
        suspects: "all",
        where({ case: { id }, column: { variant } }) {
          const [version, flags, opt, arch = "x64"] = wanted[Number(id)].program.on;
          const own = [variant.version.split(".")[0], variant.flags.join(" "), variant.opt, variant.arch];
          return own.join() === [version, flags, opt, arch].join();
        },
      });
      for (const cell of cells) {
        const { key } = wanted[Number(cell.case)];
        seen.set(key, [...(seen.get(key) ?? []), { text: cases[Number(cell.case)].probe.main.text, cell }]);
      }
    }).finally(() => removeFolder(folder));
  }, 900_000);

  describe.each(Object.entries(PROGRAMS))("%s", (bug, { right, confirmed, works }) => {
    const rightly = { kind: "exit", code: 0, events: right };

    test("is recognised in a macro, a template and a lambda", () => {
      const shapes = seen.get(bug).flatMap(({ text, cell }) => {
        if (works) expect(cell.observed, cell.reason).toMatchObject(rightly);
        else expect(cell.observed, cell.reason).not.toMatchObject(rightly);
        const own = (cell.suspects ?? []).filter((suspect) => suspect.bug === bug);
        if (confirmed) expect(own.filter((suspect) => !suspect.confirmed)).toEqual([]);
        return own.map(({ line }) => text.split("\n")[line - 1].split("// ")[1]);
      });
      expect(new Set(shapes), JSON.stringify(seen.get(bug).map(({ cell }) => [cell.observed, cell.suspects]))).toEqual(
        new Set(SHAPES),
      );
    });

    test("is gone after its workaround", () => {
      const [{ cell }] = seen.get(`${bug} cured`);
      expect(cell.observed, cell.reason).toMatchObject(rightly);
      expect(cell.suspects).toBeUndefined();
    });
  });

  test("a rejected /EHr is confirmed by its diagnostic, and /EHs keeps the check that it asks for", async () => {
    const folder = project({
      "matrix.yaml": matrixOf({ ...CL_STYLE[2].entry, flags: ["/EHs"], opt: "O0" }),
      "cases/own.yaml":
        "title: t\nvariants: [{ compiler: clang-cl, flags: /EHscr, opt: O0 }, { compiler: clang-cl, flags: /EHs, opt: O0 }]",
      "cases/own.cpp": `#include "probe.h"
        extern "C" void api() { probe_call([] { throw 1; }); }
        void quiet() noexcept { api(); }
        int main() { try { probe_call(quiet); } catch (...) { event("caught"); } }`,
    });
    const results = await run({ cases: path.join(folder, "cases"), matrix: path.join(folder, "matrix.yaml") });
    const cellOf = (flag: string) => results.cells.find(({ variant }) => variant.includes(`_${flag}_`));
    expect(cellOf("EHscr").suspects).toMatchObject([{ bug: "ehr-rejected", confirmed: true }]);
    expect(cellOf("EHs").observed).toMatchObject({ crash: "abort", events: [] });
  });
});

test.skipIf(NATIVE.missing)(
  "a user's own entry is recognised by a diagnostic, and only where no rule expects the cell",
  async () => {
    const broken = "#error our generator is too old\n";
    const folder = project({
      "matrix.yaml": matrixOf({ ...NATIVE.entry, flags: [""], opt: "O0" }),
      "cases/known-bugs.yaml": `ours: { title: Ours, when: { compiler: ${NATIVE.entry.compiler} }, diagnostic: is too old }`,
      "cases/expected.cpp": broken,
      "cases/expected.yaml": "title: t\noutcomes: { no: { compile-error: [generator] } }\nexpect: [{ then: 'no' }]\n",
      "cases/new.cpp": broken,
      "cases/new.yaml": "title: t\n",
    });
    const { cells, cases } = await run({ matrix: path.join(folder, "matrix.yaml"), cases: path.join(folder, "cases") });
    expect(cells.map(({ verdict, suspects }) => [verdict, suspects])).toEqual([
      ["pass", undefined],
      ["new", [{ bug: "ours", confirmed: true, file: "new.cpp", line: 1 }]],
    ]);
    expect(cases[1].knownBugs).toMatchObject([{ id: "ours", title: "Ours" }]);
  },
);
