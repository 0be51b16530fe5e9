import type { BuildRequest } from "./family.js";
import type { SupportUnit } from "./recipe.js";

export function windowsSupport({ toolchain }: BuildRequest, forDll: boolean): SupportUnit[] {
  const files: SupportUnit["files"] = ["start-windows.c", "notes.h", "watch-abort.h"];
  if (forDll) return [{ stem: "start-dll", files, flags: ["-DEHMATRIX_DLL"] }];
  return [{ stem: "start", files }, ...(toolchain.startUp ?? [])];
}
