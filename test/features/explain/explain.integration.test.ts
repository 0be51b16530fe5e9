import { expect, test } from "vitest";
import { HRESULTS, WIN32_ERRORS } from "../../../harness/features/explain/error-codes.js";
import { ehmatrix, matrixOf, project } from "../../helpers/project.js";
import { MINGW } from "../../helpers/toolchains.js";

test.skipIf(MINGW.missing)("a code has the value that MinGW's headers give its name", async () => {
  // The headers of Debian's MinGW lack these two.
  const newer = ["ERROR_VIRUS_INFECTED", "ERROR_ELEVATION_REQUIRED"];
  const checks = [...WIN32_ERRORS, ...HRESULTS]
    .filter(([, name]) => !newer.includes(name))
    .map(([code, name]) => `_Static_assert((unsigned)${name} == ${code}u, "");`);
  const source = `#define WIN32_LEAN_AND_MEAN\n#include <windows.h>\n${checks.join("\n")}\nint main(void) { return 0; }`;
  const cwd = project({ "matrix.yaml": matrixOf(MINGW.entry), "codes.c": source });
  expect((await ehmatrix(["try", "codes.c"], { cwd })).stdout).toContain("exit 0");
});
