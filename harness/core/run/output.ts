import vm from "node:vm";
import { decodeOutput } from "../host/decode-output.js";
import { HostError } from "../host/errors.js";
import type { Captured } from "../host/process.js";
import { applyMask } from "../model/mask.js";
import type { RunObservation } from "../model/observation.js";

/** How much of the events is kept, counted as UTF-8 with LF, so that every platform is cut at the same event. */
const MAX_EVENT_BYTES = 256 * 1024;
/** How much of each stream is captured. UTF-16, CRLF and what is masked all take more bytes than are kept of them. */
export const MAX_OUTPUT_BYTES = 8 * MAX_EVENT_BYTES;
const MAX_STDERR_CHARACTERS = 4096;
const MAX_MASKING_SECONDS = 10;

export interface Printed {
  stdout: Captured;
  stderr: Captured;
  /** The program's folder, as the program would spell it. */
  folder: string;
  /** Of a Windows program. */
  codePage?: number;
}

export type Output = Pick<RunObservation, "events" | "truncated" | "stderr">;

/**
 * We turn the buffering of output off, which slows a program that prints much. If one runs out of time after it has
 * printed all that we keep, a second run with its usual buffering decides how it ends.
 */
export const isFull = ({ truncated }: Output): boolean => truncated === true;

/** A regular expression can take for ever, and only a script's time limit interrupts one. */
function masked(lines: string[], mask: readonly string[]): string[] {
  if (mask.length === 0) return lines;
  const work = () => lines.map((line) => applyMask(mask, line));
  try {
    return vm.runInNewContext("work()", { work }, { timeout: MAX_MASKING_SECONDS * 1000 });
  } catch (error) {
    if ((error as { code?: string }).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new HostError(`the mask took more than ${MAX_MASKING_SECONDS} s on this output: simplify its pattern`);
  }
}

function eventsOf(lines: string[], cut: boolean): Output {
  const whole = Buffer.from(lines.join("\n"));
  const truncated = cut || whole.length > MAX_EVENT_BYTES;
  const events = truncated ? whole.toString("utf8", 0, MAX_EVENT_BYTES).split("\n") : lines;
  // After the last line break there is nothing, or a line that was cut; the first line is kept even so.
  if (events.at(-1) === "" || (truncated && events.length > 1)) events.pop();
  return { events, ...(truncated && { truncated }) };
}

/** The events and stderr of an observation, without what would differ from one run to the next. */
export function outputOf({ stdout, stderr, folder, codePage }: Printed, mask: readonly string[] = []): Output {
  const linesOf = ({ bytes }: Captured) =>
    masked(
      decodeOutput(bytes, codePage)
        .replaceAll(folder, ".")
        .split(/(?<!\r)\r*\n/),
      mask,
    );
  const whole = linesOf(stderr)
    .join("\n")
    .replace(/\b(0x[\da-f]{9,16}|[\da-f]{16})\b/gi, "<address>")
    .trimEnd();
  const cut = stderr.cut || whole.length > MAX_STDERR_CHARACTERS;
  const kept = cut ? `${whole.slice(0, MAX_STDERR_CHARACTERS)}\n[cut]` : whole;
  return { ...eventsOf(linesOf(stdout), stdout.cut), ...(kept && { stderr: kept }) };
}
