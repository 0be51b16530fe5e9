import { BrokenToolchain, type Built } from "../build/builder.js";
import { HostError } from "../host/errors.js";
import { layer } from "../layer.js";
import type { Column } from "../matrix/columns.js";
import type { Arch } from "../model/axes.js";
import { probeOf } from "../model/case.js";
import { type Diagnostic, endingName, type RunObservation } from "../model/observation.js";
import type { Variant } from "../model/variant.js";
import { archOfFlags } from "../toolchains/arch-flags.js";
import { saysFlagIsIgnored, saysFlagIsRejected } from "../toolchains/diagnostics/flag-complaints.js";
import { FAMILIES } from "../toolchains/families.js";
import { supportSource } from "../toolchains/recipe.js";
import { withoutForcedIncludes } from "../toolchains/source-flags.js";
import type { Executor } from "./executor.js";

/** What is wrong with a column's flags. A fault of the toolchain or the host is a HostError instead. */
export type FlagProblem =
  { kind: "rejected" | "ignored" | "unbuildable"; message: string } | { kind: "other-arch"; arch: Arch };

export type Proven = { kind: "proven" } & Pick<Variant, "loaded">;

const CHOSEN_EXIT_CODE = 42;
const RUNNING = { timeoutSeconds: 60, repeat: 1 };

const quote = ({ id, message }: Diagnostic) => (/^[A-Z]+\d+$/.test(id) ? `${id}: ${message}` : message);

function diagnosticsOf(built: Built): Diagnostic[] {
  if (built.kind !== "stopped") return built.kind === "program" ? built.warnings : [];
  const { observed } = built;
  const errors = observed.kind === "compile-error" || observed.kind === "link-error" ? observed.diagnostics : [];
  return [...errors, ...(observed.warnings ?? [])];
}

function failureOf(built: Exclude<Built, { kind: "program" }>): string {
  if (built.kind === "lacking") return `it ${built.reason}`;
  const [first] = diagnosticsOf(built);
  return first ? quote(first) : endingName(built.observed);
}

function loadedBy({ toolchain }: Column, events: readonly string[]): Variant["loaded"] {
  const dlls = events
    .filter((event) => event.startsWith("loaded "))
    .map((event) => {
      const [, name = "", version = "", stub = ""] = event.split(" ");
      return [name, layer?.versionOfLoaded({ name, version, stub: Buffer.from(stub, "hex") }, toolchain) ?? version];
    });
  return dlls.length > 0 ? Object.fromEntries(dlls) : undefined;
}

function checkClaims({ variant }: Column, events: readonly string[]): void {
  const claims = [
    `arch ${variant.arch}`,
    ...(variant.eh === "unknown" ? [] : [`exceptions ${variant.eh === "none" ? "off" : "on"}`]),
  ];
  const broken = claims.find((claim) => !events.includes(claim));
  if (broken) throw new HostError(`the canary should say "${broken}" and said ${JSON.stringify(events)}`);
}

function checkEnding(column: Column, observed: RunObservation, expected: string): void {
  // A sanitizer has a handler of its own for faults.
  if (![expected, `sanitizer: ${expected}`].includes(endingName(observed)))
    throw new HostError(`the canary should end with ${expected} and ended with ${endingName(observed)}`);
  checkClaims(column, observed.events);
}

/** Proves a variant: its flags are taken, and a program built with them prints, exits as told, and crashes. */
export async function prove(column: Column, executor: Executor): Promise<FlagProblem | Proven> {
  const { toolchain, opt } = column;
  const arch = archOfFlags(column.flags, toolchain.arch);
  if (arch && arch !== toolchain.arch) return { kind: "other-arch", arch };
  const probe = probeOf(supportSource("canary.cpp"));
  // A header that a case forces in lies beside that case alone.
  const flags = (column.own ? withoutForcedIncludes(column.flags) : column.flags).filter(
    (flag) => !FAMILIES[toolchain.compiler].silences(flag),
  );
  const built = await executor.build({ toolchain, flags, opt, probe });

  const diagnostics = diagnosticsOf(built);
  const [rejection, complaint] = [diagnostics.find(saysFlagIsRejected), diagnostics.find(saysFlagIsIgnored)];
  const refused = built.kind === "stopped" && built.observed.kind.endsWith("-error");
  if (flags.length > 0 && (complaint || refused)) {
    // The flags are only to blame if all is well without them.
    await prove({ ...column, flags: [], variant: { ...column.variant, eh: "unknown" } }, executor);
    if (rejection) return { kind: "rejected", message: quote(rejection) };
    if (complaint) return { kind: "ignored", message: quote(complaint) };
    if (built.kind !== "program") return { kind: "unbuildable", message: failureOf(built) };
  }
  if (built.kind !== "program") {
    // A crash or a timeout may be the machine's doing, and may not happen again.
    const Failure = refused || built.kind === "lacking" ? BrokenToolchain : HostError;
    throw new Failure(`the canary, a trivial C++ program, does not build: ${failureOf(built)}`);
  }

  const [exited] = await executor.run(toolchain, built.files, RUNNING);
  checkEnding(column, exited, `exit ${CHOSEN_EXIT_CODE}`);
  const loaded = loadedBy(column, exited.events);
  const [crashed] = await executor.run(toolchain, built.files, { ...RUNNING, args: ["crash"] });
  checkEnding(column, crashed, "access violation");
  return { kind: "proven", loaded };
}
