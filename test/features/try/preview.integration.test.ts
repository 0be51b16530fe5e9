import { expect, test } from "vitest";
import { ehmatrix, matrixOf, project } from "../../helpers/project.js";
import { NATIVE } from "../../helpers/toolchains.js";

const ON_TERMINAL = { TERM: "xterm", NODE_OPTIONS: "--import=data:text/javascript,process.stderr.isTTY=true" };

test.skipIf(NATIVE.missing)("a terminal gets each behaviour once as it is found, and a pipe does not", async () => {
  const cwd = project({
    "matrix.yaml": matrixOf({ ...NATIVE.entry, flags: ["-DCODE=3", "-DCODE=3 -DMORE", "-DCODE=4"] }),
    "a.c": "int main(void) { return CODE; }",
  });
  const { stderr } = await ehmatrix(["try", "a.c"], { cwd, env: ON_TERMINAL });
  const found = [...stderr.matchAll(/Found on .*CODE=(\d).*: exit (\d)/g)].map((match) => match.slice(1).join());
  expect(found.sort()).toEqual(["3,3", "4,4"]);
  expect((await ehmatrix(["try", "a.c"], { cwd })).stderr).not.toContain("Found");
});
