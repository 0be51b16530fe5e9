// The options that several commands share.
import { option, repeatable } from "./command.js";

export const MATRIX_OPTION = option(
  "--matrix <file>",
  "the toolchains and flags (default: matrix.yaml, else the bundled one)",
);
export const CASES_OPTION = option(
  "--cases <folder>",
  "the folder of cases (default: cases, else the bundled catalogue)",
);
export const REPORT_OPTION = repeatable(
  "--report <file>",
  "also write a report: .html, .md, .xml, .csv or .txt; may be repeated",
);

export const COMPILER_OPTION = repeatable(
  "--compiler <compiler>",
  "[LABEL=]PATH or NAME@VERSION, in place of the matrix's compilers; may be repeated",
);

/** What `sessionOptions` reads. */
export const BUILD_OPTIONS = [
  MATRIX_OPTION,
  repeatable("--only <key=value>", "only the variants that match; may be repeated; key!=value leaves out"),
  repeatable("--require <compilers>", "make it an error if one of these is absent, as in msvc,clang-cl, or all"),
  option("-j, --jobs <n>", "processes at once (default: the number of cores)"),
  option("--no-cache", "neither read nor write the build cache"),
];

/** For sources that have no YAML. */
export const SETTING_OPTIONS = [
  repeatable("-I, --include <folder>", "a folder of headers; may be repeated"),
  repeatable("-D, --define <name[=value]>", "a macro; may be repeated"),
  repeatable("-l, --lib <name>", "a library to link, such as user32; may be repeated"),
  option("--std <name>", "c11, c17, c23, c++14, c++17, c++20, c++23 or latest (default for C++: c++17)"),
  option("--timeout <seconds>", "how long the program may run (default: 10)"),
];

/** What `snippetOf` reads. */
export const SOURCE_OPTIONS = [
  ...SETTING_OPTIONS,
  repeatable("--flags <flags>", 'flags such as "/EHa /O2", or a whole command; repeat it to compare alternatives'),
  option("--stderr", "lines on stderr are events too"),
  repeatable("--mask <regex>", "what matches in an event becomes *; may be repeated"),
];
