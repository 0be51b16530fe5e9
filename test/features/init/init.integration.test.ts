import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ehmatrix, project, run } from "../../helpers/project.js";
import { NATIVE } from "../../helpers/toolchains.js";

test.skipIf(NATIVE.missing)(
  "the project that init starts passes, and its YAML files point at schemas that are there",
  async () => {
    const cwd = project();
    expect((await ehmatrix(["init"], { cwd })).stdout).toContain("replace OWNER/ehmatrix@REF");
    const { exitCode, results } = await run(cwd, ["--strict", "--only", `compiler=${NATIVE.entry.compiler}`]);
    expect({ exitCode, cases: results.cases }).toMatchObject({ exitCode: 0, cases: [{ id: "example/throw" }] });
    for (const file of ["matrix.yaml", "cases/example/throw.yaml"]) {
      const [, schema = "?"] = /\$schema=(\S+)/.exec(fs.readFileSync(path.join(cwd, file), "utf8")) ?? [];
      expect(fs.existsSync(path.join(cwd, path.dirname(file), schema)), file).toBe(true);
    }
  },
);
