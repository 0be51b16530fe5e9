import type { EhModel } from "../../core/model/axes.js";
import type { Case } from "../../core/model/case.js";
import { ehLetters, writtenEhLetters } from "../../core/model/eh-letters.js";
import { COMPILERS, type Compiler, FAMILY_FACTS } from "../../core/model/families.js";
import { spellClFlag } from "../../core/toolchains/msvc/cl-style.js";
import { unique } from "../../core/util/collections.js";
import { listWords } from "../../core/util/text.js";
import { caveats } from "./caveats.js";
import type { Explanation } from "./explanation.js";

const MODELS: Record<EhModel, string> = {
  none: "no exception model is on.",
  s: 'C++ exceptions only. Destructors run for a throw and not for a fault, catch(...) takes no fault, and extern "C" functions may throw.',
  sc: 'C++ exceptions only. Destructors run for a throw and not for a fault, catch(...) takes no fault, and extern "C" functions are assumed never to throw.',
  a: "C++ exceptions and faults (SEH) alike. catch(...) takes both, and destructors run for both.",
  sync: "C++ exceptions, from a throw or a call.",
  "non-call":
    "a trapping instruction may throw too, but only if a handler of the program's own turns the fault into a throw.",
  unknown: "Microsoft does not document what this adds up to. Run it to see.",
};

const LETTERS: Record<string, string> = {
  s: "unwinding for C++ exceptions",
  a: "unwinding for faults too",
  c: 'the assumption that extern "C" never throws',
  r: "the check at the edge of every noexcept function",
};

const OTHER_FLAGS: readonly [RegExp, string][] = [
  [/^\/GX$/, "the old spelling of /EHsc. clang-cl drops it beside any /EH."],
  [/^\/GX-$/, "the old spelling of no exception model, which is the default."],
  [
    /^\/clr(:.*)?$/,
    "implies /EHa on cl, where /EHs beside it is error D8016. In managed code, filters and translators follow other rules than under /EHa. clang-cl ignores it.",
  ],
  [/^\/Zc:noexceptTypes-$/, "on cl, a throw out of throw() is undefined again, as in C++14. clang-cl ignores it."],
  [/^\/M[DT]$/, "the release runtime, where abort ends with 0xC0000409."],
  [/^\/M[DT]d$/, "the debug runtime, where abort shows a message box and then ends with 3."],
];
const GCC_FLAG = /^-f(no-)?(non-call-)?exceptions$/;

const isKnown = (flag: string) =>
  ehLetters(flag) !== undefined || GCC_FLAG.test(flag) || OTHER_FLAGS.some(([pattern]) => pattern.test(flag));

/** The flags in a word of the command line, if it holds one that bears on exceptions. */
export function readFlags(word: string): string[] | undefined {
  const flags = word
    // Git Bash turns /EHa into C:/Program Files/Git/EHa, and people double the slash to stop it.
    .replace(/^(?:[A-Za-z]:[\\/].*?[\\/]|\/\/)(?=(EH[a-z-]*|GX-?|clr\S*|M[DT]d?|Zc:\S+)(\s|$))/, "/")
    .split(/\s+/)
    .filter(Boolean)
    .map((flag) => spellClFlag(flag.replace(/^(?=f[a-z-]*exceptions$|GX-?$)/, "-")));
  return flags.some(isKnown) ? flags : undefined;
}

