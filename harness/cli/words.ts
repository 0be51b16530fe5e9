import type { z } from "zod";
import { InputError } from "../host/errors.js";

export function wholeNumber(option: string, text: string, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
  throw new InputError({ problem: `${option} ${text}: expected a whole number from 1 to ${most}` });
}

/** Reads a word of the command line as the YAML files would. */
export function parseWord<T>(schema: z.ZodType<T>, where: string, text: string): T {
  const result = schema.safeParse(text);
  if (result.success) return result.data;
  const [problem, fix] = result.error.issues[0]?.message.split("\n") ?? [];
  throw new InputError({ problem: `${where}: ${problem}`, fix });
}
