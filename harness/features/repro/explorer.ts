import { deflateSync } from "node:zlib";
import type { Probe } from "../../core/model/case.js";
import { languagesOf } from "../../core/model/standards.js";
import { shortVersion } from "../../core/model/version.js";
import { FAMILIES } from "../../core/toolchains/families.js";
import type { ExplorerRelease, Target } from "../../core/toolchains/family.js";
import { unique } from "../../core/util/collections.js";
import { mayUseCxxLibrary } from "../../wine/source-scan.js";
import { asOneSource } from "./one-source.js";
import { shWord } from "./sh.js";

export interface Link {
  url: string;
  /** The compilers that it opens, and how they differ from those that were asked for. */
  opens: string;
  caveats: string[];
}

/** Web servers commonly refuse a longer address. */
const LONG_URL = 8000;

/** The newest of those that are closest to `version`. */
function nearestAmong(releases: readonly ExplorerRelease[], version: string): ExplorerRelease {
  const rank = (text: string) => {
    const [major = 0, minor = 0] = text.split(".").map(Number);
    return major * 100 + minor;
  };
  const distance = (release: ExplorerRelease) => Math.abs(rank(release.version) - rank(version));
  return releases.reduce((best, release) => (distance(release) <= distance(best) ? release : best));
}

/** The nearest release that can build the probe on the site. */
function releaseFor(probe: Probe, { compiler, version, flags }: Target): ExplorerRelease {
  const needsLibrary = mayUseCxxLibrary({ probe, flags });
  const able = FAMILIES[compiler].explorer.releases.filter((release) => !(needsLibrary && release.lacksCxxLibrary));
  return nearestAmong(able, version);
}

/** A link for an architecture that the site lacks builds for x64, which runs. */
function runsThere({ compiler, arch }: Target): boolean {
  const { builds, runs } = FAMILIES[compiler].explorer;
  return runs.includes(arch) || !builds.includes(arch);
}

function caveatsOf(probe: Probe, target: Target): string[] {
  const { compiler, version, arch } = target;
  const there = releaseFor(probe, target).version;
  const nearest = nearestAmong(FAMILIES[compiler].explorer.releases, version).version;
  const difference =
    there === nearest
      ? `It has no ${compiler} ${shortVersion(target)}; ${there} is the nearest, and may behave otherwise.`
      : `Its ${compiler} ${nearest} is too old for its C++ library, so the link opens ${there}, which may behave otherwise.`;
  const [asked, given] = [version, there].map((each) => shortVersion({ compiler, version: each }));
  const lacksArch = !FAMILIES[compiler].explorer.builds.includes(arch);
  return [
    ...(asked === given ? [] : [difference]),
    ...(lacksArch ? [`The link builds for x64, not for ${arch}.`] : []),
    ...(runsThere(target) ? [] : [`It compiles for ${arch} and cannot run the program.`]),
  ];
}

/** A link that opens the probe on each target. It is made here, and nothing is sent. Undefined for several sources. */
export function explorerLink(probe: Probe, targets: readonly Target[]): Link | undefined {
  const source = asOneSource(probe);
  if (source === undefined) return undefined;
  const [language] = languagesOf(probe);
  const panes = targets.map((target) => ({
    runs: !probe.compileOnly && runsThere(target),
    compiler: {
      id: releaseFor(probe, target).id(language, target.arch),
      options: FAMILIES[target.compiler].explorer.options(target, probe).map(shWord).join(" "),
    },
  }));
  const session = {
    id: 1,
    language,
    source,
    compilers: panes.filter(({ runs }) => !runs || panes.length === 1).map(({ compiler }) => compiler),
    executors: panes
      .filter(({ runs }) => runs)
      .map(({ compiler }) => ({ compiler, compilerVisible: true, compilerOutputVisible: true })),
  };
  const state = deflateSync(JSON.stringify({ sessions: [session] }), { level: 9 });
  const url = `https://godbolt.org/clientstate/${state.toString("base64url")}`;
  const caveats = [
    ...unique(targets.flatMap((target) => caveatsOf(probe, target))),
    ...(/\b(fflush|setvbuf|endl)\b/.test(source)
      ? []
      : ["There stdout is buffered, so a crash loses what was not flushed."]),
    ...(url.length > LONG_URL ? ["The link may be too long for the site. If so, paste the source there."] : []),
  ];
  const names = targets.map((target) => `${target.compiler} ${releaseFor(probe, target).version}`);
  return { url, opens: unique(names).join(", "), caveats };
}
