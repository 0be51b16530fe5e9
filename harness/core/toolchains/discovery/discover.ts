import which from "which";
import { HostError } from "../../host/errors.js";
import { isFile } from "../../host/files.js";
import { compareVersions, inVersionRange } from "../../model/version.js";
import { groupBy } from "../../util/collections.js";
import { allFinished } from "../../util/memo.js";
import { FAMILIES } from "../families.js";
import type { Candidate, Query, SearchResult, Toolchain, Unusable } from "../family.js";
import type { DiscoveryCache } from "./cache.js";

export interface Discovery {
  /** Newest first. */
  toolchains: Toolchain[];
  /** What was seen and would have served, had it worked. */
  unusable: Unusable[];
}

async function look({ compiler, arch, path }: Query, discoveryCache: DiscoveryCache): Promise<SearchResult> {
  const family = FAMILIES[compiler];
  if (family.impossible) return { candidates: [], unusable: [] };
  const onPath = path && which.sync(path, { nothrow: true });
  const program = path && [path, `${path}.exe`, onPath ?? ""].find(isFile);
  if (path && !program) return { candidates: [], unusable: [{ path, why: "there is no such program" }] };
  try {
    return await family.find({ arch, path: program }, discoveryCache);
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    return { candidates: [], unusable: [{ path: compiler, why: error.message }] };
  }
}

export async function discover(query: Query, discoveryCache: DiscoveryCache): Promise<Discovery> {
  const { candidates, unusable } = await look(query, discoveryCache);
  const { compiler, version } = query;

  const firstUsable = async (choices: readonly Candidate[]): Promise<Toolchain[]> => {
    for (const choice of choices) {
      try {
        return [await choice.prepare()];
      } catch (error) {
        if (!(error instanceof HostError)) throw error;
        unusable.push({ path: choice.path, why: error.message });
      }
    }
    return [];
  };

  const newestFirst = candidates.toSorted((a, b) => compareVersions(b.version, a.version));
  if (version === "latest") {
    const preferredFirst = newestFirst.toSorted((a, b) => Number(b.preferred ?? false) - Number(a.preferred ?? false));
    return { toolchains: await firstUsable(preferredFirst), unusable };
  }
  const wanted = newestFirst.filter(
    (candidate) => version === "all" || inVersionRange(version, { compiler, ...candidate }),
  );
  const releases = [...groupBy(wanted, (one) => `${one.version} ${one.crt}`).values()];
  return { toolchains: (await allFinished(releases.map(firstUsable))).flat(), unusable };
}
