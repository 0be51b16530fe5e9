import fs from "node:fs";
import path from "node:path";
import { slashed } from "../../core/host/files.js";
import { ON_WINDOWS } from "../../core/host/system.js";
import type { Column } from "../../core/matrix/columns.js";
import type { Case } from "../../core/model/case.js";
import type { Commands } from "../../core/results/format.js";
import { FAMILIES } from "../../core/toolchains/families.js";
import { fill, type Recipe, stage } from "../../core/toolchains/recipe.js";
import { unique } from "../../core/util/collections.js";
import { wineSupport } from "../../wine/support-files.js";
import { cmdScript } from "./cmd.js";
import type { Scripted } from "./script.js";
import { shScript, shWord, statusBatch } from "./sh.js";

export const SCRIPT_NAME = ON_WINDOWS ? "repro.cmd" : "repro.sh";

/** The steps of a cell, with the very commands that it ran. */
export function recipeOf({ probe }: Case, { toolchain, flags, opt }: Column, ran: Commands | undefined): Recipe {
  const recipe = FAMILIES[toolchain.compiler].recipe({ toolchain, flags, opt, probe });
  return { ...recipe, steps: recipe.steps.map((step, index) => ({ ...step, argv: ran?.steps[index] ?? step.argv })) };
}

/** Writes into `folder` the sources and a script that builds and runs them without ehmatrix. Gives the folder in which it builds. */
export function writeRepro(
  folder: string,
  one: Case,
  column: Column,
  wineSettings: Scripted["wineSettings"],
  recipe: Recipe,
): string {
  const { toolchain } = column;
  const mergeStreams = one.probe.stderr === "events";
  const sources = [
    ...recipe.steps.flatMap((step) => step.sources),
    ...(toolchain.wine ? [statusBatch(mergeStreams)] : []),
  ];
  const root = path.join(folder, "src");
  fs.mkdirSync(root, { recursive: true });
  const cwd = slashed(path.relative(folder, stage(root, sources)));

  const words = recipe.steps.flatMap(({ argv }) => argv);
  for (const name of unique(words.flatMap((word) => /(?<!\{)\{support\}\/(.+)$/.exec(word)?.[1] ?? []))) {
    fs.cpSync(wineSupport(name), path.join(folder, "support", name), { recursive: true });
  }
  const script = (ON_WINDOWS ? cmdScript : shScript)({
    toolchain,
    recipe,
    cwd,
    timeoutSeconds: one.timeoutSeconds,
    mergeStreams,
    wineSettings,
  });
  fs.writeFileSync(path.join(folder, SCRIPT_NAME), script, { mode: 0o755 });
  return path.join(folder, cwd);
}

/** The commands that build the probe's own code, for a person to read: tools by their names, and no local path. */
export function commandsToRead(recipe: Recipe, column: Column): string[] {
  const { paths } = column.toolchain;
  const tool = (name: string) => path.basename(paths[name] ?? name);
  const names = Object.fromEntries(Object.keys(paths).map((name) => [name, `<${name}>`]));
  const shown = { ...names, compiler: tool("compiler"), linker: tool("linker"), support: "../support" };
  const quote = (word: string) => (ON_WINDOWS ? (/\s/.test(word) ? `"${word}"` : word) : shWord(word));
  return recipe.steps
    .filter(({ ours }) => !ours)
    .map(({ argv }) => argv.map((word) => quote(fill(word, shown))).join(" "));
}
