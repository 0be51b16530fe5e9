import { groupBy, unique } from "../../../core/util/collections.js";
import { listWords, plural } from "../../../core/util/text.js";
import { type AuditedFile, type AuditResult, type AuditSite, LEVELS } from "../result.js";
import { compilerName, counted, MODEL_NAMES } from "../words.js";

// The answer, in a few sentences.

/** The commonest model first. */
export const byModel = (files: readonly AuditedFile[]) =>
  [...groupBy(files, ({ eh }) => eh)].sort(([, a], [, b]) => b.length - a.length);

function aboutModels(files: readonly AuditedFile[]): string[] {
  const cxx = files.filter(({ language }) => language === "c++");
  const models = byModel(cxx).map(([eh, { length }], at) =>
    at === 0
      ? `${counted(length, "C++ file", "use")} ${MODEL_NAMES[eh]}`
      : `${length} ${length === 1 ? "uses" : "use"} ${MODEL_NAMES[eh]}`,
  );
  const inC = files.length - cxx.length;
  return [
    ...(models.length > 0 ? [`${listWords(models)}.`] : []),
    ...(inC > 0 ? [`${counted(inC, "file", "are", "is")} C.`] : []),
    `The ${unique(files.map(compilerName)).length === 1 ? "compiler is" : "compilers are"} ${listWords(unique(files.map(compilerName)))}.`,
  ];
}

const OTHER_SITES: [AuditSite["kind"], string][] = [
  ["except", "__except block"],
  ["finally", "__finally block"],
  ["translator", "_set_se_translator call"],
];

function aboutCode({ files, sites, inSystemHeaders }: AuditResult): string[] {
  const checked = files.filter(({ codeChecked }) => codeChecked).length;
  if (checked === 0) return ["The code in the files was not checked."];
  const blocks = sites.filter(({ kind }) => kind === "catch-all");
  const [taking = 0, cxxOnly = 0, unknown = 0] = [true, false, undefined].map(
    (value) => blocks.filter(({ takesFaults }) => takesFaults === value).length,
  );
  const others = OTHER_SITES.flatMap(([wanted, noun]) => {
    const { length } = sites.filter(({ kind }) => kind === wanted);
    return length > 0 ? plural(length, noun) : [];
  });
  const inSystem = inSystemHeaders.takesFaults + inSystemHeaders.cxxOnly;
  return [
    checked < files.length && `The code of only ${checked} of the ${files.length} files was checked.`,
    blocks.length === 0 && "No catch(...) was found in your code.",
    taking > 0 && `${counted(taking, "catch(...) block", "take")} hardware faults.`,
    cxxOnly > 0 && `${counted(cxxOnly, "catch(...) block", "take")} only C++ exceptions.`,
    unknown > 0 && `For ${plural(unknown, "catch(...) block")}, the model is not known.`,
    inSystem > 0 &&
      `System headers add ${plural(inSystem, "catch(...) block")}${inSystemHeaders.takesFaults > 0 ? `, and hardware faults are taken by ${inSystemHeaders.takesFaults} of them` : ""}.`,
    others.length > 0 && `The code has ${listWords(others)}.`,
  ].filter((sentence) => sentence !== false);
}

function aboutChange({ change, files, sites, findings, accepted }: AuditResult): string[] {
  if (!change) return [];
  const lead = `With ${[change.compiler, change.to].filter(Boolean).join(" and ")}`;
  const checked = files.filter(({ after }) => after?.codeChecked).length;
  const moved = files.filter(({ language, eh, after }) => language === "c++" && after && after.eh !== eh).length;
  const going = (from: boolean) =>
    sites.filter(({ takesFaults, takesFaultsAfter }) => takesFaults === from && takesFaultsAfter === !from).length;
  const all = [...findings, ...accepted];
  const count = (wanted: string) => all.filter(({ rule }) => rule === wanted).length;
  const [changes, broken] = [count("behaviour-changes"), count("does-not-compile")];
  const more = changes - going(true) - going(false);
  const bugs = all.filter(({ rule, side }) => rule === "known-bug" && side === "after").length;
  return [
    `${lead}, ${moved === 0 ? "no C++ file" : plural(moved, "C++ file")} would get another model.`,
    going(true) > 0 &&
      `${plural(going(true), "catch(...) block")} would stop taking hardware faults, and a fault there would crash the program unless an outer handler takes it.`,
    going(false) > 0 && `${plural(going(false), "catch(...) block")} would start to take hardware faults.`,
    more > 0 && `${plural(more, more < changes ? "other place" : "place")} would act differently.`,
    bugs > 0 && `${plural(bugs, "place")} would newly have the pattern of a known compiler bug.`,
    broken > 0 && `${plural(broken, "file")} would not compile.`,
    checked > 0 && changes + bugs + broken === 0 && "No change in behaviour was found.",
    checked + broken < files.length && `The effect on the code was checked in ${checked} of the ${files.length} files.`,
  ].filter((sentence) => sentence !== false);
}

function aboutBinaries({ binaries }: AuditResult): string[] {
  const sum = (of: "functions" | "catchAll", key: "takesFaults" | "cxxOnly") =>
    binaries.reduce((total, binary) => total + binary[of][key], 0);
  const where = binaries.length === 1 ? binaries[0]?.file : `${binaries.length} binaries`;
  const share = (of: "functions" | "catchAll", noun: string) => {
    const [taking, all] = [sum(of, "takesFaults"), sum(of, "takesFaults") + sum(of, "cxxOnly")];
    return all === 0 ? [] : `${taking} of ${plural(all, noun)}`;
  };
  const shares = [share("functions", "function"), share("catchAll", "catch(...) block")].flat();
  if (shares.length === 0) return [`In ${where}, no function has a table that shows its model.`];
  return [
    `In ${where}, hardware faults are taken by ${shares.join(" and by ")}.`,
    sum("functions", "takesFaults") > 0
      ? "Code that takes them was built with /EHa or with no /EH flag, and other code with /EHs or /EHsc."
      : "That is what /EHs and /EHsc give.",
    "Only functions with a C++ exception table are counted.",
  ];
}

export function tallyOf({ findings, accepted, notChecked }: AuditResult): string {
  const levels = LEVELS.flatMap((wanted) => {
    const { length } = findings.filter(({ level }) => level === wanted);
    return length > 0 ? plural(length, wanted) : [];
  });
  return [
    levels.length > 0 ? `Found ${listWords(levels)}.` : "No findings in what was checked.",
    ...(accepted.length > 0 ? [`${counted(accepted.length, "accepted finding", "are", "is")} left out.`] : []),
    ...(notChecked.length > 0 ? ["Some things could not be checked."] : []),
  ].join(" ");
}

/** Its paragraphs. */
export function summaryOf(result: AuditResult): string[] {
  return [
    result.files.length > 0 ? [...aboutModels(result.files), ...aboutCode(result)] : [],
    aboutChange(result),
    result.binaries.length > 0 ? aboutBinaries(result) : [],
    [tallyOf(result)],
  ]
    .filter((sentences) => sentences.length > 0)
    .map((sentences) => sentences.join(" "));
}
