import { parse as parseCsv } from "csv-parse/sync";
import { marked, type Token, type Tokens } from "marked";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { diffResults } from "../../harness/core/results/diff.js";
import { visible } from "../../harness/core/util/text.js";
import { renderCsv } from "../../harness/report/csv.js";
import { renderDiffJson } from "../../harness/report/diff/json.js";
import { renderDiffMarkdown } from "../../harness/report/diff/markdown.js";
import { renderHtml } from "../../harness/report/html/html.js";
import { renderJunit } from "../../harness/report/junit.js";
import { renderMarkdown } from "../../harness/report/markdown/markdown.js";
import { CAUGHT, CRASHED, clangCl, exits, faultCase, madeUp, TWENTY_SIX } from "../helpers/made-up.js";
import { NASTY, resultsSaying } from "../helpers/nasty.js";

const MIXED = madeUp(
  [faultCase("faults/null-write"), faultCase("faults/open", { expect: [] })],
  clangCl("19.1.7"),
  ({ eh, opt }) => {
    if (eh === "s")
      return opt === "O0" ? { verdict: "skipped", reason: "cannot tell" } : { verdict: "error", reason: "disk full" };
    return CRASHED;
  },
);

function changedTo(text: string) {
  const after = resultsSaying(text);
  return diffResults({ ...after, cells: after.cells.map((cell) => ({ ...cell, observed: CAUGHT })) }, after);
}

describe("Markdown", () => {
  function tokensOf(markdown: string): Token[] {
    const tokens: Token[] = [];
    marked.walkTokens(marked.lexer(markdown), (token) => void tokens.push(token));
    return tokens;
  }
  const plain = (tokens: Token[]) =>
    tokens.map((token) => (token.tokens ? plain(token.tokens) : (token.text ?? ""))).join("");

  test("it holds a table of folded columns, after the failures and their evidence links", () => {
    const markdown = renderMarkdown(madeUp([faultCase("faults/null-write")], TWENTY_SIX, () => CRASHED));
    const tokens = tokensOf(markdown);
    const table = tokens.find(({ type }) => type === "table") as Tokens.Table;
    expect(table.header.map(({ text }) => text)).toEqual([
      "Case",
      "MSVC<br>/EHs, /EHsc<br>*expected, not measured*",
      "MSVC<br>/EHa<br>*expected, not measured*",
      "clang-cl<br>/EHs, /EHsc",
      "clang-cl 16<br>/EHa",
      "clang-cl 19 and 22<br>/EHa",
      "mingw and gcc",
    ]);
    expect(table.rows[0]?.map((cell) => plain(cell.tokens))).toEqual([
      "faults/null-write",
      "[D] access violation",
      "[D] caught",
      "access violation",
      "~ access violation",
      "✗ access violation",
      "access violation",
    ]);
    expect(tokens.filter(({ type }) => type === "link")).toMatchObject([{ href: "https://example.com/eh" }]);
    expect(markdown.indexOf("FAIL")).toBeLessThan(markdown.indexOf("| Case"));
  });

  test.each(NASTY)("%j stays text", (text) => {
    const markdown = renderMarkdown(resultsSaying(text));
    const tokens = [...tokensOf(markdown), ...tokensOf(renderDiffMarkdown(changedTo(text), text))];
    const isOurs = (raw: string) => /^(<br>$|\*\\\[D\\\] |\*expected, not measured\*$)/.test(raw);
    expect(tokens.filter(({ type, raw }) => /^(link|image|del|em|html|code)$/.test(type) && !isOurs(raw))).toEqual([]);
    const table = tokens.find(({ type }) => type === "table") as Tokens.Table;
    expect(table.rows.map((row) => row.map((cell) => plain(cell.tokens)))).toEqual([
      [visible(`${text}/${text}`), visible(`[D] ${text}`), "✗ exit 0"],
    ]);
  });

  test("a page that is too long keeps its failures, and says what was cut", () => {
    const cases = Array.from({ length: 200 }, (_, i) => faultCase(`g${i}/case`));
    const results = madeUp(cases, clangCl("19.1.7"), ({ eh }, { id }) =>
      eh === "a" && id !== "g199/case" ? CAUGHT : CRASHED,
    );
    const markdown = renderMarkdown(results, { maxBytes: 5000 });
    expect(Buffer.byteLength(markdown)).toBeLessThanOrEqual(5000);
    expect(markdown).toContain("FAIL g199/case");
    expect(markdown).toMatch(/Cut to fit:\*\* \d+ tables/);
  });
});

