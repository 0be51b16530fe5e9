import path from "node:path";
import { parseOptions } from "../../core/database/options.js";
import { foldersNamedBy } from "../../core/database/runnable.js";
import { isInside, namesIn, slashed } from "../../core/host/files.js";
import { sha256 } from "../../core/host/stamps.js";
import { FAMILY_FACTS } from "../../core/model/families.js";
import { remembering, unique } from "../../core/util/collections.js";
import type { Locator } from "./inventory.js";
import type { Job } from "./plan.js";

// Where a compile looks for headers, and which of those are the system's.

const SYSTEM = ["/imsvc", "/external:I", "-isystem", "/winsysroot", "/vctoolsdir", "/winsdkdir"];
const OF_CLANG = /\/lib\/clang\/[\d.]+\/include\//;

function foldersOf({ args, tool, cwd }: Job) {
  const options = parseOptions(args, FAMILY_FACTS[tool.compiler].driver);
  const listed = [tool.env.INCLUDE, tool.env.EXTERNAL_INCLUDE].flatMap((list) => list?.split(";") ?? []);
  return {
    own: foldersNamedBy(["/I", "-I", "-iquote"], options, cwd),
    system: [...foldersNamedBy(SYSTEM, options, cwd), ...listed.filter(Boolean).map((one) => path.resolve(cwd, one))],
  };
}

/** A file is the system's if the nearest folder of headers above it is. */
export function locatorFor(job: Job): Locator {
  const { own, system } = foldersOf(job);
  const nearestFirst = [...system, ...own].sort((a, b) => b.length - a.length);
  const pathOf = remembering((file: string) => path.resolve(job.cwd, slashed(file)));
  const isOwn = remembering((file: string) => {
    if (file === pathOf(job.source)) return true;
    return !OF_CLANG.test(slashed(file)) && !system.includes(nearestFirst.find((one) => isInside(file, one)) ?? "");
  });
  return { pathOf: ({ file }) => pathOf(file), isOwn: ({ file }) => isOwn(pathOf(file)) };
}

/** The folders in which a new file could take the place of one of these headers. */
export function shadowingFolders(job: Job, headers: readonly string[]): string[] {
  const { own, system } = foldersOf(job);
  const { isOwn } = locatorFor(job);
  const used = unique(unique(headers.filter((file) => isOwn({ file }))).map((file) => path.dirname(file)));
  const below = unique(
    own.flatMap((top) => used.filter((one) => isInside(one, top)).map((one) => path.relative(top, one))),
  );
  const tops = [path.dirname(path.resolve(job.cwd, job.source)), ...own];
  return unique([...used, ...system, ...tops, ...tops.flatMap((top) => below.map((one) => path.join(top, one)))]);
}

/** What a build, an editor or a report leaves in a folder, and no one includes. */
const NEVER_INCLUDED = /^\.|(~|\.(obj|o|lib|a|exe|dll|pdb|pch|json|sarif|md|txt|ya?ml|log|tmp|ninja))$/i;

/** Changes when a header appears in the folder, or goes. */
export const headerNamesIn = (folder: string): string =>
  sha256(
    `${namesIn(folder)
      .filter((name) => !NEVER_INCLUDED.test(name))
      .sort()}`,
  );
