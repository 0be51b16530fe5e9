import path from "node:path";
import type { Finished } from "../../host/process.js";
import { systemFolder, windowsBasics } from "../../host/system.js";
import type { DiscoveryCache } from "./cache.js";

/**
 * Has cmd.exe carry out a line of ours. It starts in `folder`, so that no path is ever read as code.
 * Nothing of a Developer Prompt comes along, and what cmd itself prints is UTF-16.
 */
export function runCmd(
  line: string,
  folder: string,
  discoveryCache: DiscoveryCache,
  env: Record<string, string> = {},
): Promise<Finished> {
  return discoveryCache.run({
    argv: [path.join(systemFolder(), "cmd.exe"), "/d", "/u", "/v:off", "/s", "/c", `"${line}"`],
    cwd: folder,
    env: { ...windowsBasics(), ...env },
    verbatim: true,
  });
}

const isPlain = (file: string) => /^[!-~]+$/.test(file);

/** The program's path without spaces or letters beyond ASCII, if its drive keeps short names. */
export async function plainPath(program: string, discoveryCache: DiscoveryCache): Promise<string> {
  if (isPlain(program) || program.startsWith("\\\\")) return program;
  const { stdout } = await runCmd("for %I in (.) do @echo %~fsI", path.dirname(program), discoveryCache);
  const folder = stdout.bytes.toString("utf16le").trim();
  return isPlain(folder) ? path.join(folder, path.basename(program)) : program;
}
