import type { EhModel } from "../../core/model/axes.js";
import { FAMILY_FACTS } from "../../core/model/families.js";
import { shortVersion } from "../../core/model/version.js";
import { plural } from "../../core/util/text.js";
import type { Build } from "./result.js";

/** Each fits after "compiled with". */
export const MODEL_NAMES: Record<EhModel, string> = {
  none: "no exception model",
  s: "/EHs",
  sc: "/EHsc",
  a: "/EHa",
  sync: "-fexceptions",
  "non-call": "-fnon-call-exceptions",
  unknown: "an unknown model",
};

/** "1 file uses" and "2 files use". */
export const counted = (count: number, noun: string, verb: string, singular = `${verb}s`): string =>
  `${plural(count, noun)} ${count === 1 ? singular : verb}`;

export const compilerName = ({ compiler, version }: Omit<Build, "eh">): string =>
  `${FAMILY_FACTS[compiler].title}${version ? ` ${shortVersion({ compiler, version })}` : ""}`;
