import { slashed } from "../core/host/files.js";
import type { Cell, Results, StoredCase } from "../core/results/format.js";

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

/** A command for a person to paste. */
export function commandLine(name: string, operands: readonly string[], options: CommandOptions, forWindows: boolean) {
  const words = Object.entries(options).flatMap(([option, values = []]) => {
    if (typeof values === "boolean") return values ? [`--${option}`] : [];
    // Joined by `=`, a value that starts with a dash cannot be taken for an option.
    const spell = (value: string) => (value.startsWith("-") ? [`--${option}=${value}`] : [`--${option}`, value]);
    return [values].flat().map(String).flatMap(spell);
  });
  const all = operands.some((word) => word.startsWith("-")) ? [...words, "--", ...operands] : [...operands, ...words];
  return ["ehmatrix", name, ...all.map((word) => quoteArgument(word, forWindows))].join(" ");
}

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
  const rerun = (cell: Cell) =>
    commandLine(
      "run",
      [cell.case],
      { only: `variant=${cell.variant}`, ...optionsOfRun(results) },
      onWindows.has(cell.variant),
    );
  return { casePath: given.casePath ?? casePath, rerun: given.rerun ?? rerun };
}
