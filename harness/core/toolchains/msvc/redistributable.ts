import path from "node:path";
import { namesIn } from "../../host/files.js";
import type { Variant } from "../../model/variant.js";
import { compareVersions } from "../../model/version.js";
import type { Toolchain } from "../family.js";
import { defaultVersion, type Tools } from "./visual-studio.js";

const release = (version: string) => version.split(".", 2).join(".");

const inside = (folder: string, pattern: RegExp) =>
  namesIn(folder)
    .filter((name) => pattern.test(name))
    .map((name) => path.join(folder, name));

/**
 * The C++ runtime's DLLs that came with a toolset, the debug ones too. vcvarsall cannot say: its VCToolsRedistDir is
 * the same for every toolset. Their folder often has another build number, and for 14.41 even another release, 14.40.
 */
export function redistributableOf({ toolset: { install, version }, target }: Tools): string[] {
  const root = path.join(install, "VC", "Redist", "MSVC");
  const ofRelease = namesIn(root)
    .filter((name) => release(name) === release(version))
    .sort((a, b) => Number(b === version) - Number(a === version) || compareVersions(b, a));
  const ofDefault = version === defaultVersion(install, "Tools") ? defaultVersion(install, "Redist") : undefined;
  const dllsIn = (...parts: string[]) =>
    inside(path.join(root, ...parts, target), /^Microsoft\.VC\d+\.(Debug)?CRT$/i).flatMap((crt) =>
      inside(crt, /\.dll$/i),
    );
  // An update leaves the folders of earlier versions behind, without their DLLs.
  const found = [...ofRelease, ofDefault ?? []].flat().find((name) => dllsIn(name).length > 0);
  return found ? [...dllsIn(found), ...dllsIn(found, "debug_nonredist")] : [];
}

export function systemRuntimeNotice(
  { toolset, arch, redistributable }: Toolchain,
  loaded: Variant["loaded"] = {},
): string[] {
  return Object.entries(loaded)
    .filter(([dll]) => redistributable?.length === 0 && /^vcruntime140d?\.dll$/.test(dll))
    .map(
      ([dll, version]) =>
        `Toolset ${toolset} has no runtime DLLs for ${arch} in VC\\Redist, so its programs use this machine's ${dll} (${version}).`,
    );
}
