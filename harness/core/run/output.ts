import vm from "node:vm";
import { digestOf, readReferenceFile, splitLines, wholeLines } from "../cases/reference.js";
import { decodeOutput } from "../host/decode-output.js";
import { HostError } from "../host/errors.js";
import type { Captured } from "../host/process.js";
import type { Probe, Reference } from "../model/case.js";
import { applyMask } from "../model/mask.js";
import type { RunObservation } from "../model/observation.js";

/** How much of the events is kept, counted as UTF-8 with LF, so that every platform is cut at the same event. */
const MAX_EVENT_BYTES = 256 * 1024;
/** How much of each stream is captured. UTF-16, CRLF and what is masked all take more bytes than are kept of them. */
export const MAX_OUTPUT_BYTES = 8 * MAX_EVENT_BYTES;
const MAX_STDERR_CHARACTERS = 4096;
const MAX_MASKING_SECONDS = 10;
const MISMATCH = { lines: 3, characters: 200 };

/** An output that is longer than this cannot match the reference, even as UTF-16 with CRLF. */
export const bytesToCapture = ({ reference }: Pick<Probe, "reference">): number =>
  Math.max(MAX_OUTPUT_BYTES, Math.min(4 * (reference?.bytes ?? 0), 3 * 2 ** 27));

export interface Printed {
  stdout: Captured;
  stderr: Captured;
  /** The program's folder, as the program would spell it. */
  folder: string;
  /** Of a Windows program. */
  codePage?: number;
}

export type Output = Pick<RunObservation, "events" | "truncated" | "stderr" | "digest" | "mismatch">;

/** Without its usual buffering, a program may take too long to print all of a long reference. */
export const staysBuffered = ({ reference }: Pick<Probe, "reference">): boolean => reference?.digest !== undefined;

/**
 * Otherwise we turn the buffering of output off, which slows a program that prints much. If one runs out of time after it has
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

/** For a reference that is too long to be a list of events. */
function comparedWhole(lines: string[], cut: boolean, reference: Reference): Pick<Output, "digest" | "mismatch"> {
  const digest = cut ? undefined : digestOf(lines);
  if (digest === reference.digest) return { digest };
  const expected = readReferenceFile(reference.file).lines;
  const at = (lines.length > expected.length ? lines : expected).findIndex((_, i) => lines[i] !== expected[i]);
  const [ours = "", theirs = ""] = [lines[at], expected[at]];
  let shared = 0;
  while (shared < ours.length && ours[shared] === theirs[shared]) shared++;
  // A long line is shown from just before the place where it differs.
  const from = shared > MISMATCH.characters / 2 ? shared - 20 : 0;
  const excerpt = (all: string[]) =>
    all
      .slice(at, at + MISMATCH.lines)
      .map((line, i) => (i === 0 && from > 0 ? `...${line.slice(from)}` : line).slice(0, MISMATCH.characters));
  return { digest, mismatch: { line: at + 1, printed: excerpt(lines), expected: excerpt(expected) } };
}

/** The events and stderr of an observation, without what would differ from one run to the next. */
export function outputOf(printed: Printed, { mask = [], reference }: Pick<Probe, "mask" | "reference"> = {}): Output {
  const { stdout, stderr, folder } = printed;
  // A reference file has no code page, so the same bytes must read the same in both.
  const codePage = reference ? undefined : printed.codePage;
  const linesOf = ({ bytes }: Captured) =>
    masked(splitLines(decodeOutput(bytes, codePage).replaceAll(folder, ".")), mask);
  const whole = linesOf(stderr)
    .join("\n")
    .replace(/\b(0x[\da-f]{9,16}|[\da-f]{16})\b/gi, "<address>")
    // A sanitizer starts its notices with the process id.
    .replace(/^==\d+==/gm, "")
    .trimEnd();
  const cut = stderr.cut || whole.length > MAX_STDERR_CHARACTERS;
  const kept = cut ? `${whole.slice(0, MAX_STDERR_CHARACTERS)}\n[cut]` : whole;
  const lines = linesOf(stdout);
  const compared = reference?.digest && comparedWhole(wholeLines(lines), stdout.cut, reference);
  return { ...eventsOf(lines, stdout.cut), ...compared, ...(kept && { stderr: kept }) };
}
