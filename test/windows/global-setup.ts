import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { execa } from "execa";
import { cacheFolder } from "../../harness/core/host/system.js";
import { DiscoveryCache } from "../../harness/core/toolchains/discovery/cache.js";
import { findWine } from "../../harness/wine/discovery.js";
import { wineHost } from "../../harness/wine/prefix.js";
import { download, layOutMachine } from "./machine.js";

/** Makes a Wine prefix that only these tests use. It goes when they end, with all that the stand-ins produced. */
export default async function setUp({ provide }) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "ehmatrix-windows-")));
  const wine = await findWine(new DiscoveryCache());
  // It makes its prefix in the cache folder. The Linux CLI must go on using the usual one.
  const usual = cacheFolder();
  process.env.EHMATRIX_CACHE_DIR = folder;
  const host = wineHost(wine, new AbortController().signal);
  process.env.EHMATRIX_CACHE_DIR = usual;
  const launch = host.launch(download("node", "node.exe"), []);
  const tearDown = async () => {
    await host.close(false);
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
  };
  try {
    await host.prepare();
    await layOutMachine(launch.env.WINEPREFIX, wine);
    // It would otherwise stop between two commands, and take with it any process that ehmatrix had left behind.
    await execa(wine.server, ["-p600"], { env: launch.env, stdio: "ignore" });
  } catch (error) {
    await tearDown();
    throw error;
  }
  provide("windowsNode", launch);
  return tearDown;
}
