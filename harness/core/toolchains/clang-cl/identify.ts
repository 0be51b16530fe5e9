import path from "node:path";
import { HostError } from "../../host/errors.js";
import { isFile } from "../../host/files.js";
import { findPrograms, ON_WINDOWS } from "../../host/system.js";
import { unique } from "../../util/collections.js";
import type { DiscoveryCache } from "../discovery/cache.js";
import { plainEnvironment } from "../discovery/machine.js";
import { isWrapper, realPath } from "../discovery/programs.js";
import type { Toolchain } from "../family.js";
import { llvmParts } from "../gnu/gcc-driver.js";

export interface ClangCl extends Pick<Toolchain, "version" | "banner" | "parts" | "wrapped"> {
  program: string;
  /** The lld-link of the same release, if it is installed. */
  lld?: string;
}

const newestFirst = (programs: readonly string[]) =>
  programs.toSorted((a, b) => Number(b.split("-").at(-1)) - Number(a.split("-").at(-1)));

export async function identifyClangCl(program: string, discoveryCache: DiscoveryCache): Promise<ClangCl> {
  const { installed, ...clang } = await discoveryCache.remember(["clang-cl", program], async () => {
    const banner = await discoveryCache.ask([program, "--version"], plainEnvironment(program).paths);
    const version = /clang version (\d+(?:\.\d+)*)/.exec(banner)?.[1];
    if (!version || !/^Target: .*-windows-msvc/m.test(banner))
      throw new HostError("it does not answer as clang-cl does");
    const said = /^InstalledDir: (.+)$/m.exec(banner)?.[1];
    const installed = unique([path.dirname(realPath(program)), said ?? []].flat());
    const parts = [program, ...installed.flatMap(llvmParts)].filter(isFile);
    const wrapped = isWrapper(program, said);
    return {
      value: { version, banner, parts, installed, wrapped },
      dependsOn: wrapped ? undefined : [...parts, ...installed],
    };
  });
  const ofRelease = findPrograms(new RegExp(`^lld-link-${Number.parseInt(clang.version, 10)}$`));
  const [lld] = [
    ...findPrograms(/^lld-link$/, installed),
    ...ofRelease,
    // A build tree may have no linker of its own, and that of another release serves.
    ...(ON_WINDOWS ? [] : [...findPrograms(/^lld-link$/), ...newestFirst(findPrograms(/^lld-link-\d+$/))]),
  ];
  return { ...clang, program, lld };
}
