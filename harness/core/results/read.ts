import { InputError, type Place } from "../host/errors.js";
import { MEGABYTE, readText, shownPath } from "../host/files.js";
import { remembering } from "../util/collections.js";
import { FORMAT, type Results, resultsSchema } from "./format.js";

export const MAX_RESULTS_BYTES = 200 * MEGABYTE;

const MAX_PROBLEMS = 5;
const WHERE_FROM = "Give a file that `ehmatrix run` wrote, such as results/latest.json.";

function placeAt(file: string, text: string, offset: number): Place {
  const lines = text.slice(0, offset).split("\n");
  return { file, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const refuse = (problem: string, fix: string, at: Place = { file }) => new InputError({ at, problem, fix });
    if (text.trim() === "") throw refuse("this file is empty", WHERE_FROM);
    if (!text.trimStart().startsWith("{")) throw refuse("this is not a results file: it is not JSON", WHERE_FROM);
    const offset = Number(/at position (\d+)/.exec(String(error))?.[1]);
    const again = "Copy or download it again, or run again.";
    if (/end of JSON/.test(String(error)) || offset >= text.trimEnd().length) {
      throw refuse("this file is cut short", again);
    }
    const at = Number.isNaN(offset) ? { file } : placeAt(file, text, offset);
    throw refuse("this file is damaged: it is not valid JSON", again, at);
  }
}

function checkFormat(data: unknown, file: string): void {
  const format = typeof data === "object" && data !== null && "format" in data ? data.format : undefined;
  if (format === FORMAT) return;
  throw new InputError(
    typeof format === "number" && format > FORMAT
      ? {
          at: { file },
          problem: `this file has format ${format}, and this ehmatrix reads format ${FORMAT}`,
          fix: "Update ehmatrix.",
        }
      : { at: { file }, problem: `this is not a results file: it has no "format": ${FORMAT}`, fix: WHERE_FROM },
  );
}

const NOUNS = ["variant", "case", "commands"] as const;

function* inconsistencies({ variants, cases, commands = [], cells }: Results): Generator<string> {
  const listed = { variant: new Set<string>(), case: new Set<string>(), commands: new Set<string>() };
  for (const [noun, items] of [
    ["variant", variants],
    ["case", cases],
    ["commands", commands],
  ] as const) {
    for (const { id } of items) {
      if (listed[noun].has(id)) yield `the ${noun} id ${JSON.stringify(id)} is listed twice`;
      listed[noun].add(id);
    }
  }
  const rows = remembering((_case: string) => new Set<string>());
  for (const [index, cell] of cells.entries()) {
    for (const noun of NOUNS) {
      const id = cell[noun];
      if (id === undefined || listed[noun].has(id)) continue;
      yield `cells[${index}] names the ${noun} id ${JSON.stringify(id)}, which is not listed`;
    }
    const row = rows(cell.case);
    if (row.has(cell.variant)) yield `cells[${index}] is a second cell for ${cell.case} on ${cell.variant}`;
    row.add(cell.variant);
    if (!cell.observed && cell.verdict !== "skipped" && cell.verdict !== "error") {
      yield `cells[${index}] has the verdict "${cell.verdict}" and no observation`;
    }
  }
}

function damaged(file: string, problems: readonly string[]): InputError {
  const shown = problems.slice(0, MAX_PROBLEMS);
  if (problems.length > shown.length) shown.push(`and ${problems.length - shown.length} more`);
  return new InputError(shown.map((problem) => ({ at: { file }, problem: `damaged results: ${problem}` })));
}

/** `file` is only named in errors. */
export function parseResults(text: string, file: string): Results {
  const data = parseJson(text, file);
  checkFormat(data, file);
  const parsed = resultsSchema.safeParse(data);
  if (!parsed.success) {
    const spell = (step: PropertyKey) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`);
    const problems = parsed.error.issues.map(({ path, message }) => `${path.map(spell).join("").slice(1)}: ${message}`);
    throw damaged(file, problems);
  }
  const problems = [...inconsistencies(parsed.data)];
  if (problems.length > 0) throw damaged(file, problems);
  return parsed.data;
}

/** Reads a results file in any encoding. Throws an `InputError` if it is not whole, consistent and of our format. */
export function readResults(file: string): Results {
  return parseResults(readText(file, MAX_RESULTS_BYTES).text, shownPath(file));
}
