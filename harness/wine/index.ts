import { ON_WINDOWS } from "../core/host/system.js";
import { plugIn } from "../core/layer.js";
import { nativeWindows } from "../core/run/windows-host.js";
import { FAMILIES } from "../core/toolchains/families.js";
import { clangClOnWine } from "./clang-cl.js";
import { clangMingwOnWine } from "./clang-mingw.js";
import { crashStatusOf } from "./endings.js";
import { wineFiles } from "./files.js";
import { headersFor } from "./headers.js";
import { versionOfLoaded } from "./loaded.js";
import { mingwOnWine } from "./mingw.js";
import { wineHost } from "./prefix.js";
import { onRuntime } from "./runtime.js";
import { settingUnderNode } from "./setting.js";
import { microsoftRuntimeFolder } from "./setup/folders.js";

// Whatever looks for toolchains imports this file, which plugs Wine into core.

plugIn({
  versionOfLoaded,
  settingUnderNode,
  hostOf: ({ wine }, signal) => (wine ? wineHost(wine, signal) : nativeWindows),
  filesOf: ({ wine }) => wine && wineFiles(wine),
  crashStatusOf,
  runtimeFolder: microsoftRuntimeFolder,
  onRuntime,
  headersFor,
});

if (!ON_WINDOWS)
  Object.assign(FAMILIES, { "clang-cl": clangClOnWine, mingw: mingwOnWine, "clang-mingw": clangMingwOnWine });
