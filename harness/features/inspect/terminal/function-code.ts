import { firstFew, listWords, plural, visible } from "../../../core/util/text.js";
import { hang, paint, type Screen, wrap } from "../../../report/terminal/screen.js";
import { shorten } from "../../../report/words.js";
import type { Action, CodeLine, Coverage, FunctionCode } from "../inspection.js";
import { briefName } from "./exception-path.js";

// A function's assembly, and what its exception tables say.

const MAX_MISSED = 3;

function describeAction(action: Action): string {
  const place = `${shorten(action.label, 60)}${action.line === null ? "" : ` at ${action.file}:${action.line}`}`;
  switch (action.kind) {
    case "cleanup":
      return `a cleanup that ${action.runs.length > 0 ? `runs ${listWords(action.runs.map(briefName))}` : "calls nothing"} (${place})`;
    case "finally":
      return `a __finally block (${place})`;
    case "except":
      return `an __except block (${place})`;
    case "specification":
      return `the check of an exception specification (${place})`;
    case "catch":
      return `catch (${briefName(action.type ?? "...")})${action.onlyCxx ? ", for C++ throws only" : ""} (${place})`;
  }
}

/** Sentences, and after a colon the items of a list. */
function describeCoverage(coverage: Coverage, subject: string): (string | string[])[] {
  const leading = (sentence: string, actions: readonly Action[]) =>
    actions.length === 0
      ? [`${sentence}, which leads to no cleanup and no handler.`]
      : [`${sentence}, which leads to:`, actions.map(describeAction)];
  switch (coverage.kind) {
    case "state": {
      const { state, actions, missed, noexcept } = coverage;
      const others = missed
        .toSorted((a, b) => a.instructions - b.instructions)
        .map(
          ({ state: other, action, instructions }) =>
            `state ${other}: ${describeAction(action)}. ${instructions === 0 ? "No instruction of this code is in that state." : `That covers ${plural(instructions, "other instruction")}.`}`,
        );
      return [
        ...leading(`${subject} is in state ${state}`, actions),
        ...(others.length > 0
          ? ["The function also has these cleanups, which do not run from there:", firstFew(others, MAX_MISSED)]
          : []),
        ...(noexcept ? ["The tables mark the function as noexcept."] : []),
      ];
    }
    case "scopes":
      return coverage.actions.length === 0
        ? [`${subject} is in no __try scope of this function.`]
        : leading(`${subject} is in a __try scope`, coverage.actions);
    case "call-site":
      return leading(`${subject} is in an entry of the call-site table`, coverage.actions);
    case "no-call-site":
      return [`${subject} is in no entry of the function's call-site table. A C++ throw from there calls terminate.`];
    case "no-handler":
      return ["The function has no exception tables, so it runs no cleanup and no handler."];
    case "unknown":
      return [`The listing's tables are not shown: ${coverage.why}.`];
  }
}

function codeLine(screen: Screen, line: CodeLine, stateWidth: number): string {
  const margin = " ".repeat(2 + stateWidth);
  const fitted = (text: string) =>
    shorten(visible(text.replace(/\s+/g, " ")), Math.max(screen.width - margin.length - 2, 40));
  switch (line.kind) {
    case "source":
      return margin + paint(screen, "dim", fitted(`; ${line.file}:${line.line}  ${line.text}`));
    case "label":
      return `${margin}${fitted(line.text)}:`;
    case "gap":
      return `${margin}  ... ${plural(line.instructions, "more instruction")}`;
    case "instruction": {
      const state = String(line.state ?? "")
        .padStart(stateWidth - 2)
        .padEnd(stateWidth);
      return paint(screen, line.marked && "bold", `${line.marked ? ">" : " "} ${state}  ${fitted(line.text)}`);
    }
  }
}

/** The assembly, and then the sentences about it. `who` names the variant. */
export function codeBlocks(screen: Screen, code: FunctionCode, who: string): string[][] {
  const hasStates = code.lines.some((line) => line.kind === "instruction" && line.state !== undefined);
  const title = code.inlinedIn ? `${code.inlinedIn}, with ${code.function} inlined,` : code.function;
  const subject =
    code.marks === "fault"
      ? "The marked instruction raised the exception. It"
      : "The exception came from the marked call. That call";
  const sentences = [
    ...(code.marks || code.coverage.kind === "unknown"
      ? []
      : ["No exception passed through a frame of this function."]),
    ...describeCoverage(code.coverage, subject),
    ...(code.ignored ? ["But these tables are made for C++ throws only, and this exception is not one."] : []),
  ];
  return [
    [
      ...wrap(`The code of ${title} ${who}`, screen.width).map((line) => paint(screen, "bold", line)),
      ...(hasStates ? [paint(screen, "dim", "  state")] : []),
      ...code.lines.map((line) => codeLine(screen, line, hasStates ? 7 : 0)),
    ],
    sentences.flatMap((part) =>
      typeof part === "string" ? hang(screen, "  ", part) : part.flatMap((item) => hang(screen, "  - ", item)),
    ),
  ];
}
