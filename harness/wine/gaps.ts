// Under Wine, clang-cl reads Wine's headers and libc++ in place of Microsoft's. A rejection that they cause is not the
// compiler's behaviour, so an error that they may have caused gets a second opinion from MinGW's headers.

import path from "node:path";
import { MEGABYTE, readText } from "../core/host/files.js";
import { type Diagnostic, UNNAMED_DIAGNOSTIC } from "../core/model/observation.js";
import { lacks, quoted } from "../core/toolchains/diagnostics/host-gaps.js";
import { MISSING_HEADER, MISSING_LIBRARY, UNDECLARED } from "../core/toolchains/diagnostics/names.js";
import type { Blame, BuildRequest, Inquiry, Rejection, Toolchain } from "../core/toolchains/family.js";
import type { CodeLine } from "../core/toolchains/preprocessed.js";
import { preprocess, tidyName } from "../core/toolchains/preprocessed.js";
import type { Step } from "../core/toolchains/recipe.js";
import { Memo } from "../core/util/memo.js";
import { hasHeader, together } from "./blame.js";
import { librariesOnWine } from "./libraries.js";
import { archiveOf, blameSymbols, definesSymbol } from "./missing-symbols.js";
import { findMingw, onMingwHeaders } from "./second-opinion.js";

/** Names that Microsoft's headers have, and neither ours nor MinGW's. */
const KNOWN_GAPS: { what: string; names: RegExp; within?: string; from?: RegExp }[] = [
  { what: "the namespace stdext", names: /^stdext$/ },
  {
    what: "the time zones and clocks of C++20",
    names:
      /^((locate|current)_zone|(get|reload)_tzdb(_list)?|tzdb|time_zone|zoned_(time|seconds)|(utc|tai|gps)_clock|clock_cast)$/,
    within: "chrono",
    from: /std[:=](c|gnu)\+\+(2|latest)/,
  },
];

/** Outside its namespace, such a name is the probe's own. */
function knownGapOf({ errors, step }: Rejection): string | undefined {
  const isSoughtIn = (namespace: string, { message }: Diagnostic) =>
    message.includes(" in ")
      ? message.includes(` in namespace 'std::${namespace}'`)
      : step.sources.some(({ text }) => new RegExp(`\\busing namespace (std::)?${namespace}\\b`).test(text));
  const explains = ({ names, within }: (typeof KNOWN_GAPS)[number], error: Diagnostic) =>
    error.id === UNDECLARED && names.test(quoted(error.message)) && (!within || isSoughtIn(within, error));
  return KNOWN_GAPS.find(
    (gap) => errors.some((error) => explains(gap, error)) && (gap.from?.test(step.argv.join(" ")) ?? true),
  )?.what;
}

/** Libraries of Visual Studio and the Windows SDK that neither Wine nor MinGW has. */
const MICROSOFT_LIBRARY = /^(atls|concrt|lib(cmt|cpmt|ucrt|vcruntime)|onecore(uap)?|wer)$/;

const PLACE = /^(.*?)(?:\((\d+)(?:,\d+)?\) ?|:(\d+)(?::\d+)?): (fatal error|error|warning|note): (.*)$/;

interface PlacedError {
  message: string;
  /** The innermost line of the probe's own code that it or one of its notes names. */
  at?: { file: string; line: number };
  inHostHeader: boolean;
}

function placedErrors(step: Step, text: string): PlacedError[] {
  const errors: PlacedError[] = [];
  let current: PlacedError | undefined;
  for (const printed of text.split("\n")) {
    const [, name, clLine, line, severity = "", message = ""] = PLACE.exec(printed) ?? [];
    if (name === undefined) continue;
    const file = tidyName(name);
    // The folders of the host's headers have been cut from the output.
    const isOwn = path.isAbsolute(file) || step.sources.some((source) => tidyName(source.path) === file);
    if (severity !== "note") current = severity === "warning" ? undefined : { message, inHostHeader: !isOwn };
    if (current && severity !== "note") errors.push(current);
    if (current && isOwn) current.at ??= { file, line: Number(clLine ?? line) };
  }
  return errors;
}

const unsure = (why: string, { message }: { message: string }): Blame => ({
  gap: `we cannot tell whether the probe or this host is at fault, because ${why}: ${message}`,
  certain: false,
});
const NO_MINGW = "MinGW is not installed to compare with (`ehmatrix setup mingw` installs it)";

function blameHeader(toolchain: Toolchain, { step, text }: Rejection, error: Diagnostic, other?: Toolchain): Blame {
  const header = quoted(error.message);
  const placed = placedErrors(step, text).find(({ message }) => message === error.message);
  const lacking = `needs <${header}>, ${header.includes(".") || !toolchain.noStdlib ? "which this host lacks" : `and ${toolchain.noStdlib}`}`;
  if (placed?.inHostHeader || (other && hasHeader(other, header.toLowerCase()))) return { gap: lacking, certain: true };
  // Any <header> may be one of Microsoft's.
  if (placed?.at && lineOf(step, placed.at).includes(`<${header}>`)) return { gap: lacking, certain: false };
  return other ? { errors: [error] } : unsure(NO_MINGW, error);
}

