import type * as z from "zod";
import { InputError } from "../host/errors.js";

/** A number, or its digits as a command line gives them. */
export type Numeric = number | `${number}`;

export function wholeNumber(option: string, value: number | string, max: number): number {
  if (/^\d+$/.test(String(value)) && Number(value) >= 1 && Number(value) <= max) return Number(value);
  throw new InputError({ problem: `${option} ${value}: expected a whole number from 1 to ${max}` });
}

/** Reads the value of an option as the YAML files would. */
export function parseWord<T>(schema: z.ZodType<T>, where: string, text: string): T {
  const result = schema.safeParse(text);
  if (result.success) return result.data;
  const [problem, fix] = result.error.issues[0]?.message.split("\n") ?? [];
  throw new InputError({ problem: `${where}: ${problem}`, fix });
}

const SECONDS_IN = { s: 1, m: 60, h: 3600 };
const MAX_HOURS = 168;

export function parseSeconds(option: string, text: string): number {
  const [, amount, unit = "s"] = /^(\d+(?:\.\d+)?)([smh])?$/.exec(text) ?? [];
  const seconds = Number(amount) * SECONDS_IN[unit as keyof typeof SECONDS_IN];
  if (seconds > 0 && seconds <= MAX_HOURS * SECONDS_IN.h) return seconds;
  throw new InputError({
    problem: `${option} ${text}: expected a time above 0 and up to ${MAX_HOURS}h`,
    fix: "For example: 90s, 10m or 2h",
  });
}
