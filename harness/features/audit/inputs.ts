import path from "node:path";
import glob from "fast-glob";
import { isSourceFile } from "../../core/cases/snippet.js";
import { gather, InputError } from "../../core/host/errors.js";
import { isFile, isFolder, shownPath } from "../../core/host/files.js";
import { expandFiles } from "../../core/options/result-files.js";
import { lastOfEach } from "../../core/util/collections.js";
import { compareText } from "../../core/util/text.js";

export interface Input {
  kind: "database" | "binary";
  file: string;
  /** The user named it, and did not only name its folder. */
  named: boolean;
}

const BINARIES = "**/*.{exe,dll,sys,ocx,pyd,node,lib,obj,a,o}";
const HOW_TO_GET_A_DATABASE =
  "CMake writes a compile_commands.json if you configure with -G Ninja -DCMAKE_EXPORT_COMPILE_COMMANDS=ON. docs/size.md has other ways.";

function inputsAt(file: string): Input[] {
  const refuse = (problem: string, fix?: string) => new InputError({ at: { file: shownPath(file) }, problem, fix });
  if (isFile(file)) {
    if (isSourceFile(file) || /\.(vcxproj|slnx?)$/i.test(file))
      throw refuse("an audit needs the commands of the build, or its binaries", HOW_TO_GET_A_DATABASE);
    return [{ kind: /\.json$/i.test(file) ? "database" : "binary", file, named: true }];
  }
  if (!isFolder(file)) throw refuse("no such file or folder");
  const database = path.join(file, "compile_commands.json");
  if (isFile(database)) return [{ kind: "database", file: database, named: true }];
  const found = glob
    .sync(BINARIES, { cwd: file, caseSensitiveMatch: false, followSymbolicLinks: false, onlyFiles: false })
    .map((name) => path.join(file, name))
    .filter(isFile);
  if (found.length === 0)
    throw refuse("this folder has no compile_commands.json, and no program or library", HOW_TO_GET_A_DATABASE);
  return found.sort(compareText).map((one) => ({ kind: "binary", file: one, named: false }));
}

/** A folder stands for the database in it, or else for all the binaries under it. */
export function auditInputs(paths: readonly string[]): Input[] {
  const all = gather(expandFiles(paths).map((one) => () => inputsAt(path.resolve(one)))).flat();
  return lastOfEach(all, ({ file }) => file);
}
