import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

/** Writes a file into a folder that goes when the test ends. */
export function scratchFile(name: string, content: string | Buffer): string {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "ehmatrix-test-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  fs.writeFileSync(path.join(folder, name), content);
  return path.join(folder, name);
}
