import type { Compiler } from "../model/families.js";

/** A compiler, ready to be run on the user's own files. */
export interface Tool {
  compiler: Compiler;
  program: string;
  /** The whole environment, but for the temporary folder. */
  env: Record<string, string>;
  codePage?: string | undefined;
}
