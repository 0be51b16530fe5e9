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
  if (/^[\w./:+=-]+$/.test(word)) return word;
  if (!/[$`"\\!%\u201C-\u201E]/.test(word)) return `"${word}"`;
  return `'${forWindows ? word.replace(/['\u2018-\u201B]/g, "$&$&") : word.replaceAll("'", "'\\''")}'`;
}

export function linksOf(results: Results, given: Links): Required<Links> {
  const { cases, matrix } = results.run ?? {};
  const onWindows = new Set(results.variants.filter(({ platform }) => platform === "windows").map(({ id }) => id));
  const casePath = ({ file }: StoredCase) =>
    file && `${slashed(cases ?? "cases").replace(/\/+$/, "")}/${file}`.replace(/^\.\//, "");
  const rerun = (cell: Cell) => {
    const options = [
      ...["--only", `variant=${cell.variant}`],
      ...(cases ? ["--cases", slashed(cases)] : []),
      ...(matrix ? ["--matrix", slashed(matrix)] : []),
    ];
    const words = cell.case.startsWith("-") ? [...options, "--", cell.case] : [cell.case, ...options];
    return `ehmatrix run ${words.map((word) => quoteArgument(word, onWindows.has(cell.variant))).join(" ")}`;
  };
  return { casePath: given.casePath ?? casePath, rerun: given.rerun ?? rerun };
}
