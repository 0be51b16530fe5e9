// The operations that need neither results nor a compiler, and the errors of the rest, through the API.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { check, explain, generate, hunt, InputError, init, loadCases, repro, run } from "../../harness/index.js";
import { casesOf, ehmatrix, project } from "../helpers/project.js";

test("init starts a project that check finds valid, and keeps it the second time", async () => {
  const folder = project();
  expect(await init(folder)).toMatchObject({ hasPlaceholder: true });
  const checked = await check({ matrix: path.join(folder, "matrix.yaml"), cases: path.join(folder, "cases") });
  expect(checked).toMatchObject({ cases: ["example/throw"], warnings: [] });
  const { files, hasPlaceholder } = await init(folder);
  expect([files[0], hasPlaceholder]).toEqual([{ file: expect.stringMatching(/matrix\.yaml$/), kept: true }, false]);
});

test("check gives the place of a rule that can never decide", async () => {
  const yaml = "outcomes: { ok: { exit: 0 } }\nexpect:\n  - then: ok\n  - { when: { opt: O2 }, then: ok }\n";
  const { warnings } = await check({ cases: path.join(project(casesOf({ a: ["", yaml] })), "cases") });
  expect(warnings).toMatchObject([{ at: { line: 5 } }]);
});

test("explain gives plain data, with the cases that show it", async () => {
  const folder = project(casesOf({ aborts: ["", "outcomes: { x: { crash: abort } }"], other: "" }));
  const answers = await explain("0xC0000409", { cases: path.join(folder, "cases") });
  expect(answers).toMatchObject([{ title: expect.stringContaining("0xC0000409"), cases: [{ id: "t/aborts" }] }]);
  expect(structuredClone(answers)).toEqual(answers);
});

test("generate writes cases that load, counts its files, and keeps them the second time", async () => {
  const options = { seed: 7, count: 2, out: project() };
  const progress = [];
  const { cases } = await generate({ ...options, onProgress: (step) => progress.push(step) });
  expect(loadCases(options.out).map(({ id }) => id)).toEqual(cases);
  expect(progress.at(-1)).toEqual({ done: 4, total: 4 });
  expect((await generate(options)).kept).toHaveLength(4);
});

test("generate stops when it is aborted", async () => {
  const [out, stop] = [project(), new AbortController()];
  const generating = generate({ count: 5, out, signal: stop.signal, onProgress: () => stop.abort() });
  await expect(generating).rejects.toMatchObject({ name: "AbortError" });
  expect(fs.readdirSync(path.join(out, "cxx"))).toHaveLength(1);
});

test.each([
  ["run", run, { only: "compiler=mscv", shard: "5/4", jobs: 0 }],
  ["hunt", hunt, { require: "cl1", time: "soon", seed: 0 }],
  ["generate", generate, { count: 1.5, dialect: "go" }],
])("%s lists every bad option, by its name in the API and by its flag on the command line", async (name, call, bad) => {
  const given = Object.entries(bad);
  const options = given.map(([key, value]) => [key, key === "only" || key === "require" ? [value] : value]);
  const error = await call(Object.fromEntries(options)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.problems.map(({ problem }) => problem.split(": ")[0]).sort()).toEqual(
    given.map((pair) => pair.join(" ")).sort(),
  );
  expect(error.message).not.toContain("--");

  const { stderr } = await ehmatrix([name, ...given.map(([key, value]) => `--${key}=${value}`)], { cwd: project() });
  for (const [key, value] of given) expect(stderr).toContain(`--${key} ${value}: `);
});

test("repro refuses a name that matches several cases", async () => {
  const cases = path.join(project(casesOf({ a: "", b: "" })), "cases");
  await expect(repro("t/*", { cases })).rejects.toThrow("Name one: t/a, t/b");
});
