import path from "node:path";
import { HostError } from "../../host/errors.js";
import { isFile, isFolder, namesIn } from "../../host/files.js";
import { describeEnding } from "../../host/process.js";
import { passOn } from "../../host/system.js";
import type { DiscoveryCache } from "../discovery/cache.js";
import { runCmd } from "../discovery/cmd.js";
import { onThisWindows } from "../discovery/machine.js";
import type { Toolchain } from "../family.js";
import { redistributableOf } from "./redistributable.js";
import type { Tools } from "./visual-studio.js";

const MARK = "EHMATRIX-ENVIRONMENT";
const KEPT = ["PATH", "INCLUDE", "LIB", "LIBPATH", "VCTOOLSINSTALLDIR"];
const NOTED = ["VCTOOLSVERSION", "VSCMD_ARG_TGT_ARCH", "WINDOWSSDKVERSION", "WINDOWSSDKDIR", "VCTOOLSREDISTDIR"];

const folders = (list = "") => list.split(";").filter(Boolean);

function readOutput(output: Buffer): { said: string; variables: Record<string, string> } {
  // Only cmd's own output is UTF-16. What other programs print before the mark may be an odd number of bytes.
  const at = output.lastIndexOf(Buffer.from(MARK, "utf16le"));
  const said = output.toString("latin1", 0, at < 0 ? undefined : at).replaceAll("\0", "");
  const pairs = at < 0 ? [] : [...output.toString("utf16le", at).matchAll(/^([^=\r\n]+)=(.*)$/gm)];
  const all = pairs.map(([, name = "", value = ""]) => [name.toUpperCase(), value] as const);
  return { said, variables: Object.fromEntries(all.filter(([name]) => KEPT.includes(name) || NOTED.includes(name))) };
}

function shortfall(variables: Record<string, string>, { toolset, target }: Tools): string | undefined {
  const given = `${variables.VCTOOLSVERSION ?? "no toolset"} for ${variables.VSCMD_ARG_TGT_ARCH ?? "no arch"}`;
  const asked = `${toolset.version} for ${target}`;
  if (given.toLowerCase() !== asked) return `was asked for ${asked} and set up ${given}`;
  // Batch files expand a % in their own path once more.
  const { VCTOOLSINSTALLDIR: tools = "" } = variables;
  if (!isFolder(tools)) return `set VCToolsInstallDir to "${tools}", which is not a folder`;
  return /\d/.test(variables.WINDOWSSDKVERSION ?? "") ? undefined : "found no Windows SDK";
}

/** What vcvarsall set, given the output of it, `chcp` and `set`. It reports a failure in words and still exits 0. */
export function readVcvars(output: Buffer, tools: Tools): Record<string, string> {
  const { said, variables } = readOutput(output);
  const lacking = shortfall(variables, tools);
  // It also sets up Team Explorer, TypeScript and more, whose errors harm no compiler.
  const complaints = said.match(/^\[ERROR:.*$/gm) ?? [];
  const complaint = complaints.find((line) => /^\[ERROR:(vcvars|winsdk)/i.test(line)) ?? (lacking && complaints[0]);
  if (complaint) throw new HostError(`vcvarsall.bat failed: ${complaint.replace(/[.\s]+$/, "")}`);
  if (lacking) throw new HostError(`vcvarsall.bat ${lacking}`);
  // chcp speaks last, in the user's language.
  const codePage = /(\d{3,5})\.?\s*$/.exec(said)?.[1];
  return { ...variables, ...(codePage && { CODEPAGE: codePage }) };
}

async function capture(tools: Tools, discoveryCache: DiscoveryCache) {
  const { toolset, host, target } = tools;
  const vcvarsall = path.join(toolset.install, "VC", "Auxiliary", "Build", "vcvarsall.bat");
  if (!isFile(vcvarsall)) throw new HostError(`${vcvarsall} is missing`);
  const arch = host === target ? host : `${host}_${target}`;
  const line = `.\\vcvarsall.bat ${arch} -vcvars_ver=${toolset.version} & chcp & echo ${MARK}& set`;
  const { ending, stdout } = await runCmd(line, path.dirname(vcvarsall), discoveryCache, {
    VSCMD_SKIP_SENDTELEMETRY: "1",
  });
  if (ending.kind !== "exit") throw new HostError(`vcvarsall.bat ${describeEnding(ending)}`);

  const value = readVcvars(stdout.bytes, tools);
  const sdks = path.join(value.WINDOWSSDKDIR ?? toolset.install, "Include");
  const scripts = path.join(toolset.install, "Common7", "Tools", "VsDevCmd.bat");
  return {
    value,
    dependsOn: [vcvarsall, scripts, toolset.folder, sdks, ...folders(value.INCLUDE), ...folders(value.LIB)],
  };
}

/** The debug runtimes need not be in System32. A toolset with no DLLs of its own gets those of the default one. */
function debugRuntimeFolders(variables: Record<string, string>, { target }: Tools, sdk: string): string[] {
  const { VCTOOLSREDISTDIR: redist, WINDOWSSDKDIR: kit } = variables;
  const debug = redist ? path.join(redist, "debug_nonredist", target) : undefined;
  const ofToolset = debug
    ? namesIn(debug)
        .filter((name) => name.endsWith(".DebugCRT"))
        .map((name) => path.join(debug, name))
    : [];
  return [...ofToolset, ...(kit ? [path.join(kit, "bin", sdk, target, "ucrt")] : [])].filter(isFolder);
}

type Surroundings = Omit<Toolchain, "compiler" | "version" | "banner" | "parts" | "paths"> & {
  paths: Record<string, string>;
};

/** All of a toolchain that comes from a toolset and the SDK, for cl.exe and clang-cl alike. */
export async function surroundingsOf(tools: Tools, discoveryCache: DiscoveryCache): Promise<Surroundings> {
  const variables = await discoveryCache.remember(["vcvars", tools.toolset.folder, tools.host, tools.target], () =>
    capture(tools, discoveryCache),
  );
  const kept = Object.entries(variables).filter(([name]) => KEPT.includes(name));
  const paths = { ...passOn("SYSTEMROOT"), ...Object.fromEntries(kept) };
  const sdk = variables.WINDOWSSDKVERSION?.replaceAll("\\", "") ?? "";
  return {
    ...onThisWindows("ucrt", tools.target),
    stdlib: "microsoft",
    toolset: tools.toolset.version,
    sdk,
    codePage: variables.CODEPAGE,
    paths,
    // CL, _CL_, LINK and _LINK_ are not here, so they cannot change a variant's flags.
    env: {
      ...Object.fromEntries(Object.keys(paths).map((name) => [name, `{${name}}`])),
      TMP: "{folder}",
      TEMP: "{folder}",
      VSLANG: "1033",
    },
    includeFolders: folders(variables.INCLUDE),
    libraryFolders: folders(variables.LIB),
    redistributable: redistributableOf(tools),
    runPath: [
      ...debugRuntimeFolders(variables, tools, sdk),
      path.join(tools.toolset.folder, "bin", `Host${tools.target}`, tools.target),
    ],
  };
}
