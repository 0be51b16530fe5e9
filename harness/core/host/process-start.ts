import fs from "node:fs";
import os from "node:os";
import { execaSync } from "execa";
import { sha256 } from "./stamps.js";

/** When a process started. That tells it from a later one that was given the same id. */
export interface ProcessStart {
  /** It stays the same when the clock is set. */
  token: string;
  timeMs: number;
}

const TICKS_PER_SECOND = 100;

function fromProc(pid: number): ProcessStart | "ended" {
  const stat = fs.readFileSync(`/proc/${pid}/stat`, "latin1");
  // The program's name stands in parentheses, and may hold any character.
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  const [state, ticks = ""] = [fields[0], fields[19]];
  if (state === "Z") return "ended";
  return {
    token: sha256(fs.readFileSync("/proc/sys/kernel/random/boot_id"), ticks).slice(0, 12),
    timeMs: Date.now() - (os.uptime() - Number(ticks) / TICKS_PER_SECOND) * 1000,
  };
}

function fromPs(pid: number): ProcessStart | undefined {
  const options = { env: { LC_ALL: "C", TZ: "UTC" }, reject: false };
  const started = execaSync("/bin/ps", ["-o", "lstart=", "-p", String(pid)], options).stdout?.trim();
  return started ? { token: sha256(started).slice(0, 12), timeMs: Date.parse(`${started} UTC`) } : undefined;
}

/** `ended` is a process that only waits for its parent to notice. Undefined where the system does not say. */
export function startOf(pid: number): ProcessStart | "ended" | undefined {
  if (process.platform === "win32") return undefined;
  try {
    return process.platform === "linux" ? fromProc(pid) : fromPs(pid);
  } catch {
    return undefined;
  }
}
