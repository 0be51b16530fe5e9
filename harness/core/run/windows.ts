import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pLimit from "p-limit";
import { HostError } from "../host/errors.js";
import { BLOCKED_BY_APP_CONTROL, type Launch, RETRY_DELAYS_MS } from "../host/process.js";
import type { Scratch } from "../host/scratch.js";
import { formatExitCode } from "../model/status.js";
import { Memo } from "../util/memo.js";
import { Launcher, type Reply, type Request } from "./launcher.js";
import { bytesToCapture, isFull, outputOf, staysBuffered } from "./output.js";
import { ProgramFolders } from "./program-folders.js";
import { type Conditions, install, type Program, type Runner } from "./runner.js";
import { sanitizerReport, withSteadyNotices } from "./sanitizer.js";
import { windowsEnding } from "./windows-ending.js";
import type { WindowsHost } from "./windows-host.js";

/** The launcher, and the folders in which it finds the DLLs of the toolchain that built it. */
export interface LauncherBuild {
  bytes: Buffer;
  runPath: readonly string[];
}

/**
 * Win32 errors of CreateProcess that may go away. A virus scanner causes the first three while it looks at a fresh file,
 * and the last comes, rarely, when a new process dies before it is set up.
 */
const TRANSIENT_ERRORS = [5, 32, 33, 1359];
const START_ERRORS: Record<number, string> = {
  2: "its file has gone, perhaps taken by a virus scanner",
  5: "access was denied",
  32: "another program is holding it",
  193: "it is not a program for this machine",
  216: "it is not a program for this machine",
  225: "a virus scanner blocked it",
  740: "Windows asks for elevation to run it",
  1260: "a policy forbids running programs from the temporary folder",
  4551: BLOCKED_BY_APP_CONTROL,
};

/** Runs Windows programs through launchers that stay for the whole command, one for each job. */
export function windowsRunner(
  host: WindowsHost,
  buildLauncher: () => Promise<LauncherBuild>,
  scratch: Scratch,
  signal: AbortSignal,
): Runner {
  const opening = new Memo<Launch>();
  // The first launcher may boot the host. Another that started meanwhile would wait for ever if that boot failed.
  const oneAtATime = pLimit(1);
  const folders = new ProgramFolders(scratch);
  const launchers = new Set<Launcher>();
  const idle: Launcher[] = [];
  let prepared: Promise<void> | undefined;
  let neverReady: HostError | undefined;
  let answered = false;
  let unfinished = 0;

  const stopAll = () => Promise.all([...launchers].map((launcher) => launcher.stop()));
  signal.addEventListener("abort", stopAll);

  /** No probe has run yet when a launcher fails to start, so it is safe to try again. */
  async function startLauncher(how: Launch): Promise<Launcher> {
    if (neverReady) throw neverReady;
    for (let attempt = 0; ; attempt++) {
      signal.throwIfAborted();
      try {
        const launcher = new Launcher(how);
        launchers.add(launcher);
        await launcher.ready();
        answered = true;
        host.whenLost?.((cause) => launcher.giveUp(cause));
        return launcher;
      } catch (error) {
        signal.throwIfAborted();
        if (!(error instanceof HostError)) throw error;
        if (attempt >= RETRY_DELAYS_MS.length) {
          if (!answered) neverReady = error;
          throw error;
        }
      }
      await sleep(RETRY_DELAYS_MS[attempt], undefined, { signal });
    }
  }

  const open = () =>
    opening.get("launcher", async () => {
      prepared ??= host.prepare();
      const [{ bytes, runPath }] = await Promise.all([buildLauncher(), prepared]);
      const exe = path.join(scratch.newFolder(), "launcher.exe");
      fs.writeFileSync(exe, bytes);
      const how = host.launch(exe, runPath);
      idle.push(await startLauncher(how));
      return how;
    });

  async function launch(request: Request): Promise<Reply> {
    const how = await open();
    for (let attempt = 0; ; attempt++) {
      signal.throwIfAborted();
      // One that died between two probes harmed neither.
      let launcher = idle.pop();
      while (launcher && !launcher.alive) launcher = idle.pop();
      launcher ??= await oneAtATime(() => startLauncher(how));
      unfinished++;
      const reply = await launcher.launch(request).finally(() => signal.throwIfAborted());
      if (!reply.timedOut) unfinished--;
      idle.push(launcher);
      if (reply.startError === 0) return reply;
      if (!TRANSIENT_ERRORS.includes(reply.startError) || attempt >= RETRY_DELAYS_MS.length) {
        const cause = START_ERRORS[reply.startError] ?? `Win32 error ${reply.startError}`;
        throw new HostError(`the program could not be started: ${cause}`);
      }
      await sleep(RETRY_DELAYS_MS[attempt], undefined, { signal });
    }
  }

  const runOnce = (program: Program, conditions: Conditions, asked: Pick<Request, "watchAbort" | "leaveBuffered">) =>
    folders.lend(program.companions, async (local) => {
      install(program.files, local);
      const folder = host.spell(local);
      const reply = await launch({
        ...asked,
        leaveBuffered: asked.leaveBuffered || staysBuffered(conditions),
        maxBytes: bytesToCapture(conditions),
        timeoutMs: conditions.timeoutSeconds * 1000,
        mergeStreams: conditions.stderr === "events",
        folder,
        commandLine: ["probe.exe", ...program.args].join(" "),
        searchPath: [...program.runPath.map(host.spell), ...host.searchPath].join(";"),
      });
      conditions.afterRun?.(local, { ...reply, folder });
      return { ...reply, folder };
    });

  return {
    open: async () => void (await open()),
    async run(program, { afterRun, ...conditions }) {
      const first = withSteadyNotices(program, await runOnce(program, { ...conditions, afterRun }, {}), conditions);
      const report =
        !first.timedOut && sanitizerReport(program, first, `exit ${formatExitCode(first.status)}`, conditions);
      if (report) return report;
      const output = outputOf(first, conditions);
      const leaveBuffered = Boolean(first.timedOut) && isFull(output) && !staysBuffered(conditions);
      const again = (watchAbort: boolean) => runOnce(program, conditions, { watchAbort, leaveBuffered });
      return { ...(await windowsEnding(leaveBuffered ? await again(false) : first, () => again(true))), ...output };
    },
    async close() {
      signal.removeEventListener("abort", stopAll);
      if (neverReady) host.markBroken();
      await Promise.allSettled([prepared, stopAll()]);
      await host.close(answered && unfinished === 0);
    },
  };
}
