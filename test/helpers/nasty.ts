import type { Results } from "../../harness/core/results/format.js";
import { exits, faultCase, madeUp, variant } from "./made-up.js";

/** Text that means something to a page, a table, a spreadsheet, a terminal or a GitHub log. */
export const NASTY = [
  "</script><script>document.title='ran'</script><!--",
  "<img src=x onerror=\"document.title='ran'\">",
  "]]> and ]]>",
  "a | b \\| c",
  "=1+1",
  "[link](javascript:alert(1)) ![image](x) **bold** `code` ~~gone~~ &amp; $x$ www.example.com",
  "::error::made up",
  "x ##[error]made up",
  "\u001b[2J\u0000\r\u0085\u202e\ud800\uffff\nnext line",
];

/** One failing cell, with `text` wherever a probe, a compiler or a case can put some. */
export function resultsSaying(text: string): Results {
  const stored = faultCase(`${text}/${text}`, {
    title: text,
    description: text,
    sources: [{ path: text, text }],
    outcomes: { [text]: { exit: 0, events: ["other"] } },
    expect: [{ then: [text], note: text, evidence: { documented: "javascript:alert(1)", reported: text }, line: 3 }],
  });
  const warnings = [{ severity: "warning", id: "other", message: text }];
  const column = variant("clang-cl", "19.1.7", text, "O0", { host: text });
  const results = madeUp([stored], [column], () => ({ ...exits(text), stderr: text, warnings }));
  return { ...results, run: { absent: [text] } };
}
