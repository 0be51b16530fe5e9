import { UNNAMED_DIAGNOSTIC } from "../../core/model/observation.js";
import { type Explanation, hasOutcome } from "./explanation.js";

/** One mistake: cl's code for it, our name for clang's and gcc's message, what it is, and how clang-cl differs. */
type DiagnosticRow = readonly [codes: string, name: string, meaning: string, clangCl?: string];

// biome-ignore format: a table reads best with a row on each line
const ENTRIES: readonly DiagnosticRow[] = [
  ["C2712", "seh-with-unwinding", "__try in a function that has an object to destroy, under any exception model. Move the __try into a function of its own.", "Releases before 2026 compile it, or crash."],
  ["C2713", "mixed-try", "try and __try in one function, a __try inside a catch included. Move one into a function or lambda of its own.", "An error too."],
  ["C2702", "", "__except inside a __finally block. Microsoft's example is for x86; on x64 that nesting builds."],
  ["C2703", "leave-outside-try", "__leave outside a __try block."],
  ["C2705", "jump-into-guarded-block", "A jump into a try or __try block."],
  ["C2707", "misplaced-seh-intrinsic", "GetExceptionCode outside a filter or handler, GetExceptionInformation outside a filter, or AbnormalTermination outside a __finally. A function that the filter calls is outside.", "An error too, for the first two."],
  ["C2124", "division-by-zero", "A constant division by zero: an error on cl. To fault at run time, divide by a volatile.", "Only a warning."],
  ["C4723", "", "A warning at level 3: a division may be by zero."],
  ["C4297", "throw-in-nothrow", 'A warning: a throw in a function that is taken never to throw, such as one that is noexcept, or extern "C" under /EHsc.'],
  ["C4530", "exceptions-disabled", "try with no exception model on. cl only warns, and a throw then skips destructors. Add /EHsc.", "An error, as on gcc with -fno-exceptions."],
  ["C4532", "jump-out-of-finally", "A warning: goto, break or continue leaves a __finally block, which is undefined during unwinding.", "Such a jump can crash the compiler."],
  ["C4535", "", "A warning at level 3: _set_se_translator without /EHa. Frames built with /EHs never call the translator."],
  ["C4571", "", "A warning, off by default: under /EHs, catch(...) takes no structured exception."],
  ["C4577", "", "A warning, off by default: noexcept with no exception model on, so terminate is not guaranteed."],
  ["C4611", "", "A warning at level 4: setjmp in C++, where what longjmp destroys is not portable."],
  ["C5039", "", 'A warning, off by default: a function that may throw is passed to an extern "C" function.'],
  ["C1001 LNK1000", "", "The compiler or linker crashed. ehmatrix records a compiler-crash, never a compile-error."],
  ["C1083", "missing-header", "A file cannot be opened, mostly a header. cl also gives it for a path of 260 characters or more."],
  ["C2065 C3861", "undeclared", "A name is not declared."],
  ["LNK2001 LNK2019", "undefined-symbol", "A symbol is used and defined nowhere. A case names libraries in `libs`."],
  ["LNK2005", "duplicate-symbol", "A symbol is defined twice."],
  ["LNK1104 LNK1181", "missing-library", "The linker cannot open a file, mostly a library."],
  ["D8016", "", "Two options exclude each other, such as /clr and /EHs.", "It ignores /clr with a warning."],
  ["D8043", "rejected-option", "The compiler refuses an option. cl refuses an unknown one only under /options:strict."],
  ["D9002 LNK4044", "ignored-option", "An option was ignored with a warning. In the matrix that is an error, since the column would not be what it says."],
  ["D9025", "", "A warning: a later option overrides an earlier one, as in /EHs /EHa."],
  ["", "seh-unsupported", "__try on a compiler that has none, such as MinGW's gcc. libstdc++ defines __try as try, so the error lands on __except."],
  ["", "dynamic-exception-spec", "throw(type) in C++17 or later, which removed it."],
  ["", "null-dereference", "A warning: a literal null pointer is dereferenced, which the optimiser may delete. Go through a volatile."],
  ["", UNNAMED_DIAGNOSTIC, "A message of clang's or gcc's for which ehmatrix has no name. An outcome expects it by a piece of its text."],
];

const idsOf = ([codes, name]: DiagnosticRow) => [...codes.split(" "), name].filter(Boolean);

export const DIAGNOSTIC_IDS: readonly string[] = ENTRIES.flatMap(idsOf);

const expects = (ids: readonly string[]) =>
  hasOutcome((outcome) =>
    [outcome["compile-error"], outcome["link-error"], outcome.warns].some((pieces) =>
      pieces?.some((piece) => ids.some((id) => id.toLowerCase() === piece.toLowerCase())),
    ),
  );

function unlisted(text: string): Explanation | undefined {
  const warning = /^-W[a-z][\w+-]*$/.test(text);
  if (!warning && !/^(C|D|LNK)\d{4}$/i.test(text)) return undefined;
  const id = warning ? text : text.toUpperCase();
  const whose = warning
    ? "It is a warning flag of clang's or gcc's, which also serves as that message's id."
    : `It has the form of a code of Microsoft's ${id.startsWith("LNK") ? "linker" : "compiler"}: search learn.microsoft.com.`;
  return { title: id, details: [["meaning", [`ehmatrix has no notes on it. ${whose}`]]], shownBy: [expects([id])] };
}

/** A code of cl's or link's, or a name that ehmatrix gives to a message of clang's or gcc's. */
export function explainDiagnostic(text: string): Explanation | undefined {
  const isMeant = (id: string) => id.toLowerCase() === text.toLowerCase();
  const entry = ENTRIES.find((one) => idsOf(one).some(isMeant));
  if (!entry) return unlisted(text);
  const [codes, name, meaning, clangCl] = entry;
  const ids = [codes && `${codes.replace(" ", " or ")} on msvc`, name && `${name} on the compilers that have no codes`];
  return {
    title: idsOf(entry).find(isMeant) ?? text,
    details: [
      ["meaning", [meaning]],
      ["clang-cl", clangCl ? [clangCl] : []],
      ["id", [`In outcomes and results: ${ids.filter(Boolean).join("; ")}.`]],
    ],
    shownBy: [expects(idsOf(entry))],
  };
}
