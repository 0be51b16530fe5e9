import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ehmatrix, project } from "../../helpers/project.js";

const WORKFLOW = ".github/workflows/ehmatrix.yml";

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
