import { element } from "./dom.js";

// A source file, with line numbers, and with the words that matter to exception handling picked out.

const TOKENS = new RegExp(
  [
    /(?<comment>\/\/.*|\/\*[\s\S]*?(?:\*\/|$))/,
    /(?<string>"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])')/,
    /(?<handling>\b(?:try|catch|throw|noexcept|__try|__except|__finally|__leave)\b)/,
    /\w+|[^\w/"']+|[\s\S]/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

export function probeView({ path, text }: { path: string; text: string }) {
  const newLine = () => element("span", { className: "line" });
  const code = element("pre", { className: "code" });
  let line = code.appendChild(newLine());
  for (const { 0: token, groups = {} } of text.trimEnd().matchAll(TOKENS)) {
    const className = Object.keys(groups).find((kind) => groups[kind]);
    for (const [i, piece] of token.split("\n").entries()) {
      if (i > 0) {
        line.append("\n");
        line = code.appendChild(newLine());
      }
      line.append(className ? element("span", { className }, [piece]) : piece);
    }
  }
  return element("figure", {}, [element("figcaption", {}, [path]), code]);
}
