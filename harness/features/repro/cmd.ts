import path from "node:path";
import { InputError } from "../../core/host/errors.js";
import { companionsOf } from "../../core/run/runner.js";
import { unique } from "../../core/util/collections.js";
import { PURPOSE, piecesOf, placeholdersIn, type Scripted } from "./script.js";

/** What would change a compiler's flags unseen. */
const STEERING = [
  ...["CL", "_CL_", "LINK", "_LINK_", "VS_UNICODE_OUTPUT", "CCC_OVERRIDE_OPTIONS"],
  ...["CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH", "LIBRARY_PATH", "COMPILER_PATH", "GCC_EXEC_PREFIX"],
];

function literal(text: string): string {
  if (!/\p{Cc}/u.test(text.replaceAll("\t", ""))) return text.replaceAll("%", "%%");
  throw new InputError({ problem: `a batch file cannot hold the control character in ${JSON.stringify(text)}` });
}

/** One argument, quoted first for the program's own parser and then for cmd. A placeholder becomes a variable. */
export function cmdWord(template: string): string {
  if (/^[\w./:+-]+$/.test(template)) return template;
  const text = piecesOf(template)
    .map((piece) => ("name" in piece ? `%${piece.name}%` : literal(piece.text)))
    .join("");
  const quoted = `"${text.replace(/(\\*)"/g, '$1$1\\"').replace(/\\+$/, "$&$&")}"`;
  // cmd does not know \", and would take what follows it for code. With carets it sees no quotes at all.
  return text.includes('"') ? quoted.replace(/["^&|<>()]/g, "^$&") : quoted;
}

/** No path holds a quote, and PATH needs none. */
const set = (name: string, value: string) => `set "${name}=${value.replaceAll('"', "")}"`;

export function cmdScript({ toolchain, recipe, cwd, mergeStreams }: Scripted): string {
  const { paths, env, runPath } = toolchain;
  const local = (name: string) =>
    name === "folder" ? "%~dp0." : name === "support" ? "%~dp0support" : literal(paths[name] ?? "");
  const filled = (template: string) =>
    piecesOf(template)
      .map((piece) => ("name" in piece ? local(piece.name) : literal(piece.text)))
      .join("");
  const body = [
    "rem On another machine, change these.",
    ...placeholdersIn(recipe.steps.flatMap(({ argv }) => argv)).map((name) => set(name, local(name))),
    ...Object.entries(env).map(([name, value]) => set(name, filled(value))),
    ...STEERING.filter((name) => !(name in env)).map((name) => set(name, "")),
    "",
    `pushd "%~dp0${cwd.replaceAll("/", "\\")}"`,
    "if errorlevel 1 goto failed",
    // cl.exe echoes the name of each source, which would pass for a line of the program's.
    ...recipe.steps.flatMap(({ argv }) => [
      `${argv.map(cmdWord).join(" ")} 1>&2`,
      'if not "%errorlevel%"=="0" goto failed',
    ]),
    "",
    ...(recipe.program.length === 0
      ? ["echo It compiled.", set("result", "0")]
      : [
          ...unique(companionsOf(toolchain).map(path.dirname)).flatMap((folder) => [
            `copy /y "${literal(folder)}\\*.dll" . >nul`,
            "if errorlevel 1 goto failed",
          ]),
          set("PATH", [...runPath.map(literal), "%SystemRoot%\\System32", "%SystemRoot%"].join(";")),
          `.\\${recipe.program[0]} <nul${mergeStreams ? " 2>&1" : ""}`,
          set("status", "%errorlevel%"),
          "echo exit status: %status%",
          set("result", "1"),
          `if "%status%"=="0" ${set("result", "0")}`,
        ]),
    "goto done",
    ":failed",
    "echo The build failed with status %errorlevel%. 1>&2",
    set("result", "2"),
    ":done",
    "popd",
  ];
  // cmd reads a batch file in the console's code page, and this one is UTF-8.
  const unicode = body.some((line) => /[^\t -~]/.test(line));
  const chcp = "%SystemRoot%\\System32\\chcp.com";
  return `${[
    "@echo off",
    ...PURPOSE.map((line) => `rem ${line}`),
    "setlocal DisableDelayedExpansion",
    ...(unicode ? [`for /f "tokens=2 delims=:." %%p in ('${chcp}') do set "page=%%p"`, `${chcp} 65001 >nul`] : []),
    "",
    ...body,
    ...(unicode ? [`${chcp} %page% >nul`] : []),
    "exit /b %result%",
  ].join("\r\n")}\r\n`;
}
