import type { Variant } from "../../core/model/variant.js";
import { firstFew, listWords, plural, visible } from "../../core/util/text.js";
import type { Action, Command } from "../../report/console/command.js";
import { option, repeatable } from "../../report/console/command.js";
import { commandContext } from "../../report/console/context.js";
import { CASES_OPTION } from "../../report/console/options.js";
import { print, tell } from "../../report/console/output.js";
import { namerAmong } from "../../report/grid.js";
import { shorten } from "../../report/words.js";
import type { BlessedBaseline } from "./baseline.js";
import { type BlessedCase, type BlessOptions, bless, type Refusal } from "./bless.js";
import type { RuleChange } from "./cell-change.js";

const MAX_LINES = 80;
const MAX_NAMED = 10;

const DONE: Record<RuleChange, string> = {
  filled: "new, now expected",
  retired: "fixed, no longer a known bug",
  overridden: "failing, now expected",
  excused: "failing against a document or standard, now a known bug",
};

const REFUSED: Record<Refusal, string> = {
  failing: "failing, which only --override accepts",
  unsayable: "that no outcome can describe",
  flaky: "(flaky, so there is no one behaviour to expect)",
  error: "(an error of the harness or host, which is no behaviour of the compiler)",
  disputed: "(the results files disagree; `ehmatrix diff` shows how)",
};

const KNOWN_STAYS = "The `known` stays for older versions, and for the other variants that were not seen fixed.";

const cellsLine = (blessed: BlessedCase, what: string, variants: readonly Variant[]) =>
  `${plural(variants.length, "cell")} ${what}: ${namerAmong(blessed.variants)(variants)}`;

function printChanges(blessed: BlessedCase, dryRun = false): void {
  const done = blessed.changes.flatMap(({ action, variants, keepsOldRule, bug, despite }) => [
    cellsLine(blessed, bug ? `failing because of ${bug}, now a known bug` : DONE[action], variants),
    ...(bug ? ["The old expectation stays, so a compiler without this bug will be `fixed`."] : []),
    ...(despite ? [`Warning: what is now expected may be wrong code, from ${listWords(despite)}.`] : []),
    ...(action === "retired" && keepsOldRule ? [KNOWN_STAYS] : []),
  ]);
  const added = dryRun ? firstFew(blessed.added, MAX_LINES).map((line) => `+ ${shorten(line, 200)}`) : [];
  const heading = `This was written about the old expectation, and ${dryRun ? "would be" : "is"} removed with it:`;
  const removed = blessed.removed.flatMap((remark) => remark.trimEnd().split("\n")).map((line) => `- ${line}`);
  const lines = [...done, ...added, ...(removed.length > 0 ? [heading, ...removed] : [])];
  print([blessed.file, ...lines.map((line) => `  ${line}`)].map(visible).join("\n"));
}

function printBaseline({ file, accepted, dropped }: BlessedBaseline, dryRun = false): void {
  if (!accepted) {
    tell(`${file} is left as it was, because a baseline must be a run that was accepted whole.`);
    return;
  }
  print(visible(`This run ${dryRun ? "would become" : "is now"} the baseline, ${file}.`));
  if (dropped.length > 0) tell(`Only the old baseline has ${firstFew(dropped, MAX_NAMED).join(", ")}.`);
}

const action: Action<BlessOptions & { case?: string[] }> = async (files, flags, signal) => {
  const { cases, edited, baseline } = await bless(files, {
    ...flags,
    ...commandContext(signal),
    select: flags.case,
    onProgress: (blessed) => printChanges(blessed, flags.dryRun),
  });

  const refusals = cases.flatMap((one) =>
    one.refused.map(({ reason, variants }) => `${one.file}: not blessed: ${cellsLine(one, REFUSED[reason], variants)}`),
  );
  for (const refusal of refusals) tell(refusal);
  const changed = cases.filter(({ changes }) => changes.length > 0);
  const cells = changed.flatMap(({ changes }) => changes).flatMap(({ variants }) => variants);
  const size = `${plural(cells.length, "cell")} in ${plural(changed.length, "case")}`;
  if (changed.length === 0) print(baseline?.accepted ? "No rule was changed." : "Nothing was changed.");
  else print(flags.dryRun ? `Would bless ${size}. Nothing was written.` : `Blessed ${size}.`);
  if (baseline) printBaseline(baseline, flags.dryRun);
  return refusals.length > 0 || edited.length > 0 ? 1 : 0;
};

export default {
  usage: "bless <results...>",
  description: "Write what was observed into the cases' expectations",
  group: "results",
  options: [
    CASES_OPTION,
    repeatable("--case <pattern>", "only these cases; may be repeated"),
    repeatable("--only <key=value>", "only the variants that match; may be repeated"),
    option("--override", "accept failing cells too; against a document or standard, as a known bug"),
    option("--baseline <file>", "also make this run the baseline in that file"),
    option("--dry-run", "only show what would be written"),
  ],
  examples: [
    "bless results/latest.json --dry-run",
    "bless results/latest.json --override --baseline results/baseline.json",
    "bless windows.json --override --case faults/mine --only compiler=msvc",
  ],
  action,
} satisfies Command;
