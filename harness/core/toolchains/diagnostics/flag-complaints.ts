import type { Diagnostic } from "../../model/observation.js";
import { IGNORED_CL_OPTIONS } from "./cl-output.js";
import { IGNORED_OPTION, REJECTED_OPTION } from "./names.js";

export function saysFlagIsIgnored({ id }: Diagnostic): boolean {
  return id === IGNORED_OPTION || IGNORED_CL_OPTIONS.includes(id);
}

export function saysFlagIsRejected({ id }: Diagnostic): boolean {
  return id === REJECTED_OPTION || id.startsWith("D8");
}
