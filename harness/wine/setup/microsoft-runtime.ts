import fs from "node:fs";
import path from "node:path";
import { namesIn } from "../../core/host/files.js";
import { readRuntime } from "../runtime.js";
import { unpackFromConda } from "./conda.js";
import { installFolder } from "./download.js";
import { microsoftRuntimeFolder } from "./folders.js";

export const RUNTIME_PACKAGES = ["vc14_runtime", "ucrt"];

export const RUNTIME_LICENCES = [
  "Microsoft's licence terms for the Visual C++ Runtime (https://visualstudio.microsoft.com/license-terms/)",
  "Microsoft's licence terms for the Windows SDK (https://developer.microsoft.com/windows/downloads/windows-sdk/)",
];

const KEPT = /^(vcruntime140(_1)?|msvcp140|ucrtbase)\.dll$/;

export function installMicrosoftRuntime(signal: AbortSignal): Promise<void> {
  return installFolder(microsoftRuntimeFolder(), signal, async (work) => {
    const prefix = await unpackFromConda(work, "win-64", RUNTIME_PACKAGES, signal);
    const kept = path.join(work, "kept");
    fs.mkdirSync(kept);
    for (const name of namesIn(prefix).filter((one) => KEPT.test(one)))
      fs.copyFileSync(path.join(prefix, name), path.join(kept, name));
    readRuntime(kept);
    return kept;
  });
}
