import path from "node:path";
import { slashed } from "../host/files.js";
import type { Inquiry, Toolchain } from "./family.js";
import type { Step } from "./recipe.js";

/** A line of code as the compiler sees it, after macros and conditions. */
export interface CodeLine {
  file: string;
  line: number;
  text: string;
  /** It comes from a header of the toolchain. */
  system: boolean;
}

export const tidyName = (file: string): string => path.posix.normalize(slashed(file));

/** The lines that a compile by clang or gcc would see. Undefined if the preprocessor fails. */
export async function preprocess(
  toolchain: Toolchain,
  compile: Step,
  { run }: Inquiry,
): Promise<CodeLine[] | undefined> {
  const argv = compile.argv.includes("/c")
    ? [...compile.argv, "/P", `/Fi${compile.writes[0]}`, "/w", "-Wno-unused-command-line-argument"]
    : [...compile.argv.map((word) => (word === "-c" ? "-E" : word)), "-w"];
  const output = (await run(toolchain, { ...compile, argv }))?.file?.toString();
  if (output === undefined) return undefined;
  const lines: CodeLine[] = [];
  let at = { file: "", line: 0, system: false };
  for (const text of output.split("\n")) {
    const [, line, file = "", flags = ""] = /^# (\d+) "(.*)"([ \d]*)\s*$/.exec(text) ?? [];
    if (line) {
      const name = tidyName(file.replaceAll("\\\\", "\\"));
      // gcc also marks the stretch of a line that a system header's macro gave.
      at = { file: name, line: Number(line), system: flags.includes("3") && path.isAbsolute(name) };
    } else {
      if (text.trim()) lines.push({ ...at, text });
      at.line++;
    }
  }
  return lines;
}
