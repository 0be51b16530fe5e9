import fs from "node:fs";
import path from "node:path";
import { causeOf, HostError } from "../core/host/errors.js";
import { isFile, namesIn } from "../core/host/files.js";
import { Claim, withLock } from "../core/host/lock.js";
import { describeEnding, execute, type Started, start } from "../core/host/process.js";
import { remove } from "../core/host/remove.js";
import { cacheFolder, passOn } from "../core/host/system.js";
import type { WindowsHost } from "../core/run/windows-host.js";
import type { Wine } from "./wine.js";

/** Raise it when `makePrefix` sets up something more, so that older prefixes are made again. */
const PREFIX_LAYOUT = 1;

const OVERRIDES = [
  // No offers to install Mono or Gecko, and no entries in the user's menus.
  "mscoree,mshtml,winemenubuilder.exe=",
  // A crash would start the debugger, which is slow and writes to the probe's stdout.
  "winedbg.exe=d",
  // Microsoft's DLLs where they lie beside the program, and otherwise Wine's.
  "vcruntime140,vcruntime140_1,msvcp140,ucrtbase=n,b",
];

const wineFolder = () => path.join(cacheFolder(), "wine");

function homeOf(home: string) {
  const inHome = (name: string) => path.join(wineFolder(), home, name);
  return { prefix: inHome("prefix"), lock: inHome("lock"), users: inHome("users") };
}

/** Removes the prefix of every Wine version, and returns where they were. */
export async function removePrefixes(signal: AbortSignal): Promise<string[]> {
  const homes = namesIn(wineFolder())
    .map(homeOf)
    .filter(({ prefix }) => fs.existsSync(prefix));
  for (const { prefix, lock, users } of homes) {
    await withLock(lock, signal, async () => {
      const claim = new Claim(users);
      const alone = claim.isAlone();
      claim.drop();
      if (!alone) throw new HostError(`another ehmatrix is using the Wine prefix ${prefix}`);
      remove(prefix);
    });
  }
  return homes.map(({ prefix }) => prefix);
}

/** All that is set for Wine but the prefix. A repro script sets the same. */
export function wineSettings(wine?: Pick<Wine, "arch">, moreOverrides: readonly string[] = []): Record<string, string> {
  return {
    LC_ALL: "C.UTF-8",
    WINEARCH: wine?.arch === "x86" ? "win32" : "win64",
    // The one message that tells of a thread that ran out of stack and was ended in silence, and in which process.
    WINEDEBUG: "-all,err+virtual,+pid",
    WINEDLLOVERRIDES: [...OVERRIDES, ...moreOverrides].join(";"),
  };
}

function wineEnvironment(wine: Wine, prefix: string, moreOverrides: readonly string[] = []): Record<string, string> {
  return {
    ...passOn("PATH", "HOME", "USER", "LD_LIBRARY_PATH"),
    WINEPREFIX: prefix,
    ...wineSettings(wine, moreOverrides),
  };
}

/**
 * Wine, in a prefix of our own that all commands share. Each holds a claim while it uses the prefix,
 * and the last to leave stops that prefix's wineserver.
 */
export function wineHost(wine: Wine, signal: AbortSignal): WindowsHost {
  const { prefix, lock, users } = homeOf(wine.arch === "x86" ? `${wine.version}-x86` : wine.version);
  const madeMark = path.join(prefix, "ehmatrix-made");
  const vitalFiles = [
    madeMark,
    ...["system.reg", "drive_c/windows/system32/kernel32.dll"].map((name) => path.join(prefix, name)),
  ];
  const env = wineEnvironment(wine, prefix);
  let claim: Claim | undefined;
  let serverWatch: Started | undefined;

  const stopServer = (how: string) => execute({ argv: [wine.server, how], env }, { timeoutMs: 30_000 });

  async function runWine(...args: string[]): Promise<void> {
    const { ending, stderr } = await execute({ argv: [wine.loader, ...args], env }, { timeoutMs: 600_000, signal });
    if (ending.kind === "exit" && ending.code === 0) return;
    throw new HostError(`${args[0]} ${describeEnding(ending)}: ${stderr.bytes.toString().trim().split("\n").at(-1)}`);
  }

  const isWhole = () => vitalFiles.every(isFile) && fs.existsSync(path.join(prefix, "dosdevices", "z:"));

  const mark = `${PREFIX_LAYOUT} ${wine.build}`;

  /** A prefix that a later ehmatrix made serves too, or the two would each make it again in turn. */
  function isUpToDate(): boolean {
    const [, layout, build] = /^(\d+) (.*)$/.exec(fs.readFileSync(madeMark, "utf8")) ?? [];
    return Number(layout) >= PREFIX_LAYOUT && build === wine.build;
  }

  async function makePrefix(): Promise<void> {
    if (fs.existsSync(prefix)) await stopServer("-k");
    remove(prefix);
    fs.mkdirSync(prefix);
    await runWine("wineboot", "--init");
    // A fresh prefix claims to be Windows 7.
    await runWine("winecfg", "-v", "win10");
    // With no debugger named, a crash does not even start a process for one.
    await runWine(
      "reg",
      "add",
      "HKLM\\Software\\Microsoft\\Windows NT\\CurrentVersion\\AeDebug",
      "/v",
      "Debugger",
      "/d",
      "",
      "/f",
    );
    // The server writes the registry as it stops.
    await stopServer("-k");
    fs.writeFileSync(madeMark, mark);
  }

  return {
    async prepare() {
      try {
        await withLock(lock, signal, async () => {
          claim = new Claim(users);
          // Making it again would end the programs of any other command, so that waits for a run that has it to itself.
          if (isWhole() && !isUpToDate() && claim.isAlone()) remove(madeMark);
          // Now and then one of Wine's own processes fails to start, so a first failure is not the last word.
          if (!isWhole()) await makePrefix().catch(() => signal.throwIfAborted());
          if (!isWhole()) await makePrefix();
        });
      } catch (error) {
        signal.throwIfAborted();
        throw new HostError(`could not make the Wine prefix: ${causeOf(error)}. EHMATRIX_CACHE_DIR says where it goes`);
      }
    },
    // Probes need none of Wine's services, which are slow to start. wineboot must run: without it abort cannot fast-fail.
    launch: (exe) => ({ argv: [wine.loader, exe], env: wineEnvironment(wine, prefix, ["services.exe=d"]) }),
    spell: (file) => `Z:${file.replaceAll("/", "\\")}`,
    searchPath: ["C:\\windows\\system32", "C:\\windows"],
    whenLost(react) {
      // This waits for as long as the server lives.
      serverWatch ??= start({ argv: [wine.server, "-w"], env });
      const watch = serverWatch;
      const onEnd = () => {
        if (serverWatch === watch) serverWatch = undefined;
        react("wineserver died");
      };
      watch.ended.then(onEnd, () => {});
    },
    markBroken: () => remove(madeMark),
    async close(allExited) {
      serverWatch?.kill();
      const held = claim;
      if (!held) return;
      // If the lock cannot be had at once, another command is starting or leaving, and the server is its affair.
      await withLock(lock, AbortSignal.timeout(500), async () => {
        // Stopping in good order takes half a second, and is only needed while the server has processes to end.
        if (held.isAlone()) await stopServer(allExited ? "-k9" : "-k");
        held.drop();
      }).catch(() => held.drop());
    },
  };
}
