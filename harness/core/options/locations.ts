import fs from "node:fs";
import path from "node:path";
import { isSameFile, packagePath, shownPath, slashed } from "../host/files.js";

// Where a project has no matrix or no cases of its own, the bundled ones serve.

export function matrixFile(given: string | undefined): string {
  return given === undefined
    ? (["matrix.yaml", "matrix.yml"].find(fs.existsSync) ?? packagePath("matrix.yaml"))
    : slashed(given);
}

export function casesFolder(given: string | undefined): string {
  return given === undefined ? (fs.existsSync("cases") ? "cases" : packagePath("cases")) : slashed(given);
}

/** The path of a case's YAML, as it is shown. */
export const yamlOf = (folder: string, { id, file = `${id}.yaml` }: { id: string; file?: string }): string =>
  shownPath(path.join(folder, file));

export const hasOwnMatrix = ({ matrix }: { matrix?: string }): boolean =>
  matrix !== undefined || !isSameFile(matrixFile(undefined), packagePath("matrix.yaml"));