describe("JUnit", () => {
  function elementsOf(xml: string) {
    const elements: { name: string; attributes: Record<string, string>; text: string }[] = [];
    const parser = new SaxesParser();
    parser.on("opentag", ({ name, attributes }) => elements.push({ name, attributes: { ...attributes }, text: "" }));
    parser.on("text", (text) => {
      const last = elements.at(-1);
      if (last) last.text += text;
    });
    parser.write(Buffer.from(xml).toString()).close();
    return (wanted: string) => elements.filter(({ name }) => name === wanted);
  }

  test("each cell is a test, and the counts agree with the elements", () => {
    const all = elementsOf(renderJunit(MIXED));
    expect(all("testsuites")[0]?.attributes).toMatchObject({ tests: "12", failures: "2", errors: "2" });
    expect(all("testsuite")[0]?.attributes).toMatchObject({
      name: "faults/null-write",
      tests: "6",
      failures: "2",
      errors: "1",
      skipped: "1",
    });
    expect(["testcase", "failure", "error", "skipped"].map((name) => all(name).length)).toEqual([12, 2, 2, 2]);
    expect(all("failure")[0]?.attributes.message).toMatch(/^access violation, but expected caught/);
    expect(all("failure")[0]?.text).toContain("rule: cases/faults/null-write.yaml:9");
  });

  test("new cells fail only when strict, and an interrupted run is an error", () => {
    expect(elementsOf(renderJunit(MIXED, { strict: true }))("failure")).toHaveLength(6);
    expect(elementsOf(renderJunit({ ...MIXED, complete: false }))("error").at(-1)?.attributes.message).toContain(
      "incomplete",
    );
  });

  test.each(NASTY)("%j stays text in well-formed XML", (text) => {
    const all = elementsOf(renderJunit(resultsSaying(text)));
    expect(all("failure")).toHaveLength(1);
    if (visible(text) === text) expect(all("failure")[0]?.text).toContain(`stderr: ${text}`);
  });
});

describe("CSV", () => {
  const recordsOf = (csv: string) => parseCsv<Record<string, string>>(csv, { columns: true, bom: true });

  test("it and JUnit keep an outcome's name, where a table shows its label", () => {
    const outcomes = {
      crashes: { label: "falls over", crash: "access-violation" },
      fine: { label: "runs on", exit: 0 },
    };
    const results = madeUp(
      [faultCase("a/b", { outcomes, expect: [{ then: ["fine"] }] })],
      clangCl("19.1.7"),
      () => CRASHED,
    );
    expect(recordsOf(renderCsv(results))[0]).toMatchObject({ outcome: "crashes", expected: "fine" });
    expect(renderJunit(results) + renderCsv(results)).not.toMatch(/falls over|runs on/);
    expect(renderMarkdown(results)).toContain("falls over");
  });

  test("each cell is a record", () => {
    const records = recordsOf(renderCsv({ ...MIXED, complete: false }));
    expect(records).toHaveLength(12);
    expect(records[4]).toMatchObject({
      ...{ case: "faults/null-write", compiler: "clang-cl", flags: "/EHa", verdict: "fail", expected: "caught" },
      ...{ crash: "access-violation", status: "0xC0000005", events: '["try"]', complete: "false" },
    });
  });

  test.each([...NASTY, " =1", "+1", "-x", "@x", "\t=1"])("%j is no formula and breaks no record", (text) => {
    const records = recordsOf(renderCsv(resultsSaying(text)));
    expect(records).toHaveLength(1);
    expect(Object.values(records[0] ?? {}).filter((value) => /^\s*[=+\-@]|\p{Cc}/u.test(value))).toEqual([]);
    expect(records[0]?.title?.replace(/^'/, "")).toBe(Buffer.from(visible(text)).toString());
  });

  test("new cells fail only when strict", () => {
    const failing = (strict: boolean) =>
      recordsOf(renderCsv(MIXED, { strict })).filter(({ fails }) => fails === "true");
    expect([failing(false).length, failing(true).length]).toEqual([4, 8]);
  });

  test("it starts with a byte order mark only where Excel needs one", () => {
    const saying = (event: string) => renderCsv(madeUp([faultCase("a/b")], clangCl("19.1.7"), () => exits(event)));
    expect([saying("e")[0], saying("é")[0]]).toEqual(["c", "\uFEFF"]);
  });
});

test.each(NASTY)("JSON, XML and HTML keep %j without the guard for GitHub's log having to touch them", (text) => {
  const json = renderDiffJson(changedTo(text));
  expect(JSON.parse(json).changes[0].after.events).toEqual([text]);
  for (const output of [json, renderJunit(resultsSaying(text)), renderHtml(resultsSaying(text))]) {
    expect(output).not.toMatch(/^\s*::|##\[|[^\P{Cc}\n]/mu);
  }
});
