import * as z from "zod";
import { choice, mapping, nonEmpty, oneOrMany } from "./fields.js";
import { hasBareVersion, SELECTOR_KEYS, type Selector, selectorSchema } from "./selector.js";

export const EVIDENCE_KINDS = ["documented", "standard", "reported", "derived", "observed"] as const;

/** What a skipped variant lacks, where the case applies to it but it cannot give the answer. */
const NEEDS = ["windows", "microsoft-runtime"] as const;

export const storedSelectorSchema: z.ZodType<Selector> = z.looseObject({
  ...Object.fromEntries(SELECTOR_KEYS.map((key) => [key, z.array(z.string()).optional()])),
  // With `z.lazy`, zod would watch every object of a results file for cycles, and read cases at half the speed.
  not: z
    .array(z.custom<Selector>((inner) => storedSelectorSchema.safeParse(inner).success, "not a selector"))
    .optional(),
});

/** A rule as it is after loading, and in a results file. */
export const storedRuleSchema = z.looseObject({
  when: storedSelectorSchema.optional(),
  then: z.array(z.string()).optional(),
  skip: z.string().optional(),
  /** One of `NEEDS`. It is no part of the meaning. */
  needs: z.string().optional(),
  known: z.looseObject({ is: z.array(z.string()), bug: z.string().optional(), note: z.string().optional() }).optional(),
  evidence: z.record(z.string(), z.string()).optional(),
  note: z.string().optional(),
  /** Where the rule starts in the case's YAML. */
  line: z.number().optional(),
});
export type Rule = z.infer<typeof storedRuleSchema>;

export const caseSelectorSchema = selectorSchema.superRefine((selector, context) => {
  if (!hasBareVersion(selector)) return;
  const message = "a version means nothing without its compiler\nAdd one, as in { compiler: clang-cl, version: 19 }.";
  context.addIssue({ code: "custom", path: ["version"], message });
});

export const ruleSchema = mapping({
  when: caseSelectorSchema.describe("The variants that this rule is for. Left out, it is for all.").optional(),
  then: oneOrMany(nonEmpty).describe("The outcome that is right, or several that are allowed.").optional(),
  skip: nonEmpty.describe("Why these variants cannot tell.").optional(),
  needs: choice("need", NEEDS).describe("With `skip`: the case applies, but only this can answer it.").optional(),
  known: mapping({
    is: oneOrMany(nonEmpty),
    bug: nonEmpty.describe("The id of an entry in known-bugs.yaml, or a link.").optional(),
    note: nonEmpty.optional(),
  })
    .describe("What these toolchains wrongly do instead.")
    .optional(),
  evidence: mapping(Object.fromEntries(EVIDENCE_KINDS.map((kind) => [kind, nonEmpty.optional()])))
    .transform((evidence) => evidence as Record<string, string>)
    .optional(),
  note: nonEmpty.optional(),
}).superRefine((rule, context) => {
  if ((rule.then === undefined) === (rule.skip === undefined)) {
    context.addIssue(
      "a rule has either `then` or `skip`\nName the expected outcome in `then`, or give a reason in `skip`.",
    );
  } else if (rule.known && !rule.then) {
    context.addIssue({
      code: "custom",
      path: ["known"],
      message: "`known` needs `then`\nSay what is right, or remove it.",
    });
  } else if (rule.needs && !rule.skip) {
    const message = "`needs` goes with `skip`\nRemove it, or give a reason in `skip` in place of `then`.";
    context.addIssue({ code: "custom", path: ["needs"], message });
  }
  const both = rule.known?.is.find((name) => rule.then?.includes(name));
  if (both !== undefined) {
    const message = `"${both}" is both right and a known bug\nName what is right in \`then\` and what is wrong in \`known\`.`;
    context.addIssue({ code: "custom", path: ["known", "is"], message });
  }
});
