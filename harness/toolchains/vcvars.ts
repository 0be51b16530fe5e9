import path from "node:path";
import { HostError } from "../host/errors.js";
import { isFile, isFolder, namesIn } from "../host/files.js";
import { describeEnding } from "../host/process.js";
import { passOn, systemFolder, windowsBasics } from "../host/system.js";
import type { Toolchain } from "./family.js";
import { onThisWindows } from "./machine.js";
import type { Survey } from "./survey.js";
import type { Tools } from "./visual-studio.js";

const MARK = "EHMATRIX-ENVIRONMENT";
const KEPT = ["PATH", "INCLUDE", "LIB", "LIBPATH", "VCTOOLSINSTALLDIR"];
const NOTED = ["VCTOOLSVERSION", "VSCMD_ARG_TGT_ARCH", "WINDOWSSDKVERSION", "WINDOWSSDKDIR", "VCTOOLSREDISTDIR"];

const folders = (list = "") => list.split(";").filter(Boolean);

function readVariables(output: Buffer, vcvarsall: string): Record<string, string> {
  // Only cmd's own output is UTF-16. What other programs print before the mark may be an odd number of bytes.
  const at = output.lastIndexOf(Buffer.from(MARK, "utf16le"));
  const preamble = output.toString("latin1", 0, at < 0 ? undefined : at).replaceAll("\0", "");
  // It reports a failure in words and still exits 0.
  const complaint = /^\[ERROR:.*$/m.exec(preamble)?.[0];
  if (complaint || at < 0)
    throw new HostError(`${vcvarsall} failed: ${(complaint ?? preamble).trim() || "it printed nothing"}`);
  const pairs = [...output.toString("utf16le", at).matchAll(/^([^=\r\n]+)=(.*)$/gm)];
  const all = pairs.map(([, name = "", value = ""]) => [name.toUpperCase(), value] as const);
  return Object.fromEntries(all.filter(([name]) => KEPT.includes(name) || NOTED.includes(name)));
}

async function capture({ toolset, host, target }: Tools, survey: Survey) {
  const vcvarsall = path.join(toolset.install, "VC", "Auxiliary", "Build", "vcvarsall.bat");
  if (!isFile(vcvarsall)) throw new HostError(`${vcvarsall} is missing`);
  // Run from its own folder, so that no path is ever part of a line that cmd reads as code.
  const line = `.\\vcvarsall.bat ${host === target ? host : `${host}_${target}`} -vcvars_ver=${toolset.version} & echo ${MARK}& set`;
  const { ending, stdout } = await survey.run({
    argv: [path.join(systemFolder(), "cmd.exe"), "/d", "/u", "/v:off", "/s", "/c", `"${line}"`],
    cwd: path.dirname(vcvarsall),
    // Nothing of a Developer Prompt comes along, so the toolset that we ask for is the one that we get.
    env: { ...windowsBasics(), VSCMD_SKIP_SENDTELEMETRY: "1" },
    verbatim: true,
  });
  if (ending.kind !== "exit") throw new HostError(`${vcvarsall} ${describeEnding(ending)}`);

  const value = readVariables(stdout.bytes, vcvarsall);
  const given = `${value.VCTOOLSVERSION ?? "no toolset"} for ${value.VSCMD_ARG_TGT_ARCH ?? "no arch"}`;
  if (given.toLowerCase() !== `${toolset.version} for ${target}`) {
    throw new HostError(`${vcvarsall} was asked for ${toolset.version} for ${target} and set up ${given}`);
  }
  if (!/\d/.test(value.WINDOWSSDKVERSION ?? "")) throw new HostError(`${vcvarsall} found no Windows SDK`);
  const sdks = path.join(value.WINDOWSSDKDIR ?? toolset.install, "Include");
  const scripts = path.join(toolset.install, "Common7", "Tools", "VsDevCmd.bat");
  return {
    value,
    restsOn: [vcvarsall, scripts, toolset.folder, sdks, ...folders(value.INCLUDE), ...folders(value.LIB)],
  };
}

/** The debug runtimes need not be in System32. */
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
export async function surroundingsOf(tools: Tools, survey: Survey): Promise<Surroundings> {
  const variables = await survey.remember(["vcvars", tools.toolset.folder, tools.host, tools.target], () =>
    capture(tools, survey),
  );
  const kept = Object.entries(variables).filter(([name]) => KEPT.includes(name));
  const paths = { ...passOn("SYSTEMROOT"), ...Object.fromEntries(kept) };
  const sdk = variables.WINDOWSSDKVERSION?.replaceAll("\\", "") ?? "";
  return {
    ...onThisWindows("ucrt", tools.target),
    toolset: tools.toolset.version,
    sdk,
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
    runPath: [
      ...debugRuntimeFolders(variables, tools, sdk),
      path.join(tools.toolset.folder, "bin", `Host${tools.target}`, tools.target),
    ],
  };
}
