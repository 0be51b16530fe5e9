import fs from "node:fs";
import path from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Claim } from "../../harness/core/host/lock.js";
import { wineHost } from "../../harness/wine/prefix.js";
import { project, write } from "../helpers/project.js";

/** A Wine that only lays out what a prefix must have. */
const WINE = `#!/bin/sh
[ "$1" = wineboot ] || exit 0
cd "$WINEPREFIX" && mkdir -p dosdevices/z: drive_c/windows/system32 && touch system.reg drive_c/windows/system32/kernel32.dll`;

describe.skipIf(process.platform === "win32")("the Wine prefix", () => {
  /** Gives a function that uses the prefix with a build of Wine 8.0, and says whether it was made again. */
  function machine() {
    const cache = project();
    vi.stubEnv("EHMATRIX_CACHE_DIR", cache);
    onTestFinished(() => void vi.unstubAllEnvs());
    const loader = path.join(cache, "wine.sh");
    fs.writeFileSync(loader, WINE, { mode: 0o755 });
    const home = path.join(cache, "wine", "8.0");
    async function isRemadeBy(build: string) {
      write(home, { "prefix/witness": "" });
      const host = wineHost(
        { loader, server: loader, version: "8.0", build, arch: "x64" },
        new AbortController().signal,
      );
      await host.prepare();
      await host.close(true);
      return !fs.existsSync(path.join(home, "prefix", "witness"));
    }
    return { home, isRemadeBy };
  }

  test("is made again for another build of Wine, and after a release that marked it with no version", async () => {
    const { home, isRemadeBy } = machine();
    expect([await isRemadeBy("8.0-1"), await isRemadeBy("8.0-1"), await isRemadeBy("8.0-2")]).toEqual([
      true,
      false,
      true,
    ]);
    write(home, { "prefix/ehmatrix-made": "" });
    expect(await isRemadeBy("8.0-2")).toBe(true);
  });

  test("is left alone while another command uses it", async () => {
    const { home, isRemadeBy } = machine();
    await isRemadeBy("8.0-1");
    const other = new Claim(path.join(home, "users"));
    expect(await isRemadeBy("8.0-2")).toBe(false);
    other.drop();
    expect(await isRemadeBy("8.0-2")).toBe(true);
  });
});
