const MAX_CHARACTERS = 400;

/** The compiler's own words about why it stopped, the most telling kind first. */
const MESSAGES = [
  /Assertion .* failed/,
  /UNREACHABLE executed.*/,
  /(?:error in backend|LLVM ERROR): .*/,
  /internal compiler error: .*/,
  // cl names the line of its own source, in words that may be translated.
  /\b(?:C1001|LNK1000)\b.*(?:\n\(.*\))?/,
  /Exception Code: 0x[\dA-F]{8}/i,
  /(?<=unable to execute command: |terminated with signal \d+ \[)[A-Z][a-z ]+/,
];

const withoutPlaces = (text: string) =>
  text
    .replace(/(?<![\w:])(?:[A-Za-z]:)?(?:\.*[\\/])?(?:[\w.+~-]+[\\/])+(?=[\w+-]+\.\w)/g, "")
    .replace(/\b0x(?!(?:C|8)0000[\dA-F]{3}\b)[\da-f]{6,}\b/gi, "<address>")
    .replace(/\s+/g, " ");

/** What tells one crash of a compiler from another: its message, and the pass and function that it was working on. */
export function crashSignature(output: string): string | undefined {
  const message = MESSAGES.map((pattern) => pattern.exec(output)?.[0]).find(Boolean);
  // The last line of clang's stack dump is the innermost.
  const stages = [...output.matchAll(/^[1-9]\d*\.\t(?:(?:.*?:\d+:\d+|<\w+>)(?: <Spelling=.*?>)?:? )?(.*)$/gm)];
  const stage = stages
    .at(-1)?.[1]
    ?.replace(/ on module ['"].*/, "")
    .replace(/\.$/, "");
  const gccPass = /^during \w+ pass: .*/m.exec(output)?.[0];
  // Those before the last belong to warnings.
  const gccFunction = output.match(/\bIn (?:member |static member )?(?:function|constructor|destructor) '.*'/g)?.at(-1);
  const parts = [message, stage, gccPass, gccFunction].filter((part) => part !== undefined);
  return withoutPlaces(parts.join("; ")).slice(0, MAX_CHARACTERS) || undefined;
}
