import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ehmatrix, project, run } from "../helpers/project.js";
import { NATIVE } from "../helpers/toolchains.js";

const WORKFLOW = ".github/workflows/ehmatrix.yml";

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

test("init keeps the files that are there, and names the action that it is given", async () => {
  const cwd = project({ "new/matrix.yaml": "mine" });
  const { stdout } = await ehmatrix(["init", "new", "--action", "team/ehmatrix@v1"], { cwd });
  expect(stdout).toContain("kept  new/matrix.yaml");
  expect(stdout).not.toContain("OWNER");
  expect(fs.readFileSync(path.join(cwd, "new", "matrix.yaml"), "utf8")).toBe("mine");
  expect(fs.readFileSync(path.join(cwd, "new", WORKFLOW), "utf8")).toContain("uses: team/ehmatrix@v1");
});

test("init writes nothing if the action is not a name or a file is in the way", async () => {
  const cwd = project({ ".github": "a file" });
  expect((await ehmatrix(["init", "--action", "a/b@c\nrun: x"], { cwd })).stderr).toContain("does not name an action");
  expect((await ehmatrix(["init"], { cwd })).stderr).toContain(".github is not a folder");
  expect(fs.readdirSync(cwd)).toEqual([".github"]);
});
