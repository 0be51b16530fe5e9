import fs from "node:fs";
import path from "node:path";
import * as z from "zod";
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

/** The files that a compile read, as the compiler spells them, or undefined if it left no list in `folder`. */
export function headersListed(list: Step["headerList"], folder: string): string[] | undefined {
  if (!list) return undefined;
  try {
    const { text } = decodeText(fs.readFileSync(path.join(folder, list.file)));
    if (list.format !== "make") return sourceDependencies.parse(JSON.parse(text)).Data.Includes;
    const names = prerequisites(text);
    return names.length > 0 ? names : undefined;
  } catch {
    return undefined;
  }
}

/** Those of them that are outside the build folder. */
export function headersRead({ headerList }: Step, cwd: string, folder: string): string[] | undefined {
  // cl writes its paths in lower case. A path is not tidied up, since `..` after a link is not what it looks like.
  const inside = `${folder}${path.sep}`.toLowerCase();
  return headersListed(headerList, cwd)
    ?.filter((name) => !path.resolve(cwd, name).toLowerCase().startsWith(inside))
    .map((name) => (path.isAbsolute(name) ? name : path.resolve(cwd, name)));
}
