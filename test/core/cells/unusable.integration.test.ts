import { describe, expect, test } from "vitest";
import { wrapCompiler } from "../../helpers/processes.js";
import { casesOf, cellsOf, matrixOf, project, run, write } from "../../helpers/project.js";
import { NATIVE, ON_WINDOWS } from "../../helpers/toolchains.js";

// test/windows has the same with a clang-cl that is too old for Microsoft's C++ library.
describe.skipIf(ON_WINDOWS || NATIVE.missing)("a compiler that cannot build the canary", () => {
  function beside(script: string, more = {}) {
    const folder = project(casesOf({ "a.c": "int main(void) { return 0; }", "b.c": "int main(void) { return 1; }" }));
    const broken = { ...wrapCompiler(folder, NATIVE.toolchain, script), label: "old", opt: ["O0", "O2"], ...more };
    write(folder, { "matrix.yaml": matrixOf(NATIVE.entry, broken) });
    return folder;
  }
  const refusing = (source: string) => `[ -e ${source} ] && echo '#error too old' >> ${source}`;

  test.each(["probe.cpp", "_ehmatrix/start-posix.c"])(
    "and refuses %s is named once and has no columns",
    async (file) => {
      const { exitCode, stdout, stderr, results } = await run(beside(refusing(file)), ["--no-cache"]);
      expect(stderr.match(/.*too old.*/g)).toEqual([
        expect.stringMatching(/^gcc \d+ old \(.*wrapped-compiler\) is not usable, so it has no columns: .* Repair it/),
      ]);
      expect(stdout).toMatch(/Not usable, so not run: gcc \d+ old\./);
      expect(results).toMatchObject({ complete: true, variants: [{ compiler: "gcc" }], cells: [{}, {}] });
      expect(exitCode).toBe(0);
    },
  );

  test("fails the run if it is required", async () => {
    const { exitCode, results } = await run(beside(refusing("probe.cpp"), { required: true }), ["--no-cache"]);
    expect(cellsOf(results, "a").filter(({ verdict }) => verdict === "error")).toHaveLength(2);
    expect(exitCode).toBe(1);
  });
});

test.skipIf(NATIVE.missing)(
  "--require all demands each toolchain of the matrix that this system can have",
  async () => {
    const files = (...more) => ({
      "matrix.yaml": matrixOf({ compiler: "msvc" }, { compiler: "gcc" }, ...more),
      ...casesOf({ "a.c": "int main(void) { return 0; }" }),
    });
    expect((await run(project(files()), ["--require", "all"])).exitCode).toBe(0);
    expect(await run(project(files({ compiler: "mingw", version: "1" })), ["--require", "all"])).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("mingw 1 is required"),
    });
  },
);
