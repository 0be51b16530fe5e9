import path from "node:path";
import { isFile } from "../core/host/files.js";
import type { Blame, Toolchain } from "../core/toolchains/family.js";

export const hasHeader = ({ includeFolders }: Toolchain, header: string): boolean =>
  includeFolders.some((folder) => isFile(path.join(folder, header)));

/** One mistake of the probe's is enough: no host would build it. */
export function together(blames: readonly Blame[]): Blame {
  const errors = blames.flatMap((blame) => ("errors" in blame ? blame.errors : []));
  const gaps = blames.filter((blame) => "gap" in blame);
  return (errors.length === 0 && (gaps.find(({ certain }) => certain) ?? gaps[0])) || { errors };
}
