// Finds the compile command in text that was copied from a terminal, a build log or a bug report.

import { splitPosix, splitWindows } from "../database/command-line.js";
import { isCompilerName } from "./program-name.js";

export interface PastedText {
  /** The compiler as it is written. Flags alone have none. */
  program?: string;
  args: string[];
  /** Launchers, redirections and other commands. */
  leftOut: string[];
}

/** Of sh, cmd and PowerShell. */
const CONTINUATION = /[\\^`][ \t]*\r?\n/g;
/** Of cmd and PowerShell, MSBuild's `1>`, Ninja's `[2/7]`, lit's `RUN:`, and of Unix shells. */
const PROMPT =
  /^[ \t]*(?:(?:PS )?[A-Za-z]:\\[^>\n"]*(?<!\s\d?)>|PS [^>\n]*>|\d*>|\[\d+\/\d+\]|\S* ?RUN:|(?:\(\S+\) )?(?:\[[^\]\n]*\]|\S*@\S*)?[$%#+](?=\s))/gm;
/** Visual Studio ends a quoted folder in one backslash, which a shell would take for an escape. */
const QUOTED_FOLDER = String.raw`(?<!\\)"[^"\s][^"]*[^"\\]\\"(?=\s|$)`;
const SEPARATOR = String.raw`&&|\|\||\n|;(?=\s|\.[\\/]|$)`;
const OPERATOR = String.raw`${SEPARATOR}|\d?>&\d|[\d&]?>>?|[<|&]`;

function tokensOf(text: string): { raw: string; word?: string }[] {
  // A backslash before a letter parts the folders of a Windows path. No one escapes a letter.
  const onWindows = /\\[\w.]/.test(text) || new RegExp(QUOTED_FOLDER).test(text);
  const escaped = onWindows ? String.raw`\\"` : String.raw`\\.`;
  const word = String.raw`(?:${QUOTED_FOLDER}|${escaped}|"(?:\\.|[^"\\])*"|'[^']*'|(?!${SEPARATOR})\S)+`;
  const unquote = (raw: string) =>
    onWindows && !/^[^"]*'.*'/.test(raw)
      ? splitWindows(raw.replace(new RegExp(QUOTED_FOLDER), (folder) => `${folder.slice(0, -1)}\\"`))[0]
      : onWindows
        ? raw.replace(/'([^']*)'/g, "$1")
        : splitPosix(raw)[0];
  return [...text.matchAll(new RegExp(`(${OPERATOR})|${word}`, "g"))].map(([raw, operator]) =>
    operator ? { raw } : { raw, word: unquote(raw) ?? "" },
  );
}

/** The words of each command, and its redirections as they are written. */
function commandsIn(text: string) {
  const commands = [{ words: [] as string[], redirections: [] as string[] }];
  const tokens = tokensOf(text);
  for (let token = tokens.shift(); token; token = tokens.shift()) {
    const { raw, word } = token;
    if (word !== undefined) commands.at(-1)?.words.push(word);
    else if (!/[<>]/.test(raw)) commands.push({ words: [], redirections: [] });
    else commands.at(-1)?.redirections.push(/&\d$/.test(raw) ? raw : `${raw} ${tokens.shift()?.raw ?? ""}`);
  }
  return commands.filter(({ words }) => words.length > 0);
}

/** Where the compiler stands. It comes before any flag, so that the `c++` of `-x c++` is not taken for it. */
function compilerAt(words: readonly string[]): number {
  const at = words.findIndex((word) => /^-|^\/[^/]*$|^\/(I|D|FI)/.test(word) || isCompilerName(word));
  return at >= 0 && !/^-|^\/(I|D|FI)/.test(words[at] ?? "") && isCompilerName(words[at] ?? "") ? at : -1;
}

export function readPastedText(pasted: string): PastedText {
  const text = pasted
    // Git Bash turns a leading slash into its own folder.
    .replace(/^[A-Za-z]:\/(?:[^/]+\/)*?(?:Git|msys\d*)\/(?!\S*bin\/)/i, "/")
    .replace(CONTINUATION, " ")
    .replace(PROMPT, "");
  const commands = commandsIn(text);
  const chosen = commands.find(({ words }) => compilerAt(words) >= 0);
  if (!chosen) {
    const [flags, ...others] = commandsIn(text.replaceAll("\n", " "));
    const leftOut = [...(flags?.redirections ?? []), ...others.map(({ words }) => words.join(" "))];
    return { args: flags?.words ?? [], leftOut };
  }
  const { words, redirections } = chosen;
  const at = compilerAt(words);
  // A build log does not quote C:\Program Files.
  const drive = words.slice(0, at + 1).findLastIndex((word) => /^[A-Za-z]:[\\/]/.test(word));
  const start = drive >= 0 && /[\\/]/.test(words[at] ?? "") ? drive : at;
  const others = commands.filter((command) => command !== chosen).map((command) => command.words.join(" "));
  return {
    program: words.slice(start, at + 1).join(" "),
    args: words.slice(at + 1),
    leftOut: [words.slice(0, start).join(" "), ...redirections, ...others].filter(Boolean),
  };
}
