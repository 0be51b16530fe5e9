import fs from "node:fs";
import path from "node:path";
import { namesIn } from "../../core/host/files.js";
import { inVersionRange } from "../../core/model/version.js";
import type { CondaInstall, Query } from "../../core/toolchains/family.js";
import { createFromConda } from "./conda.js";
import { installFolder } from "./download.js";
import { toolchainsFolder } from "./folders.js";

// Any release of clang-cl from conda-forge, in our own folder.

const PREFIX = "clang-cl-";
const POSSIBLE_MAJORS = Array.from({ length: 60 }, (_, index) => String(index + 1));

/** The folders of the programs that `setup` has installed. A draft's name has a dot and a word after the version. */
export function condaBinFolders(): string[] {
  return namesIn(toolchainsFolder())
    .filter((name) => new RegExp(`^${PREFIX}[\\d.]+$`).test(name))
    .map((name) => path.join(toolchainsFolder(), name, "bin"));
}

/** The version itself, or of a range the release nearest to its bound. */
function releaseFor(query: Query): string | undefined {
  if (/^\d[\d.]*$/.test(query.version)) return query.version;
  const fitting = POSSIBLE_MAJORS.filter((version) => inVersionRange(query.version, { ...query, version }));
  return query.version.includes("<") ? fitting.at(-1) : fitting[0];
}

export function clangClFromConda(query: Query): CondaInstall | undefined {
  const release = releaseFor(query);
  if (!release) return undefined;
  const major = Number.parseInt(release, 10);
  const folder = path.join(toolchainsFolder(), PREFIX + release);
  // The linker of a release may be packaged later than its compiler, and an older one serves.
  const packages = [`clang-${major}=${release}`, `lld<${major + 1}`];
  const install = (signal: AbortSignal) =>
    installFolder(folder, signal, async (work) => {
      const prefix = await createFromConda(work, packages, signal);
      // clang takes its style of command line from the name that it is called by.
      fs.symlinkSync(`clang-${major}`, path.join(prefix, "bin", "clang-cl"));
      return prefix;
    });
  return { packages, folder, install };
}
