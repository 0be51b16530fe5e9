import fs from "node:fs";
import path from "node:path";
import { HostError } from "../host/errors.js";
import { execute } from "../host/process.js";
import type { Scratch } from "../host/scratch.js";
import { passOn } from "../host/system.js";
import type { RunObservation } from "../model/observation.js";
import { CRASH_NAMES, SIGNAL_CRASHES } from "../model/status.js";
import { bytesToCapture, isFull, outputOf, staysBuffered } from "./output.js";
import { type Conditions, install, type Program, type Runner } from "./runner.js";
import { SANITIZER_ENVIRONMENT, sanitizerReport, withSteadyNotices } from "./sanitizer.js";

/** Each may stand for several of Windows' faults, or for none if it was sent. support/start-posix.c tells which in a second run. */
const AMBIGUOUS_SIGNALS = ["SIGSEGV", "SIGBUS", "SIGFPE", "SIGILL"];
/** One pipe for both streams keeps their order. The program and its arguments stay arguments. */
const MERGING_STREAMS = ["/bin/sh", "-c", 'exec "$0" "$@" 2>&1'];

function noteAt(link: string): string | undefined {
  try {
    return fs.readlinkSync(link);
  } catch {
    return undefined;
  }
}

/** Runs the programs of the host's own compilers on Linux and macOS. */
export function posixRunner(scratch: Scratch, signal: AbortSignal): Runner {
  const runOnce = (program: Program, conditions: Conditions, { watch = false, leaveBuffered = false }) =>
    scratch.withFolder(async (folder) => {
      install(program.files, folder);
      const note = path.join(folder, ".ehmatrix-fault");
      const env = {
        ...passOn("PATH", "LD_LIBRARY_PATH"),
        ...SANITIZER_ENVIRONMENT,
        LC_ALL: "C",
        TMPDIR: folder,
        ...(watch && { EHMATRIX_WATCH: note }),
        ...((leaveBuffered || staysBuffered(conditions)) && { EHMATRIX_LEAVE_BUFFERED: "1" }),
      };
      const argv = [
        ...(conditions.stderr === "events" ? MERGING_STREAMS : []),
        path.join(folder, program.files[0]?.name ?? ""),
        ...program.args,
      ];
      const finished = await execute(
        { argv, cwd: folder, env },
        { timeoutMs: conditions.timeoutSeconds * 1000, maxBytes: bytesToCapture(conditions), signal },
      );
      conditions.afterRun?.(folder, { ...finished, folder });
      return { ...finished, folder, fault: watch ? noteAt(note) : undefined };
    });

  async function run(program: Program, { afterRun, ...conditions }: Conditions): Promise<RunObservation> {
    const first = withSteadyNotices(program, await runOnce(program, { ...conditions, afterRun }, {}), conditions);
    const output = outputOf(first, conditions);
    const leaveBuffered = first.ending.kind === "timeout" && isFull(output) && !staysBuffered(conditions);
    const runAgain = (watch: boolean) => runOnce(program, conditions, { watch, leaveBuffered });
    const { ending } = leaveBuffered ? await runAgain(false) : first;
    if (ending.kind === "timeout") return { kind: "timeout", ...output };
    const how = ending.kind === "exit" ? `exit ${ending.code}` : ending.signal;
    const report = sanitizerReport(program, first, how, conditions);
    if (report) return report;
    if (ending.kind === "exit") {
      const said = conditions.stderr === "events" ? first.stdout : first.stderr;
      const unloaded = ending.code === 127 && /error while loading shared libraries.*/.exec(said.bytes.toString());
      if (unloaded) throw new HostError(`the program never started: ${unloaded[0]}`);
      return { kind: "exit", code: ending.code, ...output };
    }

    const status = ending.signal;
    let crash = SIGNAL_CRASHES[status];
    if (AMBIGUOUS_SIGNALS.includes(status)) {
      const { fault = "" } = await runAgain(true);
      if (fault === "sent") crash = status;
      else if (CRASH_NAMES.includes(fault)) crash = fault;
    } else if (!crash) {
      // A signal that the probe sent itself comes again. SIGKILL is the system's, when memory runs out.
      const again = status === "SIGKILL" ? undefined : (await runAgain(false)).ending;
      if (again?.kind !== "signal" || again.signal !== status)
        throw new HostError(`the program was killed from outside, by ${status}`);
    }
    return { kind: "crash", crash: crash ?? status, status, ...output };
  }

  return { open: async () => {}, run, close: async () => {} };
}
