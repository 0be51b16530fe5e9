import fs from "node:fs";
import path from "node:path";
import { HostError } from "../../host/errors.js";
import { allFinished } from "../../util/memo.js";
import type { Candidate, SearchResult } from "../family.js";

export function realPath(file: string): string {
  try {
    return fs.realpathSync(file);
  } catch {
    return file;
  }
}

export function firstBytes(file: string, count: number): string {
  const bytes = Buffer.alloc(count);
  try {
    const descriptor = fs.openSync(file, "r");
    fs.readSync(descriptor, bytes);
    fs.closeSync(descriptor);
  } catch {
    // A file that cannot be read starts with nothing that we look for.
  }
  return bytes.toString("latin1");
}

/** Whether the program only starts another. `saidFolder` is where the compiler that answered says that it lies. */
export function isWrapper(program: string, saidFolder?: string): boolean {
  const real = realPath(program);
  const isElsewhere = (folder: string) =>
    ![program, real].some((file) => path.relative(realPath(path.dirname(file)), realPath(folder)) === "");
  return (
    firstBytes(program, 2) === "#!" ||
    /cache|distcc|icecc/.test(path.basename(real)) ||
    (saidFolder !== undefined && isElsewhere(saidFolder))
  );
}

/** Looks at each program once, however many names it has. One that cannot be used is listed with the reason. */
export async function identifyPrograms(
  programs: readonly string[],
  identify: (program: string) => Promise<Candidate | undefined>,
): Promise<SearchResult> {
  const distinct = programs.filter(
    (program, index) => programs.findIndex((other) => realPath(other) === realPath(program)) === index,
  );
  const seen = await allFinished(
    distinct.map((program) =>
      identify(program).catch((error: unknown) => {
        if (!(error instanceof HostError)) throw error;
        return { path: program, why: error.message };
      }),
    ),
  );
  return {
    candidates: seen.filter((one) => one !== undefined && "prepare" in one),
    unusable: seen.filter((one) => one !== undefined && "why" in one),
  };
}
