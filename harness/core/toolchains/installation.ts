import type { Arch } from "../model/axes.js";
import type { Query } from "./family.js";

// What the families' install plans share.

export const WINE_PACKAGES = ["wine", "wine64"];

export const WINE_SDK_PACKAGES = [...WINE_PACKAGES, "libwine-dev"];

export const mingwPackage = (arch: Arch): string =>
  arch === "x86" ? "g++-mingw-w64-i686-posix" : "g++-mingw-w64-x86-64";

export const isPinned = ({ version }: Query): boolean => version !== "latest" && version !== "all";

export const newestOnly = (query: Query): string[] =>
  isPinned(query) ? [`winget installs the newest ${query.compiler}, which may not be ${query.version}.`] : [];
