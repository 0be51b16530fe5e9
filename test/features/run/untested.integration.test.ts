import { expect, test } from "vitest";
import { casesOf, ehmatrix, matrixOf, project } from "../../helpers/project.js";
import { NATIVE, ON_WINDOWS } from "../../helpers/toolchains.js";

test.skipIf(NATIVE.missing || ON_WINDOWS)(
  "a run that tested nothing exits 1, and so does any gap on request",
  async () => {
    const cwd = project({
      "matrix.yaml": matrixOf(NATIVE.entry),
      ...casesOf({ "needs.c": "#include <windows.h>\nint main() {}", "plain.c": "int main() {}" }),
    });
    const outcome = (...args: string[]) => ehmatrix(args, { cwd });
    const nothing = { exitCode: 1, stdout: expect.stringMatching(/Nothing was tested/) };
    expect(await outcome("try", "cases/t/needs.c")).toMatchObject(nothing);
    expect(await outcome("run", "t/needs")).toMatchObject(nothing);
    expect(await outcome("run", "--strict", "--shard", "1/1", "t/needs")).toMatchObject({ exitCode: 0 });
    expect(await outcome("run")).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("1 untested") });
    expect(await outcome("run", "--fail-on-untested")).toMatchObject({
      exitCode: 1,
      stdout: expect.stringMatching(/UNTESTED t\/needs.*windows\.h/s),
    });
  },
);
