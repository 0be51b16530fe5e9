import fs from "node:fs";
import path from "node:path";
import fastGlob from "fast-glob";
import { expect, test } from "vitest";
import { ehmatrix, project } from "../../helpers/project.js";

const listed = (cwd: string) => fastGlob.sync("**", { cwd }).sort();

test("generate writes both dialects in turn, and a second time only what is missing", async () => {
  const cwd = project();
  const first = await ehmatrix(["generate", "--seed", "7", "--count", "2", "--out", "my cases"], { cwd });
  expect(first.stdout).toBe('2 cases in my cases.\nRun them with: ehmatrix run --cases "my cases"\n');
  expect(listed(path.join(cwd, "my cases"))).toEqual([
    "cxx/seed7-0001.cpp",
    "cxx/seed7-0001.yaml",
    "seh/seed7-0001.c",
    "seh/seed7-0001.yaml",
  ]);

  // As git checks it out on Windows.
  const source = path.join(cwd, "my cases", "seh", "seed7-0001.c");
  fs.writeFileSync(source, fs.readFileSync(source, "utf8").replaceAll("\n", "\r\n"));
  const second = await ehmatrix(["generate", "--seed", "7", "--count", "3", "--out", "my cases"], { cwd });
  expect(second).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("4 of the files were there already") });
  expect(listed(cwd)).toHaveLength(6);
});

test("generate writes nothing if a file with other text is in the way", async () => {
  const mine = "generated/seh/seed1-0002.yaml";
  const cwd = project({ [mine]: "title: mine\n" });
  const { exitCode, stderr } = await ehmatrix(["generate", "--count", "4"], { cwd });
  expect([exitCode, listed(cwd)]).toEqual([2, [mine]]);
  expect(stderr).toContain(`${mine}: generate would replace this file`);
  expect(fs.readFileSync(path.join(cwd, mine), "utf8")).toBe("title: mine\n");
});

test.each([
  [["generate", "--seed", "1.5", "--count", "0"], /--seed 1.5: expected.*\n--count 0: expected/],
  [["generate", "--dialect", "she"], /unknown dialect "she"\n.*Did you mean "seh"/],
  [["generate", "--out", "taken"], /taken is not a folder/],
  [["hunt", "--time", "soon"], /--time soon: expected a time/],
  [["hunt", "--out", "taken"], /taken is not a folder/],
])("%j is refused, with the cause", async (args, message) => {
  const cwd = project({ taken: "" });
  expect(await ehmatrix(args, { cwd })).toMatchObject({ exitCode: 2, stderr: expect.stringMatching(message) });
  expect(listed(cwd)).toEqual(["taken"]);
});
