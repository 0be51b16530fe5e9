import fs from "node:fs";
import path from "node:path";
import { execaNode } from "execa";
import { expect, test } from "vitest";
import { loadCases } from "../../harness/core/cases/load.js";
import { CAUGHT, clangCl, faultCase, madeUp } from "../helpers/made-up.js";
import { ehmatrix, project, ROOT, readJson } from "../helpers/project.js";

// The commands that build nothing are tested in detail as unit tests. Here each goes once through the bundle.

const stored = (version) => path.join(ROOT, "results", `clang-cl-${version}-wine.json`);

test("the programs stay where they were", () => {
  expect(readJson(ROOT, "package.json").bin).toEqual({ ehmatrix: "dist/cli/main.js" });
  expect(fs.existsSync(path.join(ROOT, "dist", "cli", "action.js"))).toBe(true);
});

test.each([
  { args: ["show", "cxx/catch-all"], exitCode: 0, says: "catch (...)" },
  { args: ["explain", "0xC0000005"], exitCode: 0, says: "faults/call-through-null" },
  { args: ["check"], exitCode: 0, says: "cases" },
  { args: ["diff", stored(16), stored(19)], exitCode: 1, says: "faults/" },
  { args: ["report", stored(19), "--format", "csv"], exitCode: 0, says: "cxx/catch-all" },
  { args: ["no-such-command"], exitCode: 2, says: "" },
])("$args.0 exits with $exitCode", async ({ args, exitCode, says }) => {
  expect(await ehmatrix(args)).toMatchObject({ exitCode, stdout: expect.stringContaining(says) });
});

test("bless writes the expectations that judge then finds met", async () => {
  const cwd = project({
    "cases/cxx/catch-all.cpp": fs.readFileSync(path.join(ROOT, "cases", "cxx", "catch-all.cpp")),
    "cases/cxx/catch-all.yaml": "title: Mine\n",
  });
  const results = readJson(stored(19));
  const [cases, cells] = [
    results.cases.filter(({ id }) => id === "cxx/catch-all"),
    results.cells.filter((cell) => cell.case === "cxx/catch-all"),
  ];
  fs.writeFileSync(path.join(cwd, "run.json"), JSON.stringify({ ...results, cases, cells }));
  expect(await ehmatrix(["bless", "run.json"], { cwd })).toMatchObject({ exitCode: 0 });
  expect(await ehmatrix(["judge", "run.json", "--strict"], { cwd })).toMatchObject({ exitCode: 0 });
});

test("the catalogue that the build stores is the one that is loaded from its files", () => {
  const { cases } = readJson(ROOT, "dist", "chunks", "catalogue.json");
  expect(cases).toEqual(loadCases(path.join(ROOT, "cases")));
});

test("a case that is edited after the build is read again", async () => {
  const copy = project();
  for (const name of ["package.json", "dist", "cases"])
    fs.cpSync(path.join(ROOT, name), path.join(copy, name), { recursive: true });
  const explain = async () =>
    (await execaNode(path.join(copy, "dist/cli/main.js"), ["explain", "0xC0000005", "--all"], { cwd: copy })).stdout;
  const file = path.join(copy, "cases", "faults", "null-write.yaml");
  expect(await explain()).not.toContain("Retitled");
  fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace(/^title: .*/m, "title: Retitled"));
  expect(await explain()).toContain("Retitled");
});

test("wide text is shown by a Node that cannot require an ES module, as 22.0 to 22.11 cannot", async () => {
  const results = madeUp([faultCase("例外")], clangCl("19.1.7"), () => CAUGHT);
  const env = { NODE_OPTIONS: "--no-experimental-require-module" };
  const cwd = project({ "r.json": JSON.stringify(results) });
  expect(await ehmatrix(["report", "r.json"], { cwd, env })).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining("例外"),
  });
});
