import fs from "node:fs";
import path from "node:path";
import pLimit, { type LimitFunction } from "p-limit";
import { causeOf, HostError } from "../host/errors.js";
import { isFile, isFolder } from "../host/files.js";
import { withLock } from "../host/lock.js";
import type { Scratch } from "../host/scratch.js";
import { FAMILIES } from "../toolchains/families.js";
import type { Toolchain } from "../toolchains/family.js";
import type { Library, Step } from "../toolchains/recipe.js";
import { allFinished } from "../util/memo.js";
import { runStep } from "./step.js";

export interface LibraryOptions {
  scratch: Scratch;
  /** Bounds the processes that run at once. */
  limit: LimitFunction;
  signal: AbortSignal;
  onNotice?: ((text: string) => void) | undefined;
}

const STEP_TIMEOUT_MS = 600_000;
const PROGRESS_NOTICES = 4;

/** The compiler said no, so it would say so again. */
class Rejected extends HostError {}

async function compileAndArchive(toolchain: Toolchain, library: Library, options: LibraryOptions) {
  const { scratch, limit, signal, onNotice } = options;
  const { compiles, archives } = library.steps();
  const made = new Map<string, Buffer>();

  const carryOut = async (step: Step) => {
    const inputs = step.reads.flatMap((name) => made.get(name) ?? []);
    const limits = { timeoutMs: STEP_TIMEOUT_MS, signal, takeJob: limit };
    const run = await scratch.withFolder((folder) => runStep(toolchain, step, inputs, folder, limits));
    const [name = ""] = step.writes;
    if (run.kind === "timeout") throw new HostError(`${name} took too long`);
    if (run.kind === "crashed") throw new Rejected(`the compiler crashed on ${name}`);
    const reading = FAMILIES[toolchain.compiler].read(step, run.output);
    if (reading.kind === "host-error") throw new HostError(reading.cause);
    if (!run.files[0]) {
      const error =
        "diagnostics" in reading ? reading.diagnostics.find(({ severity }) => severity === "error") : undefined;
      throw new Rejected(`${name}: ${error?.message ?? run.output.text.trim().split("\n").at(-1)}`);
    }
    made.set(name, run.files[0]);
  };

  let failed = false;
  const every = Math.ceil(compiles.length / PROGRESS_NOTICES);
  const underWay = pLimit(limit.concurrency);
  const compile = async (step: Step) => {
    if (failed) return;
    await carryOut(step).catch((error: unknown) => {
      failed = true;
      throw error;
    });
    if (made.size % every === 0) onNotice?.(`${library.name}: ${made.size} of ${compiles.length} files are compiled.`);
  };
  await allFinished(compiles.map((step) => underWay(compile, step)));
  for (const step of archives) await carryOut(step);
  return archives.flatMap(({ writes }) => writes).map((name) => ({ name, bytes: made.get(name) ?? "" }));
}

/** Builds a library that is not there yet. Of several commands that need it at once, one builds and the others wait. */
export async function buildLibrary(toolchain: Toolchain, library: Library, options: LibraryOptions): Promise<void> {
  const { name, folder, failureFile } = library;
  if (isFolder(folder)) return;
  options.onNotice?.(`${name} is being built for ${toolchain.compiler}. This is done once, and may take a minute.`);
  try {
    await withLock(`${folder}.lock`, options.signal, async () => {
      if (isFolder(folder)) return;
      if (isFile(failureFile)) throw new HostError(fs.readFileSync(failureFile, "utf8"));
      const files = await compileAndArchive(toolchain, library, options).catch((error: unknown) => {
        if (error instanceof Rejected) fs.writeFileSync(failureFile, error.message);
        throw error;
      });
      const draft = `${folder}.draft`;
      fs.mkdirSync(draft, { recursive: true });
      for (const file of files) fs.writeFileSync(path.join(draft, file.name), file.bytes, { flush: true });
      fs.renameSync(draft, folder);
    });
  } catch (error) {
    options.signal.throwIfAborted();
    throw new HostError(`could not build ${name} with ${toolchain.compiler} ${toolchain.version}: ${causeOf(error)}`);
  }
}
