import leven from "leven";

/** Orders by code point, so that every machine and locale sorts alike. */
export function compareText(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    if (a[i] !== b[i]) return (a.codePointAt(i) ?? 0) - (b.codePointAt(i) ?? 0);
  }
  return a.length - b.length;
}

/** "a", "a and b", "a, b and c". */
export function listWords(words: readonly string[], conjunction = "and"): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The one of `known` that a misspelt word is likely to stand for, if any is close enough. */
export function closestWord(word: string, known: readonly string[]): string | undefined {
  const typed = word.toLowerCase();
  const [best] = known
    .map((candidate) => ({ candidate, distance: leven(typed, candidate.toLowerCase()) }))
    .sort((a, b) => a.distance - b.distance);
  const isClose = best && best.distance <= Math.max(2, word.length / 4) && best.distance < word.length;
  return isClose ? best.candidate : undefined;
}

/** The likely fix for a word that is not among `known`. */
export function suggest(word: string, known: readonly string[]): string {
  if (known.length === 0) return "There are none to choose from.";
  const closest = closestWord(word, known);
  if (closest !== undefined) return `Did you mean "${closest}"?`;
  const shown = 16;
  return `Use one of: ${known.slice(0, shown).join(", ")}${known.length > shown ? ", ..." : "."}`;
}

/** Shows control and direction characters as escapes, so that a probe's text cannot steer a terminal. */
export function visible(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0).toString(16).toUpperCase();
    return code.length <= 2 ? `\\x${code.padStart(2, "0")}` : `\\u${code}`;
  });
}

/** The first few lines, and a count of the rest. */
export function firstFew(lines: readonly string[], max: number): string[] {
  return lines.length <= max ? [...lines] : [...lines.slice(0, max), `... ${lines.length - max} more`];
}

/** "a<b<c>>::d" gives "a::d". */
export function withoutTemplateArguments(name: string): string {
  const shorter = name.replace(/<[^<>]*>/g, "");
  return shorter === name ? name : withoutTemplateArguments(shorter);
}
