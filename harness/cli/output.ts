import { visible } from "../model/text.js";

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

/** Prints a command's product on stdout. The text is already safe to show. */
export function print(text: string): void {
  process.stdout.write(text.endsWith("\n") ? text : `${text}\n`);
}

/** Tells the user something on stderr, which keeps stdout fit for a pipe. */
export function tell(text: string): void {
  process.stderr.write(`${text.split("\n").map(visible).join("\n")}\n`);
}
