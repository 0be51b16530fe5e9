// Fields that older files lack, worked out from what those files do hold. The files themselves are never changed.
import { skipOf } from "../model/judge.js";
import type { Variant } from "../model/variant.js";
import type { Cell, Results, StoredCase } from "./format.js";

/** What release 0.1.0 wrote on a cell that its case had excluded. */
const EXCLUDED_IN_OLD_FILES = /^(only for |the case skipped it at the time of the run$)/;

/** Whether the host could not build or run the cell, as against its case excluding it. */
export function isUntested(cell: Cell, stored: StoredCase, variant: Variant): boolean {
  if (cell.verdict !== "skipped") return false;
  if (cell.untested !== undefined) return cell.untested;
  return cell.rule === undefined && !skipOf(stored, variant) && !EXCLUDED_IN_OLD_FILES.test(cell.reason ?? "");
}

/** The compiler that a name in `run.absent` stands for. In old files the name starts with it. */
export function absentCompiler({ run }: Results, name: string): string {
  return run?.absentCompilers?.[name] ?? name.replace(/[ @].*/s, "");
}
