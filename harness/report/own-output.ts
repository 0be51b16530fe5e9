import * as z from "zod";
import { InputError } from "../core/host/errors.js";
import { parseResults } from "../core/results/read.js";
import type { DiffRecord } from "./diff/json.js";

// Tells what ehmatrix wrote from any other file. A document may quote a report, so each test is of the file's very start.

const MARKER = "Written by ehmatrix, which may replace this file.";

const CSV_HEADER =
  "case,title,variant,compiler,version,arch,eh,opt,platform,crt,host,flags,verdict,expected,outcome,kind,code,crash,status,events,truncated,errors,reason,complete";

const COMMENT = `<!-- ${MARKER} -->`;

/** HTML and XML must begin with their declaration, so there the marker is the second line. */
const DECLARATION = /^(<!doctype html>|<\?xml .*\?>)\n/i;

const STARTS = [
  new RegExp(`^(${MARKER}|((<!doctype html>|<\\?xml .*\\?>)\n)?${COMMENT})\n`, "i"),
  new RegExp(`^${CSV_HEADER}(,untested,fails,bug,code_bytes,eh_bytes,data_bytes)?\n`),
  /^<!doctype html>\n<html lang="en">\n<head>\n(<meta .*>\n){2}<meta http-equiv="Content-Security-Policy" .*>\n<title>ehmatrix: /,
  /^<\?xml version="1.0" encoding="UTF-8"\?>\n<testsuites name="ehmatrix" tests="\d+" failures="\d+" errors="\d+" time="[\d.]+">\n/,
  /^## ehmatrix results\n\n\d+ cells? \(\d+ cases? on \d+ variants?/,
  /^## ehmatrix diff: .*(cells? unchanged|not compared).*\n\nFrom /,
];

/** The text of a report as it goes into a file. CSV and JSON have no place for a marker, so `isReport` must know their keys. */
export function withMarker(text: string, format: string): string {
  if (STARTS.some((start) => start.test(text))) return text;
  if (format === "terminal") return `${MARKER}\n\n${text}`;
  if (format === "markdown") return `${COMMENT}\n\n${text}`;
  return text.replace(DECLARATION, `$&${COMMENT}\n`);
}

/** Releases wrote plain text, and the Markdown of `size`, without a marker. Those are known by how they start and how they end, with any line breaks. */
const UNMARKED = [
  [
    /^([\w-]+ \d[^:]* on [^:]+\): |(This is shard \d+ of \d+\. )?(Not found, so not run: [^:]+\. )?0 cells )/,
    /(^|\n)\d+ cells? \(\d+ cases? on \d+ variants?.*\n(( {2}.*|\S [A-Z]+ .*)?\n)*$/,
  ],
  [
    /^From .+ to /,
    /(;\s\d+\scells?\sunchanged(;\s\d+\snot\scompared)?|\sthe\ssame,\s\d+\snot\scompared\))\n(\nTo accept these changes, (.+\n)+)?$/,
  ],
  [/^(## )?(MSVC|clang-cl|MinGW( gcc)?|clang( for MinGW)?|gcc) \d[^:]*: from .+ to .+, \d+ files? /, /^/],
] as const;

/** A key that is added later is `.optional()` here, since older files lack it. */
const diffSchema = z.strictObject({
  changes: z.array(z.object({ case: z.string(), change: z.string() })),
  unchanged: z.number(),
  notCompared: z.number().optional(),
  edited: z.array(z.string()),
  complete: z.object({ before: z.boolean(), after: z.boolean() }),
  inOtherShards: z.number(),
  counts: z.unknown().optional(),
  reasons: z.unknown().optional(),
  releases: z.array(z.unknown()).optional(),
} satisfies Record<keyof DiffRecord, z.ZodType>);

const side = z.object({ flags: z.array(z.string()), opt: z.string() });
const sizeSchema = z.strictObject({
  comparisons: z.array(z.object({ compiler: z.string(), from: side, to: side })).min(1),
  notes: z.array(z.string()),
});

const list = z.array(z.unknown());
const auditSchema = z.object({ files: list, binaries: list, findings: list, notChecked: list });

const ourRun = z.object({ tool: z.object({ driver: z.object({ name: z.literal("ehmatrix") }) }) });
const sarifSchema = z.object({ version: z.literal("2.1.0"), runs: z.tuple([ourRun]) });

const jsonReportSchema = z.union([diffSchema, sizeSchema, auditSchema, sarifSchema]);

export function isReport(text: string): boolean {
  if (STARTS.some((start) => start.test(text))) return true;
  const opening = `${text.slice(0, 1000)} `.replace(/\s+/g, " ");
  if (UNMARKED.some(([start, end]) => start.test(opening) && end.test(text))) return true;
  try {
    return jsonReportSchema.safeParse(JSON.parse(text)).success;
  } catch {
    return false;
  }
}

/** Results that were damaged later are still known by their first keys, which are laid out as no other tool does. */
export function isResults(text: string): boolean {
  if (/^\{\n"format": 1,\n"complete": (true|false),\n"(run|variants)": /.test(text)) return true;
  try {
    parseResults(text, "");
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
