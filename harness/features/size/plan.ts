import type { Language } from "../../core/model/standards.js";
import type { Tool } from "../../core/toolchains/tool.js";
import type { SideName, SizeComparison } from "./sizes.js";

/** cl's precompiled header. It is made again for each side, since the flags are part of it. */
export interface Precompiled {
  role: "creates" | "uses";
  header: string;
  /** The same for the unit that creates it and those that use it. */
  id: string;
}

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
