import type { Precompiled } from "../../core/database/precompiled.js";
import type { Language } from "../../core/model/standards.js";
import type { Tool } from "../../core/toolchains/tool.js";
import type { SideName, SizeComparison } from "./sizes.js";

/** One source file, to be compiled once for each side. */
export interface Unit {
  /** As it is shown. */
  file: string;
  object?: string | undefined;
  tool: Tool;
  cwd: string;
  /** As the compiler is given it. */
  source: string;
  language: Language;
  /** With nothing that names the source or an output. */
  args: Record<SideName, string[]>;
  precompiled?: Precompiled | undefined;
  /** Why its command cannot be run. */
  problem?: string | undefined;
}

export interface PlannedComparison
  extends Pick<SizeComparison, "compiler" | "version" | "arch" | "label" | "opt" | "from" | "to" | "notes"> {
  units: Unit[];
}

export interface Plan {
  comparisons: PlannedComparison[];
  notes: string[];
}
