import path from "node:path";
import { HostError } from "../core/host/errors.js";
import type { LoadedDll } from "../core/layer.js";
import { isWinesCrt } from "../core/model/axes.js";
import { companionsOf } from "../core/run/runner.js";
import type { Toolchain } from "../core/toolchains/family.js";

/** A module's path does not tell whose it is, but Wine signs its own. */
const SIGNATURE = Buffer.from("Wine builtin DLL");
/** The DLLs that make a variant's `crt` what it is. */
const DECISIVE = ["ucrtbase.dll", "vcruntime140.dll"];

export function versionOfLoaded({ name, version, stub }: LoadedDll, toolchain: Toolchain): string {
  const isWines = stub.equals(SIGNATURE);
  const isBeside = companionsOf(toolchain).some((file) => path.basename(file).toLowerCase() === name);
  const shouldBeWines = isWinesCrt(toolchain.crt) && !isBeside;
  if (isWines !== shouldBeWines && toolchain.crt.endsWith("ucrt") && DECISIVE.includes(name)) {
    throw new HostError(
      `the canary did not get ${shouldBeWines ? "Wine's" : "Microsoft's"} ${name}${toolchain.runtime ? ", though `runtime` names it" : ""}`,
    );
  }
  // Wine's DLLs claim the versions of Microsoft's.
  return isWines ? toolchain.host : version;
}
