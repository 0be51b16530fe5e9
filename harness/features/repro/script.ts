import type { Toolchain } from "../../core/toolchains/family.js";
import type { Recipe } from "../../core/toolchains/recipe.js";

/** All that a script is made from. */
export interface Scripted {
  toolchain: Toolchain;
  recipe: Recipe;
  /** Where the commands run, relative to the script, with forward slashes. */
  cwd: string;
  timeoutSeconds: number;
  /** The program's stderr goes to its stdout, as for `stderr: events`. */
  mergeStreams?: boolean;
  wineSettings: Readonly<Record<string, string>>;
}

export type Piece = { text: string } | { name: string };

/** A word of a command, as its literal text and its placeholders. */
export function piecesOf(template: string): Piece[] {
  return template
    .split(/(\{\{|\{\w+\})/)
    .filter(Boolean)
    .map((part) => (/^\{\w+\}$/.test(part) ? { name: part.slice(1, -1) } : { text: part === "{{" ? "{" : part }));
}

export function placeholdersIn(templates: readonly string[]): string[] {
  return [...new Set(templates.flatMap(piecesOf).flatMap((piece) => ("name" in piece ? piece.name : [])))];
}

export const PURPOSE = [
  "Builds the probe with the commands that ehmatrix used, and runs it.",
  "It exits 0 if the program does, 1 if the program ends otherwise, and 2 if there is no program to run.",
];
