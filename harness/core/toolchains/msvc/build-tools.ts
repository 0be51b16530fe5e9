import { inVersionRange } from "../../model/version.js";
import type { Query, WingetPackage } from "../family.js";

/** The Build Tools that winget has, newest first, by the cl.exe that each comes with. */
const PRODUCTS = { "19.51": "BuildTools", "19.44": "2022.BuildTools", "19.29": "2019.BuildTools" };

function productFor({ version }: Query): string | undefined {
  return Object.entries(PRODUCTS).find(([cl]) => inVersionRange(version, { compiler: "msvc", version: cl }))?.[1];
}

export const hasBuildTools = (query: Query): boolean => productFor(query) !== undefined;

export function buildToolsFor(query: Query): WingetPackage {
  return {
    id: `Microsoft.VisualStudio.${productFor(query) ?? "BuildTools"}`,
    // Without the workload the Build Tools have no C++ at all.
    components: ["Workload.VCTools", ...(query.arch === "arm64" ? ["Component.VC.Tools.ARM64"] : [])],
  };
}
