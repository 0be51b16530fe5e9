/** Puts "..." for what lies between `open` and `close`, where they are nested deeper than `keep`. */
function elide(name: string, open: string, close: string, keep: number): string {
  let depth = 0;
  let text = "";
  for (const [token] of name.matchAll(/operator ?(?:\(\)|<=>|->\*?|<<=?|>>=?|[<>]=?)|<lambda_\w+>|./gs)) {
    if (token === close && depth > 0) depth--;
    if (depth <= keep) text += token;
    else if (!text.endsWith("...")) text += "...";
    if (token === open) depth++;
  }
  return text;
}

/** Leaves out nested template arguments, then parameters, then all template arguments, until a function's name fits. */
export function shortenName(name: string, max: number): string {
  if (name.length <= max) return name;
  const [shallow, bare] = [elide(name, "<", ">", 1), elide(name, "<", ">", 0)];
  const shorter = [shallow, elide(shallow, "(", ")", 0), bare].find((short) => short.length <= max);
  return shorter ?? elide(bare, "(", ")", 0);
}
