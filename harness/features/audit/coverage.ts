import { FAMILY_FACTS } from "../../core/model/families.js";
import { unique } from "../../core/util/collections.js";
import { firstFew, listWords } from "../../core/util/text.js";
import { type ExaminedFile, type ExaminedSide, factsOf, failed, handlesFaults, tablesOf } from "./examined.js";
import { describeFailure, doesNotCompile } from "./failures.js";
import type { Build, NotChecked } from "./result.js";
import { compilerName } from "./words.js";

// What the compilers could not tell, and which of them told what.

const isChecked = (side: ExaminedSide) => factsOf(side) !== undefined || tablesOf(side) !== undefined;

const buildOf = ({ compiler, version, eh }: Build): Build => ({ compiler, version, eh });

function gapsOf(side: ExaminedSide, isAfter: boolean): string[] {
  const { compiler, own, reader, source, object } = side;
  const { title, driver, control } = FAMILY_FACTS[compiler];
  const [unread, unbuilt, partly] = [failed(source), failed(object), factsOf(side)?.partly];
  return [
    driver !== "cl" &&
      !isAfter &&
      `ehmatrix reads the code only of MSVC's and clang-cl's builds${control ? "" : ` (with ${title}, no catch(...) takes a hardware fault)`}`,
    !own &&
      (driver === "cl" || isAfter) &&
      `the build's ${title} was not found here, so ${compiler === "clang-cl" ? "its known bugs were not looked for" : "no object was made"}`,
    driver === "cl" &&
      !reader &&
      'clang-cl is needed to find lines, __try blocks, translators and extern "C" functions, and it was not found',
    reader && unread && describeFailure(reader, unread),
    own && unbuilt && describeFailure(own, unbuilt),
    reader && partly && `some known bugs could not be looked for: ${describeFailure(reader, { failure: partly })}`,
    compiler === "msvc" && object && !unbuilt && !tablesOf(side) && "the tables in its object could not be read",
    isAfter && handlesFaults(side) === undefined && "it is not known what model the flags give",
  ].filter((why) => typeof why === "string");
}

function notesOf({ compiler, own, reader }: ExaminedSide): string[] {
  const lender = reader && reader !== own ? compilerName(reader.tool) : undefined;
  const effects = own
    ? `${compilerName(own.tool)}'s objects gave what each catch(...) takes`
    : `What each catch(...) takes follows from the flags${compiler === "clang-cl" ? ", if the build's clang-cl is 17 or later" : ""}`;
  return [
    ...(own?.tool.notes ?? []),
    ...(lender
      ? [`${effects}. ${lender} gave the handlers, throws and lines, and does not see code that an #if keeps from it.`]
      : []),
    ...(reader?.standIn
      ? [
          reader.tool.headers?.args["c++"].length
            ? "The code was compiled with Wine's headers and libc++. Microsoft's headers have other catch(...) blocks, and may accept other code."
            : (reader.tool.headers?.note ?? ""),
        ]
      : []),
  ];
}

/** Also completes each file's record with what its compilers said. */
export function coverageOf(files: readonly ExaminedFile[], hasChange: boolean) {
  const notChecked: NotChecked[] = [];
  let compared = 0;
  for (const file of files) {
    const { audited, before, after } = file;
    Object.assign(audited, buildOf(before), { codeChecked: isChecked(before) });
    const gaps = unique(gapsOf(before, false));
    notChecked.push(...gaps.map((why) => ({ what: audited.file, why })));
    if (!after) continue;
    const isBroken = doesNotCompile(file) !== undefined;
    const isKnown = handlesFaults(before) !== undefined && handlesFaults(after) !== undefined;
    audited.after = { ...buildOf(after), codeChecked: isKnown && isChecked(after) };
    const isBuilt = after.object ? !failed(after.object) : after === before && !before.source;
    if (isBroken || isChecked(after) || isBuilt) compared++;
    const later = isBroken || after === before ? [] : unique(gapsOf(after, true)).filter((why) => !gaps.includes(why));
    notChecked.push(...later.map((why) => ({ what: `the change to ${audited.file}`, why })));
  }
  const tried = files.filter(({ before }) => before.source || before.object);
  if (hasChange && compared === 0)
    notChecked.push({ what: "the change", why: "no file could be compiled with it", essential: true });
  else if (!hasChange && tried.length > 0 && !tried.some(({ before }) => isChecked(before)))
    notChecked.push({ what: "the code", why: "no file could be compiled", essential: true });

  const sides = files.flatMap(({ before, after }) => (after ? [before, after] : before));
  const dropped = sides.flatMap(({ own, reader }) => (own ?? reader)?.dropped ?? []);
  const flags = firstFew(unique(dropped.map(({ words }) => words.join(" "))), 10);
  const aboutDropped = `These options were dropped, because ehmatrix cannot be sure that they write no file: ${listWords(flags)}.`;
  return { notChecked, notes: [...unique(sides.flatMap(notesOf)), ...(flags.length > 0 ? [aboutDropped] : [])] };
}
