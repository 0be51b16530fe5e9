import type { Artifact, Builder } from "../../core/build/builder.js";
import { HostError } from "../../core/host/errors.js";
import { hasGnuSyntax } from "../../core/model/eh-models.js";
import { FAMILY_FACTS } from "../../core/model/families.js";
import { endingName } from "../../core/model/observation.js";
import { inSyntaxOf } from "../../core/toolchains/clang-cl/gnu-syntax.js";
import type { BuildRequest, Toolchain } from "../../core/toolchains/family.js";
import type { Recipe, Step } from "../../core/toolchains/recipe.js";
import { tracerSource } from "./support-files.js";

// A family's recipe, changed so that it also gives debug information, listings and the tracer.

const TRACERS = {
  "start-windows.c": ["trace-windows.c", "trace-log.h", "trace-handlers.h", "trace-stack.h", "trace-fast-fail.h"],
  "start-posix.c": ["trace-linux.c"],
};

export const isClStyle = ({ compiler }: Toolchain): boolean => FAMILY_FACTS[compiler].driver === "cl";
export const isCl = ({ compiler }: Toolchain): boolean => FAMILY_FACTS[compiler].basedOn === "cl";
export const isForWindows = ({ platform }: Toolchain): boolean => platform === "wine" || platform === "windows";
export const stemOf = (file: string): string => file.replace(/\.\w+$/, "");

/** The tracer is compiled just as our start-up code is. */
function tracerStep(steps: readonly Step[], toolchain: Toolchain): Step {
  const start = steps.find(({ ours, writes }) => ours && stemOf(writes[0] ?? "") === "start");
  if (!start) throw new Error("the recipe has no start-up code");
  const original = isForWindows(toolchain) ? "start-windows.c" : "start-posix.c";
  const files = TRACERS[original];
  const rename = (text: string) =>
    text.replace(original, files[0] ?? "").replace(/start(?=\.(obj|o|d|json)$)/, "trace");
  return {
    ...start,
    argv: start.argv.map(rename),
    sources: [...files.map((name) => tracerSource(name)), ...start.sources.slice(1)],
    writes: start.writes.map(rename),
    headerList: start.headerList && { ...start.headerList, file: rename(start.headerList.file) },
  };
}

function withDebugInformation(step: Step, toolchain: Toolchain): Step {
  const add = (...flags: string[]) => ({ ...step, argv: [...step.argv, ...flags] });
  // Older symbolisers misread the DWARF 5 of newer compilers.
  if (step.kind === "compile") return isClStyle(toolchain) ? add(...inSyntaxOf(step, ["/Z7"])) : add("-g", "-gdwarf-4");
  if (!isClStyle(toolchain)) return { ...step, argv: step.argv.filter((flag) => flag !== "-s") };
  const [pdb, map] = [".pdb", ".map"].map((extension) => stemOf(step.writes[0] ?? "") + extension) as [string, string];
  // Functions that are folded into one would share a name.
  const linked = add("/debug", `/pdb:${pdb}`, `/pdbaltpath:${pdb}`, `/map:${map}`, "/opt:ref", "/opt:noicf");
  return { ...linked, writes: [...step.writes, pdb, map] };
}

export function debugRecipe(plain: Recipe, toolchain: Toolchain): Recipe {
  const tracer = tracerStep(plain.steps, toolchain);
  const linkingTracer = (step: Step): Step => {
    const start = step.reads.find((name) => stemOf(name) === "start");
    if (!start) return step;
    const argv = step.argv.flatMap((word) => (word === start ? [word, ...tracer.writes] : word));
    return { ...step, argv, reads: [...step.reads, ...tracer.writes] };
  };
  const [compiles, links] = ["compile", "link"].map((kind) => plain.steps.filter((step) => step.kind === kind));
  const steps = [...(compiles ?? []), tracer, ...(links ?? []).map(linkingTracer)];
  return { ...plain, steps: steps.map((step) => withDebugInformation(step, toolchain)) };
}

/** For each of the probe's sources, the same compile with a listing as its product. */
export function listingSteps({ steps }: Recipe, toolchain: Toolchain): Step[] {
  return steps
    .filter(({ kind, ours }) => kind === "compile" && !ours)
    .map((step) => {
      const [object = ""] = step.writes;
      const listing = stemOf(object) + (isCl(toolchain) ? ".cod" : ".s");
      const argv =
        !isClStyle(toolchain) || hasGnuSyntax(step.argv)
          ? step.argv.map((word) => (word === "-c" ? "-S" : word === object ? listing : word))
          : [
              ...step.argv,
              ...(isCl(toolchain)
                ? ["/FAc", `/Fa${listing}`]
                : ["/clang:-S", `/clang:-o${listing}`, "-Wno-unused-command-line-argument"]),
            ];
      return { ...step, argv, writes: [listing] };
    });
}

/** Assembles `text` for the same target and level as `compile`, which decide how long each jump is. */
export function assemblyStep(compile: Step, text: string, toolchain: Toolchain): Step {
  const kept = compile.argv.filter((word) => /^(--target=|-m(32|64)$|-no-canonical-prefixes$|-O[0-3]$)/.test(word));
  const unoptimised = compile.argv.some((word) => word === "/Od" || word === "-O0") ? ["/clang:-O0"] : ["/clang:-O2"];
  const argv = isClStyle(toolchain)
    ? [
        "{compiler}",
        "/nologo",
        "/c",
        "/w",
        ...kept.filter((word) => !word.startsWith("-O")),
        ...unoptimised,
        "/Fomeasured.obj",
        "measured.s",
      ]
    : ["{compiler}", "-c", ...kept, "-o", "measured.obj", "measured.s"];
  return {
    kind: "compile",
    ours: false,
    argv,
    sources: [{ path: "measured.s", text }],
    reads: [],
    writes: ["measured.obj"],
  };
}

/** All that the steps write. Throws a HostError if one of them fails. */
export async function buildAll(
  builder: Builder,
  request: BuildRequest,
  recipe: Omit<Recipe, "program">,
): Promise<Artifact[]> {
  const built = await builder.build(request, { ...recipe, program: recipe.steps.flatMap(({ writes }) => writes) });
  if (built.kind === "program") return built.files;
  if (built.kind === "lacking") throw new HostError(`it ${built.reason}`);
  const { observed } = built;
  const [first] = observed.kind === "compile-error" || observed.kind === "link-error" ? observed.diagnostics : [];
  throw new HostError(first?.message ?? endingName(observed));
}
