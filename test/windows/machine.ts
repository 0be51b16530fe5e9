import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { execa } from "execa";
import { findWineSdk } from "../../harness/wine/discovery.js";

// A made-up Windows machine in a Wine prefix. Its compilers are stand-ins: see stand-ins/.

const here = (...parts) => path.join(fileURLToPath(new URL(".", import.meta.url)), ...parts);
const inCheckout = (...parts) => here("..", "..", ...parts);

export const download = (...parts) => path.resolve(process.env.EHMATRIX_TEST_DOWNLOADS, ...parts);
export const UCRT_MINGW = download("mingw", "bin", "x86_64-w64-mingw32-g++");

/** Everything that cmd.exe or a code page could get wrong. */
export const ODD = "C:\\Zoë & Co (%OS%) 日本";
export const CHECKOUT = `${ODD}\\ehmatrix`;
export const ENTERPRISE = "C:\\Program Files\\Microsoft Visual Studio\\18\\Enterprise";
export const BUILD_TOOLS = `${ODD}\\BuildTools`;
export const VSWHERE = "C:\\Program Files (x86)\\Microsoft Visual Studio\\Installer\\vswhere.exe";
export const GIT_LINK = "C:\\Program Files\\Git\\usr\\bin\\link.exe";
export const WINGET = "C:\\WindowsApps\\winget.exe";
const KIT = "C:\\Program Files (x86)\\Windows Kits\\10";
const SDK = "10.0.26100.0";

export const INSTALLS = [
  { installationPath: BUILD_TOOLS, installationVersion: "17.11.35431.28", product: "BuildTools" },
  { installationPath: ENTERPRISE, installationVersion: "18.9.12009.81", product: "Enterprise" },
];

const toolset = (install, version, cl, more) => ({
  install,
  version,
  cl,
  folder: `${install}\\VC\\Tools\\MSVC\\${version}`,
  targets: ["x64"],
  ...more,
});

/** The first of each install is its default. */
export const TOOLSETS = [
  toolset(ENTERPRISE, "14.51.36231", "19.51.36246", {
    oldestClang: 20,
    targets: ["x64", "x86", "arm64"],
    redist: { folder: "14.51.36231\\x64\\Microsoft.VC145.CRT", from: "runtime" },
  }),
  toolset(ENTERPRISE, "14.44.35207", "19.44.35217", {
    oldestClang: 19,
    redist: { folder: "14.44.35112\\x64\\Microsoft.VC143.CRT", from: "older-runtime" },
  }),
  toolset(BUILD_TOOLS, "14.41.34120", "19.41.34123", { oldestClang: 17, german: true }),
  // Half removed: its cl.exe still answers, and vcvarsall fails for it with exit 0.
  toolset(BUILD_TOOLS, "14.38.33130", "19.38.33145", { broken: true }),
];

export const LLVMS = [
  { folder: `${ENTERPRISE}\\VC\\Tools\\Llvm\\x64\\bin`, major: 22, lld: true },
  { folder: "C:\\Program Files\\LLVM\\bin", major: 19, lld: false },
  { folder: `${ODD}\\LLVM\\bin`, major: 16, lld: true },
];

export const GCCS = [
  { folder: "C:\\mingw64\\bin", real: UCRT_MINGW },
  { folder: `${ODD}\\mingw\\bin`, real: "x86_64-w64-mingw32-g++-posix" },
  { folder: "C:\\cygwin64\\bin", real: "g++" },
  { folder: "C:\\msys64\\mingw64\\bin", real: UCRT_MINGW, flags: ["-mcrtdll=msvcrt-os"] },
];

/** Translates between the two spellings of a path. */
export function drives(prefix) {
  const c = path.join(prefix, "drive_c");
  return {
    toUnix: (file) => file.replaceAll("\\", "/").replace(/^C:/i, c).replace(/^Z:/i, ""),
    /** Every absolute path in a text. */
    toWindows: (text) => text.replaceAll(c, "C:").replace(/(?<=^|[ =;])\/(?=\w)/gm, "Z:/"),
  };
}

/** What Microsoft's libraries have and Wine's lack. Our own start-up code stands in for it. */
async function buildStartUp(includes, folder) {
  const compile = (source, object, ...flags) =>
    execa(
      "clang-cl-19",
      ["/c", "/MD", "/w", "/D_UCRT", ...includes.flatMap((one) => ["-imsvc", one]), ...flags, `/Fo${object}`].concat(
        "--",
        inCheckout("harness", "wine", "support", source),
      ),
      { cwd: folder },
    );
  await compile("runtime.c", "exe.obj", "-DEHMATRIX_WINE_CRT");
  await compile("runtime.c", "dll.obj", "-DEHMATRIX_WINE_CRT", "-DEHMATRIX_DLL");
  await compile("new-delete.cpp", "new-delete.obj", "/EHsc");
  // As with AddressSanitizer's DLL, each program needs a DLL from beside cl.exe.
  await execa("clang-cl-19", ["/c", "/Zl", "/Foruntime.obj", "/Tc-"], { cwd: folder, input: "int toolset_runtime;" });
  const dll = ["/dll", "/noentry", "/export:toolset_runtime,DATA", "/out:toolset-runtime.dll", "runtime.obj"];
  await execa("lld-link-19", dll, { cwd: folder });
}

