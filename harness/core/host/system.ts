import path from "node:path";
import envPaths from "env-paths";
import { isFile, namesIn } from "./files.js";

export const ON_WINDOWS = process.platform === "win32";

/** Those of `names` that are set. On Windows `process.env` ignores letter case, and a copy of it would not. */
export function passOn(...names: string[]): Record<string, string> {
  return Object.fromEntries(names.flatMap((name) => (process.env[name] ? [[name, process.env[name]]] : [])));
}

export function systemFolder(): string {
  return path.join(process.env.SYSTEMROOT ?? "C:\\Windows", "System32");
}

/** Windows' own folders, and nothing of Git, Strawberry Perl or a Developer Prompt. */
export function windowsSearchPath(): string[] {
  const system = systemFolder();
  return [system, path.dirname(system), path.join(system, "Wbem"), path.join(system, "WindowsPowerShell", "v1.0")];
}

/** What any Windows program may count on, and nothing that could steer a compiler. */
export function windowsBasics(): Record<string, string> {
  const folders = ["SYSTEMROOT", "SYSTEMDRIVE", "WINDIR", "PROGRAMDATA", "ALLUSERSPROFILE", "TEMP", "TMP"];
  const programs = [
    "PROGRAMFILES",
    "PROGRAMFILES(X86)",
    "PROGRAMW6432",
    "COMMONPROGRAMFILES",
    "COMMONPROGRAMFILES(X86)",
  ];
  const user = ["USERPROFILE", "USERNAME", "APPDATA", "LOCALAPPDATA", "OS", "PATHEXT", "PROCESSOR_ARCHITECTURE"];
  return {
    ...passOn(...folders, ...programs, ...user),
    COMSPEC: path.join(systemFolder(), "cmd.exe"),
    PATH: windowsSearchPath().join(path.delimiter),
  };
}

/** Never the current folder, which may hold anything. */
export function pathFolders(): string[] {
  const folders = (process.env.PATH ?? "").split(path.delimiter).map((folder) => folder.replaceAll('"', ""));
  return [...new Set(folders.filter((folder) => path.isAbsolute(folder)))];
}

const listings = new Map<string, string[]>();

/** Every program whose name, without .exe, matches: Debian has clang-cl-16 beside clang-cl-19. */
export function findPrograms(name: RegExp, folders: readonly string[] = pathFolders()): string[] {
  return folders.flatMap((folder) => {
    const names = listings.get(folder) ?? namesIn(folder);
    listings.set(folder, names);
    return names
      .filter((file) =>
        ON_WINDOWS ? /\.exe$/i.test(file) && name.test(file.slice(0, -4).toLowerCase()) : name.test(file),
      )
      .map((file) => path.join(folder, file))
      .filter(isFile);
  });
}

/** Call before each search of the machine: something may have been installed since the last. */
export function forgetPrograms(): void {
  listings.clear();
}

/** Holds the build cache and what `setup` installs. */
export function cacheFolder(): string {
  return path.resolve(process.env.EHMATRIX_CACHE_DIR || envPaths("ehmatrix", { suffix: "" }).cache);
}

export function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
