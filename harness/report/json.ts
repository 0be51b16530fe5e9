/** JSON that is also harmless inside a script element, on a terminal and in a GitHub log. It parses to the same value. */
export function inertJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[<\u007F-\u009F\u2028-\u202E\u2066-\u2069]|#(?=#\[)/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
