import path from "node:path";
import { expect, test } from "vitest";
import { redistributableOf } from "../../../harness/core/toolchains/msvc/redistributable.js";
import { project } from "../../helpers/project.js";

const DLLS = {
  newest: "14.51.36000/x64/Microsoft.VC145.CRT/vcruntime140.dll",
  debug: "14.51.36000/debug_nonredist/x64/Microsoft.VC145.DebugCRT/vcruntime140d.dll",
  x86: "14.51.36000/x86/Microsoft.VC145.CRT/vcruntime140.dll",
  mfc: "14.51.36000/x64/Microsoft.VC145.MFC/mfc140.dll",
  leftOver: "14.51.36100/vc_redist.x64.exe",
  named: "14.40.33807/x64/Microsoft.VC143.CRT/vcruntime140.dll",
};

test.each([
  ["those of its release, though the build number differs", "14.51.36231", "x64", [DLLS.newest, DLLS.debug]],
  ["those of its architecture", "14.51.36231", "x86", [DLLS.x86]],
  ["those that the install names, if it is the default one", "14.41.34120", "x64", [DLLS.named]],
  ["none of another toolset's", "14.29.30133", "x64", []],
])("a toolset gets %s", (_, version, target, expected) => {
  const install = project({
    ...Object.fromEntries(Object.values(DLLS).map((file) => [`VC/Redist/MSVC/${file}`, ""])),
    "VC/Auxiliary/Build/Microsoft.VCToolsVersion.default.txt": "14.41.34120\r\n",
    "VC/Auxiliary/Build/Microsoft.VCRedistVersion.default.txt": "14.40.33807\r\n",
  });
  expect(redistributableOf({ toolset: { install, version }, target })).toEqual(
    expected.map((file) => path.join(install, "VC/Redist/MSVC", file)),
  );
});
