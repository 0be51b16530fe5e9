import * as z from "zod";
import { testSettingsSchema } from "../model/case.js";
import { VERDICTS } from "../model/judge.js";
import { knownBugSchema, suspectSchema } from "../model/known-bugs.js";
import { metricsSchema } from "../model/metrics.js";
import { observationSchema } from "../model/observation.js";
import { storedOutcomeSchema } from "../model/outcome.js";
import { storedRuleSchema, storedSelectorSchema } from "../model/rule.js";
import { compareVariants, variantSchema } from "../model/variant.js";
import { compareText } from "../util/text.js";

export const FORMAT = 1;

// Every object is loose: a reader keeps the keys that it does not know.

const storedCaseSchema = z.looseObject({
  id: z.string().min(1),
  title: z.string(),
  hash: z.string(),
  description: z.string().optional(),
  /** The YAML file, relative to the cases folder. */
  file: z.string().optional(),
  /** The case lists its own variants, so it is shown apart from the main table. */
  ownVariants: z.boolean().optional(),
  /** That list, which tells the flags of a compiler that was absent. Older files lack it. */
  variants: z
    .array(
      z.looseObject({
        compiler: z.array(z.string()),
        flags: z.array(z.string()).optional(),
        opt: z.array(z.string()).optional(),
      }),
    )
    .optional(),
  /** The main source first. */
  sources: z.array(z.looseObject({ path: z.string(), text: z.string() })).optional(),
  /** The regular expressions whose matches are `*` in its events. */
  mask: z.array(z.string()).optional(),
  /** With "events", lines on stderr are among its events. */
  stderr: z.string().optional(),
  only: storedSelectorSchema.optional(),
  outcomes: z.record(z.string(), storedOutcomeSchema).optional(),
  expect: z.array(storedRuleSchema).optional(),
  /** The entries of known-bugs.yaml that its rules and its cells' suspects name. */
  knownBugs: z.array(knownBugSchema).optional(),
});
export type StoredCase = z.infer<typeof storedCaseSchema>;

/** How a cell was built. `{compiler}` and the like stand for local paths, and `{{` for a brace. */
const commandsSchema = z.looseObject({
  id: z.string(),
  env: z.record(z.string(), z.string()),
  steps: z.array(z.array(z.string())),
});
export type Commands = z.infer<typeof commandsSchema>;

const cellSchema = z.looseObject({
  case: z.string(),
  variant: z.string(),
  verdict: z.enum(VERDICTS),
  outcome: z.string().optional(),
  /** The index in the case's `expect` of the rule that decided. */
  rule: z.number().optional(),
  /** Why the cell is `skipped` or an `error`. */
  reason: z.string().optional(),
  /** On a `skipped` cell that this host could not build or run, as against one that the case excludes. Ask `isUntested`, since old files lack it. */
  untested: z.boolean().optional(),
  observed: observationSchema.optional(),
  /** For a `flaky` cell, every distinct observation. `observed` is the first of them. */
  observations: z.array(observationSchema).optional(),
  /** Left out where none was looked for or found. They are no part of the behaviour. */
  suspects: z.array(suspectSchema).optional(),
  /** The size of the probe's own objects, if they compiled. It is no part of the behaviour. */
  metrics: metricsSchema.optional(),
  /** Why a probe that compiled has no `metrics`. */
  noMetrics: z.string().optional(),
  /** The id of its entry in `commands`. */
  commands: z.string().optional(),
  /** The program did not run: `observed` is what the same program did in an earlier run. It is no part of the behaviour. */
  reused: z.boolean().optional(),
  /** Its first attempt ran out of time, so it was tried again with the machine to itself. */
  retried: z.boolean().optional(),
});
export type Cell = z.infer<typeof cellSchema>;

export function cellKey(cell: Pick<Cell, "case" | "variant">): string {
  return JSON.stringify([cell.case, cell.variant]);
}

/** What may differ between two runs that saw the same things. */
const runSchema = z.looseObject({
  ehmatrix: z.string().optional(),
  started: z.string().optional(),
  seconds: z.number().optional(),
  /** The `--cases` and `--matrix` that it ran on, where they were given. */
  cases: z.string().optional(),
  matrix: z.string().optional(),
  /** Its `--compiler` options. */
  compilers: z.array(z.string()).optional(),
  /** `plan` is the same for all the shards of one run. */
  shard: z.looseObject({ index: z.number(), count: z.number(), plan: z.string().optional() }).optional(),
  /** The toolchains that the matrix lists and the machine lacked. */
  absent: z.array(z.string()).optional(),
  /** The toolchains that were found and have no columns, because they cannot build even a trivial program. */
  unusable: z.array(z.string()).optional(),
  /** The compiler that each name in `absent` stands for. */
  absentCompilers: z.record(z.string(), z.string()).optional(),
  /** The sources beside the cases that no case uses. */
  withoutYaml: z.array(z.string()).optional(),
  /** It ran the tests in the folder `cases`, with these settings. */
  tests: testSettingsSchema.optional(),
  /** The sources among those that are no tests. */
  withoutEntryPoint: z.array(z.string()).optional(),
  /** `setup runtime` had installed Microsoft's runtime on that machine. */
  runtimeInstalled: z.boolean().optional(),
});

export const resultsSchema = z.looseObject({
  format: z.literal(FORMAT),
  /** False when the run was interrupted, so that cells are missing. */
  complete: z.boolean(),
  run: runSchema.optional(),
  variants: z.array(variantSchema),
  cases: z.array(storedCaseSchema),
  commands: z.array(commandsSchema).optional(),
  cells: z.array(cellSchema),
});
export type Results = z.infer<typeof resultsSchema>;

/** Puts everything in the format's fixed order, keys too, so that the same cells always give the same bytes. */
export function inFixedOrder(results: Results): Results {
  const ordered = resultsSchema.parse(results);
  const byId = (a: { id: string }, b: { id: string }) => compareText(a.id, b.id);
  ordered.variants.sort(compareVariants);
  ordered.cases.sort(byId);
  ordered.commands?.sort(byId);
  const rank = (items: readonly { id: string }[]) => {
    const ranks = new Map(items.map(({ id }, index) => [id, index]));
    return (id: string) => ranks.get(id) ?? 0;
  };
  const [row, column] = [rank(ordered.cases), rank(ordered.variants)];
  ordered.cells.sort((a, b) => row(a.case) - row(b.case) || column(a.variant) - column(b.variant));
  return ordered;
}
