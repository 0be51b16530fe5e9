import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { isFile, packagePath, slashed } from "../host/files.js";
import { remove } from "../host/remove.js";
import { sha256 } from "../host/stamps.js";
import type { Case } from "../model/case.js";

// Parsing and checking the catalogue takes longer than all else at the start of a command, so the build does it once.

/** Beside the bundle, and written with it, so that the code which reads it is the code which made it. */
const FILE = fileURLToPath(new URL("catalogue.json", import.meta.url));

function catalogueDigest(): string {
  const folder = packagePath("cases");
  const files = fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => slashed(path.relative(folder, path.join(entry.parentPath, entry.name))));
  return sha256(...files.sort().flatMap((file) => [`\0${file}\0`, fs.readFileSync(path.join(folder, file))]));
}

/** The whole catalogue, if `folder` is the catalogue and no file of it has changed since the build. */
export function readSnapshot(folder: string): Case[] | undefined {
  if (path.resolve(folder) !== packagePath("cases") || !isFile(FILE)) return undefined;
  try {
    const { digest, cases } = JSON.parse(fs.readFileSync(FILE, "utf8")) as { digest: string; cases: Case[] };
    return digest === catalogueDigest() ? cases : undefined;
  } catch {
    // The loader says which file cannot be read.
    return undefined;
  }
}

export function writeSnapshot(load: (folder: string) => Case[]): void {
  remove(FILE);
  fs.writeFileSync(FILE, JSON.stringify({ digest: catalogueDigest(), cases: load(packagePath("cases")) }));
}
