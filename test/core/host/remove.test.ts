import fs from "node:fs";
import path from "node:path";
import fastGlob from "fast-glob";
import { expect, test } from "vitest";
import { remove } from "../../../harness/core/host/remove.js";
import { project, ROOT } from "../../helpers/project.js";

test("remove takes a whole folder, never what a link in it leads to, and does not mind what is absent", () => {
  const folder = project({ "Zoë/日本/a": "", "kept/b": "" });
  fs.symlinkSync(path.join(folder, "kept"), path.join(folder, "Zoë", "link"), "junction");
  for (const name of ["Zoë", "absent", "kept/b/below"]) remove(path.join(folder, name));
  expect(fastGlob.sync("**", { cwd: folder, onlyFiles: false })).toEqual(["kept", "kept/b"]);
});

test("no source calls rmSync, which some releases of Node get wrong on Windows: use remove", () => {
  const sources = fastGlob.sync("harness/**/*.ts", { cwd: ROOT });
  expect(sources.length).toBeGreaterThan(100);
  expect(sources.filter((name) => /rmSync\(/.test(fs.readFileSync(path.join(ROOT, name), "utf8")))).toEqual([]);
});
