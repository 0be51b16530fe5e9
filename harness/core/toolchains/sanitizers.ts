/** The sanitizers that these flags turn on, as the compiler names them. */
export function sanitizersOf(flags: readonly string[]): string[] {
  let named: string[] = [];
  for (const flag of flags) {
    const [, no, list] = /^(?:\/clang:)?[/-]f(no-)?sanitize=(.+)/.exec(flag) ?? [];
    const names = list?.split(",") ?? [];
    named = no ? named.filter((name) => !names.includes(name) && !names.includes("all")) : [...named, ...names];
  }
  return named;
}
