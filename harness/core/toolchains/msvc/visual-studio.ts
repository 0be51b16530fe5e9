import path from "node:path";
import * as z from "zod";
import { decodeText } from "../../host/decode.js";
import { HostError } from "../../host/errors.js";
import { isFile, isFolder, MEGABYTE, namesIn, readText } from "../../host/files.js";
import { describeEnding } from "../../host/process.js";
import { findPrograms, windowsBasics } from "../../host/system.js";
import type { Arch } from "../../model/axes.js";
import { compareVersions } from "../../model/version.js";
import type { DiscoveryCache } from "../discovery/cache.js";
import { HOST_ARCH } from "../discovery/machine.js";

/** One folder of VC\Tools\MSVC. */
export interface Toolset {
  /** The root of its Visual Studio or Build Tools. */
  install: string;
  version: string;
  folder: string;
}

const installsSchema = z.array(
  z.looseObject({
    installationPath: z.string(),
    installationVersion: z.string().default("0"),
    isPrerelease: z.boolean().optional(),
  }),
);

function findVswhere(): string | undefined {
  const roots = [process.env["PROGRAMFILES(X86)"], process.env.PROGRAMFILES].flatMap((root) => root ?? []);
  const installers = roots.map((root) => path.join(root, "Microsoft Visual Studio", "Installer"));
  return [...findPrograms(/^vswhere$/, installers), ...findPrograms(/^vswhere$/)][0];
}

/** The roots of every install: releases before previews, newest first. */
export function findInstalls(discoveryCache: DiscoveryCache): Promise<string[]> {
  return discoveryCache.remember(["vswhere"], async () => {
    const vswhere = findVswhere();
    if (!vswhere) return { value: [] };
    // No -requires: the components' ids differ between toolsets and arches, and the folders tell what is there.
    const argv = [vswhere, "-all", "-prerelease", "-products", "*", "-format", "json", "-utf8"];
    const { ending, stdout } = await discoveryCache.run({ argv, env: windowsBasics() });
    if (ending.kind !== "exit" || ending.code !== 0) throw new HostError(`${vswhere} ${describeEnding(ending)}`);
    let installs: z.infer<typeof installsSchema>;
    try {
      installs = installsSchema.parse(JSON.parse(decodeText(stdout.bytes).text));
    } catch {
      throw new HostError(`${vswhere} did not answer with a list of installs`);
    }
    installs.sort(
      (a, b) =>
        Number(a.isPrerelease ?? false) - Number(b.isPrerelease ?? false) ||
        compareVersions(b.installationVersion, a.installationVersion),
    );
    return { value: installs.map(({ installationPath }) => installationPath) };
  });
}

/** The version of the toolset, or of the redistributable DLLs, that an install uses unless it is told another. */
export function defaultVersion(install: string, of: "Tools" | "Redist"): string | undefined {
  const file = ["default", "v143.default"]
    .map((name) => path.join(install, "VC", "Auxiliary", "Build", `Microsoft.VC${of}Version.${name}.txt`))
    .find(isFile);
  return file && readText(file, MEGABYTE).text.trim();
}

/** The install's default toolset first, then the newest. */
export function toolsetsOf(install: string): Toolset[] {
  const root = path.join(install, "VC", "Tools", "MSVC");
  const named = defaultVersion(install, "Tools");
  return namesIn(root)
    .filter((version) => /^\d+(\.\d+)+$/.test(version) && isFolder(path.join(root, version, "bin")))
    .sort((a, b) => Number(b === named) - Number(a === named) || compareVersions(b, a))
    .map((version) => ({ install, version, folder: path.join(root, version) }));
}

/** A toolset's compiler for one target, and the architecture that it runs as. */
export interface Tools {
  toolset: Toolset;
  host: Arch;
  target: Arch;
  cl: string;
}

const RUNNABLE_HOSTS: Record<Arch, Arch[]> = { x64: ["x64", "x86"], x86: ["x86"], arm64: ["arm64", "x64", "x86"] };

export function toolsFor(toolset: Toolset, target: Arch): Tools | undefined {
  return RUNNABLE_HOSTS[HOST_ARCH]
    .map((host) => ({ toolset, host, target, cl: path.join(toolset.folder, "bin", `Host${host}`, target, "cl.exe") }))
    .find(({ cl }) => isFile(cl));
}

/** The tools for one target in these installs, in the order of the installs. */
export function toolsIn(installs: readonly string[], target: Arch): Tools[] {
  return installs.flatMap(toolsetsOf).flatMap((toolset) => toolsFor(toolset, target) ?? []);
}

/** The oldest clang that the toolset's C++ library takes. With an older one every header fails with STL1000. */
export function oldestClangFor({ folder }: Toolset): number {
  const header = path.join(folder, "include", "yvals_core.h");
  const text = isFile(header) ? readText(header, MEGABYTE).text : "";
  return Number(/^#\s*if __clang_major__ < (\d+)\s.*STL1000/m.exec(text)?.[1] ?? 0);
}

/** The toolset that a cl.exe lies in, going by Visual Studio's layout. */
export function toolsetAround(cl: string): Toolset | undefined {
  const [, folder, install, version] =
    /^((.+)\\VC\\Tools\\MSVC\\([\d.]+))\\bin\\Host\w+\\\w+\\cl\.exe$/i.exec(cl) ?? [];
  return folder && install && version ? { install, version, folder } : undefined;
}

/** The install's own clang-cl, built for this machine if there is such a one. */
export function bundledClangCl(install: string): string | undefined {
  const folders = { x64: "x64\\bin", arm64: "ARM64\\bin", x86: "bin" };
  return RUNNABLE_HOSTS[HOST_ARCH]
    .map((host) => path.join(install, "VC", "Tools", "Llvm", folders[host], "clang-cl.exe"))
    .find(isFile);
}
