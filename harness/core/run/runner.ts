import fs from "node:fs";
import path from "node:path";
import { HostError } from "../host/errors.js";
import type { Probe } from "../model/case.js";
import type { RunObservation } from "../model/observation.js";
import type { Toolchain } from "../toolchains/family.js";
import type { Printed } from "./output.js";

export interface Program {
  /** The executable, then its DLLs. */
  files: readonly { name: string; bytes: Buffer }[];
  /** Files that must lie beside it. */
  companions: readonly string[];
  /** Folders in which it finds DLLs. */
  runPath: readonly string[];
  /** Plain words, which need no quoting. */
  args: readonly string[];
}

export interface Conditions extends Pick<Probe, "mask" | "stderr" | "reference"> {
  timeoutSeconds: number;
  /** Is called after the run that gives the events, while the program's folder is still there. */
  afterRun?: (folder: string, printed: Printed) => void;
}

/** The program needs something that this host lacks, so what it did says nothing about the compiler. */
export class HostLimit extends HostError {}

export interface Runner {
  /** Does the slow preparation. `run` waits for it, so it may be called early and left to go on. */
  open(): Promise<void>;
  /** Runs the program in a fresh process and a folder of its own. Throws a HostError if the host is at fault. */
  run(program: Program, conditions: Conditions): Promise<RunObservation>;
  /** Ends every process that the runner started. */
  close(): Promise<void>;
}

export const companionsOf = ({ runtime, redistributable = [] }: Toolchain): string[] =>
  runtime?.dlls ?? redistributable;

export function install(files: Program["files"], folder: string): void {
  for (const { name, bytes } of files) fs.writeFileSync(path.join(folder, name), bytes, { mode: 0o755 });
}
