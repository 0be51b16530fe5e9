import { isDeepStrictEqual } from "node:util";
import * as z from "zod";
import type { Session } from "../../../core/cells/session.js";
import { type Case, caseFileSchema } from "../../../core/model/case.js";
import { compiler, opt } from "../../../core/model/fields.js";
import { type Observation, sameBehaviour } from "../../../core/model/observation.js";
import { type Variant, variantName, variantSchema } from "../../../core/model/variant.js";
import { endingOf, partingOf, suspiciousWarnings } from "./symptom.js";

// The test that C-Vise calls "interesting": whether a smaller source still has the bug, and is still a sound program.

const source = z.object({ path: z.string(), text: z.string() });

/** It is stored beside the test script, so that the script works when ehmatrix has ended. */
export const reductionSchema = z.object({
  /** The matrix file, which has the toolchains. */
  matrix: z.string(),
  /** The compilers that were named in place of those, with absolute paths. */
  compilers: z.array(z.string()).optional(),
  probe: z.object({
    main: source,
    files: z.array(source.extend({ eh: z.enum(["none", "s", "sc", "a"]).optional(), dll: z.string().optional() })),
    headers: z.array(source),
    include: z.array(z.string()),
    defines: z.array(z.string()),
    libs: z.array(z.string()),
    std: caseFileSchema.shape.std,
    compileOnly: z.boolean().optional(),
    mask: z.array(z.string()).optional(),
    stderr: z.literal("events").optional(),
  }),
  timeoutSeconds: z.number(),
  /** `bug` is the known bug that was confirmed in the original. */
  suspect: z.object({ variant: variantSchema, ending: z.string(), bug: z.string().optional() }),
  /** `parting` is set where the two end alike, and differ only in their events. */
  reference: z
    .object({ variant: variantSchema, ending: z.string(), parting: z.array(z.string().nullable()).optional() })
    .optional(),
  /** Compiles the source with many warnings turned on. `allowed` are those that the original has too. */
  warner: z.object({ variant: variantSchema, allowed: z.array(z.string()) }).optional(),
  /** Another compiler, which must go on doing what the reference does. */
  witness: variantSchema.optional(),
});
export type Reduction = z.infer<typeof reductionSchema>;

export type Program = Pick<Case, "probe" | "timeoutSeconds">;

export function withText({ probe, timeoutSeconds }: Program, text: string): Program {
  return { timeoutSeconds, probe: { ...probe, main: { ...probe.main, text } } };
}

export const onlyCompiled = (program: Program): Program => ({
  ...program,
  probe: { ...program.probe, compileOnly: true },
});

/** A case that expects nothing, with these flags on every toolchain of that compiler. */
export function caseLike(program: Program, like: Pick<Variant, "compiler" | "flags" | "opt">): Case {
  const variants = [{ compiler: [compiler.parse(like.compiler)], flags: like.flags, opt: [opt.parse(like.opt)] }];
  const { probe, timeoutSeconds } = program;
  return { id: "reduced", title: probe.main.path, probe, timeoutSeconds, variants };
}

/** Undefined if the host could not build or run it. */
export async function observe(session: Session, program: Program, variant: Variant): Promise<Observation | undefined> {
  const { cells } = await session.run([caseLike(program, variant)], { only: { variant: [variant.id] } });
  return cells[0]?.observed;
}

/** Why `text` will not do in place of the original. Undefined if it will. The likeliest reasons are tried first. */
export async function whyNot(session: Session, reduction: Reduction, text: string): Promise<string | undefined> {
  const { suspect, reference, warner, witness } = reduction;
  const program = withText(reduction, text);
  const unlike = (variant: Variant, observed: Observation | undefined, wanted: string) =>
    `${variantName(variant)} gives ${observed ? endingOf(observed) : "no result"}, not ${wanted}`;

  const wrong = await observe(session, program, suspect.variant);
  if (!wrong || endingOf(wrong) !== suspect.ending) return unlike(suspect.variant, wrong, suspect.ending);

  const right = reference && (await observe(session, program, reference.variant));
  if (reference) {
    if (!right || endingOf(right) !== reference.ending) return unlike(reference.variant, right, reference.ending);
    if (reference.parting && !isDeepStrictEqual(partingOf(wrong, right), reference.parting))
      return "the two variants no longer differ in the same event";
  }
  if (warner) {
    const compiled = await observe(session, onlyCompiled(program), warner.variant);
    if (compiled?.kind !== "compiled") return unlike(warner.variant, compiled, "a successful compile");
    const warning = suspiciousWarnings(compiled).find((id) => !warner.allowed.includes(id));
    if (warning) return `it has the new warning ${warning}, which suggests undefined behaviour`;
  }
  if (witness && right) {
    const witnessed = await observe(session, program, witness);
    if (!witnessed || !sameBehaviour(witnessed, right))
      return `${witness.compiler} ${witness.version} no longer agrees, which suggests undefined behaviour`;
  }
  if (suspect.bug) {
    const only = { variant: [suspect.variant.id] };
    const { cells } = await session.run([caseLike(program, suspect.variant)], { only, suspects: "all" });
    if (!cells[0]?.suspects?.some(({ bug, confirmed }) => confirmed && bug === suspect.bug))
      return `the known bug ${suspect.bug} is no longer the cause`;
  }
  return undefined;
}
