import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { LimitFunction } from "p-limit";
import { decodeMessages } from "../host/decode.js";
import { HostError } from "../host/errors.js";
import { isFile, MEGABYTE, slashed } from "../host/files.js";
import { execute, type Finished, type Launch, type Limits, RETRY_DELAYS_MS, whileHeld } from "../host/process.js";
import { ON_WINDOWS } from "../host/system.js";
import { formatStatus, SIGNAL_CRASHES, statusInfo } from "../model/status.js";
import { FAMILIES } from "../toolchains/families.js";
import type { Toolchain, ToolOutput } from "../toolchains/family.js";
import { fill, fillEnv, type Step, stage } from "../toolchains/recipe.js";
import { headersRead } from "./header-list.js";

export interface StepLimits extends Limits {
  /** A job is held only while the tool runs, so that the next is ready to start when it ends. */
  takeJob: LimitFunction;
  /** Another way to start the tool. */
  execute?: typeof execute;
}

export type StepRun =
  | { kind: "finished"; output: ToolOutput; files: Buffer[]; headers: string[] | undefined }
  | { kind: "crashed"; text: string }
  | { kind: "timeout" };

/** Results hold no local path, so folders are cut from what the tool printed. */
function withoutFolders(text: string, folders: readonly string[]): string {
  return folders
    .flatMap((folder) => [`${folder}${path.sep}`, `${slashed(folder)}/`])
    .sort((a, b) => b.length - a.length)
    .reduce((rest, prefix) => rest.replaceAll(prefix, ""), text);
}

/** A tool that dies of a fault of its own has crashed. One that is killed or never starts says nothing about the probe. */
export function hasCrashed(tool: string, ending: Exclude<Finished["ending"], { kind: "timeout" }>): boolean {
  if (ending.kind === "signal") {
    if (ending.signal in SIGNAL_CRASHES) return true;
    throw new HostError(`${tool} was killed by ${ending.signal}`);
  }
  if (ending.code < 0x80000000 || ending.code > 0xffff0000) return false;
  const status = statusInfo(ending.code);
  if (status && !status.loader) return true;
  throw new HostError(`${tool} ended with ${formatStatus(ending.code)}${status ? `: ${status.meaning}` : ""}`);
}

const MIN_FREE_MEGABYTES = 16;

/** lld maps its output into memory, so on a full disk it crashes as if of a fault of its own. */
export function checkRoom(tool: string, folder: string): void {
  const { bavail, bsize, blocks } = fs.statfsSync(folder);
  if (blocks > 0 && bavail * bsize < MIN_FREE_MEGABYTES * MEGABYTE) {
    throw new HostError(
      `${tool} failed with the disk full: under ${MIN_FREE_MEGABYTES} MB are free for temporary files`,
    );
  }
}

export const toolName = (toolchain: Toolchain, step: Step): string =>
  path.basename(fill(step.argv[0] ?? "", toolchain.paths));

/** Runs it again while it cannot open a file that a virus scanner may be holding. */
async function runTool(toolchain: Toolchain, step: Step, launch: Launch, limits: StepLimits) {
  for (let attempt = 0; ; attempt++) {
    const { ending, stdout, stderr } = await limits.takeJob(() => (limits.execute ?? execute)(launch, limits));
    const printed = [stdout, stderr].map(({ bytes }) => decodeMessages(bytes, toolchain.codePage)).join("\n");
    const delay = RETRY_DELAYS_MS[attempt];
    if (!ON_WINDOWS || ending.kind !== "exit" || ending.code === 0 || !delay) return { ending, printed };
    const reading = FAMILIES[toolchain.compiler].read(step, { code: ending.code, text: printed });
    if (reading.kind !== "host-error" || !reading.held) return { ending, printed };
    await sleep(delay, undefined, { signal: limits.signal });
  }
}

/** Carries out one step in `folder`, which holds no file. */
export async function runStep(
  toolchain: Toolchain,
  step: Step,
  inputs: readonly Buffer[],
  folder: string,
  limits: StepLimits,
): Promise<StepRun> {
  const cwd = stage(folder, step.sources);
  for (const [index, name] of step.reads.entries()) fs.writeFileSync(path.join(cwd, name), inputs[index] ?? "");

  const paths = { ...toolchain.paths, folder };
  const argv = step.argv.map((argument) => fill(argument, paths));
  const launch = { argv, cwd, env: fillEnv(toolchain.env, paths) };
  const { ending, printed } = await runTool(toolchain, step, launch, limits);
  if (ending.kind === "timeout") return ending;

  const tool = toolName(toolchain, step);
  if (ending.kind !== "exit" || ending.code !== 0) checkRoom(tool, folder);
  const crashed = hasCrashed(tool, ending);
  // LLVM aborts when it runs out of memory or disk.
  const starved =
    crashed &&
    /^.*(LLVM ERROR: (out of memory|IO failure)|(an instance of '|uncaught exception of type )std::bad_alloc).*$/m.exec(
      printed,
    );
  if (starved) throw new HostError(`${tool}: ${starved[0]}`);
  if (crashed || ending.kind !== "exit") return { kind: "crashed", text: printed };

  const written = ending.code === 0 ? step.writes.map((name) => path.join(cwd, name)) : [];
  const unwritten = written.find((file) => !isFile(file));
  if (unwritten) throw new HostError(`${tool} exited with 0 and wrote no ${path.basename(unwritten)}`);
  const folders = [cwd, folder, ...toolchain.includeFolders, ...toolchain.libraryFolders];
  return {
    kind: "finished",
    output: { code: ending.code, text: printed.length > 1 ? withoutFolders(printed, folders) : "" },
    files: await whileHeld(() => written.map((file) => fs.readFileSync(file)), limits.signal),
    headers: step.kind === "link" ? [] : headersRead(step, cwd, folder),
  };
}