function clDetails(flags: readonly string[], cases: readonly Case[]): Explanation["details"] {
  const written = writtenEhLetters(flags);
  const foreign = (allowed: string) => [...written.keys()].filter((letter) => !allowed.includes(letter));
  const [cl, clang] = [FAMILY_FACTS.msvc.ehOf(flags), FAMILY_FACTS["clang-cl"].ehOf(flags)];
  const rejected = foreign("asc");
  const note = (when: unknown, text: string) => (when ? [text] : []);
  const overridden = flags.filter((flag) => ehLetters(flag)).length > 1;
  const bugs = caveats(cases, "clang-cl", flags);
  const differs = rejected.length > 0 || cl !== clang;
  return [
    [
      "letters",
      [...written].map(([letter, on]) => {
        const meaning = LETTERS[letter];
        return `${letter}${on ? "" : "-"}: ${meaning ? `turns ${on ? "on" : "off"} ${meaning}` : "not a letter of /EH"}`;
      }),
    ],
    [
      "flags",
      flags.flatMap((flag) => OTHER_FLAGS.flatMap(([pattern, text]) => note(pattern.test(flag), `${flag}: ${text}`))),
    ],
    [
      "msvc",
      [
        `eh=${cl}: ${MODELS[cl]}`,
        ...note(
          cl === "none",
          "try compiles with warning C4530, and a throw skips the destructors of the frames that it leaves.",
        ),
        ...note(cl === "a" && (written.get("s") || written.get("c")), "a overrides s and c."),
        ...note(cl === "none" && (written.get("c") || written.get("r")), "c and r do nothing without s or a."),
        ...note(
          overridden,
          "Letters add up across flags, and the last mention of each wins. A reversal may give warning D9025.",
        ),
      ],
    ],
    [
      "clang-cl",
      rejected.length > 0
        ? [`An error: it has no /EH letter ${listWords(rejected, "or")}, even with a minus.`]
        : [
            `eh=${clang}: ${differs ? MODELS[clang] : bugs.length > 0 ? "meant to be as on msvc, but it has the bugs below." : "as on msvc."}`,
            ...note(clang === "none", "try and throw are compile errors."),
            ...note(written.has("a") && written.has("s"), "Letters count in order, and a and s clear each other."),
          ],
    ],
    ["bugs", [...caveats(cases, "msvc", flags), ...(rejected.length > 0 ? [] : bugs)]],
  ];
}

function gccDetails(flags: readonly string[], cases: readonly Case[]): Explanation["details"] {
  const model = FAMILY_FACTS.mingw.ehOf(flags);
  const meaning = model === "none" ? "try and throw are compile errors." : MODELS[model];
  return [
    ["gcc", [`eh=${model}: ${meaning}`]],
    [
      "mingw",
      [
        model === "non-call"
          ? "The same, and on x64 a fault still passes every catch(...) and destructor."
          : "The same.",
      ],
    ],
    ["clang", [model === "non-call" ? "eh=sync: it takes -fnon-call-exceptions and does nothing." : "The same."]],
    [
      "clang-cl",
      flags.includes("-fno-exceptions") ? ["It ignores -fno-exceptions with a warning. Write /EHs-c-."] : [],
    ],
    [
      "bugs",
      COMPILERS.filter((name) => FAMILY_FACTS[name].driver === "gnu").flatMap((name) => caveats(cases, name, flags)),
    ],
  ];
}

/** What a set of flags adds up to on each compiler that takes them. The known bugs are those that `cases` name. */
export function explainFlags(flags: readonly string[], cases: readonly Case[]): Explanation {
  const [forGcc, forCl] = [flags.filter((flag) => GCC_FLAG.test(flag)), flags.filter((flag) => !GCC_FLAG.test(flag))];
  const clStyle = forCl.some(isKnown);
  const families: Compiler[] = clStyle ? ["msvc", "clang-cl"] : ["mingw"];
  const models = unique(families.map((name) => FAMILY_FACTS[name].ehOf(flags)));
  const letters = (some: readonly string[]) => [...writtenEhLetters(some)].sort().join();
  const isAboutThem = ({ variants = [] }: Case) =>
    variants.some(({ flags: own = [] }) => {
      const spelt = own.map(spellClFlag);
      return (
        flags.every((flag) => spelt.includes(flag)) || (letters(flags) !== "" && letters(spelt) === letters(flags))
      );
    });
  const turnsOnModel = ({ expect = [] }: Case) =>
    expect.some(({ when }) => when?.eh?.length === 1 && models.some((model) => when.eh?.includes(model)));
  const namesModel = ({ expect = [] }: Case) =>
    expect.some(({ when }) => models.some((model) => when?.eh?.includes(model)));
  const others = flags.filter((flag) => !isKnown(flag));
  return {
    title: flags.join(" "),
    details: [
      ...(clStyle ? clDetails(forCl, cases) : []),
      ...(forGcc.length > 0 ? gccDetails(forGcc, cases) : []),
      ["left out", others.length > 0 ? [`ehmatrix has no notes on ${listWords(others)}.`] : []],
    ],
    shownBy: [isAboutThem, turnsOnModel, namesModel],
  };
}