export async function layOutMachine(prefix, wine) {
  const { toUnix } = drives(prefix);
  const made = (file) => {
    fs.mkdirSync(path.dirname(toUnix(file)), { recursive: true });
    return toUnix(file);
  };
  const write = (file, text) => fs.writeFileSync(made(file), text);
  const copy = (from, to) => fs.cpSync(from, made(to), { recursive: true });
  const link = (from, to) => fs.symlinkSync(from, made(to));

  for (const part of ["dist", "harness", "package.json", "matrix.yaml"]) {
    copy(inCheckout(part), `${CHECKOUT}\\${part}`);
  }
  link(inCheckout("node_modules"), `${CHECKOUT}\\node_modules`);
  copy(here("preload.cjs"), "C:\\preload.cjs");

  const relay = made("C:\\relay.exe");
  await execa(UCRT_MINGW, ["-municode", "-static", "-s", "-xc", here("stand-ins", "relay.c"), "-lws2_32", "-o", relay]);
  const standIns = (folder, ...names) => names.map((name) => copy(relay, `${folder}\\${name}`));
  for (const program of [VSWHERE, GIT_LINK, WINGET]) copy(relay, program);
  for (const { folder, lld } of LLVMS) standIns(folder, "clang-cl.exe", ...(lld ? ["lld-link.exe"] : []));
  copy(download("asan", "lib"), path.win32.join(LLVMS[0].folder, "..", "lib"));
  for (const { folder } of GCCS) standIns(folder, "g++.exe");

  const { wineInclude, wineLib } = findWineSdk(wine);
  const library = inCheckout("harness", "wine", "support", "include");
  const [crt, api] = ["msvcrt", "windows"].map((name) => path.join(wineInclude, name));
  link(crt, `${KIT}\\Include\\${SDK}\\ucrt`);
  link(api, `${KIT}\\Include\\${SDK}\\um`);
  for (const name of ["vcruntime140", "ucrtbase", "kernel32", "user32", "ntdll", "dbghelp"]) {
    copy(path.join(wineLib, `lib${name}.a`), `${KIT}\\Lib\\${SDK}\\um\\${name}.lib`);
  }
  const startUp = path.dirname(made("C:\\start-up\\exe.obj"));
  await buildStartUp([library, crt, api], startUp);

  const batch = fs.readFileSync(here("stand-ins", "vcvarsall.bat"), "utf8").replace(/\r?\n/g, "\r\n");
  for (const { installationPath } of INSTALLS) {
    const { version } = TOOLSETS.find(({ install }) => install === installationPath);
    write(`${installationPath}\\VC\\Auxiliary\\Build\\vcvarsall.bat`, batch);
    write(`${installationPath}\\VC\\Auxiliary\\Build\\Microsoft.VCToolsVersion.default.txt`, `${version}\r\n`);
  }
  for (const { install, folder, version, targets, oldestClang, broken, redist } of TOOLSETS) {
    for (const dll of redist ? ["vcruntime140.dll", "vcruntime140_1.dll", "msvcp140.dll"] : []) {
      copy(download(redist.from, dll), `${install}\\VC\\Redist\\MSVC\\${redist.folder}\\${dll}`);
    }
    for (const target of targets) standIns(`${folder}\\bin\\HostX64\\${target}`, "cl.exe", "link.exe", "undname.exe");
    if (broken) continue;
    copy(library, `${folder}\\include`);
    copy(startUp, `${folder}\\lib\\x64`);
    copy(path.join(startUp, "toolset-runtime.dll"), `${folder}\\bin\\HostX64\\x64\\toolset-runtime.dll`);
    write(`${folder}\\include\\toolset.h`, `#define TOOLSET "${version}"\n`);
    write(
      `${folder}\\include\\yvals_core.h`,
      [
        "#ifndef STAND_IN_FOR_CL",
        `#if __clang_major__ < ${oldestClang}`,
        `#error STL1000: Unexpected compiler version, expected Clang ${oldestClang} or newer.`,
        "#endif\r\n#endif\r\n",
      ].join("\r\n"),
    );
    fs.appendFileSync(toUnix(`${folder}\\include\\exception`), "#include <yvals_core.h>\n");
  }
}
