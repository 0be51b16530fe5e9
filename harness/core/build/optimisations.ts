import { InputError } from "../host/errors.js";
import { listWords } from "../util/text.js";

/** The ways in which a run saves time. None may change a result, and each can be turned off to check that. */
export const OPTIMISATIONS = ["fork-server", "overlap"] as const;
export type Optimisation = (typeof OPTIMISATIONS)[number];

/** Scripts written for earlier releases may turn these off. */
const REMOVED = ["precompiled-headers", "shared-compiles"];

export function enabledOptimisations(): ReadonlySet<Optimisation> {
  const disabled = (process.env.EHMATRIX_DISABLE ?? "").split(/[\s,]+/).filter(Boolean);
  const known = ["all", ...OPTIMISATIONS];
  const unknown = disabled.find((name) => ![...known, ...REMOVED].includes(name));
  if (unknown !== undefined)
    throw new InputError({ problem: `EHMATRIX_DISABLE names "${unknown}"`, fix: `It can name ${listWords(known)}.` });
  return new Set(OPTIMISATIONS.filter((name) => !disabled.includes(name) && !disabled.includes("all")));
}
