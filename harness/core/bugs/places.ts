import type { SourcePlace } from "../ir/debug-info.js";
import { instructionsOf } from "../ir/flow.js";
import type { IrFunction, IrModule } from "../ir/module.js";
import { symbolsIn } from "../ir/module.js";
import type { Site } from "./recogniser.js";
import { sitesIn } from "./recogniser.js";
import type { Subject } from "./unit.js";

const callsOf = (module: IrModule, symbol: string) =>
  sitesIn(module, (owner) =>
    instructionsOf(owner).filter(({ operands }) => operands.includes("@") && symbolsIn(operands).includes(symbol)),
  );

const withInlining = (place: SourcePlace | undefined): SourcePlace[] =>
  place ? [place, ...withInlining(place.inlinedAt)] : [];

/** The name in the source. A filter or `__finally` block takes that of the function that it stands in. */
export function functionOf({ place, in: found }: Site): string | undefined {
  const name = withInlining(place).find((one) => one.function)?.function;
  const [call] = name === undefined && found ? callsOf(found.module, found.owner.symbol) : [];
  return name ?? (call && call.in?.owner !== found?.owner ? functionOf(call) : undefined);
}

/** The site as it is in the user's code: itself, the call that it was inlined at, or with `followCalls` any call that leads to it. */
export function inOwnCode(site: Site, { isOwn }: Subject, followCalls: boolean): Site | undefined {
  const sites = [site];
  const seen = new Set<IrFunction>();
  for (const one of sites) {
    const place = withInlining(one.place).find(isOwn);
    if (place) return { ...site, ...one, place };
    if (!followCalls || !one.in || seen.has(one.in.owner)) continue;
    seen.add(one.in.owner);
    sites.push(...callsOf(one.in.module, one.in.owner.symbol));
  }
  return undefined;
}
