import { ehLetters } from "../../core/model/eh-letters.js";
import { FAMILY_FACTS } from "../../core/model/families.js";
import { groupBy, unique } from "../../core/util/collections.js";
import { firstFew, listWords, plural } from "../../core/util/text.js";
import { type BuildFile, ignoresEha, modelFlags } from "./build-files.js";
import type { AuditedFile, AuditFinding } from "./result.js";
import { counted, MODEL_NAMES } from "./words.js";

// The rules that need only the commands.

export const MIXED_EFFECT =
  "A hardware fault is caught, and destroys objects, only in some of the functions. An inline function that both kinds use gets whichever copy the linker keeps.";

const NO_MODEL = {
  msvc: {
    effect: "A throw skips the destructors in it, and its catch(...) blocks take hardware faults.",
    fix: "Add /EHsc. In CMake, setting CMAKE_CXX_FLAGS removes the /EHsc that it has by default.",
    case: "flags/no-eh-throw",
  },
  "clang-cl": {
    effect: "clang-cl rejects try and throw in it, and a throw that passes through it skips its destructors.",
    fix: "Add /EHsc. In CMake, setting CMAKE_CXX_FLAGS removes the /EHsc that it has by default.",
    case: "flags/no-eh-throw",
  },
  gnu: {
    effect: "A throw that passes through it skips its destructors, or ends the program.",
    fix: "Remove -fno-exceptions, unless no exception can reach this code.",
    case: "flags/fno-exceptions",
  },
};

/** `use` is a place where the file throws or catches. */
export function noModelFinding(
  { file, compiler }: AuditedFile,
  use?: Pick<AuditFinding, "line" | "function">,
): AuditFinding {
  const { effect, ...rest } = NO_MODEL[compiler === "msvc" || compiler === "clang-cl" ? compiler : "gnu"];
  const though = use ? "it uses exceptions" : "other files have one";
  const message = `The file is compiled with no exception model, though ${though}. ${effect}`;
  return { rule: "no-eh-flag", level: use ? "error" : "warning", message, file, ...use, ...rest };
}

/** /EHc and -fnon-call-exceptions complete a model, and contradict none. */
const onlyAdds = (flag: string) =>
  flag === "-fnon-call-exceptions" ||
  (ehLetters(flag)?.every(({ letter, on }) => letter === "r" || (letter === "c" && on)) ?? false);

function overridden({ command, audited: { file, compiler, eh } }: BuildFile): AuditFinding[] {
  const flags = modelFlags(command.options);
  if (flags.length < 2 || command.problem) return [];
  const { ehOf } = FAMILY_FACTS[compiler];
  const at = flags.findLastIndex((flag, index) => {
    const earlier = flags.slice(0, index);
    const wasSet = earlier.some((one) => !/^\/EH[cr-]*$/.test(one));
    return wasSet && !onlyAdds(flag) && ehOf(earlier) !== ehOf([...earlier, flag]) && ehOf(earlier) !== ehOf(flags);
  });
  if (at < 0) return [];
  const outcome =
    eh === "unknown" ? "It is not known what model the file gets" : `The file is compiled with ${MODEL_NAMES[eh]}`;
  return [
    {
      rule: "overridden-flag",
      level: "warning",
      message: `${flags.slice(at).join(" ")} comes after ${flags.slice(0, at).join(" ")} in the command. ${outcome}.`,
      fix: "Keep only the flag that you mean.",
      file,
      case: command.driver === "cl" ? "faults/null-write" : "flags/fno-exceptions",
    },
  ];
}

/** The smaller side, which is the likelier mistake. */
const fewer = (a: AuditedFile[], b: AuditedFile[]) => (a.length <= b.length ? a : b);

const someOf = (files: readonly AuditedFile[]) => {
  const names = unique(files.map(({ file }) => file));
  return firstFew(names, 3).join(", ");
};

function mixedModels(files: readonly AuditedFile[]): AuditFinding[] {
  return [...groupBy(files, ({ target }) => target)].flatMap(([target, all]): AuditFinding[] => {
    const [taking, others] = [
      all.filter(({ eh, ...build }) => eh === "a" && !ignoresEha(build)),
      all.filter(({ eh }) => eh === "s" || eh === "sc"),
    ];
    const odd = fewer(taking, others);
    if (!odd[0]) return [];
    const side = (some: AuditedFile[]) =>
      `${counted(some.length, "file", "use")} ${listWords(unique(some.map(({ eh }) => MODEL_NAMES[eh])), "or")}${some === odd ? ` (${someOf(odd)})` : ""}`;
    const counts = `${side(taking)} and ${side(others)}.`;
    const fact = target
      ? `In the target ${target}, ${counts}`
      : `${counts} The database does not show whether they are linked together. If they are, this applies:`;
    return [
      {
        rule: "mixed-models",
        level: "warning",
        message: `${fact} ${MIXED_EFFECT}`,
        fix: "Use one model for the whole program or library.",
        file: odd[0].file,
        case: "flags/linked-with-eha",
      },
    ];
  });
}

function turnsLibraryExceptionsOff({ command }: BuildFile): boolean {
  const last = command.options.findLast(({ flag, value }) =>
    /^[/-][DU]_HAS_EXCEPTIONS\b/.test(value ? flag + value : flag),
  );
  return last !== undefined && /^.D_HAS_EXCEPTIONS[=#]0$/.test(last.flag + (last.value ?? ""));
}

function hasExceptions0(files: readonly BuildFile[]): AuditFinding[] {
  const groups = groupBy(files, turnsLibraryExceptionsOff);
  const [off = [], on = []] = [true, false].map((key) => groups.get(key)?.map(({ audited }) => audited));
  if (!off[0] || !on[0]) return [];
  return [
    {
      rule: "has-exceptions-0",
      level: "warning",
      message: `_HAS_EXCEPTIONS=0 is defined for ${plural(off.length, "C++ file")} (${someOf(off)}), and not for ${plural(on.length, "other")}. Microsoft's library then has two definitions of std::exception and of many inline functions, and the linker may keep either.`,
      fix: "Define it for all the files that are linked together, or for none.",
      file: off[0].file,
      case: "flags/has-exceptions-0",
    },
  ];
}

export function commandFindings(all: readonly BuildFile[]): AuditFinding[] {
  const cxx = all.filter(({ command }) => command.language === "c++" && !command.problem);
  const files = cxx.map(({ audited }) => audited);
  const someHaveModel = files.some(({ eh }) => eh !== "none");
  return [
    ...files.flatMap((file) => (someHaveModel && file.eh === "none" ? noModelFinding(file) : [])),
    ...cxx.flatMap(overridden),
    ...mixedModels(files),
    ...hasExceptions0(cxx.filter(({ command }) => command.driver === "cl")),
  ];
}
