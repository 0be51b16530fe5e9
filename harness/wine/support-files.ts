import { packagePath } from "../core/host/files.js";

/** Our headers and start-up code for Wine. In a command, `{support}` stands for this folder. */
export const wineSupport = (...names: string[]): string => packagePath("harness", "wine", "support", ...names);
