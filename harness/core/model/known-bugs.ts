import * as z from "zod";
import { choice, mapping, nonEmpty, oneOrMany, parsed } from "./fields.js";
import { caseSelectorSchema, type Rule, storedSelectorSchema } from "./rule.js";
import { SELECTOR_KEYS, type Selector } from "./selector.js";

export const KNOWN_BUGS_STEM = "known-bugs";

/** Anything else in a rule's `bug`, such as a link or `PROJ-12`, is plain text. */
export const isBugId = (text: string): boolean => /^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(text);

export const isLink = (text: string): boolean => /^https?:\/\/\S+$/.test(text);

const link = parsed(
  (text) => (isLink(text) ? text : undefined),
  (text) =>
    `${JSON.stringify(text)} is not a link\nGive an address that starts with https://, and put text in \`note\`.`,
);

/** known-bugs.yaml: the entries by their ids. */
export const knownBugsFileSchema = z.record(
  z.string(),
  mapping({
    title: nonEmpty.describe("What goes wrong, in one line."),
    link: link.describe("The bug report.").optional(),
    in: choice("place of a bug", ["compiler", "wine"])
      .describe("Whether this is a bug of the compiler (the default) or a way in which Wine differs from Windows.")
      .optional(),
    when: caseSelectorSchema.describe("The variants that have it. A rule that names it applies only to these."),
    note: nonEmpty.describe("The cause.").optional(),
    workaround: nonEmpty.describe("What to do about it.").optional(),
    case: nonEmpty.describe("The id of a case that shows it.").optional(),
    msvc: nonEmpty.describe('What MSVC should do in that case, as the end of "MSVC is expected to ...".').optional(),
    signature: oneOrMany(nonEmpty).describe("Recognises it by a piece of a crash's signature.").optional(),
    diagnostic: oneOrMany(nonEmpty)
      .describe("Recognises it by a diagnostic's id or a piece of its message.")
      .optional(),
    unrecognised: nonEmpty.describe("Why it cannot be recognised in a program.").optional(),
  }),
);

/** An entry as it is after loading, and in a results file. */
export const knownBugSchema = z.looseObject({
  id: z.string(),
  title: z.string(),
  link: z.string().optional(),
  /** `compiler` or `wine`. */
  in: z.string(),
  when: storedSelectorSchema.optional(),
  note: z.string().optional(),
  workaround: z.string().optional(),
  case: z.string().optional(),
  msvc: z.string().optional(),
  signature: z.array(z.string()).optional(),
  diagnostic: z.array(z.string()).optional(),
  unrecognised: z.string().optional(),
});
export type KnownBug = z.infer<typeof knownBugSchema>;

/** A known bug whose pattern is in a program, on a variant that has the bug. */
export const suspectSchema = z.looseObject({
  bug: z.string(),
  /** The bug was shown to cause what happened. */
  confirmed: z.boolean(),
  function: z.string().optional(),
  file: z.string().optional(),
  line: z.number().optional(),
});
export type Suspect = z.infer<typeof suspectSchema>;

/** The selector of the variants that both match. */
function both(a: Selector, b: Selector): Selector {
  const joined: Selector = {};
  const not = [...(a.not ?? []), ...(b.not ?? [])];
  for (const key of SELECTOR_KEYS) {
    const [ours, theirs] = [a[key], b[key]];
    if (!ours || !theirs) {
      if (ours ?? theirs) joined[key] = ours ?? theirs;
    } else if (key === "version" && [...ours, ...theirs].length === 2) {
      joined[key] = [`${ours[0]} ${theirs[0]}`];
    } else {
      // A variant has one value on each plain axis, but may be in two ranges or have two flags.
      const common = key === "version" || key === "flags" ? [] : ours.filter((value) => theirs.includes(value));
      joined[key] = common.length > 0 ? common : ours;
      if (common.length === 0) not.push({ not: [{ [key]: theirs }] });
    }
  }
  return not.length > 0 ? { ...joined, not } : joined;
}

/** The rules as they judge: one that names an entry applies only to the variants that have that bug. */
export function withKnownBugs<R extends Rule>(rules: readonly R[], bugs: readonly KnownBug[] = []): R[] {
  return rules.map((rule) => {
    const when = bugs.find(({ id }) => id === rule.known?.bug)?.when;
    return when ? { ...rule, when: both(when, rule.when ?? {}) } : rule;
  });
}
