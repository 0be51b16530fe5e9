import path from "node:path";
import { cacheFolder } from "../core/host/system.js";
import { filesIn, RUNTIME_LIBRARY, SHARED_LIBRARY, systemLibrariesIn } from "../core/run/libraries.js";
import { realPath } from "../core/toolchains/discovery/programs.js";
import { isWinesOwn } from "./setting.js";
import type { Wine } from "./wine.js";

/** Undefined if the loader is a script that starts a Wine from somewhere else. */
export function wineFiles(wine: Wine): string[] | undefined {
  const root = path.dirname(path.dirname(realPath(wine.loader)));
  const homes = ["lib", "lib32", "lib64", "lib/x86_64-linux-gnu", "lib/i386-linux-gnu"].map((lib) =>
    path.join(root, lib, "wine"),
  );
  const files = homes
    .flatMap((home) => [home, ...filesIn(home, /-(windows|unix)$/)])
    .flatMap((folder) => [...systemLibrariesIn(folder), ...filesIn(folder, /^wine.*(?<!\.(a|o|lib))$/i)]);
  if (!files.some((file) => path.basename(file) === "ntdll.dll")) return undefined;
  // Wine's own copies do not count, so a prefix that is yet to be made is the same as a fresh one.
  const added = filesIn(path.join(cacheFolder(), "wine"), /./)
    .flatMap((home) => filesIn(path.join(home, "prefix", "drive_c", "windows", "system32"), RUNTIME_LIBRARY))
    .filter((file) => SHARED_LIBRARY.test(file) && !isWinesOwn(file));
  return [wine.loader, wine.server, ...files, ...added];
}
