import * as z from "zod";
import {
  choice,
  compiler,
  flagSet,
  mapping,
  nonEmpty,
  oneOrMany,
  opt,
  parsed,
  scalar,
  seconds,
  trueOrFalse,
} from "./fields.js";
import type { KnownBug } from "./known-bugs.js";
import { mask } from "./mask.js";
import { type Outcome, outcomeSchema } from "./outcome.js";
import { caseSelectorSchema, type Rule, ruleSchema } from "./rule.js";
import type { Selector } from "./selector.js";
import { STANDARDS, type Standard } from "./standards.js";

const FILE_EH_MODELS = ["none", "s", "sc", "a"] as const;
export type FileEh = (typeof FILE_EH_MODELS)[number];

export const DEFAULT_TIMEOUT_SECONDS = 10;

const path = nonEmpty.transform((text) => text.replaceAll("\\", "/"));

const matching = (pattern: RegExp, noun: string, fix: string) =>
  parsed(
    (text) => (pattern.test(text) ? text : undefined),
    (text) => `${JSON.stringify(text)} is not ${noun}\n${fix}`,
  );

export const define = matching(/^[A-Za-z_]\w*(=.*)?$/, "a macro definition", "Write NAME or NAME=value.");

const defines = z.union([
  z
    .record(z.string(), scalar)
    .transform((pairs): (string | number | boolean)[] => Object.entries(pairs).map((pair) => pair.join("=")))
    .pipe(z.array(define)),
  oneOrMany(define),
]);

export const library = matching(/^\w[\w.+-]*$/, "a library's name", "Write the name alone, such as user32.").transform(
  (name) => name.replace(/\.lib$/i, ""),
);

const extraFile = mapping({
  path,
  eh: choice("eh model for a file", FILE_EH_MODELS)
    .describe("Replaces the column's /EH flags for this file.")
    .optional(),
  dll: matching(
    /^(?!probe$)\w[\w-]*$/i,
    "a name for a DLL",
    "Use letters, digits, - and _, without .dll, and not probe.",
  )
    .describe("Links this file as a DLL of that name.")
    .optional(),
});

export const caseFileSchema = mapping({
  title: nonEmpty,
  description: nonEmpty.optional(),
  only: caseSelectorSchema.describe("The variants that the case applies to. The rest are skipped.").optional(),
  include: oneOrMany(path).describe("Folders of headers, relative to this file.").optional(),
  defines: defines.optional(),
  libs: oneOrMany(library).optional(),
  std: choice("language standard", STANDARDS, {
    "11": "c11",
    "14": "c++14",
    "17": "c++17",
    "20": "c++20",
    "23": "c++23",
    "c++latest": "latest",
  }).optional(),
  "compile-only": trueOrFalse.describe("Compiles the sources, and neither links nor runs them.").optional(),
  stderr: choice("use of stderr", ["events"])
    .describe("Lines on stderr are events too, in the order in which they were written.")
    .optional(),
  mask: oneOrMany(mask).describe("Regular expressions. What they match in an event becomes *.").optional(),
  timeout: seconds.describe(`Seconds that the program may run; ${DEFAULT_TIMEOUT_SECONDS} if left out.`).optional(),
  files: z.array(extraFile).describe("More sources.").optional(),
  variants: z
    .array(
      mapping({
        compiler: oneOrMany(compiler),
        flags: flagSet.optional(),
        opt: oneOrMany(opt).describe("In place of the levels of the matrix.").optional(),
        only: caseSelectorSchema.describe("Leaves out the toolchains that do not match.").optional(),
      }),
    )
    .min(1, "this list is empty\nGive it a variant or remove the key.")
    .describe("Flags of the case's own, in place of the matrix's.")
    .optional(),
  outcomes: z.record(z.string(), outcomeSchema).optional(),
  expect: z.array(ruleSchema).describe("The first rule that matches a variant decides.").optional(),
});
export type CaseFile = z.infer<typeof caseFileSchema>;

export interface Source {
  /** Relative to the case's YAML, with forward slashes. */
  path: string;
  /** With LF line ends. */
  text: string;
}

export interface Header extends Source {
  /** Releases did not find this header, and an #if may let the case build without it. So it stays out of the case's hash. */
  unhashed?: true;
}

/** All that a family needs in order to build a program, and how its output becomes events. */
export interface Probe {
  main: Source;
  files: (Source & { eh?: FileEh; dll?: string })[];
  /** The case's own headers, found by following #include lines. */
  headers: Header[];
  include: string[];
  defines: string[];
  libs: string[];
  std?: Standard;
  compileOnly?: boolean;
  mask?: string[];
  stderr?: "events";
  /** It is no part of the probe's hash. */
  reference?: Reference;
}

/** A file that holds the whole output that is expected. A long one has a digest, by which it is compared. */
export interface Reference {
  file: string;
  bytes: number;
  digest?: string;
}

/** What `run --tests` gives to each test. */
export const testSettingsSchema = z.looseObject({
  include: z.array(z.string()).optional(),
  define: z.array(z.string()).optional(),
  lib: z.array(z.string()).optional(),
  std: z.enum(STANDARDS).optional(),
  timeout: z.number().optional(),
});
export type TestSettings = z.infer<typeof testSettingsSchema>;

export interface Expectations {
  only?: Selector;
  outcomes?: Record<string, Outcome>;
  expect?: Rule[];
}

export interface Case extends Expectations {
  id: string;
  title: string;
  description?: string;
  /** The YAML file, relative to the cases folder. A test without one has its source here, and a snippet has nothing. */
  file?: string;
  probe: Probe;
  timeoutSeconds: number;
  variants?: CaseFile["variants"];
  /** The entries of known-bugs.yaml that its rules name. The `when` of those rules already includes theirs. */
  knownBugs?: KnownBug[];
  /** The entries in its folder, or above, that give a `signature` or a `diagnostic`. */
  recognisableBugs?: KnownBug[];
}

export const SOURCE_EXTENSIONS = [".cpp", ".c", ".cc", ".cxx"];

export const isYamlFile = (file: string): boolean => /\.ya?ml$/i.test(file);

export function probeOf(main: Source): Probe {
  return { main, files: [], headers: [], include: [], defines: [], libs: [] };
}

export function sourcesOf(probe: Probe) {
  return [probe.main, ...probe.files, ...probe.headers].map(({ path, text }) => ({ path, text }));
}
