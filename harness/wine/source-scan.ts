import path from "node:path";
import { includesOf } from "../core/cases/includes.js";
import { isFile } from "../core/host/files.js";
import type { Probe, Source } from "../core/model/case.js";
import { languagesOf } from "../core/model/standards.js";
import type { BuildRequest } from "../core/toolchains/family.js";
import { STAGED_SUPPORT } from "../core/toolchains/recipe.js";
import { forcedLanguage } from "../core/toolchains/source-flags.js";
import { unique } from "../core/util/collections.js";

// What a build must know of a probe before any compiler has read it. No #if is evaluated.

type Request = Pick<BuildRequest, "probe" | "flags">;

/** The headers that the probe names and does not bring with it. */
const outsideHeaders = (probe: Probe) =>
  unique(includesOf(probe).named.flatMap(({ name, isOwn }) => (isOwn ? [] : name)));

/** Whether the probe may include a header of the C++ library. Where it reaches headers that we have not read, it may. */
export function mayUseCxxLibrary({ probe, flags }: Request): boolean {
  const forced = forcedLanguage({ probe, flags });
  return (
    languagesOf(probe).some((language) => (forced ?? language) === "c++") &&
    (outsideHeaders(probe).some((name) => !name.includes(".") || path.isAbsolute(name)) ||
      includesOf(probe).isComputed ||
      probe.include.some((folder) => path.isAbsolute(folder)) ||
      flags.some((flag) => /^(@|[/-](I|FI|imsvc|external:I|isystem|include|clang:-[Ii]))/.test(flag)))
  );
}

/** Windows finds <DbgHelp.h> in any letter case. Under Wine each such spelling gets a header that leads to the real one. */
export function casedHeaders({ probe, toolchain }: BuildRequest): Source[] {
  const has = (name: string) => toolchain.includeFolders.some((folder) => isFile(path.join(folder, name)));
  return outsideHeaders(probe)
    .filter(
      (name) => /^\w[\w/]*\.\w+$/.test(name) && name !== name.toLowerCase() && !has(name) && has(name.toLowerCase()),
    )
    .map((name) => ({
      path: `${STAGED_SUPPORT}/${name}`,
      text: `#pragma GCC system_header\n#include_next <${name.toLowerCase()}>\n`,
    }));
}
