import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { Claim, withLock } from "../../../harness/core/host/lock.js";
import { project, ROOT, WITH_TYPESCRIPT } from "../../helpers/project.js";

/** Another process, which holds a claim on the folder until it is killed. */
async function holder(folder: string) {
  const lock = JSON.stringify(pathToFileURL(path.join(ROOT, "harness", "core", "host", "lock.ts")).href);
  const script = `new (await import(${lock})).Claim(process.argv[1]); console.log(); setInterval(() => {}, 1000);`;
  const child = spawn(process.execPath, [...WITH_TYPESCRIPT, "--input-type=module", "-e", script, folder]);
  onTestFinished(() => void child.kill());
  await once(child.stdout, "data");
  return child;
}

function isFree(folder: string): boolean {
  const claim = new Claim(folder);
  const alone = claim.isAlone();
  claim.drop();
  return alone;
}

test("a lock waits for its holder, and is taken over when that is killed", async () => {
  const folder = project();
  const child = await holder(folder);
  await expect(withLock(folder, AbortSignal.timeout(200), async () => "mine")).rejects.toThrow(/abort/);
  child.kill("SIGKILL");
  expect(await withLock(folder, undefined, async () => "mine")).toBe("mine");
  expect(fs.readdirSync(folder)).toEqual([]);
});

// Only Wine and the downloads for it take locks, so Windows has none.
describe.skipIf(process.platform === "win32")("a claim under the id of a living process", () => {
  test("counts for nothing if another process made it", async () => {
    const folder = project();
    const child = await holder(folder);
    const [name] = fs.readdirSync(folder);
    fs.renameSync(path.join(folder, name), path.join(folder, name.replace(`${child.pid}`, `${process.ppid}`)));
    expect(isFree(folder)).toBe(true);
  });

  test("in the form of release 0.1.0 counts only if it is younger than that process", () => {
    const name = `${process.pid}-0f8fad5b-d9cb-469f-a165-70867728950e`;
    const folder = project({ [name]: "" });
    expect(isFree(folder)).toBe(false);
    const before = new Date(Date.now() - (process.uptime() + 60) * 1000);
    fs.utimesSync(path.join(folder, name), before, before);
    expect(isFree(folder)).toBe(true);
  });
});
