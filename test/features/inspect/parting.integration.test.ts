import path from "node:path";
import { describe, expect, test } from "vitest";
import { inspect, reportInspection } from "../../../harness/features/inspect/inspect.js";
import { matrixOf, project } from "../../helpers/project.js";
import { CLANG_CL } from "../../helpers/toolchains.js";

/** The two variants differ only in MODE, which the code in `rest` reads after `throws` harmless exceptions. */
function inspectAfter(throws, rest) {
  const source = `#include <stdio.h>
__declspec(noinline) void refuse() { throw "no"; }
void practise() { for (int i = 0; i < ${throws}; i++) try { refuse(); } catch (const char *) {} }
void decide() { ${rest} }
int main() { practise(); decide(); puts("done"); }`;
  const entry = { ...CLANG_CL.entry, flags: ["/EHsc /DMODE=0", "/EHsc /DMODE=1"] };
  const folder = project({ "a.cpp": source, "matrix.yaml": matrixOf(entry) });
  return inspect(path.join(folder, "a.cpp"), { matrix: path.join(folder, "matrix.yaml") });
}

const THROWS_IN_ONE = 'try { if (MODE) throw 1; puts("calm"); } catch (int) { puts("caught"); }';
const functionsIn = ({ cells }) => cells.map(({ code }) => code?.function);
const textOf = (inspection) => reportInspection(inspection).replace(/\s+/g, " ");

describe.skipIf(CLANG_CL.missing)("the code of an earlier exception is never shown", () => {
  test("where a later one is raised on one side", async () => {
    expect(functionsIn(await inspectAfter(2, THROWS_IN_ONE))).toEqual(["decide", "decide"]);
  });

  test("where only a printed value differs", async () => {
    const inspection = await inspectAfter(2, 'printf("mode %d\\n", MODE);');
    expect([inspection.partAt, ...functionsIn(inspection)]).toEqual([4, undefined, undefined]);
    expect(textOf(inspection)).toContain("No code is shown, because");
  });

  test("where the tracer stopped before the paths part", async () => {
    const inspection = await inspectAfter(210, THROWS_IN_ONE);
    expect([inspection.partAt, ...functionsIn(inspection)]).toEqual([undefined, undefined, undefined]);
    expect(textOf(inspection)).toContain("Only the first 200 exceptions were traced");
  });
});
