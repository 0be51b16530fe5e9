import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { writeAtomically } from "../../../harness/core/host/files.js";
import { project, ROOT, WITH_TYPESCRIPT } from "../../helpers/project.js";

test("writing leaves Ctrl-C to the command line", () => {
  const files = pathToFileURL(path.join(ROOT, "harness", "core", "host", "files.ts")).href;
  const script = `const { writeAtomically } = await import(process.argv[1]);
    await writeAtomically("deep/er/file", "text");
    process.stdout.write(String(process.listenerCount("SIGINT")));`;
  const cwd = project();
  expect(
    execFileSync(process.execPath, [...WITH_TYPESCRIPT, "--input-type=module", "-e", script, files], {
      cwd,
    }).toString(),
  ).toBe("0");
  expect(fs.readdirSync(path.join(cwd, "deep", "er"))).toEqual(["file"]);
});

test.skipIf(process.platform === "win32")("a file that is replaced keeps its mode and the links to it", async () => {
  const folder = project({ file: "old" });
  const [file, link] = [path.join(folder, "file"), path.join(folder, "link")];
  fs.chmodSync(file, 0o640);
  fs.symlinkSync(file, link);
  await writeAtomically(link, "new");
  expect([fs.readFileSync(file, "utf8"), fs.statSync(file).mode & 0o777]).toEqual(["new", 0o640]);
  expect(fs.lstatSync(link).isSymbolicLink()).toBe(true);
});
