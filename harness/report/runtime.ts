import { isWinesCrt } from "../core/model/axes.js";
import { didRun } from "../core/model/observation.js";
import type { Variant } from "../core/model/variant.js";
import type { Results } from "../core/results/format.js";
import { unique } from "../core/util/collections.js";
import { listWords } from "../core/util/text.js";

export const onWinesRuntime = ({ crt }: Variant): boolean => isWinesCrt(crt);

/** Equal for two variants under Wine that differ only in whose runtime they use. */
export const buildOf = ({ compiler, version, label, arch, flags, opt, host }: Variant): string =>
  JSON.stringify([compiler, version, label, arch, flags, opt, host]);

/**
 * Says which answers come from Wine's runtime alone. `ownMatrix` is false where installing Microsoft's is enough,
 * because ehmatrix then adds its columns.
 */
export function runtimeNote(variants: readonly Variant[], run?: Results["run"], ownMatrix = true): string[] {
  const onMicrosofts = new Set(variants.filter(({ runtime }) => runtime).map(buildOf));
  const alone = variants.filter((variant) => onWinesRuntime(variant) && !onMicrosofts.has(buildOf(variant)));
  if (alone.length === 0) return [];
  const who = listWords(unique(alone.map(({ compiler }) => compiler)));
  if (!alone.some(({ crt }) => crt === "wine-ucrt")) return [`${who} ran on Wine's msvcrt.dll, not Microsoft's.`];
  if (alone.every(({ arch }) => arch !== "x64"))
    return [
      `${who} ran on Wine's runtime, which may differ from Microsoft's. \`ehmatrix setup\` has that only for x64.`,
    ];
  if (run?.runtimeInstalled)
    return [
      `${who} ran on Wine's runtime${ownMatrix ? ". `runtime: microsoft` in the matrix uses Microsoft's" : ", not Microsoft's"}.`,
    ];
  const then = ownMatrix ? ", and `runtime: microsoft` in the matrix uses it" : "";
  return [`${who} ran on Wine's runtime. \`ehmatrix setup runtime\` installs Microsoft's${then}.`];
}

/** The same for the variants of a run on which some program ran. */
export function runtimeNoteOf({ variants, cells, run }: Results): string[] {
  const ran = new Set(cells.filter(({ observed }) => observed && didRun(observed)).map(({ variant }) => variant));
  return runtimeNote(
    variants.filter(({ id }) => ran.has(id)),
    run,
  );
}
