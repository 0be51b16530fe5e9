import fs from "node:fs";
import path from "node:path";
import { z } from "zod";
import { decodeText } from "../host/decode.js";
import type { Step } from "../toolchains/recipe.js";

const sourceDependencies = z.object({ Data: z.object({ Includes: z.array(z.string()) }) });

/** The names after the colon of a make rule. A backslash escapes only a space or #, since Windows paths are full of them. */
function prerequisites(rule: string): string[] {
  const names =
    rule
      .replaceAll("\\\n", " ")
      .split("\n")[0]
      ?.replace(/^.*?:\s/, "") ?? "";
  return (names.match(/(?:\\ |\S)+/g) ?? []).map((name) => name.replace(/\\([ #])/g, "$1").replaceAll("$$", "$"));
}

/** The headers outside the build folder that a compile read, or undefined if the compiler left no list. */
export function headersRead({ headerList }: Step, cwd: string, folder: string): string[] | undefined {
  if (!headerList) return undefined;
  try {
    const { text } = decodeText(fs.readFileSync(path.join(cwd, headerList.file)));
    const names =
      headerList.format === "make" ? prerequisites(text) : sourceDependencies.parse(JSON.parse(text)).Data.Includes;
    if (headerList.format === "make" && names.length === 0) return undefined;
    // cl writes its paths in lower case. A path is not tidied up, since `..` after a link is not what it looks like.
    const inside = `${folder}${path.sep}`.toLowerCase();
    return names
      .filter((name) => !path.resolve(cwd, name).toLowerCase().startsWith(inside))
      .map((name) => (path.isAbsolute(name) ? name : path.resolve(cwd, name)));
  } catch {
    return undefined;
  }
}
