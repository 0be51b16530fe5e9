import fs from "node:fs";
import path from "node:path";
import { errorCode } from "./errors.js";

// In place of fs.rmSync, which on Windows mishandles paths with letters beyond ASCII from Node 23 to 24.13.0.

const RETRY_PAUSE_MS = 100;

/** Goes on past a file that cannot be removed, and returns the first error. */
function removeTree(target: string): unknown {
  let failure: unknown;
  try {
    if (fs.lstatSync(target).isDirectory()) {
      const failures = fs.readdirSync(target).map((name) => removeTree(path.join(target, name)));
      failure = failures.find(Boolean);
      fs.rmdirSync(target);
    } else fs.unlinkSync(target);
    return undefined;
  } catch (error) {
    return ["ENOENT", "ENOTDIR"].includes(errorCode(error) ?? "") ? undefined : (failure ?? error);
  }
}

/** Removes a file, or a folder with all that is in it, if it is there. A link is removed and never followed. */
export function remove(target: string, retries = 0): void {
  for (let left = retries; ; left--) {
    const failure = removeTree(target);
    if (!failure) return;
    if (left === 0) throw failure;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_PAUSE_MS);
  }
}
