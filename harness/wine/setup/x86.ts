import fs from "node:fs";
import path from "node:path";
import { HostError } from "../../core/host/errors.js";
import { isFile, namesIn } from "../../core/host/files.js";
import { findPrograms } from "../../core/host/system.js";
import { privateApt } from "./apt-private.js";
import { installFolder, runDownloader } from "./download.js";
import { wineX86Folder } from "./folders.js";

// Installing wine32 would add an architecture to the system and upgrade a hundred packages, and every Wine prefix would
// change. So its packages are only unpacked, with the C library that they need, and run from our own folder.

export const WINE_X86_PACKAGES = ["wine32", "libwine", "libwine-dev", "libz-mingw-w64", "libc6", "libgcc-s1"];

/** Older systems have the C library in the first, and newer ones in the second. */
const LIBRARY_FOLDERS = ["lib/i386-linux-gnu", "usr/lib/i386-linux-gnu"];
const WINE_LIBRARIES = "usr/lib/i386-linux-gnu/wine";
const WINE_PROGRAMS = "usr/lib/wine";
const DYNAMIC_LOADER = "ld-linux.so.2";

/** The system has no loader for 32-bit programs, so a script starts each through ours. */
function writeStarter(root: string, script: string, program: string): void {
  const libraries = [...LIBRARY_FOLDERS, `${WINE_LIBRARIES}/i386-unix`].map((folder) => `$root/${folder}`).join(":");
  const lines = [
    "#!/bin/sh",
    `root="\${0%/*}/${path.posix.relative(path.posix.dirname(script), ".")}"`,
    `exec "$root/${WINE_PROGRAMS}/${DYNAMIC_LOADER}" --library-path "${libraries}" "$root/${program}" "$@"`,
  ];
  fs.mkdirSync(path.dirname(path.join(root, script)), { recursive: true });
  fs.writeFileSync(path.join(root, script), `${lines.join("\n")}\n`, { mode: 0o755 });
}

function makeRunnable(root: string): void {
  const at = (...parts: string[]) => path.join(root, ...parts);
  const loader = LIBRARY_FOLDERS.map((folder) => at(folder, DYNAMIC_LOADER)).find(isFile);
  const needed = ["wine", "wineserver32"].map((name) => at(WINE_PROGRAMS, name));
  if (!loader || !needed.every(isFile))
    throw new HostError("the files of this system's wine32 are not where we expect them");
  // Wine finds its files from the folder of the running program, which is now the loader, and keeps its own name for its children.
  fs.copyFileSync(loader, at(WINE_PROGRAMS, DYNAMIC_LOADER));
  fs.mkdirSync(at(WINE_PROGRAMS, "real"));
  fs.renameSync(at(WINE_PROGRAMS, "wine"), at(WINE_PROGRAMS, "real", "wine"));
  for (const folder of [WINE_PROGRAMS, "usr/bin"]) {
    writeStarter(root, `${folder}/wine`, `${WINE_PROGRAMS}/real/wine`);
    writeStarter(root, `${folder}/wineserver`, `${WINE_PROGRAMS}/wineserver32`);
  }

  // What libwine's install script does: user32 needs zlib, and Wine loads it only with the mark of its own DLLs.
  const zlib = at(WINE_LIBRARIES, "i386-windows", "zlib1.dll");
  if (isFile(zlib)) return;
  const bytes = fs.readFileSync(at("usr/i686-w64-mingw32/lib/zlib1.dll"));
  bytes.fill(0, 64, 96).write("Wine builtin DLL", 64);
  fs.writeFileSync(zlib, bytes);
}

export function installWineX86(signal: AbortSignal): Promise<void> {
  return installFolder(wineX86Folder(), signal, async (work) => {
    const [dpkgDeb] = findPrograms(/^dpkg-deb$/);
    if (!dpkgDeb) throw new HostError("this system has no dpkg-deb");
    const asI386 = ["APT::Architecture=i386", "APT::Architectures=i386", "Dir::State::status=/dev/null"];
    const apt = await privateApt(work, asI386, signal);
    await apt("download", ...WINE_X86_PACKAGES);
    const root = path.join(work, "root");
    for (const name of namesIn(work).filter((one) => one.endsWith(".deb")))
      await runDownloader([dpkgDeb, "--extract", name, root], work, signal);
    makeRunnable(root);
    await runDownloader([path.join(root, "usr", "bin", "wine"), "--version"], work, signal).catch((error: unknown) => {
      if (!(error instanceof HostError)) throw error;
      throw new HostError(`it does not start, so this kernel may not run 32-bit programs: ${error.message}`);
    });
    return root;
  });
}
