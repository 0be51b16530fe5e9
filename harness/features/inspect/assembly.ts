import type { Artifact } from "../../core/build/builder.js";
import { decodeText } from "../../core/host/decode.js";
import { HostError } from "../../core/host/errors.js";
import type { Step } from "../../core/toolchains/recipe.js";
import { allFinished } from "../../core/util/memo.js";
import { assemblyStep, buildAll, isCl, isClStyle, listingSteps, stemOf } from "./debug-build.js";
import { type Listing, type Routine, readClListing, readListing, setOffsets, withMeasuringLabels } from "./listing.js";
import { imageBase } from "./symboliser.js";
import { findBinutil, type InspectServices, runTool } from "./tools.js";
import type { DebugBuild } from "./traced-run.js";

/** A routine of a listing, and where the linker put it. */
export interface Linked {
  listing: Listing;
  routine: Routine;
  module: string;
  offset: number;
}

export const buildListings = ({ request, recipe }: DebugBuild, { builder }: InspectServices): Promise<Artifact[]> =>
  buildAll(builder, request, { main: recipe.main, steps: listingSteps(recipe, request.toolchain) });

async function measured(step: Step, { request, recipe }: DebugBuild, { builder }: InspectServices): Promise<Listing> {
  const { toolchain } = request;
  const productOf = async (one: Step) =>
    (await buildAll(builder, request, { main: recipe.main, steps: [one] }))[0]?.bytes ?? Buffer.alloc(0);
  const { text } = decodeText(await productOf(step));
  if (isCl(toolchain)) return readClListing(text);
  const listing = readListing(text);
  setOffsets(listing, await productOf(assemblyStep(step, withMeasuringLabels(text, listing), toolchain)));
  return listing;
}

/** clang-cl cannot always assemble its own Intel syntax, as when a variable is named `offset`. AT&T syntax then serves. */
function measuredListings(build: DebugBuild, services: InspectServices): Promise<Listing[]> {
  const { toolchain } = build.request;
  return allFinished(
    listingSteps(build.recipe, toolchain).map((step) =>
      measured(step, build, services).catch((error: unknown) => {
        if (!(error instanceof HostError) || !isClStyle(toolchain) || isCl(toolchain)) throw error;
        return measured({ ...step, argv: [...step.argv, "/clang:-masm=att"] }, build, services);
      }),
    ),
  );
}

/** From the linker's map, or from nm. */
async function symbolsOf(module: Artifact, { request: { toolchain }, files }: DebugBuild, services: InspectServices) {
  const base = imageBase(module, toolchain);
  const symbol = (name = "", address = "") => ({ name, offset: Number.parseInt(address, 16) - base });
  if (isClStyle(toolchain)) {
    const map = files.find(({ name }) => name === `${stemOf(module.name)}.map`)?.bytes.toString() ?? "";
    return [...map.matchAll(/^ [\da-f]{4}:[\da-f]{8} +(\S+) +([\da-f]{8,16}) /gm)].map(([, name, at]) =>
      symbol(name, at),
    );
  }
  const nm = findBinutil(toolchain, "nm");
  if (!nm) throw new HostError("nm was not found beside the compiler or on PATH. It is part of binutils");
  const printed = await runTool([[nm, module.name]], [module], toolchain, services);
  return [...printed.matchAll(/^([\da-f]+) [TtWw] (\S+)$/gm)].map(([, at, name]) => symbol(name, at));
}

/** Every routine of the probe's listings that is in its program or DLLs. Two files may each have one of the same name. */
export async function linkedRoutines(build: DebugBuild, services: InspectServices): Promise<Linked[]> {
  const listings = await measuredListings(build, services);
  const linked: Linked[] = [];
  for (const module of build.files.filter(({ name }) => build.recipe.program.includes(name))) {
    const offsets = new Map<string, number[]>();
    for (const { name, offset } of await symbolsOf(module, build, services))
      offsets.set(name, [...(offsets.get(name) ?? []), offset]);
    for (const listing of listings) {
      for (const routine of listing.routines)
        linked.push(
          ...(offsets.get(routine.symbol) ?? []).map((offset) => ({ listing, routine, module: module.name, offset })),
        );
    }
  }
  return linked;
}
