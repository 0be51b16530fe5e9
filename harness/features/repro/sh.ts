import path from "node:path";
import type { Wine } from "../../wine/wine.js";
import { PURPOSE, piecesOf, placeholdersIn, type Scripted } from "./script.js";

export const shWord = (text: string): string =>
  /^[\w./:=+,@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;

const word = (template: string) =>
  piecesOf(template)
    .map((piece) => ("name" in piece ? `"\${${piece.name}}"` : shWord(piece.text)))
    .join("") || "''";

const assignments = (env: Readonly<Record<string, string>>, quote: (value: string) => string) =>
  Object.entries(env)
    .map(([name, value]) => `${name}=${quote(value)}`)
    .join(" ");

/** Started from a batch file, since the exit code of `wine` keeps only 8 bits. */
export const statusBatch = (mergeStreams = false) => ({
  path: "status.cmd",
  text: `@.\\probe.exe${mergeStreams ? " 2>&1" : ""}\r\n@echo %errorlevel% >status.txt\r\n`,
});

function wineLines({ toolchain, wineSettings }: Scripted, wine: Wine): string[] {
  const searched = toolchain.runPath.map((folder) => `Z:${folder.replaceAll("/", "\\")}`).join(";");
  return [
    "# Wine gets a prefix of its own, which is removed afterwards. To keep one between runs, name it in REPRO_WINEPREFIX.",
    `wine=${shWord(wine.loader)} wineserver=${shWord(wine.server)}`,
    "unset DISPLAY WAYLAND_DISPLAY WINESERVER WINELOADER WINEDLLPATH",
    "scratch=$(mktemp -d) || exit 2",
    `export WINEPREFIX="\${REPRO_WINEPREFIX:-$scratch/prefix}" WINEPATH=${shWord(searched)}`,
    `export ${assignments(wineSettings, shWord)}`,
    `trap '[ -n "\${REPRO_WINEPREFIX-}" ] || { "$wineserver" -k; "$wineserver" -w; }; rm -rf "$scratch"' EXIT`,
    "trap 'exit 130' HUP INT TERM",
    'if [ ! -f "$WINEPREFIX/drive_c/windows/system32/kernel32.dll" ]; then',
    '  echo "Making a Wine prefix..." >&2',
    '  { "$wine" wineboot --init && "$wine" winecfg -v win10; } >"$scratch/log" 2>&1 || { cat "$scratch/log" >&2; exit 2; }',
    "fi",
    ...(toolchain.runtime?.dlls ?? []).map(
      (dll) => `ln -sf ${shWord(dll)} ${shWord(path.basename(dll))} && [ -f ${shWord(path.basename(dll))} ] || exit 2`,
    ),
    "rm -f status.txt",
    `limited "$wine" cmd /d /c ${statusBatch().path} </dev/null`,
    '[ -s status.txt ] || { echo "Wine gave no exit status." >&2; exit 2; }',
    "status=$(tr -cd '0-9-' <status.txt)",
    `printf 'exit status: 0x%08X (%d)\\n' $((status & 0xFFFFFFFF)) "$status"`,
  ];
}

const nativeLines = ({ recipe, mergeStreams }: Scripted) => [
  `limited ${mergeStreams ? `sh -c 'exec "$0" 2>&1' ` : ""}./${recipe.program[0]} </dev/null`,
  "status=$?",
  'if [ "$status" -gt 128 ] && signal=$(kill -l "$status" 2>/dev/null); then',
  '  echo "exit status: $status (as for SIG$signal)"',
  "else",
  '  echo "exit status: $status"',
  "fi",
];

export function shScript(scripted: Scripted): string {
  const { toolchain, recipe, cwd, timeoutSeconds } = scripted;
  const ours = (name: string) => name === "support" || name === "folder";
  // PATH and its like are taken from whoever runs the script.
  const named = placeholdersIn(recipe.steps.flatMap(({ argv }) => argv)).filter((name) => !ours(name));
  // Starting a program through Wine takes time that the probe's limit does not count.
  const limit = Math.ceil(timeoutSeconds) + (toolchain.wine ? 10 : 0);
  return `${[
    "#!/bin/sh",
    ...PURPOSE.map((line) => `# ${line}`),
    "",
    "# On another machine, change these.",
    ...named.map((name) => `${name}=${shWord(toolchain.paths[name] ?? "")}`),
    "",
    'CDPATH= cd -- "$(dirname -- "$0")" || exit 2',
    'folder=$PWD support="$PWD/support"',
    `cd ${shWord(cwd)} || exit 2`,
    "build() {",
    `  env -i ${assignments(toolchain.env, word)} "$@" || { echo "The build failed with status $?." >&2; exit 2; }`,
    "}",
    "limited() {",
    '  command -v timeout >/dev/null || { "$@"; return; }',
    `  timeout --foreground ${limit} "$@"`,
    "  ended=$?",
    `  [ "$ended" -ne 124 ] || { echo "no exit in ${limit} s"; exit 1; }`,
    '  return "$ended"',
    "}",
    "",
    ...recipe.steps.map(({ argv }) => `build ${argv.map(word).join(" ")}`),
    "",
    ...(recipe.program.length === 0
      ? ['echo "It compiled."']
      : [...(toolchain.wine ? wineLines(scripted, toolchain.wine) : nativeLines(scripted)), '[ "$status" -eq 0 ]']),
  ].join("\n")}\n`;
}
