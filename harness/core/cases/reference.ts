// A file that holds a program's whole output and then `exit N`, as LLVM's test suite has.

import fs from "node:fs";
import { decodeOutput } from "../host/decode-output.js";
import { causeOf, InputError } from "../host/errors.js";
import { MEGABYTE, shownPath } from "../host/files.js";
import { sha256 } from "../host/stamps.js";
import type { Reference } from "../model/case.js";
import type { Outcome } from "../model/outcome.js";

const MAX_BYTES = 128 * MEGABYTE;
/** More is no longer something to read in a report, so it is compared by its digest. */
const MAX_BYTES_AS_EVENTS = 32_000;

export const splitLines = (text: string): string[] => text.split(/(?<!\r)\r*\n/);

/** After the last line break there is no line. */
export const wholeLines = (lines: string[]): string[] => (lines.at(-1) === "" ? lines.slice(0, -1) : lines);

export const digestOf = (lines: readonly string[]): string => sha256(lines.join("\n")).slice(0, 32);

export function readReferenceFile(file: string): { lines: string[]; exit: number; bytes: number } {
  const refuse = (problem: string) => new InputError({ at: { file: shownPath(file) }, problem });
  let bytes: Buffer | undefined;
  try {
    bytes = fs.statSync(file).size <= MAX_BYTES ? fs.readFileSync(file) : undefined;
  } catch (error) {
    throw refuse(`cannot read this file: ${causeOf(error)}`);
  }
  if (!bytes) throw refuse(`this file is larger than the limit of ${MAX_BYTES / MEGABYTE} MB`);
  const text = decodeOutput(bytes).replace(/^\uFEFF/, "");
  // Where the output does not end in a line break, `exit` follows on the same line.
  const [ending = "", code = "0"] = /exit (-?\d+)\s*$/.exec(text.slice(-100)) ?? [];
  const lines = wholeLines(splitLines(text.slice(0, text.length - ending.length)));
  return { lines, exit: Number(code) >>> 0, bytes: bytes.length };
}

/** What the file expects, and what a runner must know of it. */
export function readReference(file: string): { outcome: Outcome; reference: Reference } {
  const { lines, exit, bytes } = readReferenceFile(file);
  if (bytes <= MAX_BYTES_AS_EVENTS) return { outcome: { exit, events: lines }, reference: { file, bytes } };
  const digest = digestOf(lines);
  return { outcome: { exit, digest }, reference: { file, bytes, digest } };
}
