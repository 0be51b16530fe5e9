import fs from "node:fs";
import path from "node:path";
import { HostError } from "../../core/host/errors.js";
import { isFolder } from "../../core/host/files.js";
import { withLock } from "../../core/host/lock.js";
import { describeEnding, execute } from "../../core/host/process.js";
import { removeQuietly } from "../../core/host/scratch.js";
import { passOn } from "../../core/host/system.js";

const TIMEOUT_MS = 3600_000;

/** Runs a package manager in the user's environment, which may name a proxy, and returns what it printed. */
export async function runDownloader(
  argv: readonly string[],
  cwd: string,
  signal: AbortSignal,
  more: Record<string, string> = {},
): Promise<string> {
  const env = { ...passOn(...Object.keys(process.env)), LC_ALL: "C", ...more };
  const { ending, stdout, stderr } = await execute({ argv, cwd, env }, { timeoutMs: TIMEOUT_MS, signal });
  if (ending.kind === "exit" && ending.code === 0) return stdout.bytes.toString();
  const lastLine = (stderr.bytes.toString().trim() || stdout.bytes.toString().trim()).split("\n").at(-1)?.trim();
  throw new HostError(`${path.basename(argv[0] ?? "")} ${describeEnding(ending)}${lastLine ? `: ${lastLine}` : ""}`);
}

/**
 * Makes `folder` in one step, unless it is there. `fetch` works in an empty folder beside it, and returns the part to keep.
 * Of several commands that do this at once, one fetches and the others wait.
 */
export async function installFolder(folder: string, signal: AbortSignal, fetch: (work: string) => Promise<string>) {
  await withLock(`${folder}.lock`, signal, async () => {
    if (isFolder(folder)) return;
    const work = `${folder}.draft`;
    removeQuietly(work);
    fs.mkdirSync(work, { recursive: true });
    try {
      fs.renameSync(await fetch(work), folder);
    } finally {
      removeQuietly(work);
    }
  });
}
