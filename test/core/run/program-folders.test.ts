import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Scratch } from "../../../harness/core/host/scratch.js";
import { ProgramFolders } from "../../../harness/core/run/program-folders.js";
import { project, write } from "../../helpers/project.js";

function setUp() {
  const scratch = new Scratch();
  onTestFinished(() => scratch.close());
  const [folders, source] = [new ProgramFolders(scratch), project({ "a.dll": "a" })];
  /** Gives the folder and what the program found in it. */
  const lend = (leave = {}) =>
    folders.lend([path.join(source, "a.dll")], async (folder) => {
      const found = fs.readdirSync(folder).map((name) => `${name}: ${fs.readFileSync(path.join(folder, name))}`);
      write(folder, leave);
      return { folder, found };
    });
  return { lend, source };
}

test("the next program gets the same copies, and nothing else that the last one left", async () => {
  const { lend } = setUp();
  const { folder } = await lend({ "probe.exe": "", "made/deep.txt": "" });
  expect(await lend()).toEqual({ folder, found: ["a.dll: a"] });
});

test("two programs at once get two folders", async () => {
  const { lend } = setUp();
  await lend();
  const [first, second] = await Promise.all([lend(), lend()]);
  expect(first.folder).not.toBe(second.folder);
});

test("a DLL is copied again when a program has changed the copy, or an update the original", async () => {
  const { lend, source } = setUp();
  await lend({ "a.dll": "spoilt" });
  expect((await lend()).found).toEqual(["a.dll: a"]);
  write(source, { "a.dll": "newer" });
  expect((await lend()).found).toEqual(["a.dll: newer"]);
});
