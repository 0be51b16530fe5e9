import type { Observation } from "../../core/model/observation.js";
import { didRun } from "../../core/model/observation.js";
import type { Variant } from "../../core/model/variant.js";
import { groupBy } from "../../core/util/collections.js";
import { firstFew } from "../../core/util/text.js";
import { type Namer, variantsOf } from "../../report/grid.js";
import { shorten } from "../../report/words.js";

const MAX_TEXTS = 5;
const MAX_LINES = 3;

const linesOf = (observed: Observation) =>
  (didRun(observed) ? (observed.stderr ?? "") : "").split(/\r?\n/).filter((line) => line.trim());

/** For variants that behave alike, what each wrote on stderr from the first line that differs. Empty if all agree. */
export function stderrDifference(group: readonly { variant: Variant; observed: Observation }[], name: Namer): string[] {
  // No two reports of a sanitizer are alike, and the kind of error is already compared.
  if (group.some(({ observed }) => observed.kind === "crash" && observed.crash === "sanitizer")) return [];
  const texts = [...groupBy(group, ({ observed }) => linesOf(observed).join("\n")).values()]
    .map((like) => ({ lines: linesOf(like[0].observed), variants: variantsOf(like) }))
    .sort((a, b) => a.variants.length - b.variants.length);
  if (texts.length < 2) return [];
  let shared = 0;
  while (texts.every(({ lines }) => lines[shared] === texts[0]?.lines[shared])) shared++;
  const described = texts.map(({ lines, variants }, i) => {
    const rest = lines.slice(shared).map((line) => JSON.stringify(shorten(line, 120)));
    const said = rest.length > 0 ? firstFew(rest, MAX_LINES).join(", ") : "nothing";
    const where = i === texts.length - 1 && variants.length > 2 ? "the rest" : name(variants);
    return `${shared > 0 ? `after line ${shared}, ` : ""}${said} on ${where}`;
  });
  return firstFew(described, MAX_TEXTS);
}
