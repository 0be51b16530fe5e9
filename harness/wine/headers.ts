import type { CompatibilityLayer } from "../core/layer.js";
import { probeOf } from "../core/model/case.js";
import type { Toolchain } from "../core/toolchains/family.js";
import { fill } from "../core/toolchains/recipe.js";
import { wineSdk } from "./clang-cl.js";

export const WINE_HEADERS =
  "The code was compiled with libc++ and Wine's headers. With Microsoft's headers the figures and the errors will differ.";

export function headersFor(
  toolchain: Toolchain | undefined,
  why = "Wine is not installed",
): ReturnType<CompatibilityLayer["headersFor"]> {
  if (!toolchain)
    return {
      args: { c: [], "c++": [] },
      note: `The commands name no Windows headers, and ehmatrix could not supply any: ${why}.`,
    };
  const probe = probeOf({ path: "any.cpp", text: "#include <vector>" });
  const { fixed, cxxHeaders } = wineSdk({ toolchain, flags: [], opt: "O0", probe });
  const filled = (args: readonly string[]) => args.map((argument) => fill(argument, toolchain.paths));
  return {
    args: { c: filled(fixed), "c++": filled([...fixed, ...(cxxHeaders?.(false) ?? [])]) },
    note: toolchain.noStdlib ? `Most C++ headers are missing, because ${toolchain.noStdlib}.` : WINE_HEADERS,
  };
}
