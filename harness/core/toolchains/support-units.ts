import { wineSupport } from "../../wine/support-files.js";
import type { BuildRequest } from "./family.js";

/** A source of ours that is linked into the probe. */
export interface SupportUnit {
  stem: string;
  /** As `supportSource` takes them: the source, then the headers that it includes. */
  files: [string, ...string[]];
  flags?: string[];
}

export function windowsSupport({ toolchain }: BuildRequest, forDll: boolean): SupportUnit[] {
  const files: SupportUnit["files"] = ["start-windows.c", "notes.h", "watch-abort.h"];
  if (forDll) return [{ stem: "start-dll", files, flags: ["-DEHMATRIX_DLL"] }];
  const guard: SupportUnit[] =
    toolchain.platform === "wine" ? [{ stem: "stack-guard", files: [wineSupport("stack-guard.c")] }] : [];
  return [{ stem: "start", files }, ...guard];
}
