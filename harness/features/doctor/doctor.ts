import { buildCacheFolder } from "../../core/build/cache.js";
import { type Absence, absenceOf, resolveMatrix } from "../../core/matrix/columns.js";
import { loadMatrix } from "../../core/matrix/load.js";
import { COMPILERS } from "../../core/model/families.js";
import { compareVariants, type Variant } from "../../core/model/variant.js";
import type { Context } from "../../core/options/context.js";
import { matrixFile } from "../../core/options/locations.js";
import { DiscoveryCache } from "../../core/toolchains/discovery/cache.js";
import { discover } from "../../core/toolchains/discovery/discover.js";
import { HOST_ARCH } from "../../core/toolchains/discovery/machine.js";
import type { Query, Toolchain, Unusable } from "../../core/toolchains/family.js";
import { lastOfEach } from "../../core/util/collections.js";
import { allFinished } from "../../core/util/memo.js";
import "../../wine/index.js";

export interface DoctorOptions extends Context {
  matrix?: string;
}

export interface DoctorResult {
  /** Every one on this machine, whether the matrix lists it or not. */
  toolchains: Toolchain[];
  unusable: Unusable[];
  absent: Absence[];
  /** Those of the matrix. */
  variants: Variant[];
  buildCache: string;
}

/** Says what this machine has and lacks. */
export async function doctor({ matrix, signal }: DoctorOptions = {}): Promise<DoctorResult> {
  const entries = loadMatrix(matrixFile(matrix)).entries.map((entry) => ({ ...entry, required: false }));
  // No cache: whoever asks the doctor wants the machine as it is now.
  const discoveryCache = new DiscoveryCache(undefined, signal);
  const resolved = await resolveMatrix(entries, [], discoveryCache);
  const queries = COMPILERS.map((compiler): Query => ({ compiler, version: "all", arch: HOST_ARCH }));
  const found = await allFinished(
    queries.map(async (query) => ({ query, ...(await discover(query, discoveryCache)) })),
  );

  const toolchains = [...found.flatMap((one) => one.toolchains), ...resolved.columns.map(({ toolchain }) => toolchain)];
  const nowhere = found.filter(({ query }) => !toolchains.some(({ compiler }) => compiler === query.compiler));
  return {
    toolchains: lastOfEach(toolchains, ({ compiler, paths, arch, crt, toolset }) =>
      JSON.stringify([compiler, paths.compiler, arch, crt, toolset]),
    ),
    unusable: lastOfEach(
      [...found.flatMap((one) => one.unusable), ...resolved.unusable],
      ({ path, why }) => path + why,
    ),
    absent: lastOfEach([...nowhere.map(({ query }) => absenceOf(query)), ...resolved.absent], ({ name }) => name),
    variants: resolved.columns.map(({ variant }) => variant).sort(compareVariants),
    buildCache: buildCacheFolder(),
  };
}
