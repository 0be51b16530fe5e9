import * as z from "zod";
import { suggest } from "../util/text.js";
import { ARCHES, OPTS } from "./axes.js";
import { COMPILERS, FAMILY_FACTS } from "./families.js";

// The pieces of the YAML schemas. A message is the problem, then a line break, then the likely fix.

/** The YAML reader hands over each scalar as written. Numbers and booleans are here for editors and API callers. */
export const scalar = z
  .union([z.string(), z.number(), z.boolean()], { error: "expected one value here" })
  .transform(String);

export const nonEmpty = scalar.refine((text) => text.trim() !== "", "this is empty\nGive it a value or remove it.");

/** A scalar that `read` turns into a value, or refuses by returning undefined. */
export function parsed<T>(read: (text: string) => T | undefined, complain: (text: string) => string) {
  return scalar.transform((text, context): T => {
    const value = read(text);
    if (value !== undefined) return value;
    context.issues.push({ code: "custom", input: text, message: complain(text) });
    return z.NEVER;
  });
}

/** One of `values`, in any letter case. */
export function choice<T extends string>(noun: string, values: readonly T[], aliases: Record<string, T> = {}) {
  const spellings = new Map([
    ...values.map((value) => [value.toLowerCase(), value] as const),
    ...Object.entries(aliases),
  ]);
  return parsed(
    (text) => spellings.get(text.toLowerCase()),
    (text) => `unknown ${noun} ${JSON.stringify(text)}\n${suggest(text, values)}`,
  ).meta({ enum: [...values] });
}

export const trueOrFalse = parsed(
  (text) => (/^(true|yes|on)$/i.test(text) ? true : /^(false|no|off)$/i.test(text) ? false : undefined),
  (text) => `${JSON.stringify(text)} is neither true nor false\nWrite true or false.`,
);

/** One item or a list of them, always read as a list. */
export function oneOrMany<T extends z.ZodType>(item: T) {
  return z.union([
    z.array(item).min(1, "this list is empty\nGive it a value or remove the key."),
    item.transform((one): z.output<T>[] => [one]),
  ]);
}

/** A mapping in which an unknown key is a mistake. Its message has a problem and a fix for each such key. */
export function mapping<Shape extends z.ZodRawShape>(shape: Shape) {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? issue.keys.map((key) => `unknown key ${JSON.stringify(key)}\n${suggest(key, Object.keys(shape))}`).join("\n")
        : undefined,
  });
}

const MAX_SECONDS = 3600;

/** Seconds, as `5`, `5s` or `500ms`. */
export const seconds = parsed(
  (text) => {
    const match = /^(\d+(?:\.\d+)?) ?(ms|s)?$/.exec(text);
    const value = Number(match?.[1]) / (match?.[2] === "ms" ? 1000 : 1);
    return value > 0 && value <= MAX_SECONDS ? value : undefined;
  },
  (text) =>
    `${JSON.stringify(text)} is not a time limit\nWrite seconds, above 0 and up to ${MAX_SECONDS}: 5, 5s or 500ms.`,
);

export const compiler = choice(
  "compiler",
  COMPILERS,
  Object.fromEntries(COMPILERS.flatMap((name) => (FAMILY_FACTS[name].aliases ?? []).map((alias) => [alias, name]))),
);

export const arch = choice("arch", ARCHES, {
  amd64: "x64",
  x86_64: "x64",
  win32: "x86",
  i686: "x86",
  aarch64: "arm64",
});

const optSpellings = [...OPTS.map((level) => [level.toLowerCase(), level] as const), ["od", "O0"] as const];
export const opt = choice(
  "opt level",
  OPTS,
  Object.fromEntries(optSpellings.flatMap(([text, level]) => ["", "/", "-"].map((lead) => [lead + text, level]))),
);

/** The flags of one column: a string is split at spaces, a list never is. */
export const flagSet = z.union([z.array(nonEmpty), scalar.transform((text) => text.split(/\s+/).filter(Boolean))]);
