import { openBuildCache } from "../../harness/core/build/cache.js";
import { DiscoveryCache } from "../../harness/core/toolchains/discovery/cache.js";
import { discover } from "../../harness/core/toolchains/discovery/discover.js";
import { HOST_ARCH } from "../../harness/core/toolchains/discovery/machine.js";
import "./integration.js";
import "../../harness/wine/index.js";

export const ON_WINDOWS = process.platform === "win32";

const discoveryCache = new DiscoveryCache(openBuildCache());

/** The toolchain, or undefined so that its tests show as skipped. With CI=true a missing one fails them instead. */
export async function need(compiler, version = "latest") {
  const [toolchain] = (await discover({ compiler, version, arch: HOST_ARCH }, discoveryCache)).toolchains;
  if (!toolchain && process.env.CI === "true") throw new Error(`${compiler} ${version} is needed and was not found`);
  return toolchain;
}

/** Matrix entries for the compilers that tests use on this kind of machine. A missing one has `missing`. */
async function entry(compiler, version) {
  const toolchain = await need(compiler, version);
  return { name: `${compiler} ${version ?? ""}`.trim(), missing: !toolchain, toolchain, entry: { compiler, version } };
}

/** Those with Microsoft's ABI: MSVC and the machine's clang-cl on Windows, three releases of clang-cl elsewhere. */
export const CL_STYLE = await Promise.all(
  ON_WINDOWS ? [entry("msvc"), entry("clang-cl")] : ["16", "19", "22"].map((version) => entry("clang-cl", version)),
);
/** One whose /EHa works. */
export const CL = ON_WINDOWS ? CL_STYLE[0] : CL_STYLE[1];
export const CLANG_CL = CL_STYLE[1];
export const MINGW = await entry("mingw");
/** The quickest whose programs the native runner runs. */
export const NATIVE = ON_WINDOWS ? CL : await entry("gcc");
export const ALL = [...CL_STYLE, MINGW, ...(ON_WINDOWS ? [] : [NATIVE])];
