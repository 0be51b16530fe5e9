import * as z from "zod";
import { arch, compiler, flagSet, mapping, nonEmpty, oneOrMany, opt, parsed, seconds, trueOrFalse } from "./fields.js";
import { isVersionRange } from "./version.js";

export const DEFAULT_COMPILE_TIMEOUT_SECONDS = 60;

export const versionSchema = parsed(
  (text) => (/^(all|latest)$/i.test(text) ? text.toLowerCase() : isVersionRange(text) ? text : undefined),
  (text) => `${JSON.stringify(text)} is not a version or a range\nWrite latest, all, 19, 19.1 or ">=17 <20".`,
);

export const labelSchema = parsed(
  (text) => (/^[A-Za-z0-9][A-Za-z0-9.+-]*$/.test(text) ? text : undefined),
  (text) => `${JSON.stringify(text)} is not a label\nUse letters, digits, ".", "+" and "-".`,
);

const entrySchema = mapping({
  compiler,
  version: oneOrMany(versionSchema)
    .describe("latest (the default), all, a version, a range, or a list of those.")
    .optional(),
  arch: oneOrMany(arch).optional(),
  flags: oneOrMany(flagSet).describe("Alternatives: each gives its own columns.").optional(),
  opt: oneOrMany(opt).optional(),
  path: nonEmpty.describe("A compiler that discovery would not find.").optional(),
  runtime: nonEmpty
    .describe("Under Wine: `microsoft` for the DLLs of `ehmatrix setup runtime`, or a folder with such DLLs.")
    .optional(),
  label: labelSchema.describe("Tells two builds of one version apart.").optional(),
  required: trueOrFalse.describe("Makes it an error if this toolchain is absent.").optional(),
});
export type MatrixEntry = z.infer<typeof entrySchema>;

export const matrixSchema = mapping({
  toolchains: z.array(entrySchema).min(1, "the matrix lists no toolchain\nAdd one, such as `- compiler: msvc`."),
  "compile-timeout": seconds
    .describe(`Seconds that one compile or link may take; ${DEFAULT_COMPILE_TIMEOUT_SECONDS} if left out.`)
    .optional(),
});
export type Matrix = z.infer<typeof matrixSchema>;
