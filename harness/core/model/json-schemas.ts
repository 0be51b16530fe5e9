import * as z from "zod";
import { caseFileSchema } from "./case.js";
import { knownBugsFileSchema } from "./known-bugs.js";
import { matrixSchema } from "./matrix.js";

/** JSON Schemas of the YAML files, as text, by file name. Draft 7 is the one that every editor reads. */
export function jsonSchemas(): Record<string, string> {
  const text = (title: string, schema: z.ZodType) =>
    `${JSON.stringify({ title, ...z.toJSONSchema(schema, { io: "input", target: "draft-7" }) }, null, 2)}\n`;
  return {
    "case.schema.json": text("An ehmatrix case", caseFileSchema),
    "known-bugs.schema.json": text("The known bugs of a folder of ehmatrix cases", knownBugsFileSchema),
    "matrix.schema.json": text("An ehmatrix matrix", matrixSchema),
  };
}
