import type { Case } from "../../core/model/case.js";
import { type Compiler, FAMILY_FACTS } from "../../core/model/families.js";
import type { KnownBug } from "../../core/model/known-bugs.js";
import { admitsCompiler, matches, type Selector } from "../../core/model/selector.js";
import { withId } from "../../core/model/variant.js";
import { groupBy } from "../../core/util/collections.js";
import { listWords } from "../../core/util/text.js";

/** Whether a rule sets these flags apart. One that is about a single runtime, or about every model, does not. */
function dependsOnFlags(when: Selector, compiler: Compiler, flags: readonly string[]): boolean {
  const everyModel = ["s", "sc", "a"].every((model) => when.eh?.includes(model));
  if (!(when.flags || (when.eh && !everyModel)) || when.crt || !admitsCompiler(when, compiler)) return false;
  const blank = { version: "", arch: "", opt: "", platform: "", crt: "", host: "" };
  const variant = withId({ ...blank, compiler, flags: [...flags], eh: FAMILY_FACTS[compiler].ehOf(flags) });
  return matches({ eh: when.eh, flags: when.flags }, variant);
}

function rangeInWords(range: string): string {
  return range
    .replace(/^>=\s*([\d.]+)$/, "$1 and later")
    .replace(/^<\s*([\d.]+)$/, "before $1")
    .replace(/^>=\s*([\d.]+) <\s*([\d.]+)$/, "from $1 and before $2");
}

function whoHasIt(compiler: Compiler, { when: { version, arch, opt } = {} }: KnownBug): string {
  const onEveryIntel = ["x64", "x86"].every((name) => arch?.includes(name));
  return [
    FAMILY_FACTS[compiler].title,
    version && listWords(version.map(rangeInWords), "or"),
    arch && !onEveryIntel && `on ${listWords(arch)}`,
    opt && `at ${listWords(opt)}`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** A line for each known bug of the compiler that depends on these flags. */
export function caveats(cases: readonly Case[], compiler: Compiler, flags: readonly string[]): string[] {
  const shown = cases.flatMap(({ id, expect = [], knownBugs = [] }) =>
    expect.flatMap(({ when = {}, known }) => {
      const bug = knownBugs.find((entry) => entry.id === known?.bug);
      return bug?.in === "compiler" && dependsOnFlags(when, compiler, flags) ? [{ bug, id }] : [];
    }),
  );
  return [...groupBy(shown, ({ bug }) => bug.id).values()].map(
    ([{ bug, id }]) => `${whoHasIt(compiler, bug)}: ${bug.title.replace(/\.$/, "")}. See ${id}.`,
  );
}
