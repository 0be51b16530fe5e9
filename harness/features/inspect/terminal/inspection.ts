import { type Variant, variantName } from "../../../core/model/variant.js";
import { differingAxes } from "../../../core/results/closest.js";
import { groupBy } from "../../../core/util/collections.js";
import { firstFew, listWords, plural } from "../../../core/util/text.js";
import { suspectDetails } from "../../../report/suspects.js";
import { detailLines, hang, joinBlocks, paint, type Screen, wrap } from "../../../report/terminal/screen.js";
import { describeDiagnostic, describeObservation } from "../../../report/words.js";
import type { InspectedCell, Inspection } from "../inspection.js";
import { describeStep, pathLines } from "./exception-path.js";
import { codeBlocks } from "./function-code.js";

const MAX_LISTED = 5;

interface Shown {
  cell: InspectedCell;
  variant: Variant;
  /** "A" or "B", if there are two. */
  letter: string | undefined;
}

function whereItRan({ host, crt, platform }: Variant): string {
  return platform !== "wine" ? host : `${host} with ${crt.startsWith("wine-") ? "Wine's" : "Microsoft's"} runtime`;
}

function headline({ case: name, behaviours }: Inspection, [a, b]: readonly Shown[]): string {
  const count = behaviours.flatMap(({ variants }) => variants).length;
  if (!a) return `${name} could not be built or run on any of the selected variants.`;
  if (!b)
    return count === 1
      ? `${name} on 1 variant.`
      : `${name} behaves in the same way on ${count === 2 ? "both" : `all ${count}`} variants. This is one of them.`;
  const axes = listWords(differingAxes(a.variant, b.variant));
  const which = count === 2 ? "They differ" : "A and B are the closest two that behave differently. They differ";
  return `${name} has ${behaviours.length} behaviours on ${count} variants. ${axes ? `${which} in ${axes}.` : ""}`;
}

function cellBlock(screen: Screen, { cell, variant, letter }: Shown, partAt: number | undefined): string[] {
  const { observed, traced } = cell;
  const title = `${letter ? `${letter}: ` : ""}${variantName(variant)}, on ${whereItRan(variant)}`;
  const errors = observed.kind === "compile-error" || observed.kind === "link-error" ? observed.diagnostics : [];
  const plain = [describeObservation(observed), ...firstFew(errors.map(describeDiagnostic), MAX_LISTED)];
  const warning = `Tracing changed what the program does. Trust the plain program, which gave: ${describeObservation(observed)}. The steps below are those of the traced program.`;
  return [
    ...wrap(title, screen.width).map((line) => paint(screen, "bold", line)),
    ...(traced ? hang(screen, "  warning ", warning, "red") : []),
    ...(cell.path.length > 0
      ? pathLines(screen, cell, partAt)
      : plain.flatMap((line, index) => hang(screen, index === 0 ? "  result  " : " ".repeat(10), line, "dim"))),
    ...cell.notes.flatMap((note) => hang(screen, "  note    ", note, "dim")),
  ];
}

function partingLines(screen: Screen, [a, b]: readonly Shown[], partAt: number | undefined): string[] {
  if (!a || !b || partAt === undefined) return [];
  const sentences = [
    `The paths part at ">". In A, ${describeStep(a.cell, partAt)}. In B, ${describeStep(b.cell, partAt)}.`,
    ...(a.cell.code || b.cell.code ? [] : ["With --keep FOLDER you get both listings."]),
  ];
  return wrap(sentences.join(" "), screen.width);
}

function restLines(screen: Screen, { behaviours, chosen, variants, unobserved }: Inspection): string[] {
  const nameOf = (id: string) => variants.flatMap((variant) => (variant.id === id ? variantName(variant) : [])).join();
  const some = ([first = "", ...others]: readonly string[]) =>
    nameOf(first) + (others.length > 0 ? ` and ${plural(others.length, "other variant")}` : "");
  const list = (heading: string, items: string[]) =>
    items.length === 0
      ? []
      : [...wrap(heading, screen.width), ...firstFew(items, MAX_LISTED).flatMap((item) => hang(screen, "  - ", item))];
  const others = behaviours.filter((behaviour) => !behaviour.variants.some((id) => chosen.includes(id)));
  const missing = unobserved.filter(({ verdict }) => verdict !== "skipped" || chosen.length === 0);
  return [
    ...list(
      "To inspect another behaviour, select its variants with --only:",
      others.map(({ observed, variants: ids }) => `${some(ids)}: ${describeObservation(observed)}`),
    ),
    ...list(
      "Not run:",
      [...groupBy(missing, ({ verdict, reason }) => `${verdict}: ${reason}`)].map(
        ([why, like]) => `${some(like.map(({ variant }) => variant))}: ${why}`,
      ),
    ),
  ];
}

export function renderInspection(inspection: Inspection, screen: Screen): string {
  const { cells, chosen, variants, partAt } = inspection;
  const shown = chosen.flatMap((id, index): Shown[] => {
    const [cell, variant] = [cells.find((one) => one.variant === id), variants.find((one) => one.id === id)];
    return cell && variant ? [{ cell, variant, letter: chosen.length > 1 ? "AB"[index] : undefined }] : [];
  });
  return joinBlocks([
    wrap(headline(inspection, shown), screen.width),
    ...shown.map((one) => [
      ...cellBlock(screen, one, partAt),
      ...detailLines(screen, suspectDetails(one.cell.suspects, inspection.knownBugs)),
    ]),
    partingLines(screen, shown, partAt),
    ...shown.flatMap(({ cell, letter }) =>
      cell.code ? codeBlocks(screen, cell.code, letter ? `in ${letter}` : "") : [],
    ),
    restLines(screen, inspection),
    shown.flatMap(({ cell, letter }) =>
      cell.folder ? wrap(`The files${letter ? ` of ${letter}` : ""} are in ${cell.folder}`, screen.width) : [],
    ),
  ]);
}
