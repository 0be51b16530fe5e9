import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import fastGlob from "fast-glob";
import { cacheFolder } from "../../harness/core/host/system.js";
import { CL, NATIVE, ON_WINDOWS } from "./toolchains.js";

export const RUNNERS = [{ runner: "native", ...NATIVE }, ...(ON_WINDOWS ? [] : [{ runner: "Wine", ...CL }])];

/** C that gives a probe `nap(ms)` and `start_copy(argv0)` on every system, without the slow windows.h. */
export const PORTABLE = `#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef _WIN32
#include <process.h>
__declspec(dllimport) void __stdcall Sleep(unsigned long);
#define nap Sleep
#define start_copy(self) _spawnl(_P_NOWAIT, self, self, "child", NULL)
#else
#include <unistd.h>
#define nap(ms) usleep((ms) * 1000)
#define start_copy(self) if (!fork()) execl(self, self, "child", NULL)
#endif
`;

/** A C string that names a file of this machine to the toolchain's programs. */
export const pathFor = (toolchain, file) => JSON.stringify(toolchain?.wine ? `Z:${file}` : file);

function attempt(read) {
  try {
    return read();
  } catch {
    return "";
  }
}

/** The processes that run in or from a folder that a test made, with their command lines. */
export function runningUnder(folder) {
  if (ON_WINDOWS) {
    const query = "Get-CimInstance Win32_Process | Select-Object ProcessId, ExecutablePath | ConvertTo-Json";
    const all = JSON.parse(execFileSync("powershell", ["-NoProfile", "-Command", query], { encoding: "utf8" }));
    return all
      .filter((one) => one.ExecutablePath?.startsWith(folder))
      .map((one) => ({ pid: one.ProcessId, command: one.ExecutablePath }));
  }
  return fs
    .readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name))
    .map((pid) => ({
      pid: Number(pid),
      command: attempt(() => fs.readFileSync(`/proc/${pid}/cmdline`, "utf8"))
        .replaceAll("\0", " ")
        .replaceAll("\\", "/"),
      cwd: attempt(() => fs.readlinkSync(`/proc/${pid}/cwd`)),
    }))
    .filter(({ command, cwd }) => command && (cwd.startsWith(folder) || command.includes(folder)));
}

/** The wineservers of the prefixes in a cache folder that a test made. */
export function wineserversOf(cache) {
  const started = (pid) =>
    attempt(() => fs.readFileSync(`/proc/${pid}/environ`, "utf8")).includes(`WINEPREFIX=${cache}`);
  const isServer = (pid) => attempt(() => fs.readFileSync(`/proc/${pid}/comm`, "utf8")).startsWith("wineserver");
  return fs
    .readdirSync("/proc")
    .filter((pid) => /^\d+$/.test(pid) && isServer(pid) && started(pid))
    .map(Number);
}

/** The environment for an empty build cache in `folder`. It shares the Wine prefix, which is slow to make. */
export function ownBuildCache(folder) {
  const cache = path.join(folder, "cache");
  fs.mkdirSync(cache, { recursive: true });
  if (!ON_WINDOWS) {
    fs.mkdirSync(path.join(cacheFolder(), "wine"), { recursive: true });
    fs.symlinkSync(path.join(cacheFolder(), "wine"), path.join(cache, "wine"));
  }
  return { EHMATRIX_CACHE_DIR: cache };
}

/** The environment for a temporary folder that is the test's alone. */
export function ownTemp(folder) {
  const temp = path.join(folder, "temp");
  fs.mkdirSync(temp, { recursive: true });
  return { TMPDIR: temp, TEMP: temp, TMP: temp };
}

/** What a run left in its temporary folder. On Windows only files count, since vctip.exe may still hold an empty folder. */
export function leftIn(folder) {
  return fastGlob.sync("**", { cwd: folder, dot: true, onlyFiles: ON_WINDOWS });
}

/** A shell script that stands in front of a real compiler. Not for Windows. */
export function wrapCompiler(folder, toolchain, script) {
  const wrapper = path.join(folder, "wrapped-compiler");
  fs.writeFileSync(wrapper, `#!/bin/sh\n${script}\nexec "${toolchain.paths.compiler}" "$@"\n`, { mode: 0o755 });
  return { compiler: toolchain.compiler, path: wrapper };
}
