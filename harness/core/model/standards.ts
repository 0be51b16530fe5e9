export type Language = "c" | "c++";

/** `latest` is the newest that each compiler has, in either language. */
export const STANDARDS = ["c11", "c17", "c23", "c++14", "c++17", "c++20", "c++23", "latest"] as const;
export type Standard = (typeof STANDARDS)[number];

/** What C++ is compiled as where neither the case nor the flags say. */
export const DEFAULT_CXX_STANDARD = "c++17";

export function languageOf(file: string): Language {
  return /\.c$/i.test(file) ? "c" : "c++";
}

/** Of each source, the main one first. As on Windows, a .C file is C, unless it stands alone and has a standard of C++. */
export function languagesOf(probe: { main: { path: string }; files: readonly { path: string }[]; std?: string }) {
  const { main, files, std } = probe;
  const isCxx = main.path.endsWith(".C") && files.length === 0 && std?.startsWith("c++");
  return [isCxx ? "c++" : languageOf(main.path), ...files.map(({ path }) => languageOf(path))] as const;
}

export function isStandardOf(language: Language, standard: string): boolean {
  return standard === "latest" || standard.startsWith("c++") === (language === "c++");
}

/** Well-known names of the C++ library that C++17 lacks, by the standard that has them. */
const LIBRARY_NAMES: readonly [Standard, string][] = [
  [
    "c++14",
    "auto_ptr bind1st bind2nd binary_function get_unexpected mem_fun ptr_fun random_shuffle set_unexpected unary_function",
  ],
  [
    "c++20",
    `barrier binary_semaphore bit_cast construct_at coroutine_handle coroutine_traits counting_semaphore endian erase_if format
    integral jthread latch noop_coroutine numbers osyncstream ranges remove_cvref_t same_as source_location span ssize stop_token
    strong_ordering suspend_always suspend_never to_array views`,
  ],
  ["c++23", "byteswap expected mdspan print println to_underlying unexpected unreachable"],
];

/** The standard that a rejected program seems to be written for, going by the compiler's message. */
export function standardNeededBy(message: string): Standard | undefined {
  if (/ISO C\+\+17 does not allow|forbidden in C\+\+17/.test(message)) return "c++14";
  const year = /(?:-std=(?:c|gnu)\+\+|\/std:c\+\+|\bC\+\+)(20|2a|23|2b)\b/.exec(message)?.[1];
  if (year) return year === "20" || year === "2a" ? "c++20" : "c++23";
  if (/'(co_await|co_return|co_yield|concept|consteval|constinit|requires)'/.test(message)) return "c++20";
  const name = /'(?:std::)?(\w+)'/.exec(message)?.[1] ?? "";
  return /\bstd\b/.test(message)
    ? LIBRARY_NAMES.find(([, names]) => names.split(/\s+/).includes(name))?.[0]
    : undefined;
}
