import type { EhModel } from "../../core/model/axes.js";
import { plural } from "../../core/util/text.js";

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
