import { visible } from "../../core/util/text.js";

/** Colour is for terminals, and NO_COLOR turns it off there too. */
export function usesColour(stream: NodeJS.WriteStream = process.stdout): boolean {
  if (process.env.NO_COLOR) return false;
  return process.env.FORCE_COLOR
    ? process.env.FORCE_COLOR !== "0"
    : stream.isTTY === true && process.env.TERM !== "dumb";
}

export function terminalWidth(): number {
  return process.stdout.columns || Number(process.env.COLUMNS) || 80;
}

export const onGitHub = (): boolean => process.env.GITHUB_ACTIONS === "true";

/**
 * All output passes here. GitHub's runner obeys `::` at the start of a line and `##[` anywhere in one,
 * so there they are spelled with an escape, and no probe, compiler or file name can issue a command.
 */
export function write(stream: NodeJS.WriteStream, text: string): void {
  stream.write(onGitHub() ? text.replace(/^([^\S\r\n]*):(?=:)/gm, "$1\\x3A").replaceAll("##[", "##\\x5B") : text);
}

/** The one way round that guard, for our own workflow commands. */
export function issueCommands(commands: readonly string[], stream: NodeJS.WriteStream): void {
  for (const command of commands) stream.write(`${command}\n`);
}

/** Prints a command's product on stdout. The text is already safe to show. */
export function print(text: string): void {
  write(process.stdout, text.endsWith("\n") ? text : `${text}\n`);
}

/** Tells the user something on stderr, which keeps stdout fit for a pipe. */
export function tell(text: string): void {
  write(process.stderr, `${text.split("\n").map(visible).join("\n")}\n`);
}
