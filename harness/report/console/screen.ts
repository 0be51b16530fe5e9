import type { Screen } from "../terminal/screen.js";
import { terminalWidth, usesColour } from "./output.js";

/** Windows' old console has no glyph for a tick, and PowerShell decodes a pipe in the legacy code page. */
function showsUnicode(): boolean {
  const { WT_SESSION, TERM_PROGRAM, GITHUB_ACTIONS } = process.env;
  if (process.platform !== "win32" || GITHUB_ACTIONS) return true;
  return process.stdout.isTTY === true && Boolean(WT_SESSION || TERM_PROGRAM);
}

export function stdoutScreen(): Screen {
  return { width: terminalWidth(), colour: usesColour(), ascii: !showsUnicode() };
}
