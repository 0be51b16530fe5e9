import { slashed } from "../core/host/files.js";
import type { Cell, Results, StoredCase } from "../core/results/format.js";
import { remembering } from "../core/util/collections.js";

/** How a report points back at the checkout. */
export interface Links {
  /** The path of a case's YAML, as it is shown. */
  casePath?: (stored: StoredCase) => string | undefined;
  /** The command that reruns just this cell. */
  rerun?: (cell: Cell) => string | undefined;
}

/** One argument, for a person to paste. Double quotes serve cmd, PowerShell and sh alike, where they are enough. */
export function quoteArgument(word: string, forWindows: boolean): string {
  if (/^(?!@)[\w./:+=@-]+$/.test(word)) return word;
  if (!/[$`"\\!%\u201C-\u201E]/.test(word)) return `"${word}"`;
  return `'${forWindows ? word.replace(/['\u2018-\u201B]/g, "$&$&") : word.replaceAll("'", "'\\''")}'`;
}

/** By each option's long name. `true` stands for one that takes no value. */
export type CommandOptions = Record<string, readonly string[] | string | number | boolean | undefined>;

function optionWords(options: CommandOptions, forWindows: boolean): string[] {
  const words = Object.entries(options).flatMap(([option, values = []]) => {
    if (typeof values === "boolean") return values ? [`--${option}`] : [];
    // Joined by `=`, a value that starts with a dash cannot be taken for an option.
    const spell = (value: string) => (value.startsWith("-") ? [`--${option}=${value}`] : [`--${option}`, value]);
    return [values].flat().map(String).flatMap(spell);
  });
  return words.map((word) => quoteArgument(word, forWindows));
}

/** `options` are quoted already. */
function joinCommand(name: string, operands: readonly string[], options: readonly string[], forWindows: boolean) {
  const quoted = operands.map((word) => quoteArgument(word, forWindows));
  const all = operands.some((word) => word.startsWith("-")) ? [...options, "--", ...quoted] : [...quoted, ...options];
  return ["ehmatrix", name, ...all].join(" ");
}

/** A command for a person to paste. */
export const commandLine = (name: string, operands: readonly string[], options: CommandOptions, forWindows: boolean) =>
  joinCommand(name, operands, optionWords(options, forWindows), forWindows);

/** The options with which `run` finds the same cases and compilers again. */
export function optionsOfRun({ run: { cases, matrix, tests, compilers } = {} }: Results): CommandOptions {
  const folder = cases && slashed(cases);
  const { include, define, lib, std, timeout } = tests ?? {};
  return {
    ...(tests ? { tests: folder, include: include?.map(slashed), define, lib, std, timeout } : { cases: folder }),
    matrix: matrix && slashed(matrix),
    compiler: compilers,
  };
}

export function linksOf(results: Results, given: Links): Required<Links> {
  const { cases } = results.run ?? {};
  const onWindows = new Set(results.variants.filter(({ platform }) => platform === "windows").map(({ id }) => id));
  const casePath = ({ file }: StoredCase) =>
    file && `${slashed(cases ?? "cases").replace(/\/+$/, "")}/${file}`.replace(/^\.\//, "");
  const optionsFor = remembering((variant: string) =>
    optionWords({ only: `variant=${variant}`, ...optionsOfRun(results) }, onWindows.has(variant)),
  );
  const rerun = (cell: Cell) => joinCommand("run", [cell.case], optionsFor(cell.variant), onWindows.has(cell.variant));
  return { casePath: given.casePath ?? casePath, rerun: given.rerun ?? rerun };
}
