import { writeAtomically } from "../../core/host/files.js";
import { formatOfFile, parseFormat } from "../../core/options/formats.js";
import { withMarker } from "../own-output.js";
import { FILE_SCREEN, type Screen } from "../terminal/screen.js";
import { print } from "./output.js";
import { stdoutScreen } from "./screen.js";

/** The flags of a command whose text goes to stdout or to a file. */
export interface DestinationFlags {
  format?: string;
  out?: string;
}

/** `--format` decides, then the extension of `--out`. With neither it is the first of `formats`. */
export function chooseFormat<Format extends string>(
  { format, out }: DestinationFlags,
  formats: readonly [Format, ...Format[]],
): Format {
  if (format !== undefined) return parseFormat("--format", format, formats);
  return out === undefined ? formats[0] : formatOfFile(out, formats);
}

export const screenFor = ({ out }: DestinationFlags): Screen => (out === undefined ? stdoutScreen() : FILE_SCREEN);

export async function deliver({ out }: DestinationFlags, format: string, text: string): Promise<void> {
  if (out === undefined) print(text);
  else await writeAtomically(out, withMarker(text, format));
}