function lineOf({ sources }: Step, { file, line }: { file: string; line: number }): string {
  const text = sources.find((source) => tidyName(source.path) === file)?.text ?? readText(file, 64 * MEGABYTE).text;
  return text.split("\n")[line - 1] ?? "";
}

/** Gives a function that says what the second opinion makes of an error. */
async function askAgain(
  toolchain: Toolchain,
  { step, text }: Rejection,
  other: Toolchain | undefined,
  inquiry: Inquiry,
) {
  const second = other && onMingwHeaders(toolchain, step, other, inquiry.scratch);
  const answer = second && (await inquiry.run(second.toolchain, second.step));
  const [ours, theirs] = [placedErrors(step, text), placedErrors(step, answer?.text ?? "")];
  const reached = new Memo<CodeLine[] | undefined>();

  return async (error: Diagnostic): Promise<Blame> => {
    const placed = ours.find(({ message }, at) => message === error.message && ours.splice(at, 1));
    if (!placed) return { errors: [error] };
    const { at, inHostHeader } = placed;
    const isName = error.id === UNDECLARED && !inHostHeader;
    const mayBeOurs = isName || inHostHeader || error.message.startsWith("no matching");
    const without = (why: string) => (mayBeOurs ? unsure(why, error) : { errors: [error] });
    if (!second || !answer) return without(other ? "the compiler failed on MinGW's headers" : NO_MINGW);

    const there = theirs.filter((one) => one.at?.file === at?.file && one.at?.line === at?.line);
    if (there.some(({ message }) => !isName || error.message.includes(`'${quoted(message)}'`)))
      return { errors: [error] };
    if (there.length > 0) return without("with MinGW's headers that line has another error");
    const lines = await reached.get("", () => preprocess(second.toolchain, second.step, inquiry));
    if (!lines || (at && !lines.some(({ file, line }) => file === at.file && line === at.line)))
      return without("with MinGW's headers the compiler does not reach that line");
    const cure = toolchain.noStdlib ? `. Note that ${toolchain.noStdlib}` : "";
    return { gap: `this host's headers reject it, and MinGW's do not: ${error.message}${cure}`, certain: true };
  };
}

async function blameCompile({ toolchain }: BuildRequest, rejection: Rejection, inquiry: Inquiry): Promise<Blame> {
  const { errors } = rejection;
  // Any other error has a name because it is about the language or the flags.
  const isDoubtful = ({ id }: Diagnostic) => [UNDECLARED, MISSING_HEADER, UNNAMED_DIAGNOSTIC].includes(id);
  const certain = errors.filter((error) => !isDoubtful(error));
  if (certain.length === errors.length) return { errors };
  const known = knownGapOf(rejection);
  if (known) return certain.length > 0 ? { errors: certain } : { gap: lacks(known), certain: true };

  const other = await findMingw(toolchain, inquiry);
  const needsCompile = errors.some((error) => isDoubtful(error) && error.id !== MISSING_HEADER);
  const opinionOn = await askAgain(toolchain, rejection, needsCompile ? other : undefined, inquiry);
  const blames: Blame[] = [];
  for (const error of errors) {
    if (error.id === MISSING_HEADER) blames.push(blameHeader(toolchain, rejection, error, other));
    else blames.push(isDoubtful(error) ? await opinionOn(error) : { errors: [error] });
  }
  return together(blames);
}

async function blameLink(request: BuildRequest, rejection: Rejection, inquiry: Inquiry): Promise<Blame> {
  const other = await findMingw(request.toolchain, inquiry);
  const missing = rejection.errors.filter(({ id }) => id === MISSING_LIBRARY);
  // What a missing library would have defined is undefined too, so those errors say nothing.
  if (missing.length === 0) {
    const usual = ["ucrtbase", "ucrt", "mingwex", ...librariesOnWine(request)];
    return blameSymbols(request, rejection, inquiry, async (name, error) => {
      if (!other) return unsure(NO_MINGW, error);
      return definesSymbol(other, usual, name) ? { gap: lacks(name), certain: true } : { errors: [error] };
    });
  }
  return together(
    missing.map((error) => {
      const name = quoted(error.message).replace(/^lib|\.a$/g, "");
      if (MICROSOFT_LIBRARY.test(name) || (other && archiveOf(other, name)))
        return { gap: lacks(`${name}.lib`), certain: true };
      return other ? { errors: [error] } : unsure(NO_MINGW, error);
    }),
  );
}

export const blameOnWine = (request: BuildRequest, rejection: Rejection, inquiry: Inquiry): Promise<Blame> =>
  (rejection.step.kind === "link" ? blameLink : blameCompile)(request, rejection, inquiry);
