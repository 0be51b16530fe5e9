export interface EhLetter {
  letter: string;
  on: boolean;
}

/** The letters of one /EH flag, in order: `/EHsc-` is s on, c off. Undefined for any other flag. */
export function ehLetters(flag: string): EhLetter[] | undefined {
  const letters = /^[/-]EH(.*)$/.exec(flag)?.[1];
  if (letters === undefined) return undefined;
  return [...letters.matchAll(/(.)(-?)/g)].map(([, letter = "", minus]) => ({ letter, on: !minus }));
}

/** For each letter that the flags mention, what was last written of it. What that adds up to is each compiler's affair. */
export function writtenEhLetters(flags: readonly string[]): Map<string, boolean> {
  return new Map(flags.flatMap((flag) => ehLetters(flag) ?? []).map(({ letter, on }) => [letter, on]));
}
