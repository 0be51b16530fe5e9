import path from "node:path";
import { isFile } from "../host/files.js";
import { sourcesOf } from "../model/case.js";
import { FAMILY_FACTS } from "../model/families.js";
import { isCoff, readCoffLinkage } from "../objects/coff.js";
import { Unmeasurable } from "../objects/section.js";
import { unique } from "../util/collections.js";
import { allFinished } from "../util/memo.js";
import { type BuildRequest, ENTRY_POINTS, type Inquiry, type Linkage } from "./family.js";
import { preprocess } from "./preprocessed.js";
import type { Step } from "./recipe.js";

/** With these an object holds no machine code and no symbols. The last two are refused without the others. */
const LINK_TIME = /^(\/clang:)?(\/GL|-flto(=.*)?|-fwhole-program-vtables|-fvirtual-function-elimination)$/;
const DEFAULT_LIBRARY = /[/-]defaultlib:(?:"([^"]+)"|(\S+))/gi;
const LIBRARY_PRAGMA = /^\s*#\s*pragma\s+comment\s*\(\s*lib\s*,\s*"([^"]+)"/;

/** gcc and MinGW's linker ignore `#pragma comment(lib)`, so the preprocessor is asked which of them are in force. */
async function librariesInPragmas({ toolchain, probe }: BuildRequest, compile: Step, inquiry: Inquiry) {
  if (!sourcesOf(probe).some(({ text }) => /\bcomment\s*\(\s*lib\b/.test(text))) return [];
  const lines = (await preprocess(toolchain, compile, inquiry)) ?? [];
  return lines.flatMap(({ text }) => LIBRARY_PRAGMA.exec(text)?.[1] ?? []);
}

/** Reads the entry point and the libraries of a Windows program from the objects that `compiles` wrote. */
export async function linkageOf(
  request: BuildRequest,
  compiles: readonly Step[],
  objects: readonly Buffer[],
  inquiry: Inquiry,
): Promise<Linkage> {
  const { toolchain } = request;
  const isGnu = FAMILY_FACTS[toolchain.compiler].driver === "gnu";
  const read = async (compile: Step, index: number) => {
    const argv = compile.argv.filter((word) => !LINK_TIME.test(word));
    const object =
      argv.length === compile.argv.length ? objects[index] : (await inquiry.run(toolchain, { ...compile, argv }))?.file;
    const { defined, directives } = readable(object);
    const asked = isGnu
      ? await librariesInPragmas(request, compile, inquiry)
      : [...directives.matchAll(DEFAULT_LIBRARY)].map(([, quoted, bare = ""]) => quoted ?? bare);
    return { defined, asked };
  };
  const all = await allFinished(compiles.map(read));
  const defined = new Set(
    all.flatMap((one) => one.defined).map((name) => (toolchain.arch === "x86" ? name.replace(/^_|@\d+$/g, "") : name)),
  );
  const libraries = unique(all.flatMap(({ asked }) => asked).map((name) => name.toLowerCase().replace(/\.lib$/, "")));
  // To MinGW a pragma means nothing, so one that names a library of Microsoft's alone must not fail the link.
  const exists = (name: string) => toolchain.libraryFolders.some((folder) => isFile(path.join(folder, `lib${name}.a`)));
  return {
    entry: ENTRY_POINTS.find((name) => defined.has(name)) ?? "main",
    libraries: isGnu ? libraries.filter(exists) : libraries,
  };
}

/** An object that we cannot read, such as one of managed code, asks for nothing, and the linker has the last word. */
function readable(object: Buffer | undefined): ReturnType<typeof readCoffLinkage> {
  try {
    if (object && isCoff(object)) return readCoffLinkage(object);
  } catch (error) {
    if (!(error instanceof RangeError || error instanceof Unmeasurable)) throw error;
  }
  return { defined: [], directives: "" };
}

/** The libraries of the case's `libs`, and those that its objects ask for. */
export const librariesOf = ({ probe, linkage }: BuildRequest): string[] =>
  unique([...probe.libs.map((name) => name.toLowerCase()), ...(linkage?.libraries ?? [])]);
