// clang places every handler of a try block at the brace that ends the block. This finds the handler's own line.
// It only moves a place that the compiler gave, and keeps that place wherever the text is not plain, as in a macro.

const TOKEN =
  /\/\/.*|\/\*[\s\S]*?\*\/|#.*|R"([^(\s]*)\([\s\S]*?\)\1"|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\d[\w']*|\w+|\.\.\.|\S/g;

/** `text` has one character for each byte, as clang counts columns. */
export function handlerLine(text: string, { line, column }: { line: number; column: number }): number {
  let start = 0;
  for (let before = 1; before < line; before++) start = text.indexOf("\n", start) + 1;
  const rest = text.slice(start + column - 1);
  if (!rest.startsWith("}")) return line;
  const lineAt = (index: number) => line + rest.slice(0, index).split("\n").length - 1;
  let [depth, clause, clauseAt] = [1, "", 0];
  for (const { 0: token, index } of rest.matchAll(TOKEN)) {
    if (/^(\/[/*]|#)/.test(token)) continue;
    if (token === "{" || token === "}") [depth, clause] = [depth + (token === "{" ? 1 : -1), ""];
    else if (depth === 0) {
      if (clause === "") clauseAt = index;
      clause += token;
      if (clause === "catch(...)" || clause === "__except") return lineAt(clauseAt);
      if (!clause.startsWith("catch")) break;
    }
    if (depth < 0) break;
  }
  return line;
}
