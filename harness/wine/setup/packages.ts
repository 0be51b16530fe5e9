import type { Arch } from "../../core/model/axes.js";

export const WINE_PACKAGES = ["wine", "wine64"];

export const WINE_SDK_PACKAGES = [...WINE_PACKAGES, "libwine-dev"];

export const mingwPackage = (arch: Arch): string =>
  arch === "x86" ? "g++-mingw-w64-i686-posix" : "g++-mingw-w64-x86-64";
