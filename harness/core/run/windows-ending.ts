import { HostError } from "../host/errors.js";
import { layer } from "../layer.js";
import { formatExitCode, formatStatus, statusInfo } from "../model/status.js";
import type { Reply } from "./launcher.js";

export type WindowsEnding =
  { kind: "exit"; code: number } | { kind: "crash"; crash: string; status: string } | { kind: "timeout" };

const FAST_FAIL = 0xc0000409;
const FATAL_APP_EXIT = 0x40000015;
const ABORT_STATUSES = [3, FAST_FAIL, FATAL_APP_EXIT];
const MAX_LOOKS = 5;

/** A status that we have no name for is its own name, so that two such crashes differ. */
function crash(status: number, name = statusInfo(status)?.name): WindowsEnding {
  return { kind: "crash", crash: name ?? formatStatus(status), status: formatStatus(status) };
}

/** The loader gives up in the same way whether a DLL of the probe's or of the system's failed. Only the first leaves traces. */
function hasStarted({ started, dllStarted, raisedCount, status, stdout }: Reply): boolean {
  return Boolean(started || stdout.bytes.length > 0 || (dllStarted && (raisedCount || !statusInfo(status)?.loader)));
}

/** What the status and the start-up code's notes settle by themselves. */
function plainEnding(reply: Reply): WindowsEnding | undefined {
  const { status, exited, detached } = reply;
  const known = statusInfo(status);
  const hidden = layer?.crashStatusOf(reply);
  if (hidden) return crash(hidden);
  if (reply.timedOut) return { kind: "timeout" };
  if (!hasStarted(reply)) {
    throw new HostError(
      `the program never started: it ended with ${formatExitCode(status)}${known ? `, ${known.meaning}` : ""}`,
    );
  }
  if (reply.statusWasRaised && !exited && !detached) return crash(status);
  // Even after main has returned, a destructor may call abort.
  if (ABORT_STATUSES.includes(status)) return undefined;
  if (exited || detached) return { kind: "exit", code: status };
  return known && crash(status);
}

/**
 * Says how a Windows program ended. A status alone cannot: 3 is `abort` or `_exit(3)`, and 1 may be a kill from outside.
 * Where the notes leave it open, `look` runs the program again with `abort` watched.
 */
export async function windowsEnding(first: Reply, look: () => Promise<Reply>): Promise<WindowsEnding> {
  const plain = plainEnding(first);
  if (plain) return plain;
  const { status } = first;
  const chosen = first.exited || first.detached;
  const unexplained: WindowsEnding = statusInfo(status) && !chosen ? crash(status) : { kind: "exit", code: status };
  for (let looks = 0; looks < MAX_LOOKS; looks++) {
    const again = await look();
    const endedAlike = again.status === status && again.exited === first.exited && !again.timedOut;
    if (again.aborted && endedAlike && ABORT_STATUSES.includes(status)) return crash(status, "abort");
    // If the handler ran and the program went on, it had called raise(SIGABRT) and not abort.
    if (endedAlike || first.exited || (again.aborted && status === 3)) return unexplained;
  }
  throw new HostError(
    `the program ended with ${formatExitCode(status)} without calling exit, and never did so again: it may have been killed from outside`,
  );
}
