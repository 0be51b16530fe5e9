import path from "node:path";
import type { Artifact } from "../../core/build/builder.js";
import { slashed } from "../../core/host/files.js";
import type { Source } from "../../core/model/case.js";
import type { BuildRequest } from "../../core/toolchains/family.js";
import { STAGED_SUPPORT, supportSource } from "../../core/toolchains/recipe.js";
import { groupBy, unique } from "../../core/util/collections.js";
import type { Frame, Place } from "./inspection.js";
import { symbolise } from "./symboliser.js";
import type { InspectServices } from "./tools.js";
import type { Address } from "./trace-file.js";

const instructionOf = ({ offset, isReturn }: Address) => offset - Number(isReturn);

/** Turns addresses of one debug build into frames, with files under the names that the user knows. */
export class Locations {
  readonly #known = new Map<string, Frame[]>();
  /** By their names in the build folder, the longest first. */
  readonly #sources: [staged: string, source: Source][];
  readonly #request: BuildRequest;
  readonly #files: readonly Artifact[];
  readonly #services: InspectServices;

  constructor(request: BuildRequest, stagedMain: string, files: readonly Artifact[], services: InspectServices) {
    const { main, files: more, headers } = request.probe;
    const helpers = supportSource("probe.h");
    const sources: [string, Source][] = [
      [stagedMain, main],
      [helpers.path, { ...helpers, path: "probe.h" }],
      ...[...more, ...headers].map((source): [string, Source] => [source.path.replace(/^(\.\.\/)+/, ""), source]),
    ];
    this.#sources = sources.sort(([a], [b]) => b.length - a.length);
    this.#request = request;
    this.#files = files;
    this.#services = services;
  }

  moduleNamed(name: string): Artifact | undefined {
    return this.#files.find((file) => file.name.toLowerCase() === name.toLowerCase());
  }

  #frameOf(module: string, place: Place): Frame {
    if (place.file === null) return { ...place, module, own: false };
    const file = path.posix.normalize(slashed(place.file));
    const lower = `/${file.toLowerCase()}`;
    const isSystem = this.#request.toolchain.includeFolders.some((folder) =>
      lower.startsWith(`/${slashed(folder).toLowerCase()}/`),
    );
    const [, source] =
      (!isSystem && this.#sources.find(([staged]) => lower.endsWith(`/${staged.toLowerCase()}`))) || [];
    const support = lower.includes(`/${STAGED_SUPPORT}/`) ? `${STAGED_SUPPORT}/` : "";
    return { ...place, file: source?.path ?? support + path.posix.basename(file), module, own: source !== undefined };
  }

  /** Asks the symboliser once for each module. Throws a HostError if that fails. */
  async load(addresses: readonly Address[]): Promise<void> {
    for (const [name, inModule] of groupBy(addresses, ({ module }) => module)) {
      const module = this.moduleNamed(name);
      if (!module) continue;
      const offsets = unique(inModule.map(instructionOf)).filter((offset) => !this.#known.has(`${name} ${offset}`));
      const answers = await symbolise(module, offsets, this.#files, this.#request.toolchain, this.#services);
      for (const [index, places] of answers.entries()) {
        const frames = places.map((place) => this.#frameOf(name, place));
        for (const frame of frames.slice(0, -1)) frame.inlined = true;
        this.#known.set(`${name} ${offsets[index]}`, frames);
      }
    }
  }

  /** The innermost first. The last is the function that really is on the stack. */
  framesAt(address: Address & { exported?: string }): Frame[] {
    const { module, exported } = address;
    const unknown = { function: exported || null, file: null, line: null, module, own: false };
    return this.#known.get(`${module} ${instructionOf(address)}`) ?? [unknown];
  }

  sourceLine(file: string, line: number): string {
    return this.#sources.find(([, source]) => source.path === file)?.[1].text.split("\n")[line - 1] ?? "";
  }
}
